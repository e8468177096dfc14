package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// deduce binds a variable to what a solver has found it to be. The note has one
// %s, for that equation.
func (s *Solver) deduce(v *term.Var, value term.Term, note string) bool {
	if s.store.Watch != nil && term.IsVar(v) && term.Deref(v) != term.Deref(value) {
		s.store.Report(store.Deduced, note, term.New(term.Equals, v, value))
	}
	return s.store.Unify(v, value)
}

// reportWaiter tells that a constraint waits, or wakes.
func (s *Solver) reportWaiter(effect store.Effect, goal *term.Compound) {
	a := goal.Args
	written, until := term.Term(goal), "its two sides are equal or can no longer be"
	switch goal.Name {
	case sized:
		return
	case product:
		written, until = term.New(term.Equals, a[0], term.New(term.Star, a[1], a[2])), "a factor is known"
	case marseille.Concat:
		written, until = term.New(term.Equals, a[0], term.New(goal.Name, a[1], a[2])), "the length of the left list is known"
	case marseille.Apply:
		written, until = term.New(term.Equals, a[0], term.New(goal.Name, a[1], a[2])), "the tree is known to be a leaf or not"
	}
	note := "%s waits until " + until
	if effect == store.Woken {
		note = "%s wakes"
	}
	s.store.Watch(store.Reduction{Effect: effect, Note: note, Terms: []term.Term{written}, Waiter: goal})
}
