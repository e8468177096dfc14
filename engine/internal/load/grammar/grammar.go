// Package grammar translates definite clause grammars into clauses.
//
// Each nonterminal gains two arguments: the list before it and the list after
// it. [Rule] translates a rule and [Body] what phrase/3 is given. The result is
// the one that textbooks print: terminals that begin a rule go into its head,
// and a cut or a goal in braces costs a unification only where it ends a body.
//
//	s --> [a], s, [b].    s([a|S1], S) :- s(S1, S2), S2 = [b|S].
//	s --> [].             s(S, S).
package grammar

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// IsRule reports whether t has the form Head --> Body.
func IsRule(t term.Term) bool {
	_, ok := term.Match(t, term.DCGArrow, 2)
	return ok
}

// Rule translates a sentence for which [IsRule] holds. Each goal of the clause
// has the span of what it translates, and the new variables are named apart from
// the rule's own. The error is a [*term.Error].
func Rule(s *syntax.Sentence, vars *term.Vars) (*syntax.Sentence, error) {
	parts, _ := term.Match(s.Term, term.DCGArrow, 2)
	head, headSpan := parts[0], s.Span.Arg(0)
	var pushback *spanned
	if pair, ok := term.Match(head, term.Comma, 2); ok {
		pushback = &spanned{pair[1], headSpan.Arg(1)}
		head, headSpan = pair[0], headSpan.Arg(0)
	}
	if err := checkHead(head); err != nil {
		return nil, err
	}

	t := translator{vars: vars}
	var before term.Term
	after := vars.New()
	items := sequence(spanned{parts[1], s.Span.Arg(1)})
	switch words, ok := terminals(items[0].term); {
	case ok && len(items) == 1 && pushback == nil:
		before, items = term.PartialList(words, after), nil
	case ok && len(words) > 0:
		t.first = 1
		before, items = term.PartialList(words, t.list()), items[1:]
	default:
		before = t.list()
	}
	var goals []spanned
	if pushback != nil {
		goals = t.withPushback(items, *pushback, t.lists[0], after)
	} else if len(items) > 0 {
		goals = t.goals(items, t.lists[0], after)
	}
	if t.err != nil {
		return nil, t.err
	}

	clause := spanned{nonterminal(head, before, after), headSpan}
	if len(goals) > 0 {
		clause = construct(term.Neck, s.Span, clause, conjunction(goals))
	}
	return &syntax.Sentence{
		Term: clause.term, Span: clause.span, Start: s.Start, End: s.End,
		Vars: slices.Concat(s.Vars, t.names(s, after)),
	}, nil
}

// Body returns the goal that holds when body describes what lies between the
// lists before and after. The error is a [*term.Error].
func Body(body, before, after term.Term, vars *term.Vars) (term.Term, error) {
	if isOpen(term.Unqualified(body)) {
		return nil, term.InstantiationError()
	}
	t := translator{vars: vars}
	goal := t.body(spanned{term: body}, before, after)
	return goal.term, t.err
}

func checkHead(head term.Term) error {
	advice := words.New("the left side of --> must be one nonterminal, such as sentence or noun(Number)")
	head = term.Unqualified(head)
	name, args, ok := term.Callable(head)
	switch {
	case term.IsVar(head):
		return term.InstantiationError().Advise(advice)
	case !ok:
		return term.TypeError("callable", head).Advise(advice)
	case name == term.Nil || name == term.Dot || name == term.Curly || name == term.Cut || isConnective(name, len(args)):
		return term.PermissionError("define", "dcg_nonterminal", head).Advise(advice)
	}
	return nil
}

// names calls the lists S0, S1, ... and the last one S, or takes another stem
// if the rule has such a variable.
func (t *translator) names(s *syntax.Sentence, last *term.Var) []syntax.Variable {
	taken := map[string]bool{}
	for _, v := range s.Vars {
		taken[strings.TrimRight(v.Name, "0123456789")] = true
	}
	stem := "S"
	if taken[stem] {
		stem = "L"
	}
	for taken[stem] {
		stem += "s"
	}
	names := []syntax.Variable{{Name: stem, Var: last, Offset: s.Start, Count: 2}}
	for i, v := range t.lists {
		names = append(names, syntax.Variable{Name: stem + strconv.Itoa(t.first+i), Var: v, Offset: s.Start, Count: 2})
	}
	return names
}
