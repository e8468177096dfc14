package tree

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A thread is a depth-first search in progress. Its stack of choice points is
// the machine's.
type thread struct {
	at    ID // the node being expanded
	phase phase

	paused ID    // the waypoint at which a library call was interrupted
	since  int64 // the work done before the outermost subsidiary search or this step
	used   usage
}

type phase uint8

const (
	expanding    phase = iota // the next step is the first from the node at
	backtracking              // the node at is finished with
	retrying                  // the next step takes the node's choice point
	resuming                  // the next step goes on from the waypoint
)

// A usage is a clause as one step renamed it.
type usage struct {
	clause   *machine.Clause
	frame    *machine.Frame
	firstVar int64
}

// overdue is the result of a step that has used up Limits.Effort.
const overdue = machine.Stopped + 1

// Grow records at least one more event, unless the run has ended or ctx is cancelled.
func (t *Tree) Grow(ctx context.Context) bool {
	m := t.M
	m.Attend(ctx)
	for n := t.events.len; t.events.len == n; {
		if t.Ended {
			return false
		}
		if m.Due() && m.Check() {
			if m.Stop == machine.Paused {
				return false
			}
			t.End()
			continue
		}
		t.step()
	}
	return true
}

func (t *Tree) step() {
	m := t.M
	if t.Strategy.Search != DepthFirst {
		t.giveWay()
	}
	m.Origin = t.at
	switch t.phase {
	case expanding:
		t.expand()
	case backtracking:
		t.backtrack()
	case retrying:
		t.begin()
		t.record(t.settle(m.Retry()))
	case resuming:
		t.MoveTo(t.paused)
		t.record(t.settle(m.Advance()))
	}
}

func (t *Tree) begin() {
	if t.used = (usage{}); t.Limits.Effort > 0 && !t.Node(t.at).Has(InSub) {
		t.since = t.M.Work
	}
}

func (t *Tree) expand() {
	m, n := t.M, t.Node(t.at)
	switch {
	case n.Goal.Literal.Op == machine.OpAnswer:
		t.phase = backtracking
	case t.Limits.Depth != 0 && !n.Has(InSub) && int(n.Depth) >= t.Limits.Depth:
		t.abandon()
	case t.Limits.Effort > 0 && n.Has(InSub) && m.Work-t.since > t.Limits.Effort:
		t.abandon()
	case n.Selected < 0:
		t.flounder(t.at)
	case t.Repeats != nil && t.Repeats(t.at):
		t.passOver()
	default:
		if t.stale {
			t.suppose(n)
		}
		t.MoveTo(t.at)
		t.begin()
		m.Goal = n.Atom()
		t.record(t.settle(m.Advance()))
	}
}

// backtrack finds the node to return to.
func (t *Tree) backtrack() {
	m := t.M
	for !m.Exhausted() && !m.Choices.Alternative() && m.Choices.Kind != machine.SearchChoice {
		m.Choices = m.Choices.Prev
	}
	if m.Exhausted() {
		if !t.nextThread() {
			t.End()
		}
		return
	}
	c := m.Choices
	t.at, t.phase = c.Node, retrying
	n := t.Node(t.at)
	switch {
	case c.Kind == machine.SearchChoice && n.Has(floundered):
		m.Choices = c.Prev
		t.flounder(t.at)
	case c.Kind == machine.SearchChoice:
	case t.Limits.Solutions > 0 && !n.Has(InSub) && n.child != None && t.Node(n.child).Clause == nil &&
		len(t.Visited(t.at)) >= t.Limits.Solutions:
		t.abandon()
	case t.Strategy.Search == DepthFirst || n.Has(InSub|Standard):
		t.emit(Backtrack, t.at)
	}
}

// settle runs the machine on from the result r until it gives one that a user
// sees: through the steps of a library call, and the failures inside it.
func (t *Tree) settle(r machine.Result) machine.Result {
	m := t.M
	for {
		if m.Used != nil && m.UsedIn.Site == nil {
			t.used = usage{m.Used, m.UsedIn, m.FirstVar()}
		}
		m.Used = nil
		t.anchor()
		switch r {
		case machine.Stepped, machine.Entered:
			if m.Count(); !m.Goal.Hidden() {
				return r
			}
			if m.Probing && m.Work > t.probe.lastWork || !m.Probing && m.Due() && m.Check() {
				return machine.Stopped
			}
			if !m.Probing && t.Limits.Effort > 0 && m.Work-t.since > t.Limits.Effort {
				return overdue
			}
			r = m.Advance()
		case machine.Failed, machine.Collected, machine.Refuted:
			if m.Choices.Node != t.at {
				return r
			}
			r = m.Retry()
		case machine.Raised:
			if m.Probing {
				return r
			}
			if r = t.unwind(); t.Fault != nil {
				return r
			}
		default:
			return r
		}
	}
}

// unwind takes an exception to its catch, whose node is then the one being
// expanded. An exception that a library call catches itself leaves no event.
func (t *Tree) unwind() machine.Result {
	m, fault := t.M, t.M.Fault
	fault.Goal = term.Resolve(fault.Goal)
	m.Settled = nil
	r := m.Unwind()
	if m.Settled != nil && m.Settled.Node == t.at {
		return r
	}
	t.Faults[t.events.len] = fault
	t.decide(t.at, Error)
	t.emit(Throw, t.at)
	if m.Settled == nil {
		t.Fault = fault
		return r
	}
	t.at, t.used = m.Settled.Node, usage{}
	t.Catchers[t.events.len-1] = t.at
	return r
}

