package system

import (
	"context"
	"errors"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// maxCases bounds the systems that one call of Covered solves.
const maxCases = 400

// Covered reports whether the solvers prove that each solution of s is a solution of one
// of some other answers. A delayed goal is no constraint, so an answer with one covers nothing.
func (r *Reader) Covered(ctx context.Context, s System, others ...System) bool {
	c := covering{r, maxCases}
	others = slices.DeleteFunc(slices.Clone(others), func(o System) bool { return len(o.delayed) > 0 })
	return len(s.delayed) == 0 && c.covered(ctx, s, others)
}

type covering struct {
	*Reader
	cases int
}

func (c *covering) with(ctx context.Context, items []engine.Term, more ...engine.Term) (System, error) {
	if c.cases--; c.cases < 0 {
		return System{}, errTooHard
	}
	s, err := c.solve(ctx, slices.Concat(items, more))
	if finite := slices.DeleteFunc(slices.Clone(s.constraints), func(item engine.Term) bool { return !isFinite(item) }); err == nil && len(finite) > 0 {
		// Propagation may leave domains that hold no solution.
		variables := terms.New("[]")
		for _, v := range terms.Variables(finite...) {
			variables = terms.New(".", terms.Var(v), variables)
		}
		if _, err := c.solve(ctx, append(slices.Clip(s.reduced), terms.New("label", variables))); errors.Is(err, ErrUnsolvable) {
			return s, err
		}
	}
	return s, err
}

// covered takes the first answer that shares a solution with s. Either that adds nothing
// to s, or s is split by the first of its items that fails, and the others must cover each part.
func (c *covering) covered(ctx context.Context, s System, others []System) bool {
	for i, other := range others {
		items := c.projected(ctx, other)
		locals := c.locals(items)
		items = c.fresh(locals, terms.Variables(s.written...)).Apply(terms.New("", items...)).Args
		both, err := c.with(ctx, s.written, items...)
		switch {
		case err != nil:
		case c.compare(ctx, both, s) == Difference{}:
			return true
		case len(locals) == 0 && c.splits(ctx, s, single(items), others[i+1:]):
			return true
		}
	}
	return false
}

func (c *covering) splits(ctx context.Context, s System, items []engine.Term, others []System) bool {
	for i, item := range items {
		negation, ok := c.negate(item)
		if !ok { // such as a type, which s may already have
			if both, err := c.with(ctx, s.written, item); err != nil || c.compare(ctx, both, s) != (Difference{}) {
				return false
			}
			continue
		}
		part, err := c.with(ctx, slices.Concat(s.written, items[:i]), negation)
		if !errors.Is(err, ErrUnsolvable) && (err != nil || !c.covered(ctx, part, others)) {
			return false
		}
	}
	return true
}

// projected returns the items of an answer without the local variables that the solvers can eliminate.
func (r *Reader) projected(ctx context.Context, s System) []engine.Term {
	hide := terms.Subst{}
	for _, v := range r.locals(s.written) {
		hide[v] = terms.Var("_" + v)
	}
	if len(hide) > 0 && s.Arithmetic() {
		if p, err := r.solve(ctx, hide.Apply(terms.New("", s.written...)).Args); err == nil {
			return p.reduced
		}
	}
	return s.written
}

// locals returns the variables of some items that are not the query's.
func (r *Reader) locals(items []engine.Term) []string {
	return slices.DeleteFunc(terms.Variables(items...), func(v string) bool { return slices.Contains(r.variables, v) })
}

// single gives each constraint between braces its own.
func single(items []engine.Term) (each []engine.Term) {
	for _, item := range items {
		if !terms.Is(item, "{}", 1) {
			each = append(each, item)
			continue
		}
		for _, c := range item.Args[0].Conjuncts() {
			each = append(each, terms.New("{}", c))
		}
	}
	return each
}
