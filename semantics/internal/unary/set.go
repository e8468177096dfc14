// Package unary holds interpretations over a signature whose only function
// symbol is unary, and proves the limits of their iterates.
//
// A ground term is a constant and a count. With k constants, fⁿ(cᵢ) is coded as
// the number k·n + i, so that f adds k, and a relation is a Presburger set. Its
// variables 1, 2, ... are the arguments. Variable 0 is kept for the number of a
// stage, so one evaluator (evaluate.go) applies an operator to a single stage or
// to all at once. [Limit] uses that to prove what guess.go extrapolates.
package unary

import (
	"context"
	"errors"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/presburger"
)

const (
	stageVar = 0
	firstArg = 1

	// budget is the steps of arithmetic allowed to one operation: a few seconds.
	budget = 20_000_000
)

var errKind = errors.New("the set is not over one unary function symbol")

// relations holds the tuples of each relation that has any.
type relations map[axiom.Relation]presburger.Set

type set struct {
	universe  universe
	relations relations
	tidy      bool // it is a limit or comes from one, so its patterns are worth keeping short
}

// Fits reports whether a signature has one function symbol, which is unary.
func Fits(s logic.Signature) bool { return len(s.Functions) == 1 && s.Functions[0].Arity() == 1 }

// Empty returns the empty set over a signature, which must fit.
func Empty(s logic.Signature) herbrand.Set { return &set{universe: universe{s}} }

func (s *set) Apply(ctx context.Context, axioms []axiom.Axiom) (herbrand.Set, error) {
	next, err := s.universe.apply(presburger.NewSolver(ctx, budget), s.relations, axioms)
	if err != nil {
		return nil, err
	}
	if s.tidy {
		next = minimised(ctx, next, s.relations)
	}
	return &set{s.universe, next, s.tidy}, nil
}

func (s *set) Satisfy(ctx context.Context, f axiom.Formula) (logic.Subst, bool, error) {
	e := evaluator{Solver: presburger.NewSolver(ctx, budget), universe: s.universe, relations: s.relations}
	free := f.Free()
	point, ok := e.Member(e.restrict(presburger.All(), f, true, e.bind(nil, free)))
	if err := e.failure(); err != nil || !ok {
		return nil, false, err
	}
	var values logic.Subst
	if len(free) > 0 {
		values = make(logic.Subst, slices.Max(free)+1)
	}
	for i, v := range free {
		values[v] = s.universe.decode(point[firstArg+i])
	}
	return values, true, nil
}

func (s *set) Minus(ctx context.Context, other herbrand.Set) (herbrand.Set, error) {
	o, ok := other.(*set)
	if !ok {
		return nil, errKind
	}
	solver, rest := presburger.NewSolver(ctx, budget), relations{}
	for r, tuples := range s.relations {
		rest.put(r, solver.Minus(tuples, o.relations[r]))
	}
	if err := failure(solver); err != nil {
		return nil, err
	}
	return &set{s.universe, rest, false}, nil
}

func (s *set) IsEmpty() bool { return len(s.relations) == 0 }

func (s *set) Contains(atom *logic.Term, primed bool) bool {
	tuples, ok := s.relations[axiom.Relation{Predicate: atom.Symbol(), Primed: primed}]
	if !ok {
		return false
	}
	var point presburger.Point
	for i, arg := range atom.Args() {
		code, err := s.universe.encode(arg, nil)
		if err != nil {
			return false
		}
		point[firstArg+i] = code.Const
	}
	return tuples.Contains(point)
}

func (rs relations) put(r axiom.Relation, tuples presburger.Set) {
	if len(tuples) > 0 {
		rs[r] = tuples
	}
}

func (rs relations) subset(solver *presburger.Solver, other relations) bool {
	all := true // Every relation is tried, so that map order cannot affect the budget.
	for r, tuples := range rs {
		all = solver.Subset(tuples, other[r]) && all
	}
	return all
}

func (rs relations) equal(solver *presburger.Solver, other relations) bool {
	return rs.subset(solver, other) && other.subset(solver, rs)
}

// failure returns a solver's error in the terms of package herbrand.
func failure(solver *presburger.Solver) error {
	err := solver.Err()
	if errors.Is(err, presburger.ErrBudget) {
		return words.Errorf("%s: %s", herbrand.ErrTooLarge, err)
	}
	return err
}
