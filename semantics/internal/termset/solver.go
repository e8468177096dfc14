package termset

import (
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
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
	meter   *budget.Meter
	symbols []logic.Symbol
	most    int
	steps   int
	err     error
}

func newSolver(meter *budget.Meter, symbols []logic.Symbol, most int) *solver {
	return &solver{meter: meter, symbols: symbols, most: most, err: meter.Poll()}
}

// spend counts some steps, and reports whether the work may go on.
func (s *solver) spend(steps int) bool {
	const workPerStep = 6
	if s.steps += steps; s.steps > s.most {
		s.fail(words.Errorf("%s: it needs more than %d steps of work", herbrand.ErrTooLarge, s.most))
	}
	if s.err == nil {
		s.err = s.meter.Spend(steps * workPerStep)
	}
	return s.err == nil
}

func (s *solver) fail(err error) {
	if s.err == nil {
		s.err = err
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
		s.fail(words.Errorf("%s: it needs more than %d symbols in one pattern", herbrand.ErrTooLarge, maxSize))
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
