package lint

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// mispunctuated reports a sentence that parses, but not as the clause that was
// meant. Such a sentence is not examined further.
func (k *Checker) mispunctuated(c *clause, state *fileState) bool {
	k.hyphenatedName(c)
	if c.body != nil {
		return k.swallowedDirective(c) || k.controlHead(c)
	}
	if k.falseNeck(c) {
		state.rule = nil
		return true
	}
	if rule := state.rule; rule != nil && k.continues(rule, c, state) {
		rule.hideSingletons = true
		line, _ := c.file.Position(c.Start)
		k.explain(c, state.end-1, codeFullStopInBody, words.New(
			"this full stop ends the rule for %s, so %s on line %d is read as a clause of its own; write a comma here if the rule goes on",
			rule.id, k.show(c, c.head), line))
		return true
	}
	return k.neckless(c) || k.controlHead(c)
}

// explain reports a mistake in c. It is an error, and replaces the loader's, if
// the clause cannot be loaded.
func (k *Checker) explain(c *clause, offset int, code string, mistake words.Message) {
	if !k.full(code) {
		k.explained[place{c.file, c.Start}] = c.End
	}
	refused := k.reserved(c.id)
	k.report(&source.Diagnostic{File: c.file, Offset: offset, Warning: !refused, Code: code, Words: mistake, Skipped: refused})
}

// reserved reports whether a program may not define the predicate.
func (k *Checker) reserved(id indicator) bool {
	p := k.m.DB.Lookup(id.name, id.arity)
	return machine.IsControl(id.name, id.arity) || p != nil && p.System && p.Builtin != nil && p.Builtin.ISO
}

// continues reports whether the fact c looks like more goals of the rule before it.
func (k *Checker) continues(rule, c *clause, state *fileState) bool {
	if k.full(codeFullStopInBody) {
		return false
	}
	ruleIndent, _ := syntax.Indentation(c.file.Text, rule.Start)
	indent, first := syntax.Indentation(c.file.Text, c.Start)
	indented := first && indent > ruleIndent
	adjacent := strings.Count(c.file.Text[state.end:c.Start], "\n") <= 1
	names := map[string]bool{}
	if len(c.Vars) > 0 {
		for _, v := range rule.Vars {
			names[v.Name] = !strings.HasPrefix(v.Name, "_")
		}
	}
	shares := slices.ContainsFunc(c.Vars, func(v syntax.Variable) bool { return names[v.Name] })
	needsRule := slices.ContainsFunc(c.Vars, func(v syntax.Variable) bool { return names[v.Name] && v.Count == 1 })
	loaded := k.m.DB.Lookup(c.id.name, c.id.arity)
	acts := loaded != nil && loaded.Builtin != nil && loaded.Builtin.Class >= machine.Output
	definedEarlier := k.predicates[c.id] != nil && c.id != rule.id
	switch {
	case k.reserved(c.id):
		return indented || !first || shares || adjacent && (acts || c.id.arity == 0)
	case indented:
		return needsRule || adjacent && (acts || definedEarlier && loaded != nil && !loaded.Discontiguous)
	}
	return needsRule && (!first && c.id != rule.id || adjacent && definedEarlier)
}

// neckLike matches what is typed for :- and still parses.
var neckLike = regexp.MustCompile(`^\s*(:\s+-|;-|:=|->|:|-)`)

// falseNeck finds a rule whose neck is mistyped, which makes it a fact about an operator.
func (k *Checker) falseNeck(c *clause) bool {
	t, span := c.Term, c.Span
	for {
		id, args := split(t)
		if id.arity != 2 || len(span.Args) != 2 || span.Args[0].Start != span.Start {
			return false
		}
		t, span = args[0], span.Args[0]
		head, _ := split(t)
		if head.name == nil || len(span.Args) > 0 && span.Args[0].Start == span.Start {
			continue
		}
		match := neckLike.FindStringSubmatchIndex(c.file.Text[span.End:c.End])
		if match == nil {
			return false
		}
		offset, neck := span.End+match[2], c.file.Text[span.End+match[2]:span.End+match[3]]
		switch {
		case len(neck) > 2:
			k.explain(c, offset, codeForeign, words.New("there is a space inside the neck of the rule; write :- instead"))
		case neck == "->" && id.name == term.Arrow:
			k.explain(c, offset, codeForeign, words.New("-> does not make a rule; write Head :- Body, with the conclusion first, or --> for a grammar rule"))
		case neck == ";-", neck == ":" && head.arity > 0, head.arity > 0 && id.name.Name == neck && k.reserved(c.id):
			k.explain(c, offset, codeForeign, words.New("%s does not make a rule; write :- instead", words.Code(neck)))
		default:
			return false
		}
		return true
	}
}

