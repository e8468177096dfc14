package semantics

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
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
)

// emptySet returns the empty set, of the kind that suits the signature.
func (t *Theory) emptySet() herbrand.Set {
	return nil
}

// passLimit finds the closure in the last run, or starts the next run, or notes that neither can be done.
func (it *Iteration) passLimit(ctx context.Context) error {
	k := len(it.runs) - 1
	if err := it.search(ctx, k); err != nil && !errors.Is(err, ErrTooLarge) {
		return err
	}
	it.runs[k].noLimit = it.open(k)
	return nil
}

// search extends a run in the hope of a fixpoint, which a finite universe is sure to give.
func (it *Iteration) search(ctx context.Context, k int) error {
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
		if n >= searchStages || size > budget {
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