// record turns the result of a step into events.
func (t *Tree) record(r machine.Result) {
	m := t.M
	t.phase = backtracking
	switch r {
	case machine.Stepped:
		t.arrive(Resolve)
		return
	case machine.Entered:
		t.arrive(Enter)
		return
	case machine.Stopped:
		if m.Stop == machine.Paused {
			t.paused, _ = t.commit(m.Mark())
			t.phase = resuming
			return
		}
		if m.Stop == machine.Unforeseeable {
			m.Stop, r = machine.Running, overdue
		}
	}
	m.Undo(store.Mark{})
	switch {
	case r == machine.Raised || r == machine.Stopped:
		t.End()
	case r == overdue:
		t.abandon()
	case t.Node(t.at).Status != Success:
		t.fail(t.at)
	case r == machine.Refuted:
		t.fail(m.Settled.Node)
	}
}

func (t *Tree) fail(id ID) {
	if t.Node(id).child == None {
		t.decide(id, Failure)
	}
	t.at = id
	t.emit(Fail, id)
}

// decide gives a node its status, as of the next event.
func (t *Tree) decide(id ID, status Status) {
	n := t.Node(id)
	t.Counts[n.Status]--
	t.Counts[status]++
	if n.Status == Open {
		n.Decided = int32(t.events.len)
	} else if _, known := t.revisions[id]; !known {
		t.revisions[id] = revision{t.events.len, n.Status}
	}
	n.Status = status
}

// A revision is a change of a status that was already decided, as when a call
// that has had a solution raises an exception.
type revision struct {
	event int
	was   Status
}

// StatusAt returns what was known of a node after an event.
func (t *Tree) StatusAt(id ID, event int) Status {
	n := t.Node(id)
	if int(n.Decided) > event {
		return Open
	}
	if r, ok := t.revisions[id]; ok && r.event > event {
		return r.was
	}
	return n.Status
}

// arrive makes a node of the machine's state, and goes on from there.
func (t *Tree) arrive(kind Kind) {
	m := t.M
	id, n := t.newChild(kind == Enter)
	n.Step, n.Born = int32(m.Steps), int32(t.events.len)
	if n.Clause != nil {
		t.claim(id, t.used.firstVar)
	}
	t.selectAtom(id)
	t.Counts[Open]++
	switch kind {
	case Enter:
		t.subsidiaries[t.at] = append(t.subsidiaries[t.at], id)
	case Resolve:
		parent := t.Node(t.at)
		if n.sibling, parent.child = parent.child, id; parent.Status == Open {
			t.decide(t.at, Inner)
		}
	}
	if n.Goal.Empty() {
		if t.decide(id, Success); !n.Has(InSub | Unreached) {
			t.Answers = append(t.Answers, id)
		} else if verdict := m.Verdict(); !verdict.IsZero() {
			t.Verdicts[id] = verdict
		}
	}
	t.Deepest = max(t.Deepest, n.Depth)
	t.at, t.phase = id, expanding
	t.steps.Store(m.Steps)
	t.emit(kind, id)
	t.fork(id)
}

// claim makes the variables from first on those of a node, rather than of any
// waypoint that its step has left on the way.
func (t *Tree) claim(id ID, first int64) {
	for ; id >= Root && t.Node(id).firstVar > first; id-- {
		t.Node(id).firstVar = first
	}
}

// newChild makes a node below the one being expanded, without linking it.
func (t *Tree) newChild(subsidiary bool) (ID, *Node) {
	m := t.M
	if t.at != None && t.Node(t.at).Selected == 0 {
		m.RunWaiting()
	}
	id, n := t.commit(m.Mark())
	n.Goal, n.Choices, n.Parent, n.Clause, n.Frame = m.Goal, m.Choices, t.at, t.used.clause, t.used.frame
	if t.at != None {
		parent := t.Node(t.at)
		n.Flags = parent.Flags & (InSub | Unsure | standardSub)
		if m.Muted {
			n.Flags |= Unreached
		}
		if t.supposing && !m.Probing {
			n.Flags |= Supposed
		}
		if parent.Has(doubted) {
			n.Flags |= Unsure
		}
		if subsidiary {
			n.Flags |= SubRoot | InSub
			if parent.Has(Standard) {
				n.Flags |= standardSub
			}
		} else if n.Depth = parent.Depth + 1; parent.Selected > 0 {
			n.Goal = parent.Goal.Prepend(int(parent.Selected), m.Goal)
		}
	}
	n.Level = t.LevelOf(n.Goal)
	return id, n
}

// LevelOf returns the depth of a goal in the proof: 1 for those of the query,
// and 0 for the end of the query.
func (t *Tree) LevelOf(g machine.Goal) int32 {
	switch {
	case g.Frame.Origin != None:
		return t.Node(g.Frame.Origin).Level + 1
	case g.Literal.Op == machine.OpAnswer:
		return 0
	}
	return 1
}

// End stops the run. The alternatives still on the stack are left open.
func (t *Tree) End() {
	if t.Ended {
		return
	}
	t.Ended = true
	leave := func(c *machine.Choice) {
		for ; c != nil && !c.IsBottom(); c = c.Prev {
			t.cutOff(c, None)
		}
	}
	leave(t.M.Choices)
	for i := range t.agenda.threads.len {
		leave(t.agenda.threads.at(i).choices)
	}
	t.emit(End, Root)
}

// Finished reports whether nothing is left to try after the answer just found.
func (t *Tree) Finished() bool {
	c := t.M.Choices
	for !c.IsBottom() && !c.Alternative() {
		c = c.Prev
	}
	return c.IsBottom() && t.Node(t.at).Goal.Empty() && t.agenda.taken == t.agenda.threads.len
}

// Current returns the node that the run is working on.
func (t *Tree) Current() ID { return t.at }