// controlHead finds a clause for a comma, a semicolon or a negation.
func (k *Checker) controlHead(c *clause) bool {
	switch {
	case c.id == indicator{term.Comma, 2} && c.body == nil:
		mistake := words.New("a comma cannot join facts; end each fact with a full stop (.)")
		if len(c.Vars) > 0 {
			mistake = words.New("a comma cannot join facts; end each fact with a full stop (.), or write :- after the head if this is a rule")
		}
		k.explain(c, c.Span.Arg(0).End, codeMissingFullStop, mistake)
	case c.id == indicator{term.Comma, 2}:
		k.explain(c, c.Span.Arg(0).Arg(0).End, codeMissingFullStop,
			words.New("a rule has only one head; write a full stop (.) here if a fact ends, or else one rule for each conclusion"))
	case c.id == indicator{term.Semicolon, 2}:
		k.explain(c, c.Start, codeBuiltIn, words.New("a clause cannot state that one thing or another holds; write each as a clause that ends with a full stop"))
	case c.id == indicator{term.Not, 1}:
		k.explain(c, c.Start, codeBuiltIn, words.New("a clause cannot state that something is false; leave it out, since what cannot be proved counts as false"))
	case c.id.among(2, "=", "is") && c.body == nil:
		k.explain(c, c.Start, codeBuiltIn, words.New("%s is built in and cannot define a value; write a fact such as limit(10), or a rule with :-", c.id))
	default:
		return false
	}
	return true
}

// swallowedDirective finds a fact without its full stop that takes the
// directive on the next line for its body.
func (k *Checker) swallowedDirective(c *clause) bool {
	id, _ := split(c.body)
	end := c.Span.Arg(0).End
	if !id.among(1, "dynamic", "discontiguous", "initialization", "table", "use_module") && !id.is("op", 3) ||
		!strings.Contains(c.file.Text[end:max(end, c.bodySpan.Start)], "\n:-") {
		return false
	}
	k.explain(c, end, codeMissingFullStop, words.New("the full stop is missing, so the directive below is read as the body of a rule; end the fact with a dot (.)"))
	return true
}

// neckless finds a directive without its :-, which makes it a fact. A fact such
// as table(t1) or consult(doctor) is passed over.
func (k *Checker) neckless(c *clause) bool {
	if c.id.arity == 0 {
		return false
	}
	first, _ := split(c.args[0])
	switch {
	case first.among(2, "/", "//", ",") && c.id.arity == 1, first.is("library", 1), c.id.is("op", 3) && term.IsNumber(c.args[0]):
		if !load.IsDeclaration(c.head) {
			return false
		}
	case first.arity == 0 || !asserts(c.id) || len(c.Vars) > 0:
		return false
	}
	k.explain(c, c.Start, codeBuiltIn, words.New("this is read as a fact about %s, and is not run; write :- before it", c.id))
	return true
}

// hyphenatedName finds a head such as grand-parent(X, Y), once for each name.
func (k *Checker) hyphenatedName(c *clause) {
	if c.id != (indicator{term.Minus, 2}) || c.grammar {
		return
	}
	name := hyphenated.FindString(c.file.Text[c.Start:c.End])
	if name = strings.TrimSuffix(name, "("); name != "" && !k.hyphenated[name] {
		k.hyphenated[name] = true
		k.warn(c.file, c.Start, codeForeign, words.New("a name cannot contain -, so this is a clause of the operator -/2; write %s instead",
			words.Term(strings.ReplaceAll(name, "-", "_"))))
	}
}

var hyphenated = regexp.MustCompile(`^\p{Ll}[\pL\d_]*(-\p{Ll}[\pL\d_]*)+\(`)
