package iterate

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
)

// maxStages is how many times an [Iteration] applies its operator between two limits.
const maxStages = 100_000

// An Iteration is the stages of an operator, each computed when it is first asked
// for. It stays usable after an error. Only one goroutine at a time may use it and its stages.
type Iteration struct {
	*Theory
	System   axiom.System
	Down     bool
	Axioms   []axiom.Axiom
	Progress func(Ordinal) // is told of each stage before it is computed

	// The operator is monotone, so the stages form a chain. runs[k].sets[n] is stage ω·k+n.
	runs    []*run
	closure *Ordinal // the earliest fixpoint found; it is in the last run
	first   *bool    // of a closure at a limit, once asked: is it proved to be the first fixpoint?

	// Where stage ω is not a set, it is found predicate by predicate.
	run     limit.Interpreter
	partial *limit.Limit
	depth   int // to which it must be listed, or negative for the default
	listing *limit.Listing
	listed  bool
}

// A run is the stages from 0, or from a limit, as far as they are known.
type run struct {
	sets    []herbrand.Set
	stuck   error // why there is no next stage
	counted bool  // it was begun again by recount
	noLimit bool  // the search for its limit has failed
}

// Iterate returns the stages of an operator: up from the empty set, or down from all the atoms.
func (t *Theory) Iterate(system axiom.System, down bool) (*Iteration, error) {
	if system == axiom.OfBeta {
		if err := t.monotone(); err != nil {
			return nil, err
		}
	}
	it := t.iteration(system, down)
	it.run = t.interpreter()
	return it, nil
}

func (t *Theory) iteration(system axiom.System, down bool) *Iteration {
	return &Iteration{Theory: t, System: system, Down: down, Axioms: system.Axioms(t.Program), Progress: func(Ordinal) {}, depth: -1}
}

// Stage returns a stage, which is undetermined at or past a limit that cannot be proved.
func (it *Iteration) Stage(ctx context.Context, o Ordinal) (Stage, error) {
	if err := it.reach(ctx, o); err != nil {
		return Stage{}, err
	}
	if s := it.known(o); s.Proved() || len(it.runs) > 1 {
		return s, nil
	}
	listing, err := it.omegaListing(ctx)
	if listing == nil || o != omega && !listing.Final {
		return Stage{}, err
	}
	return Stage{Listing: listing}, nil
}

// known returns a stage that has been reached, if it is a set.
func (it *Iteration) known(o Ordinal) (s Stage) {
	switch {
	case it.closure != nil && o.Compare(*it.closure) > 0:
		s.Set = it.runs[it.closure.Omegas].sets[it.closure.Finite]
		s.Previous = s.Set
	case o.Omegas < len(it.runs):
		s.Set = it.runs[o.Omegas].sets[o.Finite]
		if o.Finite > 0 {
			s.Previous = it.runs[o.Omegas].sets[o.Finite-1]
		}
	}
	return s
}

// An outline goes this far after 0 and after a limit, and shows all of a last run that is short.
const firstStages, afterLimit, shortRun = 4, 2, 10

// Outline chooses the stages to show: the first few and, once the closure
// has been looked for, those after each limit and the closure itself.
func (it *Iteration) Outline(closed bool) (stages []Ordinal) {
	add := func(omegas, first, last int) []Ordinal {
		for n := first; n <= last; n++ {
			stages = append(stages, Ordinal{omegas, n})
		}
		return stages
	}
	last := firstStages
	for k := range max(1, len(it.runs)) {
		switch {
		case !closed:
			return add(k, 0, last)
		case it.open(k):
			add(k, 0, last)
		case it.closure.Finite <= shortRun:
			return add(k, 0, it.closure.Finite)
		default:
			add(k, 0, last)
			return add(k, it.closure.Finite, it.closure.Finite)
		}
		last = afterLimit
	}
	return add(max(1, len(it.runs)), 0, 0)
}

// reach computes up to a stage, or to the closure, or to a limit that is not proved.
func (it *Iteration) reach(ctx context.Context, o Ordinal) error {
	if len(it.runs) == 0 {
		start, err := it.start(ctx, it.emptySet())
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
	if !it.Down {
		return empty, nil
	}
	return empty.Apply(ctx, unconditional(it.Axioms))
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
	if r.stuck != nil {
		return r.stuck
	}
	at := Ordinal{k, len(r.sets) - 1}
	it.Progress(at.Next())
	next, same, err := it.successor(ctx, r.sets[at.Finite])
	switch {
	case errors.Is(err, herbrand.ErrTooLarge):
		r.stuck = words.Errorf("stage %s: %s", at.Next().Sign(), err)
	case err != nil:
		return err
	case same:
		it.closure, it.runs = &at, it.runs[:k+1]
	case at.Finite == maxStages:
		r.stuck = words.Errorf("stage %s: %s: the limit is %d stages", at.Next().Sign(), herbrand.ErrTooLarge, maxStages)
	default:
		r.sets = append(r.sets, next)
	}
	return r.stuck
}

func (it *Iteration) successor(ctx context.Context, set herbrand.Set) (next herbrand.Set, same bool, err error) {
	if next, err = set.Apply(ctx, it.Axioms); err != nil {
		return nil, false, err
	}
	change, err := it.Change(ctx, set, next)
	return next, err == nil && change.IsEmpty(), err
}

// Change returns the atoms that enter, or going down leave, between two stages.
func (it *Iteration) Change(ctx context.Context, earlier, later herbrand.Set) (herbrand.Set, error) {
	if it.Down {
		return earlier.Minus(ctx, later)
	}
	return later.Minus(ctx, earlier)
}
