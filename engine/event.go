package engine

import (
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// An EventKind says what happened. Later versions may add kinds.
type EventKind int

// The kinds of event, each with what it says of the event's node.
const (
	Start     = EventKind(tree.Start)     // it is the query
	Resolve   = EventKind(tree.Resolve)   // a step made it from its parent
	Enter     = EventKind(tree.Enter)     // it is the root of a new subsidiary tree
	Fail      = EventKind(tree.Fail)      // its selected atom has no solution, or no other
	Backtrack = EventKind(tree.Backtrack) // the search returns to its choice point
	Throw     = EventKind(tree.Throw)     // its selected atom raised an exception
	Abandon   = EventKind(tree.Abandon)   // the search leaves it open and goes elsewhere
	End       = EventKind(tree.End)       // the run is over, and the node is the root
	Visit     = EventKind(tree.Visit)     // a search that is not depth-first moves to it
	Restart   = EventKind(tree.Restart)   // iterative deepening begins another round there, at the root
	Loop      = EventKind(tree.Loop)      // its branch is proved to be infinite, and is left open
)

// An Event is one moment of a recorded run.
type Event struct {
	Index int
	Kind  EventKind
	Node  Node
}

// Answers returns how many answers have been found, up to and including the event.
func (e Event) Answers() int {
	t := e.Node.trace.tree
	return sort.Search(len(t.Answers), func(i int) bool { return int(t.Node(t.Answers[i]).Born) > e.Index })
}

// Output returns all that the query has written, up to and including the event.
func (e Event) Output() string { return e.Node.trace.tree.Output(e.Index) }

// Exception returns what a [Throw] event threw, and nil for any other.
func (e Event) Exception() *Exception {
	t := e.Node.trace
	if fault := t.tree.Faults[e.Index]; fault != nil {
		return exceptionOf(t.at(e.Node.id, 0), fault)
	}
	return nil
}

// Level returns how deep in the proof the event leaves the search: 1 at a goal
// of the query, 2 at a goal in the body of its clause, and 0 at an answer or at
// the end. After a failure it is the level of the outermost call that failed.
func (e Event) Level() int {
	t := e.Node.trace
	id := e.Node.id
	switch e.Kind {
	case End:
		return 0
	case Fail:
		id = t.outermostFailed(e)
	}
	return int(t.tree.Node(id).Level)
}
