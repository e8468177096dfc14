// Package tree records a run of the machine as an SLD tree and a list of events.
//
// The tree is the trail. Each node keeps the bindings and other changes that
// its step made, so [Tree.MoveTo] reaches any node by undoing up to the common
// ancestor and redoing down. Backtracking, stepping back and jumping are all
// that one operation, and no side effect is ever repeated.
//
// grow.go drives the machine and is the place to start. A library call takes
// many steps of the machine and one of the tree; where it leaves a choice point,
// a waypoint (a node that no one sees) holds the store to return to.
// excerpt.go chooses what to show of a tree that is too large to draw, and
// lost.go searches what a cut removed.
package tree

import (
	"sort"
	"strings"
	"sync/atomic"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/purity"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An ID names a node. A node's ID is greater than those of its ancestors.
type ID = machine.NodeID

// None is the ID of no node, and Root that of the query.
const (
	None    = machine.NoNode
	Root ID = 0
)

// A Status is what is known of a node.
type Status uint8

// The statuses.
const (
	Open Status = iota
	Inner
	Success
	Failure
	Error
	Flounder
	Pruned
	statusCount
)

// Flags are facts about a node.
type Flags uint16

// The flags.
const (
	SubRoot     Flags = 1 << iota // it is the root of a subsidiary tree
	InSub                         // it lies in a subsidiary tree
	Unsure                        // a cut in an open branch to its left might have removed it
	Elided                        // it stands for alternatives that were not computed
	Unvisited                     // the run never came here; it was made to be shown
	Standard                      // under another strategy, its selected atom runs by the standard rule
	Unreached                     // it lies to the right of an infinite branch of a depth-first search
	Supposed                      // an open branch to its left might have changed the database or the input that it rests on
	within                        // it is inside such a call, rather than at its start
	standardSub                   // it lies in a subsidiary tree of such a call
	floundered                    // a branch of its subsidiary search has
	doubted                       // its children from now on are Unsure
)

// A Node is a resolvent, with the step that led to it.
type Node struct {
	Goal    machine.Goal
	Choices *machine.Choice // the stack of choice points on arriving here
	Clause  *machine.Clause // used by the step, or nil
	Frame   *machine.Frame  // of that use

	firstVar int64 // the age of the first variable made by the step

	Parent   ID
	Step     int32
	Depth    int32
	Level    int32 // of the selected atom in the proof
	Selected int32 // its index in the resolvent
	Born     int32 // the event that made the node
	Decided  int32 // the event that gave it its status

	base              ID    // the node or waypoint whose store this one extends
	child, sibling    ID    // the last child, and the one before this
	bindings, changes int32 // where its part of each log begins
	cutoff            int32 // 1 + its index in Tree.cutoffs, or 0

	straight uint8 // how many nodes just before it are each the base of the next, modulo 256

	Status Status
	Flags  Flags
}

// Has reports whether the node has one of the flags.
func (n *Node) Has(f Flags) bool { return n.Flags&f != 0 }

// Atom returns the selected goal.
func (n *Node) Atom() machine.Goal {
	g := n.Goal
	for range n.Selected {
		g = g.Rest()
	}
	return g
}

// A Kind says what an event is.
type Kind uint8

// The kinds of event, which package engine documents.
const (
	Start Kind = iota
	Resolve
	Enter
	Fail
	Backtrack
	Throw
	Abandon
	End
	Visit
	Restart
	Loop
)

// An Event is one position of the tracer.
type Event struct {
	Node ID
	Kind Kind
}

// A moment holds from its event on: the world outside the store.
type moment struct {
	event      int
	output     int
	generation int64
}

// Limits bound the tree. Zero means no limit.
type Limits struct {
	Depth     int   // of the main tree; negative for the root alone
	Solutions int   // of one call of a built-in or of the library
	Effort    int64 // the work of one subsidiary search or library call
}

// A Tree is a recorded run.
type Tree struct {
	M        *machine.Machine
	Limits   Limits
	Strategy Strategy
	Purity   *purity.Analysis

	// Repeats, when set, is asked before a node is expanded whether its branch
	// is proved to be infinite. The search then passes over it.
	Repeats func(ID) bool
	Stuck   bool // the search itself would never have got past such a branch

	FirstOpen int // the event at which a limit first left a node open, or 0

	Answers  []ID
	Counts   [statusCount]int
	Deepest  int32
	Ended    bool
	Fault    *machine.Fault         // the uncaught exception that ended the run
	Faults   map[int]*machine.Fault // by Throw event
	Catchers map[int]ID             // by Throw event: the node of the catch that took the exception
	Verdicts map[ID]words.Message   // on the solutions of subsidiary searches
	Remarks  map[int]words.Message  // by event

	thread
	nodes    chunks[Node]
	events   chunks[Event]
	bindings chunks[Binding]
	changes  chunks[store.Change]
	here     ID // the node or waypoint at which the store stands
	path     []stretch

	subsidiaries map[ID][]ID
	children     map[ID][]ID // cached for wide nodes
	cutoffs      []cutoff
	revisions    map[ID]revision
	moments      []moment
	output       strings.Builder
	steps        atomic.Int64
	probe        probe
	agenda       agenda
	abandoned    bool
	stale        bool // a node left open might have had a side effect
	supposing    bool // and a step since has consulted what that could change
}

// New records a run of m, which has been given its query.
func New(m *machine.Machine, limits Limits, s Strategy) *Tree {
	t := &Tree{
		M: m, Limits: limits, here: None, Strategy: s, Purity: purity.New(m),
		agenda: agenda{byNode: map[ID][]int{}},
		Faults: map[int]*machine.Fault{}, Catchers: map[int]ID{}, Remarks: map[int]words.Message{},
		Verdicts:     map[ID]words.Message{},
		subsidiaries: map[ID][]ID{}, children: map[ID][]ID{}, revisions: map[ID]revision{},
		moments: []moment{{generation: m.DB.Generation}},
		probe:   probe{nextVar: FirstProbeVar, names: map[int64]Naming{}},
	}
	m.Settings.Output = &t.output
	m.Record(t)
	t.at = None
	t.arrive(Start)
	return t
}

// Node returns a node. The pointer stays valid.
func (t *Tree) Node(id ID) *Node { return t.nodes.at(int(id)) }

// Len returns the number of events.
func (t *Tree) Len() int { return t.events.len }

// Event returns an event.
func (t *Tree) Event(i int) Event { return *t.events.at(i) }

// Steps may be called while another goroutine grows the tree.
func (t *Tree) Steps() int64 { return t.steps.Load() }

// Subsidiaries returns the roots of the trees that a node owns.
func (t *Tree) Subsidiaries(id ID) []ID { return t.subsidiaries[id] }

// Own reports whether the step to a node made a variable for a slot of
// its clause, rather than putting a term of the goal in its place.
func (t *Tree) Own(id ID, slot int) bool {
	v, ok := t.Node(id).Frame.Vars[slot].(*term.Var)
	if !ok {
		return false
	}
	naming, ok := t.NamingOf(v)
	return ok && naming.Node == id && naming.Slot == slot
}

// Previous returns the child made before this one, or None.
func (n *Node) Previous() ID { return n.sibling }

// Last returns the latest child that the run made, or None.
func (n *Node) Last() ID { return n.child }

// Visited returns the children that the run made, in order. The caller must
// not change the slice.
func (t *Tree) Visited(id ID) []ID {
	known := t.children[id]
	from := len(known)
	last := None
	if from > 0 {
		last = known[from-1]
	}
	for c := t.Node(id).child; c != last; c = t.Node(c).sibling {
		known = append(known, c)
	}
	for i, j := from, len(known)-1; i < j; i, j = i+1, j-1 {
		known[i], known[j] = known[j], known[i]
	}
	if len(known) > 32 {
		t.children[id] = known
	}
	return known
}

func (t *Tree) emit(kind Kind, id ID) {
	m, index := t.M, t.events.len
	t.events.push(Event{id, kind})
	if now := t.moments[len(t.moments)-1]; now.output != t.output.Len() || now.generation != m.DB.Generation {
		t.moments = append(t.moments, moment{index, t.output.Len(), m.DB.Generation})
	}
	if !m.Remark.IsZero() {
		t.Remarks[index], m.Remark = m.Remark, words.Message{}
	}
}

func (t *Tree) momentAt(event int) moment {
	return t.moments[max(sort.Search(len(t.moments), func(i int) bool { return t.moments[i].event > event })-1, 0)]
}

// Output returns what was written up to and including an event.
func (t *Tree) Output(event int) string { return t.output.String()[:t.momentAt(event).output] }

// Generation returns the generation of the database after an event.
func (t *Tree) Generation(event int) int64 { return t.momentAt(event).generation }

// A Naming says which variable of which clause a variable is.
type Naming struct {
	Node   ID // whose step renamed the clause
	Clause *machine.Clause
	Slot   int
}

// NamingOf finds where v was made. It fails for the query's variables and for
// those that built-ins make.
func (t *Tree) NamingOf(v *term.Var) (Naming, bool) {
	if v.ID >= FirstProbeVar {
		naming, ok := t.probe.names[v.ID]
		return naming, ok
	}
	i := sort.Search(t.nodes.len, func(i int) bool { return t.nodes.at(i).firstVar > v.ID }) - 1
	if i < 0 {
		return Naming{}, false
	}
	n := t.nodes.at(i)
	slot := int(v.ID - n.firstVar)
	return Naming{ID(i), n.Clause, slot}, n.Clause != nil && !n.Has(Unvisited) && slot < n.Clause.Slots
}
