package tree

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Binding is an entry of the trail with the value to redo.
type Binding struct {
	Var   *term.Var
	Value term.Term
}

// commit moves the trail, up to a mark, into a new node, at which the store
// then stands.
func (t *Tree) commit(upTo store.Mark) (ID, *Node) {
	m, id := t.M, ID(t.nodes.len)
	n := t.nodes.grow()
	n.base, n.bindings, n.changes = t.here, int32(t.bindings.len), int32(t.changes.len)
	n.Parent, n.child, n.sibling = None, None, None
	if n.base != None && n.base == id-1 {
		n.straight = t.Node(n.base).straight + 1
	}
	if n.firstVar = m.Next; m.Probing {
		n.firstVar = t.probe.realVar
	}
	for _, v := range m.Trail[:upTo.Bindings] {
		t.bindings.push(Binding{v, v.Ref})
	}
	m.Trail = m.Trail[:copy(m.Trail, m.Trail[upTo.Bindings:])]
	if upTo.Changes > 0 {
		for _, c := range m.Changes[:upTo.Changes] {
			t.changes.push(c)
		}
		m.Changes = m.Changes[:copy(m.Changes, m.Changes[upTo.Changes:])]
	}
	t.here = id
	return id, n
}

// A stretch is consecutive nodes of which each is the base of the next. Their entries
// follow one another in the logs, so a move along a deep branch looks at few nodes.
type stretch struct{ first, last ID }

func (s stretch) len() int { return int(s.last-s.first) + 1 }

// stretchTo returns a stretch that ends at a node, and begins after an earlier one.
func (t *Tree) stretchTo(last, after ID) stretch {
	return stretch{max(last-ID(t.Node(last).straight), after+1), last}
}

// extent returns the parts of the two logs that belong to a stretch.
func (t *Tree) extent(s stretch) (from, to store.Mark) {
	n := t.Node(s.first)
	from, to = store.Mark{Bindings: int(n.bindings), Changes: int(n.changes)}, store.Mark{Bindings: t.bindings.len, Changes: t.changes.len}
	if int(s.last)+1 < t.nodes.len {
		next := t.Node(s.last + 1)
		to = store.Mark{Bindings: int(next.bindings), Changes: int(next.changes)}
	}
	return from, to
}

// MoveTo puts the store in the state that it had at a node.
func (t *Tree) MoveTo(target ID) {
	if t.here == target {
		return
	}
	down := t.path[:0]
	for up := target; up != t.here; {
		if up > t.here {
			s := t.stretchTo(up, t.here)
			down, up = append(down, s), t.Node(s.first).base
			continue
		}
		s := t.stretchTo(t.here, up)
		from, to := t.extent(s)
		t.M.Charge(s.len() + to.Bindings - from.Bindings + to.Changes - from.Changes)
		for i := from.Bindings; i < to.Bindings; i++ {
			t.bindings.at(i).Var.Ref = nil
		}
		for i := to.Changes - 1; i >= from.Changes; i-- {
			(*t.changes.at(i)).Swap()
		}
		t.here = t.Node(s.first).base
	}
	for _, s := range slices.Backward(down) {
		from, to := t.extent(s)
		t.M.Charge(s.len() + to.Bindings - from.Bindings + to.Changes - from.Changes)
		for i := from.Bindings; i < to.Bindings; i++ {
			b := t.bindings.at(i)
			b.Var.Ref = b.Value
		}
		for i := from.Changes; i < to.Changes; i++ {
			(*t.changes.at(i)).Swap()
		}
	}
	t.here, t.path = target, down
}

// Restore implements [machine.Recorder].
func (t *Tree) Restore(c *machine.Choice) {
	t.M.Undo(store.Mark{})
	t.MoveTo(c.Anchor)
}

// anchor ties the choice just pushed, if there is one, to the node being
// expanded and to the state of the store that it returns to.
func (t *Tree) anchor() {
	c := t.M.Choices
	if c.Node != None || c.IsBottom() {
		return
	}
	if c.Mark != (store.Mark{}) {
		t.commit(c.Mark)
	}
	c.Node, c.Anchor, c.Mark = t.at, t.here, store.Mark{}
}

// Bound returns the variables that the step to a node bound, in order.
func (t *Tree) Bound(id ID) []*term.Var {
	var ids []ID
	for at, parent := id, t.Node(id).Parent; at > parent; at = t.Node(at).base {
		ids = append(ids, at)
	}
	var vars []*term.Var
	for k := len(ids) - 1; k >= 0; k-- {
		from, to := t.extent(stretch{ids[k], ids[k]})
		for i := from.Bindings; i < to.Bindings; i++ {
			vars = append(vars, t.bindings.at(i).Var)
		}
	}
	return vars
}
