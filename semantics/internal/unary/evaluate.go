package unary

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/presburger"
)

const maxScope = presburger.MaxVars - firstArg

// An evaluator finds where formulas are true in an interpretation.
type evaluator struct {
	*presburger.Solver
	universe  universe
	relations relations
	err       error
}

// apply is the operator of some axioms. It leaves the stage variable free.
func (u universe) apply(solver *presburger.Solver, rs relations, axioms []axiom.Axiom) (relations, error) {
	if !Fits(u.Signature) {
		return nil, errKind
	}
	e, next := evaluator{Solver: solver, universe: u, relations: rs}, relations{}
	for _, a := range axioms {
		vars := e.bind(nil, span(0, a.Predicate.Arity()))
		next.put(a.Relation, e.Simplify(e.restrict(presburger.All(), a.Body, true, vars)))
	}
	return next, e.failure()
}

func (e *evaluator) failure() error { return cmp.Or(e.err, failure(e.Solver)) }

func (e *evaluator) bind(outer scope, vars []int) scope {
	if len(outer)+len(vars) > maxScope {
		e.err = words.Errorf("%s: a clause has over %d arguments and variables", herbrand.ErrTooLarge, maxScope)
		return outer
	}
	return slices.Concat(outer, vars)
}

// restrict returns the part of a set where f has a truth value. Working within
// what is already known keeps complements small. It recurses on the nesting of
// f, which follows that of one clause.
func (e *evaluator) restrict(within presburger.Set, f axiom.Formula, value bool, vars scope) presburger.Set {
	if len(within) == 0 || e.err != nil || e.Err() != nil {
		return nil
	}
	switch f.Connective {
	case axiom.And, axiom.Or:
		if (f.Connective == axiom.And) == value {
			for _, part := range f.Parts {
				within = e.restrict(within, part, value, vars)
			}
			return within
		}
		var cases []presburger.Set
		for _, part := range f.Parts {
			cases = append(cases, e.restrict(within, part, value, vars))
		}
		return e.Union(cases...)
	case axiom.Exists, axiom.ForAll:
		sought, inner := f.Connective == axiom.Exists, e.bind(vars, f.Vars)
		witnessed := e.Project(e.restrict(within, f.Parts[0], sought, inner), span(firstArg+len(vars), len(f.Vars))...)
		if sought == value {
			return witnessed
		}
		return e.Minus(within, witnessed)
	case axiom.Atom:
		args := []presburger.Expr{presburger.Var(stageVar)}
		for _, arg := range f.Atom.Args() {
			args = append(args, e.encode(arg, vars))
		}
		tuples := e.relations[axiom.Relation{Predicate: f.Atom.Symbol(), Primed: f.Primed}]
		return e.keep(within, e.Preimage(tuples, args), value)
	default:
		equal := e.Where(presburger.All(), presburger.Equal(e.encode(f.Left, vars), e.encode(f.Right, vars)))
		return e.keep(within, equal, (f.Connective == axiom.Equal) == value)
	}
}

func (e *evaluator) keep(within, tuples presburger.Set, inside bool) presburger.Set {
	if inside {
		return e.Intersect(within, tuples)
	}
	return e.Minus(within, tuples)
}

func (e *evaluator) encode(t *logic.Term, vars scope) presburger.Expr {
	code, err := e.universe.encode(t, vars)
	e.err = cmp.Or(e.err, err)
	return code
}

// span returns count numbers from first on.
func span(first, count int) []int {
	numbers := make([]int, count)
	for i := range numbers {
		numbers[i] = first + i
	}
	return numbers
}
