package typed

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

var (
	// nameOfSubstitution is "σ =", "θ3 =" or "mgu:".
	nameOfSubstitution = regexp.MustCompile(`^(?:[σθϑημτρ]|sigma|theta|(?i:mgu|upg|most general unifier|unifier))[\d₀-₉_'′]*\s*[=:]\s*`)
	binding            = regexp.MustCompile(`(?s)^([\pL_][\pL\pN_]*'*)\s*(/|=|←|↦|→|<-|->|\|->|:=)\s*(\S.*)$`)
	identities         = []string{"ε", "ϵ", "∅", "id", "empty", "true"}
)

// Factors cuts a substitution into those that it is composed of, each without its brackets:
// "σ = [X ← a, Y ← b][Z ← c]" gives two. The identity gives none, and a text without brackets itself.
func Factors(d engine.Dialect, text string) (factors []string) {
	text = nameOfSubstitution.ReplaceAllString(strings.TrimSpace(text), "")
	if slices.Contains(identities, English(text)) {
		return nil
	}
	start, depth := 0, 0
	for _, at := range lexerOf(d).FindAllStringIndex(text, -1) {
		switch token := text[at[0]:at[1]]; {
		case token == "[" || token == "{":
			if depth++; depth == 1 {
				start = at[1]
			}
		case depth > 0 && (token == "]" || token == "}"):
			if depth--; depth == 0 {
				factors = append(factors, text[start:at[0]])
			}
		case depth == 0 && strings.TrimSpace(token) != "":
			return []string{text}
		}
	}
	if depth > 0 {
		return []string{text}
	}
	return factors
}

// Binding cuts "X/a", "X = a", "X ← a" or "X ↦ a" into a name, a sign and a value.
func Binding(text string) (name, sign, value string, ok bool) {
	m := binding.FindStringSubmatch(text)
	if m == nil {
		return "", "", "", false
	}
	return m[1], m[2], m[3], true
}

// IsVariable reports whether a name is that of a variable in Edinburgh Prolog.
func IsVariable(name string) bool { return variable.MatchString(name) }

// Equations respells the substitutions of an answer as equations. With arithmetic,
// braces that could hold constraints of library(clpq) are left to it.
func Equations(d engine.Dialect, text string, arithmetic bool) string {
	var parts []string
	for _, piece := range Split(d, text, ",") {
		var inner []string
		for _, factor := range Factors(d, piece) {
			inner = append(inner, Split(d, factor, ",")...)
		}
		respelled := false
		for i, part := range inner {
			name, sign, value, ok := Binding(part)
			mayDivide := sign == "/" && (arithmetic || d == engine.PrologIII) && strings.ContainsAny(strings.Trim(value, "<>"), "=<>#≤≥≠")
			if ok && sign != "=" && !mayDivide {
				inner[i], respelled = name+" = "+value, true
			}
		}
		if d == engine.Edinburgh && !respelled && strings.HasPrefix(piece, "{") && (arithmetic || slices.ContainsFunc(inner, isInequality)) {
			inner = []string{piece}
		}
		parts = append(parts, inner...)
	}
	if parts == nil {
		return "true"
	}
	return strings.Join(parts, ", ")
}

func isInequality(text string) bool { return len(Split(engine.Edinburgh, text, "<", ">")) > 1 }
