package engine

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
)

// A Port is a passage into or out of a call, in Byrd's box model.
type Port struct {
	Name  string // Call, Exit, Redo, Fail or Exception
	Level int    // 1 for a goal of the query
	Goal  string

	Predicate string // as name/arity; "" for a negation
}

// Ports returns the ports passed during the event, in order. Cuts and branches
// have none, and a call that left no choice point is not redone.
func (e Event) Ports(width int) []Port {
	t, id := e.Node.trace, e.Node.id
	var ports []Port
	// A box is the node whose selected atom is the call.
	pass := func(name string, box, at tree.ID) {
		n := t.tree.Node(box)
		if op := n.Atom().Literal.Op; op.IsCall() || op == machine.OpNot {
			ports = append(ports, Port{name, int(n.Level), t.at(at, width, n.Atom().Term()).Goal(n.Atom()), t.node(box).Predicate()})
		}
	}
	if box := e.worked(); box != tree.None && e.firstOn(box) {
		pass("Call", box, box)
	}
	if !t.tree.Strategy.IsStandard() {
		e.interleavedPorts(pass)
		return ports
	}
	switch e.Kind {
	case Resolve:
		for box := e.worked(); box > t.caller(id); box = t.caller(box) {
			pass("Exit", box, id)
		}
	case Fail:
		for box, resumed := id, t.resumed(e); box > resumed; box = t.caller(box) {
			pass("Fail", box, box)
		}
	case Throw:
		for box, catch := id, e.catcher(); box > catch; box = t.caller(box) {
			pass("Exception", box, box)
		}
	case Backtrack:
		for _, box := range e.reentered() {
			pass("Redo", box, id)
		}
	}
	return ports
}

// interleavedPorts is for a strategy under which calls overlap. A call exits
// when no goal that came from it is left; only the selected atom fails or is redone.
func (e Event) interleavedPorts(pass func(name string, box, at tree.ID)) {
	t, id, box := e.Node.trace, e.Node.id, e.worked()
	if (e.Kind == Resolve || e.Kind == Fail) && !e.firstOn(box) && len(t.tree.Subsidiaries(box)) == 0 {
		pass("Redo", box, box)
	}
	switch e.Kind {
	case Resolve:
		unfinished := map[tree.ID]bool{tree.None: true}
		for g := e.Node.data().Goal; g.Literal.Op != machine.OpAnswer; g = g.Frame.Next {
			for call := g.Frame.Origin; !unfinished[call]; call = t.caller(call) {
				unfinished[call] = true
			}
		}
		for ; !unfinished[box]; box = t.caller(box) {
			pass("Exit", box, id)
		}
	case Fail:
		pass("Fail", id, id)
	case Throw:
		pass("Exception", id, id)
	}
}

// caller returns the node whose step brought in the selected atom of a node.
func (t *Trace) caller(id tree.ID) tree.ID { return t.tree.Node(id).Atom().Frame.Origin }

// worked returns the node whose selected atom the event worked on, or None.
func (e Event) worked() tree.ID {
	switch e.Kind {
	case Resolve, Enter:
		return e.Node.data().Parent
	case Fail, Throw:
		return e.Node.id
	}
	return tree.None
}

// firstOn reports whether no earlier event worked on a node.
func (e Event) firstOn(id tree.ID) bool {
	t := e.Node.trace.tree
	if roots := t.Subsidiaries(id); len(roots) > 0 {
		return int(t.Node(roots[0]).Born) == e.Index
	}
	return int(t.Node(id).Decided) == e.Index
}

// catcher returns the node of the catch that took the exception of a Throw, or None.
func (e Event) catcher() tree.ID {
	if id, caught := e.Node.trace.tree.Catchers[e.Index]; caught {
		return id
	}
	return tree.None
}

// reentered returns the call that a Backtrack returns to, after those around it
// that had exited.
func (e Event) reentered() []tree.ID {
	t := e.Node.trace
	boxes := []tree.ID{e.Node.id}
	open := t.tree.Event(e.Index - 1).Node
	for box := t.caller(e.Node.id); box != tree.None; box = t.caller(box) {
		for open > box {
			open = t.caller(open)
		}
		if open == box {
			break
		}
		boxes = append(boxes, box)
	}
	slices.Reverse(boxes)
	return boxes
}
