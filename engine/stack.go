package engine

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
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
	cut, pending := t.nextCut(n.Goal)
	for c := n.Choices; limit <= 0 || len(entries) < limit; {
		if pending && cut.Frame.Cut == c {
			entries = append(entries, StackEntry{CutMark: true})
			cut, pending = t.nextCut(cut.Frame.Next)
			continue
		}
		if c.IsBottom() {
			break
		}
		if t.alternativeAt(c, e.Index) && (len(entries) == 0 || entries[len(entries)-1].Node != t.node(c.Node)) {
			entries = append(entries, t.entry(c, e.Index))
		}
		if c = c.Prev; !pending {
			c = t.pastBarriers(c)
		}
	}
	slices.Reverse(entries)
	return entries
}

// longWalk is how often a walk down the goals or the choices leaves a
// shortcut, so that the stacks of a deep recursion do not each cost its depth.
const longWalk = 32

// shortcuts hold the ends of long walks, by points on the way.
type shortcuts struct {
	cuts    map[machine.Goal]machine.Goal
	choices map[*machine.Choice]*machine.Choice

	failure Event   // the last one that was asked about
	failed  tree.ID // and its outermost call
}

// walk follows next from start until it reports the end.
func walk[T comparable](known *map[T]T, start T, next func(T) (T, bool)) T {
	var milestones []T
	at := start
	for length := 1; ; length++ {
		if end, ok := (*known)[at]; ok {
			at = end
			break
		}
		if length%longWalk == 0 {
			milestones = append(milestones, at)
		}
		after, more := next(at)
		if !more {
			break
		}
		at = after
	}
	if *known == nil {
		*known = map[T]T{}
	}
	for _, milestone := range milestones {
		(*known)[milestone] = at
	}
	return at
}

// nextCut finds the first body, from g on, that still holds a cut.
func (t *Trace) nextCut(g machine.Goal) (machine.Goal, bool) {
	g = walk(&t.shortcuts.cuts, g, func(g machine.Goal) (machine.Goal, bool) {
		if g.Literal.Op == machine.OpAnswer || g.Literal.Cuts && !g.Hidden() {
			return g, false
		}
		return g.Frame.Next, true
	})
	return g, g.Literal.Op != machine.OpAnswer
}

// pastBarriers skips the choices, from c down, that never were alternatives.
func (t *Trace) pastBarriers(c *machine.Choice) *machine.Choice {
	return walk(&t.shortcuts.choices, c, func(c *machine.Choice) (*machine.Choice, bool) {
		return c.Prev, !c.IsBottom() && !c.Alternative() && c.Kind != machine.EmptyChoice
	})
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

// Removed returns the newest limit (0: all) of the choice points that the
// event's cut or exception removed, oldest first.
func (e Event) Removed(limit int) []StackEntry {
	t := e.Node.trace
	var entries []StackEntry
	for c := range t.tree.RemovedAt(e.Index) {
		if entries = append(entries, t.entry(c, e.Index)); len(entries) == limit {
			break
		}
	}
	slices.Reverse(entries)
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

// outermostFailed returns the node of the outermost call that a failure ends.
func (t *Trace) outermostFailed(e Event) tree.ID {
	if t.shortcuts.failure != e {
		id := e.Node.id
		for resumed := t.resumed(e); t.caller(id) > resumed; {
			id = t.caller(id)
		}
		t.shortcuts.failure, t.shortcuts.failed = e, id
	}
	return t.shortcuts.failed
}
