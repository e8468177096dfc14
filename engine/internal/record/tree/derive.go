package tree

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// Derive makes a step that someone has chosen, under the Manual rule. It selects
// an atom of the current node and makes the node's children in turn until one is
// wanted. It returns that child, or the node at which an exception was caught,
// or None.
func (t *Tree) Derive(ctx context.Context, atom int, wanted func(child ID) bool) ID {
	id, n := t.at, t.Node(t.at)
	n.Selected = int32(atom)
	n.Level = t.LevelOf(n.Atom())
	for t.Grow(ctx) {
		e := t.Event(t.Len() - 1)
		switch made := t.Node(e.Node); {
		case e.Kind == End || e.Kind == Fail && e.Node == id:
			return None
		case e.Kind != Resolve || made.Has(InSub):
		case made.Parent != id || wanted(e.Node):
			return e.Node
		case t.M.Choices.Node != id || t.M.Choices.Kind == machine.EmptyChoice:
			return None
		default:
			t.phase = backtracking
		}
	}
	return None
}
