package limit

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// A pump is a recursive rule each of whose arguments loses a context, gains one, or is passed on:
//
//	rev([X|T], A, R) :- rev(T, [X|A], R).
//
// The variable numbered i is what is inside the context of argument i. Only those that are
// passed on occur anywhere else. The variables from the arity on are the rule's own.
//
// The head of one use is then always an instance of the call of the next, so by
// induction n uses lead from [pump.head] to [pump.end], and from nowhere else.
type pump struct {
	predicate logic.Symbol
	contexts  []*logic.Term // schema.Hole where the argument is passed on
	gains     []bool
	goals     []*logic.Term // the others of the rule
}

// pumpOf reads a rule as a pump through one of its goals.
func pumpOf(r rule, at int) (pump, bool) {
	arity := r.head.Symbol().Arity()
	p := pump{predicate: r.head.Symbol(), gains: make([]bool, arity)}
	renaming := make(logic.Subst, r.term().Vars())
	for i, outer := range r.head.Args() {
		inner := r.goals[at].Args()[i]
		if p.gains[i] = !inner.IsVar(); p.gains[i] {
			outer, inner = inner, outer
		}
		if !inner.IsVar() || occurrences(inner, outer) != 1 || renaming[inner.Index()] != nil {
			return p, false
		}
		renaming[inner.Index()] = logic.Var(i)
		p.contexts = append(p.contexts, append(make(logic.Subst, inner.Index()), schema.Hole).Apply(outer))
	}
	p.goals = slices.Concat(r.goals[:at], r.goals[at+1:])
	own := arity
	for _, v := range p.term().Variables() {
		if renaming[v.Index()] == nil {
			renaming[v.Index()], own = logic.Var(own), own+1
		}
	}
	p = p.mapped(renaming.Apply)
	moves := false
	for i := range arity {
		if moves = moves || !p.passes(i); !p.passes(i) && occurrences(logic.Var(i), p.term()) > 0 {
			return p, false
		}
	}
	return p, moves
}

func (p pump) passes(i int) bool { return p.contexts[i].Equal(schema.Hole) }

func (p pump) term() *logic.Term {
	return logic.Tuple(logic.Tuple(p.contexts...), logic.Tuple(p.goals...))
}

func (p pump) mapped(change func(*logic.Term) *logic.Term) pump {
	parts := change(p.term()).Args()
	p.contexts, p.goals = parts[0].Args(), parts[1].Args()
	return p
}

// atom wraps each argument that gains a context, or else each that loses one.
func (p pump) atom(gaining bool, wrap func(i int, inside *logic.Term) *logic.Term) *logic.Term {
	args := make([]*logic.Term, len(p.contexts))
	for i := range args {
		if args[i] = logic.Var(i); p.gains[i] == gaining && !p.passes(i) {
			args[i] = wrap(i, args[i])
		}
	}
	return logic.New(p.predicate, args...)
}

// head is the atom before n uses of the rule.
func (p pump) head() *logic.Term {
	return p.atom(false, func(i int, inside *logic.Term) *logic.Term {
		return schema.Repeat(schema.Forwards, i, p.contexts[i], inside)
	})
}

// end is the atom after them.
func (p pump) end() *logic.Term {
	return p.atom(true, func(i int, inside *logic.Term) *logic.Term {
		return schema.Repeat(schema.Backwards, i, p.contexts[i], inside)
	})
}

// indexed makes elements of the rule's own variables, which each use renames.
func (p pump) indexed() pump {
	return p.mapped(func(t *logic.Term) *logic.Term {
		return t.Replace(func(v *logic.Term) *logic.Term {
			if v.Index() < len(p.contexts) {
				return v
			}
			return schema.Element(v.Index())
		})
	})
}

// countable gives an element to each context that has none and no exponent either,
// as [a,…,a] would not show its length.
func (p pump) countable() pump {
	p.contexts, p.goals = slices.Clone(p.contexts), slices.Clone(p.goals)
	for i, context := range p.contexts {
		if p.passes(i) || schema.Chain(context) != nil || schema.Has(context, isElement) {
			continue
		}
		named := false
		p.contexts[i] = schema.Rewrite(context, func(t *logic.Term) *logic.Term {
			if named || schema.Has(t, schema.Hole.Equal) {
				return nil
			}
			named, p.goals = true, append(p.goals, logic.New(logic.Equals, schema.Element(i), t))
			return schema.Element(i)
		})
	}
	return p
}

func isElement(t *logic.Term) bool { return t.Symbol() == schema.Varies }
func isMarker(t *logic.Term) bool  { return !t.IsVar() && t.Symbol().IsMarker() }

// merged makes one indexed pump of several that have no other goal, and whose contexts
// differ only in ground terms and unary functions. Each use then chooses among those.
func merged(pumps []pump) (pump, bool) {
	if len(pumps) == 1 {
		return pumps[0], true
	}
	var contexts []*logic.Term
	for _, p := range pumps {
		if len(p.goals) > 0 || !slices.Equal(p.gains, pumps[0].gains) {
			return pump{}, false
		}
		contexts = append(contexts, logic.Tuple(p.contexts...))
	}
	var g generaliser
	common := g.generalise(contexts)
	if g.failed {
		return pump{}, false
	}
	p := pumps[0]
	if p.contexts = common.Args(); len(g.elements) > 0 {
		values := make([]*logic.Term, len(pumps))
		for i := range values {
			values[i] = logic.Tuple(column(g.choices, i)...)
		}
		p.goals = []*logic.Term{schema.OneOf(logic.Tuple(g.elements...), values...)}
	}
	return p, true
}

// A generaliser puts an element wherever some terms differ.
type generaliser struct {
	elements []*logic.Term
	choices  []*logic.Term // for each element, the tuple of its values in the terms
	failed   bool
}

func (g *generaliser) generalise(terms []*logic.Term) *logic.Term {
	first := terms[0]
	all := func(test func(*logic.Term) bool) bool {
		return !slices.ContainsFunc(terms, func(t *logic.Term) bool { return !test(t) })
	}
	switch {
	case all(first.Equal):
		return first
	case all(func(t *logic.Term) bool { return t.Vars() == 0 && !schema.Has(t, isMarker) }):
		return g.element(terms)
	case all(func(t *logic.Term) bool { return !t.IsVar() && !isMarker(t) && t.Symbol() == first.Symbol() }):
		i := -1
		return first.MapArgs(func(*logic.Term) *logic.Term { i++; return g.generalise(column(terms, i)) })
	case all(func(t *logic.Term) bool { return len(t.Args()) == 1 && !isMarker(t) }):
		names := make([]*logic.Term, len(terms))
		for i, t := range terms {
			names[i] = logic.New(t.Symbol().Constant())
		}
		return schema.Apply(g.element(names), g.generalise(column(terms, 0)))
	}
	g.failed = true
	return first
}

func (g *generaliser) element(values []*logic.Term) *logic.Term {
	choice := logic.Tuple(values...)
	i := slices.IndexFunc(g.choices, choice.Equal)
	if i < 0 {
		i = len(g.choices)
		g.choices, g.elements = append(g.choices, choice), append(g.elements, schema.Element(-1-i))
	}
	return g.elements[i]
}

// column returns argument i of each term.
func column(terms []*logic.Term, i int) []*logic.Term {
	args := make([]*logic.Term, len(terms))
	for k, t := range terms {
		args[k] = t.Args()[i]
	}
	return args
}
