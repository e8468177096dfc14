package syntax

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// foreignOperators maps what other languages and textbooks write to Prolog's way.
var foreignOperators = map[string]words.Message{
	"<=": sign("=<"), "≤": sign("=<"), "=>": sign(">="), "≥": sign(">="),
	"!=": different, "!==": different, "<>": different, "/=": different, "=/=": different, "≠": different, "~=": different,
	"===": sign("=="), "then": conditional, "else": conditional,
	"&&": conjunction, "&": conjunction, "and": conjunction, "AND": conjunction, "∧": conjunction,
	"||": disjunction, "or": disjunction, "OR": disjunction, "∨": disjunction,
	"←": neck, "<-": neck, "<--": neck, "⇐": neck, "if": neck, ": -": neck, ":–": neck, ":—": neck, ":−": neck, "-:": neck, ";-": neck,
	"→": words.New("-> (if-then) or --> (a grammar rule)"), "¬": negation, "~": negation, "not": negation, "/+": negation, "!": negation,
	"−": minusSign, "–": minusSign, "×": sign("*"), "∗": sign("*"), "∣": words.New("the plain bar (|)"), "÷": sign("/"),
	"+=": update, "-=": update, "*=": update, "++": update,
}

func sign(text words.Code) words.Message { return words.Verbatim(text) }

var (
	neck        = sign(":-")
	negation    = sign(`\+`)
	different   = words.New(`\= (does not unify) or =\= (numbers differ)`)
	conjunction = words.New("a comma")
	disjunction = words.New("a semicolon (;)")
	conditional = words.New("( Condition -> Then ; Else )")
	minusSign   = words.New("the plain minus sign (-)")
	update      = words.New("a new variable, as in Y is X + 1")
)

// foreignOperator looks for such an operator where the parser stopped.
func (p *parser) foreignOperator() *mistake {
	starts := []int{p.tok.start, p.previous.start}
	switch {
	case p.fault == priorityClash:
		starts = []int{p.clash[1].start, p.clash[0].start}
	case p.tok.kind == endOfText || p.beginsClause(p.tok.start):
		return nil
	}
	for i, start := range starts {
		text := foreignAt(p.text, start)
		switch {
		case text == "":
			continue
		case text == "!" && (i == 0 || p.previous.end != p.tok.start || p.tok.text == "."), text == "not" && (i == 0 || p.tok.kind == '('):
			continue // a cut without its comma, or a call with a space
		case text == "if" && i == 1 && p.settings.Ops.lookup(p.intern(text)) == &noRoles:
			return plain(start, words.New("Prolog has no if; write ( Condition -> Then ; Else )")).coded(codeForeign)
		case text == "=>" && p.fault != priorityClash:
			continue
		case text != "=>" && p.fault == priorityClash:
			continue
		case p.fault != priorityClash && text != "||" && text != ": -" && p.settings.Ops.lookup(p.intern(text)) != &noRoles:
			continue // the program has declared it
		}
		if text == "not" {
			return plain(start, words.New(`not is not an operator; write not(Goal), or \+ Goal`)).coded(codeForeign)
		}
		return plain(start, words.New("%s is not how Prolog writes this; write %s instead", words.Code(text), foreignOperators[text])).coded(codeForeign)
	}
	for _, t := range p.tokensBefore(p.tok.start) {
		if t.text == ":" && foreignAt(p.text, t.start) == ": -" {
			return plain(t.start, words.New("there is a space inside the neck of the clause; write :- instead")).coded(codeForeign)
		}
	}
	return nil
}

// finiteDomains are the operators of library(clpfd).
var finiteDomains = strings.Fields(`#= #\= #< #> #=< #>= #<==> #==> #<== #\ #\/ #/\ ins`)

// otherSolvers maps the operators of other solvers for finite domains to those of library(clpfd).
var otherSolvers = map[string]words.Code{
	"#=#": "#=", `#\=#`: `#\=`, "#<#": "#<", "#>#": "#>", "#=<#": "#=<", "#>=#": "#>=",
	"#<=": "#=<", "#<=>": "#<==>", "#=>": "#==>", "##": `#\=`, `#=\=`: `#\=`, "#!=": `#\=`, "#==": "#=",
}

// foreignLibrary explains an operator that another Prolog system declares.
func (p *parser) foreignLibrary() *mistake {
	switch t := p.tok; {
	case p.fault != wantOperator || t.kind != name:
	case otherSolvers[t.text] != "":
		return plain(t.start, words.New("%s is not an operator of library(clpfd); write %s instead", p.show(t), otherSolvers[t.text]))
	case p.settings.Ops.lookup(p.intern(t.text)) != &noRoles:
	case slices.Contains(finiteDomains, t.text), t.text == "in" && strings.Contains(p.text[t.end:min(len(p.text), t.end+20)], ".."):
		return plain(t.start, words.New("%s belongs to a library; write :- use_module(library(clpfd)). at the top of the file", p.show(t)))
	case strings.TrimSpace(p.text[p.start:p.previous.start]) != ":-":
	case p.previous.text == "mode":
		return plain(p.previous.start, words.New("mode is not an operator; the declaration changes no answer, so remove it, or write mode(...)"))
	case p.previous.text == "block":
		return plain(p.previous.start, words.New("Lucarne has no block declarations; delay a goal with freeze/2 or when/2"))
	}
	return nil
}

// foreignAt returns the foreign operator that starts at offset i, or "".
func foreignAt(text string, i int) string {
	// These are more than one token.
	for _, several := range []string{"!==", "!=", "||", ": -", ";-"} {
		if strings.HasPrefix(text[i:], several) {
			return several
		}
	}
	t := scan(text, i)
	if t.kind != name && t.kind != variable {
		return ""
	}
	for _, candidate := range []string{t.text, strings.TrimSuffix(t.text, "-")} {
		if !foreignOperators[candidate].IsZero() {
			return candidate
		}
	}
	return ""
}

// foreignComment recognises // or # where the parser stopped in the prose after it.
func (p *parser) foreignComment() *mistake {
	tokens := append(p.tokensBefore(p.tok.start), p.tok)
	for i, t := range slices.Backward(tokens) {
		if i < len(tokens)-2 && strings.Contains(p.text[t.end:p.previous.start], "\n") {
			break
		}
		first := t.start == p.start
		marker := strings.HasPrefix(t.text, "//") || t.text != "" && strings.Trim(t.text, "#") == "" ||
			first && strings.HasPrefix(t.text, "--")
		if t.kind != name || !marker {
			continue
		}
		// Between two operands, // is a division unless words follow it.
		if !first && (i == 0 || tokens[i-1].kind != ',' && tokens[i-1].text != ":-") &&
			(i+2 >= len(tokens) || tokens[i+1].kind != name || tokens[i+2].kind != name) {
			continue
		}
		m := plain(t.start, words.New("%s does not start a comment in Prolog; write %% instead", p.show(t))).coded(codeForeign)
		if m.resume = lineEnd(p.text, t.start); !first {
			m.resume = skipClause(p.text, m.resume)
		}
		return m
	}
	return nil
}
