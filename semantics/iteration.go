package semantics

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
)

// maxStages is how many times an [Iteration] applies its operator between two limits.
const maxStages = 100_000

// ErrTooLarge is wrapped by the error for a stage that passes a limit on size.
// The stages before it stay available.
var ErrTooLarge = herbrand.ErrTooLarge

// An Iteration is the stages of an operator, each computed when it is first asked
// for. It stays usable after an error. Only one goroutine at a time may use it and its stages.
type Iteration struct {
	// Progress, if set, is told of each stage before it is computed.
	Progress func(Ordinal)

	theory   *Theory
	operator Operator
	down     bool
	axioms   []axiom.Axiom

	// The operator is monotone, so the stages form a chain. runs[k].sets[n] is stage ω·k+n.
	runs    []*run
	closure *Ordinal   // the earliest fixpoint found; it is in the last run
	first   Membership // of a closure at a limit: is it the first fixpoint? Empty until asked.
}

// A run is the stages from 0, or from a limit, as far as they are known.
type run struct {
	sets    []herbrand.Set
	stuck   error // why there is no next stage
	counted bool  // it was begun again by recount
	noLimit bool  // the search for its limit has failed
}

// Iterate returns the stages of an operator: up from the empty set, or down from all the atoms.
func (t *Theory) Iterate(op Operator, down bool) (*Iteration, error) {
	axioms, err := t.axiomsOf(op)
	if err != nil {
		return nil, err
	}
	return &Iteration{theory: t, operator: op, down: down, axioms: axioms}, nil
}

// Theory returns the theory whose operator is iterated.
func (it *Iteration) Theory() *Theory { return it.theory }

// Operator returns the operator.
func (it *Iteration) Operator() Operator { return it.operator }

// Down reports whether the stages shrink from all the atoms.
func (it *Iteration) Down() bool { return it.down }

// Stage returns a stage. One at or past a limit that cannot be proved is undetermined,
// which is not an error.
func (it *Iteration) Stage(ctx context.Context, o Ordinal) (Stage, error) {
	if o.Omegas < 0 || o.Finite < 0 {
		return Stage{}, errors.New("the number of a stage cannot be negative")
	}
	if err := it.reach(ctx, o); err != nil {
		return Stage{}, err
	}
	s := Stage{Ordinal: o, iteration: it}
	switch {
	case it.closure != nil && o.Compare(*it.closure) > 0:
		s.set = it.runs[it.closure.Omegas].sets[it.closure.Finite]
		s.previous = s.set
	case o.Omegas < len(it.runs):
		s.set = it.runs[o.Omegas].sets[o.Finite]
		if o.Finite > 0 {
			s.previous = it.runs[o.Omegas].sets[o.Finite-1]
		}
	}
	s.Proved = s.set != nil
	return s, nil
}

// Closure returns the first stage that is a fixpoint, if that can be proved.
func (it *Iteration) Closure(ctx context.Context) (closure Ordinal, proved bool, err error) {
	if err := it.reach(ctx, Ordinal{Omegas: maxLimits + 1}); err != nil || it.closure == nil {
		return Ordinal{}, false, err
	}
	if err := it.settle(ctx); err != nil || it.closesAtLimit() && it.first != Member {
		return Ordinal{}, false, err
	}
	return *it.closure, true, nil
}

// reach computes up to a stage, or to the closure, or to a limit that is not proved.
func (it *Iteration) reach(ctx context.Context, o Ordinal) error {
	if len(it.runs) == 0 {
		start, err := it.start(ctx, it.theory.emptySet())
		if err != nil {
			return err
		}
		it.runs = []*run{{sets: []herbrand.Set{start}}}
	}
	for it.closure == nil && len(it.runs) <= o.Omegas {
		if it.runs[len(it.runs)-1].noLimit {
			return nil
		}
		if err := it.passLimit(ctx); err != nil {
			return err
		}
	}
	if o.Omegas == 0 && o.Finite > patternStages {
		if err := it.recount(ctx); err != nil {
			return err
		}
	}
	for o.Omegas < len(it.runs) && it.open(o.Omegas) && len(it.runs[o.Omegas].sets) <= o.Finite {
		if err := it.step(ctx, o.Omegas); err != nil {
			return err
		}
	}
	return nil
}

// open reports whether no fixpoint has been found in a run.
func (it *Iteration) open(k int) bool { return it.closure == nil || it.closure.Omegas > k }

// start returns stage 0, of the same kind as empty.
func (it *Iteration) start(ctx context.Context, empty herbrand.Set) (herbrand.Set, error) {
	if !it.down {
		return empty, nil
	}
	return empty.Apply(ctx, unconditional(it.axioms))
}

// unconditional returns axioms that make all the atoms of the same relations true.
func unconditional(axioms []axiom.Axiom) []axiom.Axiom {
	all := make([]axiom.Axiom, len(axioms))
	for i, a := range axioms {
		all[i] = axiom.Axiom{Relation: a.Relation, Names: a.Names}
	}
	return all
}

// step adds a stage to a run, or finds that its last stage is the closure.
func (it *Iteration) step(ctx context.Context, k int) error {
	r := it.runs[k]
	if err := cmp.Or(r.stuck, ctx.Err()); err != nil {
		return err
	}
	at := Ordinal{k, len(r.sets) - 1}
	it.announce(at.Next())
	next, same, err := it.successor(ctx, r.sets[at.Finite])
	switch {
	case errors.Is(err, ErrTooLarge):
		r.stuck = fmt.Errorf("stage %s: %w", at.Next(), err)
	case err != nil:
		return err
	case same:
		it.closure, it.runs = &at, it.runs[:k+1]
	case at.Finite == maxStages:
		r.stuck = fmt.Errorf("stage %s: %w: the limit is %d stages", at.Next(), ErrTooLarge, maxStages)
	default:
		r.sets = append(r.sets, next)
	}
	return r.stuck
}

func (it *Iteration) successor(ctx context.Context, set herbrand.Set) (next herbrand.Set, same bool, err error) {
	if next, err = set.Apply(ctx, it.axioms); err != nil {
		return nil, false, err
	}
	change, err := it.change(ctx, set, next)
	return next, err == nil && change.IsEmpty(), err
}

// change returns the atoms that enter, or going down leave, between two stages.
func (it *Iteration) change(ctx context.Context, earlier, later herbrand.Set) (herbrand.Set, error) {
	if it.down {
		return earlier.Minus(ctx, later)
	}
	return later.Minus(ctx, earlier)
}

func (it *Iteration) announce(o Ordinal) {
	if it.Progress != nil {
		it.Progress(o)
	}
}
