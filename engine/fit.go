package engine

import (
	"bytes"
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// A depth does not bound a built-in with endless solutions, nor a subsidiary
// search. Past these bounds, what is left of them stays open.
const (
	solutionsAtDepth, effortAtDepth = 1000, 1_000_000
	solutionsToFit, effortToFit     = 20, 200_000
)

// Tree records a query to the end, for drawing. With o.MaxDepth the tree is
// exact to that depth. Otherwise a branch ends where a loop is proved, and the
// tree is whole if it has at most maxNodes nodes (0: no limit), or else cut at
// the greatest depth that fits. That takes several runs, so a query that may
// have used files is instead stopped at maxNodes nodes.
func (p *Program) Tree(ctx context.Context, query string, o TraceOptions, maxNodes int) (*Trace, error) {
	strategy, err := o.Strategy.rules()
	if err != nil {
		return nil, err
	}
	o.ProveLoops = o.MaxDepth == 0
	f := fitter{program: p, query: query, options: o, strategy: strategy, maxNodes: maxNodes}
	if o.MaxDepth != 0 {
		f.options.solutions, f.options.effort, f.maxNodes = solutionsAtDepth, effortAtDepth, 0
	}
	best, fits, err := f.grow(ctx, o.MaxDepth)
	if fits || err != nil {
		return best, err
	}
	if best.stop(); p.options.AllowFiles && best.tree.M.Effects > 0 {
		return best, nil
	}
	f.options.solutions, f.options.effort = solutionsToFit, effortToFit
	for low, high := 1, maxNodes; low <= high; {
		depth := (low + high) / 2
		t, fits, err := f.grow(ctx, depth)
		switch {
		case err != nil:
			return nil, err
		case !fits:
			high = depth - 1
		case t.deepestMain() < depth:
			return t, nil
		default:
			best, low = t, depth+1
		}
	}
	return best, nil
}

// A fitter runs one query at several depths.
type fitter struct {
	program  *Program
	query    string
	options  TraceOptions
	strategy tree.Strategy
	maxNodes int
	read     bytes.Buffer // the input that earlier runs took, to give again
}

// grow records the tree to a depth, and gives up as soon as it is too large.
// Under a depth, subsidiary trees do not count: a picture abridges them.
func (f *fitter) grow(ctx context.Context, depth int) (t *Trace, fits bool, err error) {
	input := f.program.options.Input
	if input != nil {
		input = io.MultiReader(bytes.NewReader(f.read.Bytes()), io.TeeReader(input, &f.read))
	}
	f.options.MaxDepth = depth
	if t, err = f.program.trace(posed{text: f.query}, f.options, f.strategy, input); err != nil {
		return nil, false, err
	}
	nodes, seen := 0, 0
	for t.Grow(ctx) {
		for ; f.maxNodes > 0 && seen < t.Len(); seen++ {
			if n := t.At(seen).Node; n.Born() == seen && (depth == 0 || !n.data().Has(tree.InSub)) {
				nodes += 1 + len(t.tree.RemovedAt(seen))
			}
		}
		if nodes > f.maxNodes {
			return t, false, nil
		}
	}
	return t, true, ctx.Err()
}

// deepestMain returns the depth of the main tree.
func (t *Trace) deepestMain() int {
	depth := 0
	for i := range t.Len() {
		if n := t.At(i).Node; !n.data().Has(tree.InSub) {
			depth = max(depth, n.Depth())
		}
	}
	return depth
}
