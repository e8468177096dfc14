package tree

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// probe is the state of the steps that are made only to be shown. They have
// their own range of variables, so looking at a tree never changes its run.
type probe struct {
	nextVar  int64
	realVar  int64
	lastWork int64
	names    map[int64]Naming

	lost    map[ID]*Lost
	serials map[ID]int64          // of the nodes below pruned ones
	removed func(*machine.Choice) // told of what a cut removes there
}

const (
	// FirstProbeVar is the age of the first variable made only to be shown.
	FirstProbeVar = 1 << 60
	probeEffort   = 20_000

	// How many children that the run never made are shown, before an ellipsis.
	shownClauses, shownSolutions, shownOpen = 1000, 20, 8
)

// Probe runs f, which may make steps from the node id, and then puts the
// machine back as it was. A step with a side effect stops instead.
func (t *Tree) Probe(id ID, f func()) {
	m := t.M
	thread, goal, choices, steps, work, stop, fault := t.thread, m.Goal, m.Choices, m.Steps, m.Work, m.Stop, m.Fault
	t.MoveTo(id)
	t.at, m.Origin, m.Choices, m.Stop, m.Work = id, id, t.Node(id).Choices, machine.Running, 0
	t.probe.realVar, t.probe.lastWork, m.Next, m.Probing = m.Next, probeEffort, t.probe.nextVar, true
	m.Attend(context.Background())
	f()
	m.Undo(store.Mark{})
	t.probe.nextVar, m.Next, m.Probing, m.Remark, m.Used = max(t.probe.nextVar, m.Next), t.probe.realVar, false, words.Message{}, nil
	t.thread, m.Goal, m.Choices, m.Steps, m.Work, m.Stop, m.Fault = thread, goal, choices, steps, work, stop, fault
}

// Unvisited returns the children that a cut or a limit kept the run from making.
func (t *Tree) Unvisited(id ID) []ID {
	if t.Node(id).cutoff == 0 {
		return nil
	}
	cut := &t.cutoffs[t.Node(id).cutoff-1]
	if !cut.known {
		cut.known = true
		t.Probe(id, func() { t.enumerate(cut) })
	}
	return cut.shown
}

// nameVariables notes the variables that a probe's step has just made for a node's clause.
func (t *Tree) nameVariables(id ID) {
	if c := t.Node(id).Clause; c != nil {
		for slot := range c.Slots {
			t.probe.names[t.used.firstVar+int64(slot)] = Naming{id, c, slot}
		}
	}
}

func (t *Tree) enumerate(cut *cutoff) {
	m, id := t.M, t.at
	show := func(flags Flags) {
		child, n := t.newChild(false)
		n.Step, n.Born, n.Decided = -1, cut.event, cut.event
		n.Flags = n.Flags&^Unreached | Unvisited | flags
		if n.sibling = t.Node(id).child; len(cut.shown) > 0 {
			n.sibling = cut.shown[len(cut.shown)-1]
		}
		if cut.by != None {
			n.Status = Pruned
		}
		t.nameVariables(child)
		cut.shown = append(cut.shown, child)
	}
	elide := func() {
		m.Undo(store.Mark{})
		t.MoveTo(id)
		m.Goal, t.used = t.Node(id).Atom(), usage{}
		show(Elided)
	}
	if cut.rest == nil {
		elide()
		return
	}
	for m.Choices = cut.rest; m.Choices.Node == id; {
		t.used, m.Work = usage{}, 0
		r := t.settle(m.Retry())
		most := shownSolutions
		if cut.by == None {
			most = shownOpen
		} else if t.used.clause != nil {
			most = shownClauses
		}
		switch {
		case r == machine.Failed:
		case r == machine.Stepped && len(cut.shown) < most:
			show(0)
		default:
			elide()
			return
		}
	}
}
