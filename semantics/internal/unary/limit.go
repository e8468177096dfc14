package unary

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/presburger"
)

const (
	// A guess is made from firstSample stages, then twice as many, up to lastSample.
	firstSample = 6
	lastSample  = 48

	// A sample that took more is the last: twice the stages can cost ten times as much.
	sampleBudget = budget / 25

	maxRepairs  = 6           // of one guess
	proofBudget = budget / 4  // for one guess and its proof
	tidyBudget  = budget / 20 // for shortening one relation of a limit
)

// Limit returns the union of start, T(start), T²(start), ..., where T is the
// operator of the axioms, or their intersection if they decrease. It guesses the
// nth set as a formula in n and proves the guess by induction. If no guess is
// proved within the budget, or if the sequence neither increases nor decreases,
// the limit is nil and proved is false.
func Limit(ctx context.Context, start herbrand.Set, axioms []axiom.Axiom) (limit herbrand.Set, proved bool, err error) {
	s, ok := start.(*set)
	if !ok {
		return nil, false, errKind
	}
	q := sequence{universe: s.universe, axioms: axioms, stages: []relations{s.relations}}
	rs, proved, err := q.limit(ctx)
	switch {
	case errors.Is(err, herbrand.ErrTooLarge):
		return nil, false, nil
	case err != nil || !proved:
		return nil, false, err
	}
	return &set{s.universe, minimised(ctx, rs, nil), true}, true, nil
}

// minimised folds the first stages of a limit into its pattern, where that is affordable.
// A relation that is as it was before is written as it was.
func minimised(ctx context.Context, rs, before relations) relations {
	short := relations{}
	for r, tuples := range rs {
		solver := presburger.NewSolver(ctx, tidyBudget)
		if solver.Subset(tuples, before[r]) && solver.Subset(before[r], tuples) && solver.Err() == nil {
			tuples = before[r]
		} else if fewer := solver.Minimise(tuples); solver.Err() == nil {
			tuples = fewer
		}
		short[r] = tuples
	}
	return short
}

// A sequence is the first iterates of an operator.
type sequence struct {
	universe universe
	axioms   []axiom.Axiom
	down     bool
	stages   []relations
	changes  []relations // changes[n] is what stage n+1 adds or removes
}

func (q *sequence) limit(ctx context.Context) (relations, bool, error) {
	solver := presburger.NewSolver(ctx, budget)
	for sample := firstSample; sample <= lastSample; sample *= 2 {
		for len(q.changes) < sample {
			if monotone, err := q.extend(solver); err != nil || !monotone {
				return nil, false, err
			}
			if n := len(q.changes); len(q.changes[n-1]) == 0 {
				return q.stages[n], true, nil
			}
		}
		limit, proved, err := q.prove(presburger.NewSolver(ctx, proofBudget), sample/3)
		if proved || err != nil && !errors.Is(err, herbrand.ErrTooLarge) {
			return limit, proved, err
		}
		if budget-solver.Left() > sampleBudget {
			break
		}
	}
	return nil, false, nil
}

// extend computes one more stage. As the operator is monotone, the first step
// settles the direction of all.
func (q *sequence) extend(solver *presburger.Solver) (monotone bool, err error) {
	last := q.stages[len(q.stages)-1]
	next, err := q.universe.apply(solver, last, q.axioms)
	if err != nil {
		return false, err
	}
	if len(q.changes) == 0 {
		if q.down = !last.subset(solver, next); q.down && !next.subset(solver, last) {
			return false, failure(solver)
		}
	}
	larger, smaller, change := next, last, relations{}
	if q.down {
		larger, smaller = last, next
	}
	for r, tuples := range larger {
		change.put(r, solver.Simplify(solver.Minus(tuples, smaller[r])))
	}
	q.stages, q.changes = append(q.stages, next), append(q.changes, change)
	return true, failure(solver)
}

// prove looks for a family G, with G(n) meant as stage base+n, and takes its limit.
//
// Let G′(0) be stage base, and G′(n+1) = T(G(n)). If G′ = G, then G is right, by
// induction on n. If not, G′ is the next guess: it is right about every relation
// that depends only on those that G had right, so only recursive ones need guessing.
func (q *sequence) prove(solver *presburger.Solver, base int) (relations, bool, error) {
	family := relations{}
	for _, a := range q.axioms {
		first, changed := q.stages[base][a.Relation], q.guess(solver, a.Relation, base)
		if q.down {
			family.put(a.Relation, solver.Simplify(solver.Minus(first, changed)))
		} else {
			family.put(a.Relation, solver.Simplify(solver.Union(first, changed)))
		}
	}
	for range min(len(q.axioms), maxRepairs) {
		next, err := q.successor(solver, family, q.stages[base])
		if err != nil {
			return nil, false, err
		}
		if next.equal(solver, family) {
			limit := q.limitOf(solver, family)
			return limit, solver.Err() == nil, failure(solver)
		}
		family = next
	}
	return nil, false, failure(solver)
}

// successor returns the family that is first at 0, and T(family(n)) at n+1.
func (q *sequence) successor(solver *presburger.Solver, family, first relations) (relations, error) {
	applied, err := q.universe.apply(solver, family, q.axioms)
	if err != nil {
		return nil, err
	}
	n, next := presburger.Var(stageVar), relations{}
	for _, a := range q.axioms {
		earlier := []presburger.Expr{n.Plus(-1)}
		for i := range a.Predicate.Arity() {
			earlier = append(earlier, presburger.Var(firstArg+i))
		}
		next.put(a.Relation, append(
			solver.Preimage(applied[a.Relation], earlier),
			solver.Where(first[a.Relation], presburger.Equal(n, presburger.Expr{}))...))
	}
	return next, failure(solver)
}

// limitOf returns ∃n family(n), or ∀n family(n) downwards.
func (q *sequence) limitOf(solver *presburger.Solver, family relations) relations {
	limit, all := relations{}, presburger.All()
	for r, tuples := range family {
		if q.down {
			tuples = solver.Minus(all, solver.Project(solver.Minus(all, tuples), stageVar))
		} else {
			tuples = solver.Project(tuples, stageVar)
		}
		limit.put(r, solver.Simplify(tuples))
	}
	return limit
}
