// Package explain finds the causes of what a search did.
//
// For a failure these are a [Generalisation] that still fails, and its [DeadEnds].
// For a loop they are a cycle and a failure slice ([CauseOfLoop]), and a [Reordering] that
// does better. Every edited program that is returned has been run.
package explain

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// MostAnswers is how far answers are counted.
const MostAnswers = 1000

// An Edited program comes with the search that bears it out.
type Edited struct {
	slice.Fragment
	Search  termination.Search
	Partial bool // the budget ran out before every edit was tried
}

// An edit shrinks a fragment as far as a test allows.
type edit func(*engine.Program, slice.Fragment, slice.Test) slice.Fragment

// shrink makes an edit, and runs what will be shown. It returns nil if that is not as wanted.
func shrink(ctx context.Context, t *termination.Trials, f slice.Fragment, by edit, follow termination.Follower, wanted func(termination.Search) bool) *Edited {
	var e Edited
	test := t.Test(ctx, follow, wanted)
	e.Fragment = by(t.Program, f, func(f slice.Fragment) (holds, more bool) {
		holds, more = test(f)
		e.Partial = !more
		return holds, more
	}).Reached(t.Program)
	var ok bool
	if e.Search, ok = t.Confirm(ctx, e.Fragment, follow); !ok || !wanted(e.Search) {
		return nil
	}
	return &e
}

// Generalisation returns a more general query and program that still fail, or nil.
func Generalisation(ctx context.Context, t *termination.Trials) *Edited {
	if t.Whole == nil {
		return nil
	}
	return shrink(ctx, t, t.Whole, slice.Generalise, termination.Past(0), termination.Is(termination.Exhausted))
}

func same(c, d engine.Clause) bool { return c.Predicate == d.Predicate && c.Number == d.Number }

func among(clauses []engine.Clause, c engine.Clause) bool {
	return slices.ContainsFunc(clauses, func(d engine.Clause) bool { return same(c, d) })
}

// Reordering looks for an order of goals that ends with at least so many answers, first in
// the clauses to blame for a loop, then in all. The order of clauses does not make
// a tree finite, but may bring a first answer to the left of the infinite branch.
func Reordering(ctx context.Context, t *termination.Trials, blamed []engine.Clause, found int) *Edited {
	if t.Whole == nil {
		return nil
	}
	const work = budget.Second / 6 // for each kind of move
	var e Edited
	try := func(movable func(slice.Clause) bool, clauses bool, past int, wanted func(termination.Search) bool) (ok bool) {
		e.Fragment, ok = slice.Reorder(t.Program, t.Whole, movable, clauses, t.Test(budget.With(ctx, budget.Limits{Work: work}), termination.PastIfItEnds(past), func(s termination.Search) bool {
			e.Search = s
			return wanted(s)
		}))
		return ok
	}
	ends := func(s termination.Search) bool { return s.Outcome == termination.Exhausted && len(s.Answers) >= found }
	isBlamed := func(c slice.Clause) bool { return among(blamed, c.Source) }
	if len(blamed) > 0 && try(isBlamed, false, MostAnswers, ends) ||
		try(func(slice.Clause) bool { return true }, false, MostAnswers, ends) ||
		found == 0 && try(isBlamed, true, 0, termination.Is(termination.Answered)) {
		return &e
	}
	return nil
}
