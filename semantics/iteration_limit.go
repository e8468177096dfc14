package semantics

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/semantics/internal/ground"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/termset"
	"github.com/lucarne-lp/lucarne/semantics/internal/unary"
)

const (
	// maxLimits is how many limits an iteration tries to pass.
	maxLimits = 4

	// Over an infinite universe the search for a fixpoint among the successor stages
	// ends after searchStages of them, or at one with more symbols than searchSize
	// plus searchGrowth times those of the first.
	searchStages = 200
	searchSize   = 1500
	searchGrowth = 10

	// glanceStages takes the place of searchStages where a limit can be proved instead.
	glanceStages = 8

	// Patterns read better than counts, but grow with each stage. They serve this far.
	patternStages = 40
)

// emptySet returns the empty set, of the kind that suits the finite stages.
func (t *Theory) emptySet() herbrand.Set {
	if len(t.signature.Functions) == 0 {
		return ground.Empty(t.signature)
	}
	return termset.Empty(t.signature)
}

// hasLimits reports whether a term is a constant and a count, so that limits can be proved.
func (t *Theory) hasLimits() bool {
	return len(t.signature.Functions) == 1 && t.signature.Functions[0].Arity() == 1
}

// passLimit finds the closure in the last run, or starts the next run, or notes that neither can be done.
func (it *Iteration) passLimit(ctx context.Context) error {
	k := len(it.runs) - 1
	if it.theory.hasLimits() && k < maxLimits {
		if err := it.search(ctx, k, glanceStages); err != nil && !errors.Is(err, ErrTooLarge) || !it.open(k) {
			return err
		}
		it.announce(Ordinal{Omegas: k + 1})
		limit, proved, err := it.limit(ctx, k)
		if proved {
			it.runs = append(it.runs, &run{sets: []herbrand.Set{limit}})
			return nil
		}
		if err != nil && !errors.Is(err, ErrTooLarge) {
			return err
		}
	}
	stages := searchStages
	if k > 0 {
		stages = glanceStages
	}
	if err := it.search(ctx, k, stages); err != nil && !errors.Is(err, ErrTooLarge) {
		return err
	}
	it.runs[k].noLimit = it.open(k)
	return nil
}

func (it *Iteration) limit(ctx context.Context, k int) (limit herbrand.Set, proved bool, err error) {
	start, err := it.countedStart(ctx, k)
	if err != nil {
		return nil, false, err
	}
	return unary.Limit(ctx, start, it.axioms)
}

// recount begins the finite stages again as sets of package unary, if that is possible and of use.
func (it *Iteration) recount(ctx context.Context) error {
	r := it.runs[0]
	if r.counted || !it.theory.hasLimits() || !it.open(0) {
		return nil
	}
	start, err := it.countedStart(ctx, 0)
	if err == nil {
		r.sets, r.stuck, r.counted = []herbrand.Set{start}, nil, true
	}
	return err
}

// countedStart returns the first stage of a run as a set of package unary.
func (it *Iteration) countedStart(ctx context.Context, k int) (herbrand.Set, error) {
	if k > 0 {
		return it.runs[k].sets[0], nil
	}
	return it.start(ctx, unary.Empty(it.theory.signature))
}

// search extends a run in the hope of a fixpoint, which a finite universe is sure to give.
func (it *Iteration) search(ctx context.Context, k, stages int) error {
	r, finite := it.runs[k], len(it.theory.signature.Functions) == 0
	budget := searchSize
	for n := 1; it.open(k); n++ {
		if n == len(r.sets) {
			if err := it.step(ctx, k); err != nil {
				return err
			}
		}
		if finite || !it.open(k) {
			continue
		}
		size := it.size(r.sets[n])
		if n == 1 {
			budget += searchGrowth * size
		}
		if n >= stages || size > budget {
			break
		}
	}
	return nil
}

// size counts the symbols in the description of a set.
func (it *Iteration) size(set herbrand.Set) (symbols int) {
	for _, a := range it.axioms {
		pieces, total := set.Describe(a.Relation, searchSize)
		symbols += total
		for _, p := range pieces {
			symbols += p.Atom.Size()
			for _, e := range p.Except {
				symbols += e.Size()
			}
		}
	}
	return symbols
}
