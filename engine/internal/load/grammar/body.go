package grammar

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var phrase = term.Intern("phrase")

// A spanned is a term with the place where it, or what it translates, is written.
type spanned struct {
	term term.Term
	span syntax.Span
}

// A translator translates one rule or body. It recurses on the nesting of
// control constructs, up to [machine.MaxControlNesting].
type translator struct {
	vars   *term.Vars
	lists  []*term.Var // the variables that it has made
	first  int         // the number in the name of lists[0]
	depth  int
	bodies int
	err    error
}

func (t *translator) list() *term.Var {
	v := t.vars.New()
	t.lists = append(t.lists, v)
	return v
}

func (t *translator) body(b spanned, before, after term.Term) spanned {
	if t.depth++; t.depth > machine.MaxControlNesting {
		t.err = term.ResourceError("control_nesting")
	} else if t.bodies++; t.bodies+len(t.lists) > machine.MaxGoals {
		t.err = term.ResourceError("goal_count")
	}
	defer func() { t.depth-- }()
	if t.err != nil {
		return b
	}
	return conjunction(t.goals(sequence(b), before, after))
}

// goals translates a sequence. After a test, the last list is unified only when
// the test has run, so that a cut commits whatever the caller expects to be left.
func (t *translator) goals(items []spanned, before, after term.Term) []spanned {
	var goals []spanned
	for i, item := range items {
		last := i == len(items)-1
		if test, ok := t.test(item, before); ok {
			if goals = append(goals, test); last {
				goals = append(goals, equation(after, before, item.span))
			}
			continue
		}
		next := after
		if !last {
			next = t.list()
		}
		goals, before = append(goals, t.consumer(item, before, next)), next
	}
	return goals
}

// withPushback is goals for a rule that puts a phrase back in front of what is left.
func (t *translator) withPushback(items []spanned, pushback spanned, before, after term.Term) []spanned {
	left := before
	if len(items) > 0 {
		left = t.list()
	}
	return append(t.goals(items, before, left), t.goals(sequence(pushback), after, left)...)
}

// test translates an item that consumes nothing: a cut, braces or a negation.
func (t *translator) test(item spanned, before term.Term) (goal spanned, ok bool) {
	switch name, args, _ := term.Callable(item.term); {
	case name == term.Cut && len(args) == 0:
		return item, true
	case name == term.Curly && len(args) == 0:
		return spanned{term.True, item.span}, true
	case name == term.Curly && len(args) == 1:
		return spanned{args[0], item.span.Arg(0)}, true
	case name == term.Not && len(args) == 1:
		return construct(name, item.span, t.body(spanned{args[0], item.span.Arg(0)}, before, t.vars.New())), true
	}
	return spanned{}, false
}

// consumer translates any other item.
func (t *translator) consumer(item spanned, before, after term.Term) spanned {
	if tokens, ok := terminals(item.term); ok {
		return equation(before, term.PartialList(tokens, after), item.span)
	}
	name, args, callable := term.Callable(item.term)
	part := func(i int) spanned { return spanned{args[i], item.span.Arg(i)} }
	switch {
	case isOpen(item.term):
		return spanned{term.New(phrase, item.term, before, after), whole(item.span)}
	case !callable:
		t.err = term.TypeError("callable", item.term).Advise(words.New("in a grammar rule, terminals go in square brackets and Prolog goals in braces"))
	case name == term.Dot && len(args) == 2:
		t.err = term.TypeError("list_or_partial_list", item.term).Advise(words.New("terminals are written as a list, such as [the, cat]"))
	case !isConnective(name, len(args)):
		return spanned{nonterminal(item.term, before, after), whole(item.span)}
	case name == term.Comma:
		return t.body(item, before, after)
	case name == term.Arrow || name == term.SoftArrow:
		middle := t.list()
		return construct(name, item.span, t.body(part(0), before, middle), t.body(part(1), middle, after))
	default:
		return construct(term.Semicolon, item.span, t.body(part(0), before, after), t.body(part(1), before, after))
	}
	return item
}

func isConnective(name *term.Atom, arity int) bool {
	return arity > 0 && machine.IsControl(name, arity)
}

// isOpen reports whether t is a variable or a partial list, which can be
// translated only when the rule runs.
func isOpen(t term.Term) bool {
	_, tail := term.SkipList(t)
	return term.IsVar(tail)
}

// terminals returns the elements of a list, or the codes of a string.
func terminals(t term.Term) ([]term.Term, bool) {
	text, ok := term.Deref(t).(term.String)
	if !ok {
		items, tail := term.Items(t)
		return items, tail == term.Nil
	}
	var codes []term.Term
	for _, r := range string(text) {
		codes = append(codes, term.Int(r))
	}
	return codes, true
}

func nonterminal(t, before, after term.Term) term.Term {
	name, args, _ := term.Callable(term.Unqualified(t))
	return term.New(name, append(slices.Clip(args), before, after)...)
}

// sequence splits a body at its commas.
func sequence(b spanned) []spanned {
	operands := term.Operands(b.term, term.Comma)
	items := make([]spanned, len(operands))
	for i, operand := range operands {
		items[i] = spanned{term.Unqualified(operand), b.span}
		if i < len(operands)-1 {
			items[i].span, b.span = b.span.Arg(0), b.span.Arg(1)
		}
	}
	return items
}

func conjunction(goals []spanned) spanned {
	all := goals[len(goals)-1]
	for _, g := range slices.Backward(goals[:len(goals)-1]) {
		all = construct(term.Comma, syntax.Span{Start: g.span.Start, End: all.span.End}, g, all)
	}
	return all
}

func construct(name *term.Atom, at syntax.Span, parts ...spanned) spanned {
	c, span := term.Alloc(name, len(parts)), whole(at)
	for i, part := range parts {
		c.Args[i], span.Args = part.term, append(span.Args, part.span)
	}
	return spanned{c, span}
}

func equation(left, right term.Term, at syntax.Span) spanned {
	return spanned{term.New(term.Equals, left, right), whole(at)}
}

// whole drops the spans of the arguments, which a translation does not keep.
func whole(s syntax.Span) syntax.Span { return syntax.Span{Start: s.Start, End: s.End} }
