package limit

import (
	"context"
	"iter"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// IsFirstFixpoint reports whether the stage is proved to be a fixpoint, and no finite stage to be one.
//
// The proof is a chain of ground atoms Aₙ, …, A₁, A₀ for every n, in which only one instance of one
// rule applies to each atom, and needs only the next. Aₙ cannot move before stage n, and
// does move in the end if A₀ is true, going up, or false, going down. A primed atom does the opposite.
func (l *Limit) IsFirstFixpoint(ctx context.Context) (bool, error) {
	if !l.IsFixpoint() {
		return false, nil
	}
	c := chainer{Limit: l, ctx: ctx, values: slices.Clone(l.Signature.Terms(0))}
	f := l.Signature.Functions[0]
	c.values = append(c.values, logic.New(f, slices.Repeat(c.values[:1], f.Arity())...))
	for _, p := range l.Program.Predicates {
		if l.stable[p] || !l.isLeastModel() && !l.recurrent[p] {
			continue
		}
		rules, _ := l.program.unfolded(p)
		for i, r := range rules {
			for _, at := range r.callsTo(p) {
				if pump, ok := pumpOf(r, at); ok && !r.hasLocals() && c.hasChains(pump, rules, i) {
					return true, nil
				}
			}
		}
	}
	return false, c.err
}

// A chainer tries small ground values for the variables of a pump.
type chainer struct {
	*Limit
	ctx    context.Context //nolint:containedctx // It lives for one call.
	values []*logic.Term
	err    error
}

func (c *chainer) hasChains(p pump, rules []rule, self int) bool {
	var fixed []int // the variables that are the same all along the chain
	for v := range max(len(p.contexts), p.term().Vars()) {
		if v >= len(p.contexts) || p.passes(v) {
			fixed = append(fixed, v)
		}
	}
	link := p.atom(false, func(i int, inside *logic.Term) *logic.Term { return schema.Fill(p.contexts[i], inside) })
	others := slices.Delete(slices.Clone(rules), self, self+1)
	for values := range c.assignments(fixed) {
		if !c.allHold(values.Apply(logic.Tuple(p.goals...)).Args()) || c.someMayApply(others, values.Apply(link)) {
			continue
		}
		end, beta := values.Apply(p.end()), c.System == axiom.OfBeta
		if (!beta || !c.Down) && c.canBeTrue(end, others) || (!beta || c.Down) && c.canBeFalse(end, rules) {
			return true
		}
	}
	return false
}

// assignments yields the first of the ways to give some variables values.
func (c *chainer) assignments(vars []int) iter.Seq[logic.Subst] {
	const most = 2000
	return func(yield func(logic.Subst) bool) {
		for n := 0; n < most && c.err == nil; n++ {
			var values logic.Subst
			rest := n
			for _, v := range vars {
				values = append(append(values, make(logic.Subst, v-len(values))...), c.values[rest%len(c.values)])
				rest /= len(c.values)
			}
			if rest > 0 || !yield(values) {
				return
			}
		}
	}
}

// is reports whether a goal is ground and proved to have a truth value.
func (c *chainer) is(goal *logic.Term, truth bool) bool {
	if goal.Vars() > 0 || schema.Has(goal, isMarker) || c.err != nil {
		return false
	}
	known := true
	holds, _ := axiom.Instance(axiom.OfDelta, [][]*logic.Term{{goal}})
	value := holds.Holds(func(atom *logic.Term, primed bool) bool {
		standing, ok, err := c.evaluate(c.ctx, atom)
		if known = known && ok; err != nil {
			c.err = err
		}
		return standing.Plain != primed
	})
	return known && value == truth
}

func (c *chainer) allHold(goals []*logic.Term) bool {
	return !slices.ContainsFunc(goals, func(goal *logic.Term) bool { return !c.is(goal, true) })
}

// someMayApply reports whether a rule might prove an instance of an atom.
func (c *chainer) someMayApply(rules []rule, atom *logic.Term) bool {
	return slices.ContainsFunc(rules, func(r rule) bool {
		r = r.apartFrom(atom)
		unifier, outcome := logic.Unify(atom, r.head)
		if outcome != logic.Unified {
			return mayUnify(atom, r.head)
		}
		return !slices.ContainsFunc(r.goals, func(goal *logic.Term) bool { return c.is(unifier.Apply(goal), false) })
	})
}

// canBeTrue reports whether the end of a pump has, for every n, a true instance.
func (c *chainer) canBeTrue(end *logic.Term, rules []rule) bool {
	return slices.ContainsFunc(rules, func(r rule) bool {
		r = r.apartFrom(end)
		unifier, outcome := logic.Unify(end, r.head)
		return outcome == logic.Unified && slices.ContainsFunc(c.values, func(value *logic.Term) bool {
			return c.allHold(everywhere(value, unifier.Apply(logic.Tuple(r.goals...))).Args())
		})
	})
}

// canBeFalse reports whether it has, for every n, an instance that no head matches.
func (c *chainer) canBeFalse(end *logic.Term, rules []rule) bool {
	return slices.ContainsFunc(c.values, func(value *logic.Term) bool {
		atom := everywhere(value, end)
		return !slices.ContainsFunc(rules, func(r rule) bool { return mayUnify(atom, r.head) })
	})
}

// everywhere puts one value for all the variables of t.
func everywhere(value, t *logic.Term) *logic.Term {
	return t.Replace(func(*logic.Term) *logic.Term { return value })
}
