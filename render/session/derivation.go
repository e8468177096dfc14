package session

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Derivation is a query and the moves made from it. It never changes: a move
// gives another, so work in the background leaves the shown one alone.
type Derivation struct {
	program *engine.Program
	query   string
	moves   []engine.Move
	heading words.Message
	atoms   Resolvent     // the latest
	nodes   []engine.Node // from the query to the latest resolvent
}

// Derive returns the derivation of some moves, or that of none if they do not all apply.
// Its error is for a query that cannot be read.
func Derive(ctx context.Context, p *engine.Program, query string, moves ...engine.Move) (*Derivation, error) {
	start := &Derivation{program: p, query: query}
	d, err := start.after(ctx, moves)
	if err != nil && len(moves) > 0 {
		return start.after(ctx, nil)
	}
	return d, err
}

func (d *Derivation) after(ctx context.Context, moves []engine.Move) (*Derivation, error) {
	trace, last, err := d.program.Derive(ctx, d.query, moves)
	if err != nil {
		return nil, err
	}
	next := &Derivation{program: d.program, query: d.query, moves: moves, heading: queryOf(trace), atoms: resolventOf(last, mostEntries, longestTerm)}
	for n := last; n.Valid(); n = n.Parent() {
		next.nodes = append(next.nodes, n)
	}
	slices.Reverse(next.nodes)
	for i := range next.atoms.Goals {
		next.atoms.Goals[i].Selected = false // that is for the user to do
	}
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
func (d *Derivation) Refuted() bool { return len(d.atoms.Goals) == 0 }

// Query gives the query as a user types it.
func (d *Derivation) Query() words.Message { return d.heading }

// Atoms gives the goals to pick from. [engine.Node.Definition] gives the clauses for each.
func (d *Derivation) Atoms() Resolvent { return d.atoms }

// A DerivationStep is a resolvent, with the step that made it and its constraints.
type DerivationStep struct {
	Before    List
	Resolvent Resolvent
	After     List
}

// Step gives the resolvent after so many moves.
func (d *Derivation) Step(moves int) DerivationStep {
	var before, after fields
	n := d.nodes[moves]
	switch edge := n.Edge(longestTerm); {
	case moves == 0:
	case edge.Kind == engine.ByBranch:
		before.add(words.New("branch"), engine.BranchWords(edge.Label))
	case edge.Kind != engine.ByClause:
		before.add(words.New("ran"), term(edge.Goal))
		fallthrough
	default:
		before.unification(edge)
	}
	after.add(words.New("such that"), words.List(words.All[words.Term](n.Constraints(longestTerm))...))
	resolvent := resolventWithin(n, longestTerm)
	if n == d.Last() {
		copy(resolvent.Goals, d.atoms.Goals)
	}
	for _, f := range []fields{before, after} {
		for i := range f {
			f[i].Indent = 2
		}
	}
	return DerivationStep{listOf(before...), resolvent, listOf(after...)}
}

// Guidance says what to do next, once the atom with an index is picked. If none is, the index is negative.
func (d *Derivation) Guidance(atom int) Note {
	switch {
	case d.Refuted():
		return Note{words.New("No goal is left: this is a refutation. Its answer is %s.", words.Term(answerAt(d.Last()))), Good}
	case atom < 0 || atom >= len(d.atoms.Goals):
		return Note{Words: words.New("Pick the atom to resolve.")}
	case len(d.Last().Definition(atom)) == 0:
		return Note{Words: words.New("%s has no clause in the program to pick.", words.Term(d.atoms.Goals[atom].Text))}
	}
	return Note{Words: words.New("Pick a clause whose head unifies with %s.", words.Term(d.atoms.Goals[atom].Text))}
}
