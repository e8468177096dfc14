package manual

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Derivation is a query and the moves made from it. It never changes: a move
// gives another, so work in the background leaves the shown one alone.
type Derivation struct {
	program *engine.Program
	query   string
	moves   []engine.Move
	trace   *engine.Trace
	nodes   []engine.Node // from the query to the latest resolvent
}

// Begin returns the derivation of no move. Its error is for a query that cannot be read.
func Begin(ctx context.Context, p *engine.Program, query string) (*Derivation, error) {
	return (&Derivation{program: p, query: query}).after(ctx, nil)
}

func (d *Derivation) after(ctx context.Context, moves []engine.Move) (*Derivation, error) {
	trace, last, err := d.program.Derive(ctx, d.query, moves)
	if err != nil {
		return nil, err
	}
	next := &Derivation{program: d.program, query: d.query, moves: moves, trace: trace}
	for n := last; n.Valid(); n = n.Parent() {
		next.nodes = append(next.nodes, n)
	}
	slices.Reverse(next.nodes)
	return next, nil
}

// Apply returns the derivation with one more move, or says why the move does not apply.
func (d *Derivation) Apply(ctx context.Context, move engine.Move) (*Derivation, error) {
	return d.after(ctx, append(d.Moves(), move))
}

// Undo returns the derivation without its last count moves.
func (d *Derivation) Undo(ctx context.Context, count int) (*Derivation, error) {
	return d.after(ctx, d.moves[:max(0, len(d.moves)-count)])
}

// Moves returns the moves made, in order.
func (d *Derivation) Moves() []engine.Move { return slices.Clone(d.moves) }

// Last returns the latest resolvent.
func (d *Derivation) Last() engine.Node { return d.nodes[len(d.nodes)-1] }

// Refuted reports whether no goal is left.
func (d *Derivation) Refuted() bool {
	goals, _, _ := d.Last().Goals(1, 1)
	return len(goals) == 0
}
