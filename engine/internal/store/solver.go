package store

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// The solvers, in the order in which their constraints are shown.
const (
	Inequations = iota
	Delays
	Domains
	Finite
	solverCount
)

// A Solver keeps one kind of constraint solvable. Built-ins tell it new
// constraints; it changes nothing except through the store's trail.
type Solver interface {
	// Wake tells the solver that v, which carries its attribute a, has been
	// bound, perhaps to another variable. It reports whether the constraints
	// still have a solution.
	Wake(v *term.Var, a term.Attribute) (bool, error)

	// Project returns, as goals, what the solver knows about these free
	// variables. It leaves the store as it is.
	Project(vars []*term.Var) []term.Term
}

// A Reduction is one thing that a solver did, for the tracer to show.
type Reduction struct {
	Effect Effect
	Note   Note
	Detail bool // shown only on request

	// Terms are shown as they are at the moment of the report. The first is the
	// constraint concerned, and the last is what is left of it in the store.
	Terms []term.Term

	// Earlier shows the first of Terms without the bindings that the step has made.
	Earlier bool

	// Waiter is the same in the reports that a constraint is suspended and woken, if it is set.
	Waiter *term.Compound

	// Fact, if set, is a solver's own typed account, in the place of Note and Terms.
	Fact any
}

// A Note words a reduction, given the text of its terms. It is called only for one that is shown.
type Note func(terms []words.Term) words.Message

// An Effect classifies a reduction.
type Effect string

// The effects of reductions.
const (
	Added      Effect = "added"
	Simplified Effect = "simplified"
	Dropped    Effect = "dropped"  // it holds from now on
	Deduced    Effect = "deduced"  // it follows from the system
	Narrowed   Effect = "narrowed" // a variable loses values
	Suspended  Effect = "suspended"
	Woken      Effect = "woken"
	Unsolvable Effect = "unsolvable"
)

// Report tells the watcher, if there is one, about a reduction.
func (s *Store) Report(effect Effect, note Note, terms ...term.Term) {
	if s.reported = true; s.Watch != nil {
		s.Watch(Reduction{Effect: effect, Note: note, Terms: append([]term.Term(nil), terms...)})
	}
}

// Spend is for a solver in a loop that may be long. A unit of effort is about one
// allocation. It returns the error to give up with if the run must end.
func (s *Store) Spend(effort int) error {
	if s.Meter == nil {
		return nil
	}
	return s.Meter(effort)
}

// Quiet reports whether no solver has had anything to report so far.
func (s *Store) Quiet() bool { return !s.reported && !s.Constrained() }

// Use returns the store's solver with the given number, making it on first use.
func Use[S Solver](s *Store, id int, create func(*Store) S) S {
	if s.solvers[id] == nil {
		s.solvers[id], s.constrained = create(s), true
	}
	return s.solvers[id].(S)
}

// Attach adds an attribute to the free variable v until the store backtracks.
func (s *Store) Attach(v *term.Var, a term.Attribute) {
	Set(s, &v.Attr, &term.Attr{Value: a, Next: v.Attr})
	if s.Attached != nil {
		Set(s, &s.Attached, &Attachment{v, s.Attached.Count + 1, s.Attached})
	}
}

// An Attachment is one call of [Store.Attach], with those before it.
type Attachment struct {
	Var     *term.Var
	Count   int
	Earlier *Attachment
}

// Pending reports whether there are solvers to wake or released goals to run.
func (s *Store) Pending() bool { return len(s.woken)+len(s.Ready) > 0 }

// Propagate wakes the solvers of every variable bound since the last call,
// oldest attribute first, until none is left or one finds no solution.
func (s *Store) Propagate() (bool, error) {
	var buf [8]term.Attribute
	for len(s.woken) > 0 {
		v := s.woken[0]
		if len(s.woken) == 1 {
			s.woken = s.woken[:0]
		} else {
			s.woken = s.woken[1:]
		}
		attrs := buf[:0]
		for a := v.Attr; a != nil; a = a.Next {
			attrs = append(attrs, a.Value)
		}
		for i := len(attrs) - 1; i >= 0; i-- {
			if ok, err := s.solvers[attrs[i].Solver()].Wake(v, attrs[i]); !ok || err != nil {
				return false, err
			}
		}
	}
	return true, nil
}

// Uses reports whether the solver with a number has been used.
func (s *Store) Uses(id int) bool { return s.solvers[id] != nil }

// Constrained reports whether any solver has been used.
func (s *Store) Constrained() bool { return s.constrained }

// Project returns the constraints on the free variables of the given terms.
func (s *Store) Project(roots ...term.Term) []term.Term { return s.gather(roots, Solver.Project) }

// gather asks each solver about the free variables of some terms.
func (s *Store) gather(roots []term.Term, ask func(Solver, []*term.Var) []term.Term) []term.Term {
	if !s.Constrained() {
		return nil
	}
	vars := s.Variables(roots...)
	var goals []term.Term
	for _, solver := range s.solvers {
		if solver != nil {
			goals = append(goals, ask(solver, vars)...)
		}
	}
	return goals
}
