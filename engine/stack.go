package engine

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/tree"
)

// A StackEntry is a choice point, or the mark to which a pending cut will cut back.
type StackEntry struct {
	CutMark bool
	Node    Node // to return to
	Next    int  // the number of the next clause to try there, or of the next solution
}

// Stack returns the newest limit entries (0: all) of the stack of choice
// points, oldest first. As in the textbooks, a choice point is pushed whenever
// a later clause exists, whether or not it will match.
func (e Event) Stack(limit int) []StackEntry {
	if e.Kind == End {
		return nil
	}
	t, n := e.Node.trace, e.Node.data()
	var entries []StackEntry
	cut, pending := nextCut(n.Goal)
	for c := n.Choices; limit <= 0 || len(entries) < limit; {
		if pending && cut.Frame.Cut == c {
			entries = append(entries, StackEntry{CutMark: true})
			cut, pending = nextCut(cut.Frame.Next)
			continue
		}
		if c.IsBottom() {
			break
		}
		if t.alternativeAt(c, e.Index) && (len(entries) == 0 || entries[len(entries)-1].Node != t.node(c.Node)) {
			entries = append(entries, t.entry(c, e.Index))
		}
		c = c.Prev
	}
	slices.Reverse(entries)
	return entries
}

// nextCut finds the first body, from g on, that still holds a cut.
func nextCut(g machine.Goal) (machine.Goal, bool) {
	for ; g.Literal.Op != machine.OpAnswer; g = g.Frame.Next {
		if g.Literal.Cuts && !g.Hidden() {
			return g, true
		}
	}
	return g, false
}

// alternativeAt reports whether a user saw c as a choice point at an event. A
// soft cut empties a choice in the middle of the stack.
func (t *Trace) alternativeAt(c *machine.Choice, event int) bool {
	if c.Alternative() || c.Kind != machine.EmptyChoice {
		return c.Alternative()
	}
	_, removed, ok := t.tree.CutOff(c.Node)
	return ok && event < removed && t.tree.Node(c.Node).Atom().Literal.Op == machine.OpSoftIf
}

func (t *Trace) entry(c *machine.Choice, event int) StackEntry {
	entry := StackEntry{Node: t.node(c.Node)}
	if c.NextClause() != nil && t.definition(c.Node) != nil {
		entry.Next = t.numberOf(c.Node, c.NextClause())
		return entry
	}
	children := t.tree.Visited(c.Node)
	entry.Next = 1 + sort.Search(len(children), func(i int) bool { return int(t.tree.Node(children[i]).Born) > event })
	return entry
}

// Removed returns the choice points that the event's cut or exception removed, oldest first.
func (e Event) Removed() []StackEntry {
	t := e.Node.trace
	var entries []StackEntry
	for _, c := range slices.Backward(t.tree.RemovedAt(e.Index)) {
		entries = append(entries, t.entry(c, e.Index))
	}
	return entries
}

// resumed returns the node at which the search goes on after a failure.
func (t *Trace) resumed(e Event) tree.ID {
	c := e.Node.data().Choices
	for !c.IsBottom() && c.Kind != machine.SearchChoice && !t.alternativeAt(c, e.Index) {
		c = c.Prev
	}
	return c.Node
}
