// Package termset represents interpretations exactly over an infinite universe.
//
// A relation is a region: a union of cells, each the ground instances of a pattern
// but of none of its exceptions (Lassez and Marriott, 1987). Regions are closed under
// intersection and difference (region.go) and, by splitting variables over the
// signature (Comon and Lescanne, 1989), under projection (split.go). That is enough to
// evaluate any formula (eval.go) and to describe the result (describe.go).
//
// The limits in solver.go bound the size of every pattern, and so every recursion.
package termset

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

type set struct {
	symbols   []logic.Symbol            // the constants and function symbols, by arity
	relations map[axiom.Relation]region // none is empty
	order     []axiom.Relation          // the keys of relations
}

// Empty returns the empty set over a signature, which must have a function symbol.
func Empty(signature logic.Signature) herbrand.Set {
	symbols := slices.Concat(signature.Constants, signature.Functions)
	slices.SortStableFunc(symbols, func(a, b logic.Symbol) int { return a.Arity() - b.Arity() })
	return &set{symbols: symbols}
}

func (s *set) blank() *set {
	return &set{symbols: s.symbols, relations: map[axiom.Relation]region{}}
}

func (s *set) define(name axiom.Relation, r region) {
	if len(r) > 0 {
		s.relations[name], s.order = r, append(s.order, name)
	}
}

func (s *set) Apply(ctx context.Context, axioms []axiom.Axiom) (herbrand.Set, error) {
	e, next := s.evaluator(ctx), s.blank()
	for _, a := range axioms {
		head := make(scope, a.Predicate.Arity())
		for i := range head {
			head[i] = i
		}
		next.define(a.Relation, e.shorten(e.solutions(a.Body, head)))
		if e.err != nil {
			return nil, e.err
		}
	}
	return next, nil
}

func (s *set) Satisfy(ctx context.Context, f axiom.Formula) (logic.Subst, bool, error) {
	e, free := s.evaluator(ctx), f.Free()
	var best *logic.Term
	for _, c := range e.solutions(f, free) {
		if tuple := e.witness(c); best == nil || tuple.Size() < best.Size() {
			best = tuple
		}
	}
	if e.err != nil || best == nil {
		return nil, false, e.err
	}
	var values logic.Subst
	for column, v := range free {
		values = append(values, make(logic.Subst, v+1-len(values))...)
		values[v] = best.Args()[column]
	}
	return values, true, nil
}

func (s *set) Minus(ctx context.Context, other herbrand.Set) (herbrand.Set, error) {
	solver, rest := newSolver(budget.Of(ctx), s.symbols, maxSteps), s.blank()
	for _, name := range s.order {
		rest.define(name, solver.shorten(solver.subtract(s.relations[name], other.(*set).relations[name])))
		if solver.err != nil {
			return nil, solver.err
		}
	}
	return rest, nil
}

func (s *set) IsEmpty() bool { return len(s.relations) == 0 }

func (s *set) Contains(atom *logic.Term, primed bool) bool {
	tuple := logic.Tuple(atom.Args()...)
	return slices.ContainsFunc(s.relations[axiom.Relation{Predicate: atom.Symbol(), Primed: primed}], func(c cell) bool {
		return logic.Subsumes(c.pattern, tuple) && !anySubsumes(c.except, tuple)
	})
}
