package engine

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Move is a step that a person chooses.
type Move struct {
	Atom   int // its index in the resolvent, from 0
	Choice int // the number of a clause, or else of a built-in's solution or a branch, from 1
}

// Derive makes the moves in order from the query, and returns the node that
// they reach with its trace. To undo a move, derive again without it.
//
// The error for a move that does not apply says why, in a student's words.
func (p *Program) Derive(ctx context.Context, query string, moves []Move) (*Trace, Node, error) {
	t, err := p.trace(posed{text: query}, TraceOptions{}, tree.Strategy{Select: tree.Manual}, nil)
	if err != nil {
		return nil, Node{}, err
	}
	n := t.Root()
	for _, move := range moves {
		if n, err = n.apply(ctx, move); err != nil {
			return nil, Node{}, err
		}
	}
	t.stop()
	return t, n, nil
}

// goal returns an atom of the resolvent by its index.
func (n Node) goal(index int) (machine.Goal, bool) {
	for g := range n.data().Goal.All() {
		if index == 0 {
			return g, true
		}
		index--
	}
	return machine.Goal{}, false
}

// definitionOf returns the clauses of a goal of the node, unless it takes one step.
func (n Node) definitionOf(g machine.Goal) []*machine.Clause {
	if !g.Literal.Op.IsCall() {
		return nil
	}
	p := n.trace.tree.M.DB.At(g.Literal.Predicate)
	if p.System || p.Builtin != nil {
		return nil
	}
	return p.ClausesAt(n.trace.tree.Generation(n.Born()))
}

// Definition returns the clauses to choose from for an atom of the resolvent. It
// returns none for a built-in, a library predicate or a control construct.
func (n Node) Definition(atom int) []Clause {
	g, ok := n.goal(atom)
	if !ok {
		return nil
	}
	return appendClauses(nil, n.trace.tree.M.DB, n.definitionOf(g))
}

func (n Node) apply(ctx context.Context, move Move) (Node, error) {
	t := n.trace
	g, ok := n.goal(move.Atom)
	if !ok {
		return Node{}, words.Errorf("the resolvent has no atom %d", move.Atom+1)
	}
	atom, definition := words.Term(t.at(n.id, sentenceWidth).Goal(g)), n.definitionOf(g)
	if wait := n.Waits(move.Atom + 1)[move.Atom]; wait != Ready {
		return Node{}, words.Errorf("%s", wait.SaidOf(string(atom)))
	}
	if move.Choice < 1 || len(definition) > 0 && move.Choice > len(definition) {
		return Node{}, words.Errorf("%s has no clause %d", atom, move.Choice)
	}
	seen := 0
	child := t.tree.Derive(ctx, move.Atom, func(child tree.ID) bool {
		if seen++; len(definition) > 0 {
			seen = indexOf(definition, t.tree.Node(child).Clause) + 1
		}
		return seen == move.Choice
	})
	switch last := t.At(t.Len() - 1); {
	case child != tree.None:
		return t.node(child), nil
	case ctx.Err() != nil:
		return Node{}, ctx.Err()
	case t.Outcome() == Raised:
		return Node{}, words.Errorf("%s raises an error: %s", atom, t.Exception().Words)
	case last.Kind != End && len(definition) > 0:
		reason := mismatchOf(t.replays().Try(n.id, g, definition[move.Choice-1], sentenceWidth))
		return Node{}, words.Errorf("clause %d does not apply to %s: %s", move.Choice, atom, reason)
	case last.Kind != End && seen > 0:
		return Node{}, words.Errorf("%s", words.Count(seen, "%[2]s has only %[1]d solution", "%[2]s has only %[1]d solutions", atom))
	default:
		return Node{}, words.Errorf("%s", last)
	}
}
