package iterate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/unary"
)

// Closure returns the first stage that is a fixpoint, if that can be proved.
func (it *Iteration) Closure(ctx context.Context) (closure Ordinal, proved bool, err error) {
	if err := it.reach(ctx, Ordinal{Omegas: maxLimits + 1}); err != nil {
		return closure, false, err
	}
	if it.closure == nil && len(it.runs) == 1 {
		l, err := it.omegaLimit(ctx)
		if err == nil {
			proved, err = l.IsFirstFixpoint(ctx)
		}
		if proved {
			closure = omega
		}
		return closure, proved, err
	}
	if it.closure == nil {
		return closure, false, nil
	}
	if err := it.settle(ctx); err != nil || it.closesAtLimit() && !*it.first {
		return closure, false, err
	}
	return *it.closure, true, nil
}

// IsFixpoint reports whether the operator is proved to leave a stage as it is.
func (it *Iteration) IsFixpoint(ctx context.Context, o Ordinal) (bool, error) {
	err := it.reach(ctx, o.Next())
	return it.IsKnownFixpoint(o), err
}

// IsKnownFixpoint is [Iteration.IsFixpoint] without further work.
func (it *Iteration) IsKnownFixpoint(o Ordinal) bool {
	return it.closesBy(o) || o.Omegas > 0 && it.partial != nil && it.partial.IsFixpoint()
}

func (it *Iteration) closesBy(o Ordinal) bool { return it.closure != nil && it.closure.Compare(o) <= 0 }

func (it *Iteration) closesAtLimit() bool { return it.closure.Omegas > 0 && it.closure.Finite == 0 }

// settle finds out whether a limit that is a fixpoint is the first one. It need not
// be: the stages before it may stop changing later than they were followed.
func (it *Iteration) settle(ctx context.Context) error {
	if !it.closesAtLimit() || it.first != nil {
		return nil
	}
	k := it.closure.Omegas - 1
	attained, proved, err := it.attains(ctx, k)
	if attained && k == 0 {
		err = it.recount(ctx)
	}
	for attained && err == nil && it.open(k) {
		err = it.step(ctx, k)
	}
	if err != nil && !errors.Is(err, herbrand.ErrTooLarge) {
		return err
	}
	it.first = new(proved && !attained)
	return nil
}

// attains reports whether some stage of a run equals the run's limit L.
//
// That is itself a question about a limit. For each relation R, add a relation K
// that is for ever the complement of L in R, and add one flag. Upwards the flag
// enters once ∀x (R(x) ∨ K(x)) for all R; downwards it stays while ∃x (R(x) ∧ K(x))
// for some R. So the flag changes on the way to the new limit just if a stage is L.
func (it *Iteration) attains(ctx context.Context, k int) (attained, proved bool, err error) {
	outer, quantifier, inner := axiom.And, axiom.ForAll, axiom.Or
	if it.Down {
		outer, quantifier, inner = axiom.Or, axiom.Exists, axiom.And
	}
	flag := axiom.Axiom{Relation: auxiliary("flag", 0)}
	var constants, copies []axiom.Axiom
	var tests []axiom.Formula
	for i, a := range it.Axioms {
		outside := axiom.Axiom{Relation: auxiliary(fmt.Sprint("outside ", i), a.Predicate.Arity()), Names: a.Names[:a.Predicate.Arity()]}
		outside.Body = headOf(outside)
		constants = append(constants, outside)
		copies = append(copies, axiom.Axiom{Relation: outside.Relation, Body: headOf(a), Names: outside.Names})

		vars := make([]int, len(outside.Names))
		for v := range vars {
			vars[v] = v
		}
		tests = append(tests, axiom.Quantify(quantifier, vars, axiom.Join(inner, headOf(a), outside.Body)))
		if len(outside.Names) > len(flag.Names) {
			flag.Names = outside.Names
		}
	}
	flag.Body = axiom.Join(outer, tests...)
	added := slices.Concat(constants, []axiom.Axiom{flag})
	full := constants
	if it.Down {
		full = added
	}
	start, err := it.watchedStart(ctx, k, full, copies)
	if err != nil {
		return false, false, err
	}
	limit, proved, err := unary.Limit(ctx, start, slices.Concat(it.Axioms, added))
	return proved && limit.Contains(flag.Head(), false) != it.Down, proved, err
}

// watchedStart returns the first stage of a run, with all the atoms of some more
// relations apart from those that copies gives from the run's limit.
func (it *Iteration) watchedStart(ctx context.Context, k int, more, copies []axiom.Axiom) (set herbrand.Set, err error) {
	start, err := it.countedStart(ctx, k)
	if err != nil {
		return nil, err
	}
	inLimit, err := it.runs[k+1].sets[0].Apply(ctx, copies)
	if err != nil {
		return nil, err
	}
	absent, err := start.Apply(ctx, unconditional(it.Axioms))
	if err == nil {
		absent, err = absent.Minus(ctx, start)
	}
	if err == nil {
		set, err = start.Apply(ctx, unconditional(slices.Concat(it.Axioms, more)))
	}
	if err == nil {
		set, err = set.Minus(ctx, absent)
	}
	if err != nil {
		return nil, err
	}
	return set.Minus(ctx, inLimit)
}

// auxiliary returns a relation that no program can name.
func auxiliary(name string, arity int) axiom.Relation {
	return axiom.Relation{Predicate: logic.Marker(name, arity)}
}

func headOf(a axiom.Axiom) axiom.Formula {
	return axiom.Formula{Connective: axiom.Atom, Atom: a.Head(), Primed: a.Primed}
}
