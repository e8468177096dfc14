package iterate

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/ground"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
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
	if len(t.Signature.Functions) == 0 {
		return ground.Empty(t.Signature)
	}
	return termset.Empty(t.Signature)
}

// passLimit finds the closure in the last run, or starts the next run, or notes that neither can be done.
func (it *Iteration) passLimit(ctx context.Context) error {
	k := len(it.runs) - 1
	if unary.Fits(it.Signature) && k < maxLimits {
		if err := it.search(ctx, k, glanceStages); err != nil && !errors.Is(err, herbrand.ErrTooLarge) || !it.open(k) {
			return err
		}
		it.Progress(Ordinal{Omegas: k + 1})
		set, proved, err := it.countedLimit(ctx, k)
		if proved {
			it.runs = append(it.runs, &run{sets: []herbrand.Set{set}})
			return nil
		}
		if err != nil && !errors.Is(err, herbrand.ErrTooLarge) {
			return err
		}
	}
	stages := searchStages
	if k > 0 {
		stages = glanceStages
	}
	if err := it.search(ctx, k, stages); err != nil && !errors.Is(err, herbrand.ErrTooLarge) {
		return err
	}
	it.runs[k].noLimit = it.open(k)
	return nil
}

func (it *Iteration) countedLimit(ctx context.Context, k int) (set herbrand.Set, proved bool, err error) {
	start, err := it.countedStart(ctx, k)
	if err != nil {
		return nil, false, err
	}
	return unary.Limit(ctx, start, it.Axioms)
}

// omegaLimit returns what is known of stage ω, once the search for it as a set has failed.
func (it *Iteration) omegaLimit(ctx context.Context) (*limit.Limit, error) {
	if it.partial != nil {
		return it.partial, nil
	}
	it.Progress(omega)
	p := limit.Problem{Program: it.Program, Signature: it.Signature, System: it.System, Down: it.Down, Run: it.run, Ends: it.ends(ctx)}
	if sets := it.runs[0].sets; len(sets) > 1 {
		change, err := it.Change(ctx, sets[len(sets)-2], sets[len(sets)-1])
		if err != nil {
			return nil, err
		}
		p.Finite, p.Change = sets[len(sets)-1], change
	}
	l := limit.New(p)
	if err := budget.Of(ctx).Poll(); err != nil { // it may have missed a proof
		return nil, err
	}
	it.partial = l
	return l, nil
}

// omegaListing is omegaLimit with its atoms settled, or nil if they cannot be.
func (it *Iteration) omegaListing(ctx context.Context) (*limit.Listing, error) {
	l, err := it.omegaLimit(ctx)
	if err != nil || it.listed {
		return it.listing, err
	}
	if it.depth < 0 {
		it.listing, err = l.List(ctx, it.Signature.ReadableDepth(), true)
	} else {
		it.listing, err = l.List(ctx, it.depth, false)
	}
	it.listed = err == nil
	return it.listing, err
}

// SettleTo sets the depth to which a limit without a closed form must be listed.
func (it *Iteration) SettleTo(depth int) { it.depth, it.listing, it.listed = depth, nil, false }

// recount begins the finite stages again as sets of package unary, if that is possible and of use.
func (it *Iteration) recount(ctx context.Context) error {
	r := it.runs[0]
	if r.counted || !unary.Fits(it.Signature) || !it.open(0) {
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
	return it.start(ctx, unary.Empty(it.Signature))
}

// search extends a run in the hope of a fixpoint, which a finite universe is sure to give.
func (it *Iteration) search(ctx context.Context, k, stages int) error {
	r, finite := it.runs[k], len(it.Signature.Functions) == 0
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
	for _, a := range it.Axioms {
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
