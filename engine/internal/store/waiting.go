package store

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Waiter is a solver whose constraints may have no solution although it has
// not failed, so that none of them may be left out of an answer.
type Waiter interface {
	// Waiting returns all its constraints, as goals.
	Waiting() []term.Term
}

// A Simplifier is a solver that finds such constraints by itself, because they
// hold variables of its own that it must not take for the ones to show.
type Simplifier interface {
	// Residue is [Solver.Project] with those constraints.
	Residue(vars []*term.Var) []term.Term
}

// Waiting returns every goal that waits, on whatever variable, as it was posted: freeze(X, G).
func (s *Store) Waiting() (goals []term.Term) {
	for _, solver := range s.solvers {
		if w, ok := solver.(Waiter); ok {
			goals = append(goals, w.Waiting()...)
		}
	}
	s.Charge(len(goals))
	return goals
}

// Residue is [Store.Project] with the goals that wait on any other variable: all
// that must still hold for the state to be a solution.
func (s *Store) Residue(roots ...term.Term) []term.Term {
	return s.gather(slices.Concat(roots, s.Waiting()), func(solver Solver, vars []*term.Var) []term.Term {
		if simplifier, ok := solver.(Simplifier); ok {
			return simplifier.Residue(vars)
		}
		return solver.Project(vars)
	})
}

// Deciders returns the variables of a [Store.Unifier] of which one must be bound
// before its two terms can become identical.
func Deciders(vars []*term.Var, values []term.Term) []*term.Var {
	var set term.VarSet
	for i, v := range vars {
		set.Add(v)
		if w, ok := values[i].(*term.Var); ok {
			set.Add(w)
		}
	}
	return set.Vars
}

// Newcomers returns, once each, the variables of now that are not among before.
func Newcomers(before, now []*term.Var) []*term.Var {
	var set term.VarSet
	for _, v := range before {
		set.Add(v)
	}
	known := len(set.Vars)
	for _, v := range now {
		set.Add(v)
	}
	return set.Vars[known:]
}
