// Package store holds the constraints of a state: the bindings of its
// variables, and what the solvers know.
//
// Bindings are destructive and trailed, and so is everything else that changes
// (see [Set]), which is what lets the machine backtrack and the tracer move to
// any node. [Store.Unify] solves equations between trees; other constraints
// belong to a [Solver], which [Store.Propagate] wakes.
package store

import (
	"math"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Store is a set of constraints with the trail that undoes them.
type Store struct {
	term.Vars
	Trail   []*term.Var // the variables bound, oldest first
	Changes []Change    // the other mutations, oldest first

	// Watermark is the age of the newest choice point. A younger variable is
	// garbage once that choice is taken, so its binding is not trailed.
	Watermark int64

	OccursCheck bool

	// Owed is work, in the units of package budget, that the machine has yet to pay for.
	Owed int64

	// Ready holds goals that a solver has released. The machine runs them next.
	Ready []term.Term

	// Attached, once it is set, lists the variables that get an attribute.
	Attached *Attachment

	// Watch, when set, is told each reduction that a solver makes.
	Watch func(Reduction)

	// Meter, when set, is told of the solvers' effort: see [Store.Spend].
	Meter func(effort int) error

	// Limits, when set, is told of the work of a long projection. If it returns an error,
	// the projection gives an ellipsis for its constraints, and leaves the error in GivenUp.
	Limits  func(work int) error
	GivenUp error

	// Place is set in a recorded run, whose changes may be redone. It names the node whose step is being made.
	Place func() int

	reported    bool
	constrained bool
	woken       []*term.Var
	solvers     [solverCount]Solver
}

// TrailAll is the watermark under which every binding is trailed.
const TrailAll = math.MaxInt64

// A Change is a mutation other than a binding.
type Change interface {
	// Swap exchanges the old and the new value: once undoes, twice redoes.
	Swap()
}

type assignment[T any] struct {
	cell  *T
	other T
}

func (a *assignment[T]) Swap() { *a.cell, a.other = a.other, *a.cell }

// Set assigns a value to a cell until the store backtracks.
func Set[T any](s *Store, cell *T, value T) {
	s.Changes = append(s.Changes, &assignment[T]{cell, *cell})
	*cell = value
	s.Charge(changeCost)
}

// changeCost is the work of a change, with that of whatever its caller has made for it.
const changeCost = 25

// A Mark is a state of the trail to return to.
type Mark struct{ Bindings, Changes int }

// Mark returns the present state of the trail.
func (s *Store) Mark() Mark { return Mark{len(s.Trail), len(s.Changes)} }

// Undo takes back all that was trailed since the mark.
func (s *Store) Undo(to Mark) {
	for i := len(s.Trail) - 1; i >= to.Bindings; i-- {
		s.Trail[i].Ref = nil
	}
	s.Trail = s.Trail[:to.Bindings]
	if len(s.Changes) > to.Changes {
		for i := len(s.Changes) - 1; i >= to.Changes; i-- {
			s.Changes[i].Swap()
			s.Changes[i] = nil
		}
		s.Changes = s.Changes[:to.Changes]
	}
	if len(s.woken)+len(s.Ready) > 0 {
		s.woken, s.Ready = nil, nil
	}
}

// Try runs f and undoes all that it did to the store.
func (s *Store) Try(f func()) {
	mark, watermark, woken, ready, watch := s.Mark(), s.Watermark, s.woken, s.Ready, s.Watch
	s.Watermark, s.woken, s.Ready, s.Watch = TrailAll, nil, nil, nil
	f()
	s.Undo(mark)
	s.Watermark, s.woken, s.Ready, s.Watch = watermark, woken, ready, watch
}

// Bind gives the free variable v the value t, with no occurs check.
func (s *Store) Bind(v *term.Var, t term.Term) {
	v.Ref = t
	if v.ID < s.Watermark {
		s.Trail = append(s.Trail, v)
	}
	if v.Attr != nil {
		s.woken = append(s.woken, v)
	}
}

// BindQuietly is [Store.Bind] for the only solver that has an attribute on v, which need not be woken.
func (s *Store) BindQuietly(v *term.Var, t term.Term) {
	if v.Ref = t; v.ID < s.Watermark {
		s.Trail = append(s.Trail, v)
	}
}
