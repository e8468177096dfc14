package fd

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Narrowing is the [store.Reduction.Fact] of a constraint that removes values from a variable, or fails.
type Narrowing struct {
	Var           *term.Var  // nil if the constraint fails with no one variable to blame
	Before, After intset.Set // After is empty for a failure
	By            *Constraint
	Reason        Reason
	Given         []Given      // the domains from which it follows, as they were then
	Causes        []*Narrowing // those of this round that woke the constraint
}

// Given is a variable with its domain.
type Given struct {
	Var    *term.Var
	Domain intset.Set
}

// A Reason is the argument by which a constraint removes values.
type Reason uint8

// The reasons.
const (
	NoSupport  Reason = iota // the constraint cannot hold with them, given the domains of its other variables
	ValueTaken               // another variable has the value
	HallSet                  // some variables need all the values that they have between them
	Cycle                    // constraints push each other's bounds on without end
)

// An account is what the solver knows of the reasons for the next narrowing.
type account struct {
	reason  Reason
	because []*cell      // for a reason other than NoSupport
	causes  []*Narrowing // of the propagator that runs
	effects []*Narrowing // what the last narrowing passes on as causes
}

// reportPosting tells of the constraint at hand, before it narrows anything.
func (s *solver) reportPosting() {
	if s.store.Watch != nil {
		s.store.Watch(store.Reduction{Effect: store.Added, Fact: s.constraint})
	}
}

// mostReported bounds the narrowings that one round reports.
const mostReported = 20_000

func (s *solver) reportNarrowing(c *cell, to set) {
	switch s.reported++; {
	case s.reported > mostReported && !to.Empty():
		if s.effects = nil; s.reported == mostReported+1 {
			s.store.Report(store.Deduced, func([]words.Term) words.Message { return words.New("the other narrowings are too many to list") })
		}
	case c.v != nil && !c.order:
		s.effects = []*Narrowing{s.report(&Narrowing{Var: c.v, Before: c.set, After: to})}
	case to.Empty():
		s.reportFailure()
	default: // no one sees this cell, so what it wakes is woken by what narrowed it
		s.effects = s.causes
	}
}

func (s *solver) reportFailure() {
	if s.store.Watch != nil {
		s.report(new(Narrowing))
	}
}

func (s *solver) reportCycle() {
	s.reason, s.because = Cycle, nil
	s.reportFailure()
}

func (s *solver) report(n *Narrowing) *Narrowing {
	n.By, n.Reason = s.constraint, s.reason
	var met term.VarSet
	given := s.because
	if s.reason == NoSupport {
		given = s.constraint.cells
	}
	for _, c := range given {
		if c.v == nil || c.v == n.Var || c.order {
			continue
		}
		if _, added := met.Add(c.v); added {
			n.Given = append(n.Given, Given{c.v, c.set})
		}
	}
	if len(s.causes) > 1 {
		seen := map[*Narrowing]bool{}
		s.causes = slices.DeleteFunc(slices.Clone(s.causes), func(cause *Narrowing) bool {
			repeated := seen[cause]
			seen[cause] = true
			return repeated
		})
	}
	if n.Causes = s.causes; s.reason == HallSet {
		n.Causes = slices.DeleteFunc(slices.Clone(s.causes), func(cause *Narrowing) bool { return met.Index(cause.Var) < 0 })
	}
	effect := store.Narrowed
	if n.After.Empty() {
		effect = store.Unsolvable
	}
	s.store.Watch(store.Reduction{Effect: effect, Fact: n})
	return n
}

// Latest returns the last thing that the solver of a recorded run was told.
func Latest(st *store.Store) *Constraint { return solverOf(st).latest }

// History returns the constraints and the bindings of a branch, up to c, oldest first.
func (c *Constraint) History() (all []*Constraint) {
	for ; c != nil; c = c.earlier {
		if !c.restated {
			all = append(all, c)
		}
	}
	slices.Reverse(all)
	return all
}

// Waits reports whether c did more than restrict domains when it was posted.
func (c *Constraint) Waits() bool { return len(c.propagators) > 0 }

// IsBinding reports whether c is an equation that unification solved.
func (c *Constraint) IsBinding() bool { return c.Goal.(*term.Compound).Name == term.Equals }
