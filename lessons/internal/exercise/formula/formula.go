// Package formula reads the completed definition of a predicate, as a student writes it.
//
// [Read] gives a head and a body in the terms of Prolog. The quantifiers are gone: each variable
// that one binds has a name of its own, which is all that a positive ∃ means in a clause.
package formula

import (
	"maps"
	"regexp"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// A Definition is "Head ⇔ Body".
type Definition struct {
	Head, Body engine.Term // the body is made of ",", ";" and "\+"
	Implies    bool        // it has an implication in place of ⇔, and no Head or Body
	Free       string      // a variable of the body that is neither in the head nor under ∃
}

const name = `[\p{Lu}_][\pL\pN_]*`

var (
	// spelling matches a quoted text, which stays, or a sign that has one spelling in signs.
	spelling = regexp.MustCompile(`'[^']*'|"[^"]*"|<=+>|<-+>|[↔≡⟺⟷]|\s(?:iff|and|or)\s|/\\|\\/|&&?|\\\+|~|\bnot\s|\\=|!=|/=|\bexists\b|\bforall\b|<=|<-|:-|=>|->|[←⇒→]`)
	signs    = map[string]string{
		"iff": "⇔", "↔": "⇔", "≡": "⇔", "⟺": "⇔", "⟷": "⇔", "and": "∧", `/\`: "∧", "&": "∧", "&&": "∧", "or": "∨", `\/`: "∨",
		`\+`: "¬", "~": "¬", "not": "¬", `\=`: "≠", "!=": "≠", "/=": "≠", "exists": "∃", "forall": "∀",
		"<=": "⇐", "<-": "⇐", ":-": "⇐", "←": "⇐", "=>": "⇐", "->": "⇐", "⇒": "⇐", "→": "⇐",
	}
	// variableList is a quantifier with its variables. The last of them begins an equation if a sign follows.
	variableList = regexp.MustCompile(`([∃∀])\s*(` + name + `(?:[\s,]+` + name + `)*)\s*([.:,=≠]?)`)
	exists       = regexp.MustCompile(`^∃(` + name + `)\s*`)
	forall       = regexp.MustCompile(`^(?:∀` + name + `\s*)+`)
	truths       = map[string]string{"⊤": "true", "vrai": "true", "⊥": "false", "faux": "false"}
)

// respell gives each sign one spelling, and each quantifier one variable.
func respell(text string) string {
	text = spelling.ReplaceAllStringFunc(strings.Join(strings.Fields(text), " "), func(token string) string {
		if sign, ok := signs[strings.TrimSpace(token)]; ok {
			return " " + sign + " "
		} else if token[0] == '<' {
			return "⇔"
		}
		return token
	})
	return variableList.ReplaceAllStringFunc(text, func(list string) string {
		m := variableList.FindStringSubmatch(list)
		names, rest := strings.Fields(strings.ReplaceAll(m[2], ",", " ")), ""
		if last := len(names) - 1; m[3] == "=" || m[3] == "≠" {
			names, rest = names[:last], names[last]+" "+m[3]
		}
		return m[1] + strings.Join(names, " "+m[1]) + " " + rest
	})
}

// unbracket returns what is inside the brackets that enclose all of a text.
func unbracket(text string) (inside string, ok bool) {
	depth := 0
	for i, r := range text {
		switch r {
		case '(', '[':
			depth++
		case ')', ']':
			depth--
		}
		if depth <= 0 && i > 0 && i == len(text)-1 {
			return strings.TrimSpace(text[1:i]), true
		} else if depth <= 0 {
			break
		}
	}
	return text, false
}

// Read reads a definition. A lone atom stands for "atom ⇔ true", and its negation for "atom ⇔ false".
func Read(p *engine.Program, text string) (d Definition, err error) {
	text = strings.TrimSpace(respell(strings.TrimSuffix(strings.TrimSpace(typed.Plain(text)), ".")))
	for bracketed := true; bracketed; {
		text, bracketed = unbracket(forall.ReplaceAllString(text, ""))
	}
	sides := typed.Split(engine.Edinburgh, text, "⇔")
	switch atom, negated := strings.CutPrefix(text, "¬"); {
	case len(sides) == 2:
	case len(sides) == 1 && strings.Contains(text, "⇐"):
		return Definition{Implies: true}, nil
	case len(sides) != 1 || strings.ContainsAny(text, "⇔∧∨∃"):
		return d, words.Errorf("it must be one atom, the sign <=>, and a formula")
	case negated:
		sides = []string{atom, "false"}
	default:
		sides = []string{atom, "true"}
	}
	if d.Head, err = typed.Parse(p, sides[0]); err != nil {
		return d, err
	}
	r, bound := reader{program: p}, terms.Subst{}
	for _, v := range terms.Variables(d.Head) {
		bound[v] = r.fresh()
	}
	d.Head = bound.Apply(d.Head)
	d.Body, err = r.formula(sides[1], bound, 0)
	d.Free = r.free
	return d, err
}

type reader struct {
	program   *engine.Program
	variables int
	free      string
}

func (r *reader) fresh() engine.Term {
	r.variables++
	return terms.Var("V" + strconv.Itoa(r.variables))
}

// maxDepth bounds the nesting of a formula, since each level reads its text again.
const maxDepth = 20

// formula reads a disjunction of conjunctions. A quantifier without brackets reaches to its end.
func (r *reader) formula(text string, bound terms.Subst, depth int) (engine.Term, error) {
	if depth > maxDepth {
		return engine.Term{}, words.Errorf("it is nested more than %d deep", maxDepth)
	}
	bound = maps.Clone(bound)
	whole := terms.New("false")
	for _, disjunct := range typed.Split(engine.Edinburgh, text, "∨", ";", "|") {
		var parts []engine.Term
		for _, conjunct := range typed.Split(engine.Edinburgh, disjunct, "∧", ",") {
			part, err := r.unit(conjunct, bound, depth)
			if err != nil {
				return part, err
			}
			parts = append(parts, part)
		}
		whole = terms.New(";", whole, terms.Conjunction(parts))
	}
	return whole, nil
}

// unit reads a literal or a formula in brackets, after any quantifiers.
func (r *reader) unit(text string, bound terms.Subst, depth int) (engine.Term, error) {
	own := maps.Clone(bound)
	for m := exists.FindStringSubmatch(text); m != nil; m = exists.FindStringSubmatch(text) {
		own[m[1]], text = r.fresh(), text[len(m[0]):]
	}
	if inside, ok := unbracket(text); ok {
		return r.formula(inside, own, depth+1)
	}
	maps.Copy(bound, own)
	text, negated := strings.CutPrefix(text, "¬")
	if negated {
		text, _ = unbracket(strings.TrimSpace(text))
	}
	if truth, ok := truths[text]; ok {
		text = truth
	} else if strings.ContainsAny(text, "∀∃¬∧∨⇐⇔") {
		return engine.Term{}, words.Errorf("%s is not an atom, an equation or the negation of one", wording.Quote(text))
	}
	atom, err := typed.Parse(r.program, strings.ReplaceAll(text, "≠", ` \= `))
	for _, v := range terms.Variables(atom) {
		if _, ok := bound[v]; !ok && r.free == "" {
			r.free = v
		}
	}
	if atom = bound.Apply(atom); negated {
		atom = terms.New(`\+`, atom)
	}
	return atom, err
}
