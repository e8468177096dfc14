package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// deduce binds a variable to what a solver has found it to be. The note is
// about that equation.
func (s *Solver) deduce(v *term.Var, value term.Term, note store.Note) bool {
	if s.store.Watch != nil && term.IsVar(v) && term.Deref(v) != term.Deref(value) {
		s.store.Report(store.Deduced, note, term.New(term.Equals, v, value))
	}
	return s.store.Unify(v, value)
}

// reportWaiter tells that a constraint waits, or wakes.
func (s *Solver) reportWaiter(effect store.Effect, goal *term.Compound) {
	a := goal.Args
	written, note := term.Term(goal), sayWaitsToDiffer
	switch goal.Name {
	case sized:
		return
	case product:
		written, note = term.New(term.Equals, a[0], term.New(term.Star, a[1], a[2])), sayWaitsForFactor
	case signature.Concat:
		written, note = term.New(term.Equals, a[0], term.New(goal.Name, a[1], a[2])), sayWaitsForLength
	case signature.Apply:
		written, note = term.New(term.Equals, a[0], term.New(goal.Name, a[1], a[2])), sayWaitsForShape
	}
	if effect == store.Woken {
		note = sayWakes
	}
	s.store.Watch(store.Reduction{Effect: effect, Note: note, Terms: []term.Term{written}, Waiter: goal})
}

// The notes of the reports.

func sayFixed(t []words.Term) words.Message {
	return words.New("%s is fixed", t[0])
}

func sayForced(t []words.Term) words.Message {
	return words.New("%s is forced", t[0])
}

func sayFollows(t []words.Term) words.Message {
	return words.New("%s follows", t[0])
}

func sayWakes(t []words.Term) words.Message {
	return words.New("%s wakes", t[0])
}

func sayWaitsToDiffer(t []words.Term) words.Message {
	return words.New("%s waits until its two sides are equal or can no longer be", t[0])
}

func sayWaitsForFactor(t []words.Term) words.Message {
	return words.New("%s waits until a factor is known", t[0])
}

func sayWaitsForLength(t []words.Term) words.Message {
	return words.New("%s waits until the length of the left list is known", t[0])
}

func sayWaitsForShape(t []words.Term) words.Message {
	return words.New("%s waits until the tree is known to be a leaf or not", t[0])
}
