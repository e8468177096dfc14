package tree

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// A Search is an order in which to expand nodes.
//
// Breadth-first search and iterative deepening put each new node on an agenda,
// as a thread of its own. A subsidiary search, and a call that runs by the
// standard rule, stay depth-first inside one thread. Deepening goes over the
// recorded tree again in each round, which counts as steps but repeats no side
// effect and no answer.
type Search uint8

// The searches.
const (
	DepthFirst Search = iota
	BreadthFirst
	Deepening
)

// turnLength is how many steps a thread makes before it gives way, so that a
// call with endless solutions, or none, hides no other branch.
const turnLength = 64

type agenda struct {
	threads chunks[waiting] // all that ever waited, in order
	taken   int             // how many of them have gone on
	byNode  map[ID][]int    // deepening: those that still wait
	walk    []ID            // deepening: what this round has yet to go over, last first
	rounds  []int           // deepening: the Restart events
	turn    int64           // the step at which the running thread's turn began
	effects int64           // the machine's count of side effects then
}

type waiting struct {
	choices      *machine.Choice
	at           ID
	joined, left int32 // events
	phase        phase
}

// postpone puts a thread on the agenda.
func (t *Tree) postpone(at ID, p phase, choices *machine.Choice) {
	a := &t.agenda
	if t.Strategy.Search == Deepening {
		a.byNode[at] = append(a.byNode[at], a.threads.len)
	}
	a.threads.push(waiting{choices: choices, at: at, joined: int32(t.events.len - 1), phase: p})
}

// Alone reports whether no other thread waits.
func (t *Tree) Alone() bool { return t.agenda.taken == t.agenda.threads.len }

// fork leaves a new node to a later turn, if the search is one that does.
func (t *Tree) fork(id ID) {
	n := t.Node(id)
	if t.Strategy.Search == DepthFirst || id == Root || n.Has(InSub|within) {
		return
	}
	n.Choices, t.phase = machine.NoChoices(), backtracking
	if !n.Goal.Empty() {
		t.postpone(id, expanding, n.Choices)
	}
}

// giveWay postpones the running thread if its turn is over. It is never over in
// the middle of a predicate's clauses, nor just after a side effect.
func (t *Tree) giveWay() {
	m, a := t.M, &t.agenda
	if m.Effects+m.Writes != a.effects {
		a.turn, a.effects = m.Steps, m.Effects+m.Writes
	}
	if m.Steps-a.turn < turnLength || a.taken == a.threads.len || t.phase > backtracking || t.Node(t.at).Has(InSub) {
		return
	}
	if t.phase == backtracking && (m.Exhausted() || t.plain(m.Choices)) {
		return
	}
	t.postpone(t.at, t.phase, m.Choices)
	m.DropChoices()
	t.phase = backtracking
}

// plain reports whether a choice holds the other clauses of a call that the
// search itself expands.
func (t *Tree) plain(c *machine.Choice) bool {
	n := t.Node(c.Node)
	return !n.Has(Standard|InSub) && n.child != None && t.Node(n.child).Clause != nil
}

// nextThread makes a move towards the next thread, and returns false if none is left.
func (t *Tree) nextThread() bool {
	a := &t.agenda
	switch {
	case a.taken == a.threads.len:
		return false
	case t.Strategy.Search == BreadthFirst:
		t.resume(a.taken)
	case len(a.walk) == 0:
		a.rounds = append(a.rounds, t.events.len)
		t.emit(Restart, Root)
		t.descend(Root)
	default:
		id := a.walk[len(a.walk)-1]
		a.walk = a.walk[:len(a.walk)-1]
		if _, waits := a.byNode[id]; !waits {
			t.emit(Visit, id)
		}
		t.M.Steps++
		t.M.Work++
		t.steps.Store(t.M.Steps)
		t.descend(id)
	}
	return true
}

// descend has the round go on below a node, after any thread that waits there.
func (t *Tree) descend(id ID) {
	a := &t.agenda
	for _, child := range slices.Backward(t.Visited(id)) {
		a.walk = append(a.walk, child)
	}
	if threads := a.byNode[id]; len(threads) > 0 {
		if a.byNode[id] = threads[1:]; len(threads) == 1 {
			delete(a.byNode, id)
		}
		t.resume(threads[0])
	}
}

func (t *Tree) resume(index int) {
	a := &t.agenda
	w := a.threads.at(index)
	w.left = int32(t.events.len)
	a.taken++
	a.turn = t.M.Steps
	t.at, t.phase, t.M.Choices, w.choices = w.at, w.phase, w.choices, nil
	t.emit(Visit, t.at)
}

// Queue returns the first limit nodes that wait after an event of a
// breadth-first search, and how many wait in all.
func (t *Tree) Queue(event, limit int) (first []ID, total int) {
	a := &t.agenda
	if t.Strategy.Search != BreadthFirst {
		return nil, 0
	}
	from := sort.Search(a.taken, func(i int) bool { return int(a.threads.at(i).left) > event })
	to := sort.Search(a.threads.len, func(i int) bool { return int(a.threads.at(i).joined) > event })
	for i := from; i < to && len(first) < limit; i++ {
		first = append(first, a.threads.at(i).at)
	}
	return first, to - from
}

// Round returns the round of iterative deepening that an event belongs to, from 1.
func (t *Tree) Round(event int) int { return 1 + sort.SearchInts(t.agenda.rounds, event+1) }
