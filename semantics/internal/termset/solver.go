package termset

import (
	"context"
	"fmt"

	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// The limits of one operation on a set.
const (
	maxCells = 5_000      // in one region
	maxSize  = 20_000     // of one pattern
	maxSteps = 50_000_000 // a step is one comparison, or one symbol of a new pattern

	polishSteps = 200_000 // for an attempt to shorten a region, which may be given up
)

// A solver does the algebra of regions within a budget. Once err is set, its
// methods return soon and their results mean nothing.
type solver struct {
	ctx     context.Context
	symbols []logic.Symbol
	budget  int
	steps   int
	poll    int // the step at which to look at ctx again
	err     error
}

func newSolver(ctx context.Context, symbols []logic.Symbol, budget int) *solver {
	return &solver{ctx: ctx, symbols: symbols, budget: budget, err: ctx.Err()}
}

// spend counts some steps, and reports whether the work may go on.
func (s *solver) spend(steps int) bool {
	const pollEvery = 1 << 12
	if s.steps += steps; s.steps > s.budget {
		s.exceed(s.budget, "steps of work")
	}
	if s.err == nil && s.steps >= s.poll {
		s.err, s.poll = s.ctx.Err(), s.steps+pollEvery
	}
	return s.err == nil
}

func (s *solver) exceed(limit int, what string) {
	if s.err == nil {
		s.err = fmt.Errorf("%w: it needs more than %d %s", herbrand.ErrTooLarge, limit, what)
	}
}

// equate returns the most general instance of a pattern in which two terms over
// its variables are equal, or nil if there is none.
func (s *solver) equate(pattern, a, b *logic.Term) *logic.Term {
	if !s.spend(a.Size() + b.Size()) {
		return nil
	}
	unifier, outcome := logic.Unify(a, b)
	if outcome == logic.Clash || outcome == logic.Occurs {
		return nil
	}
	instance := unifier.Apply(pattern)
	if outcome == logic.TooLarge || instance.Size() > maxSize {
		s.exceed(maxSize, "symbols in one pattern")
		return nil
	}
	s.spend(instance.Size())
	return instance.Canonical()
}

// narrow returns the most general instance of a pattern in which part, a term over
// its variables, is an instance of shape. It returns nil if there is none.
func (s *solver) narrow(pattern, part, shape *logic.Term) *logic.Term {
	if !s.spend(1) || logic.Differ(part, shape) {
		return nil
	}
	return s.equate(pattern, part, shape.Shift(pattern.Vars()))
}

// meet returns the most general common instance of two patterns, or nil.
func (s *solver) meet(a, b *logic.Term) *logic.Term { return s.narrow(a, a, b) }
