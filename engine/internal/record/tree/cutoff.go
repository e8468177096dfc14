package tree

import (
	"iter"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/purity"
)

// A cutoff is the part of a node's children that the run will never make.
type cutoff struct {
	rest  *machine.Choice // the newest of the node's choices that were dropped
	by    ID              // the node whose cut or exception dropped them; None for a limit
	event int32
	shown []ID // those children, once they have been asked for
	known bool
}

// Removed implements [machine.Recorder].
func (t *Tree) Removed(c *machine.Choice) {
	if t.probe.removed != nil {
		t.probe.removed(c)
	} else if c.Node != t.at && !t.M.Probing {
		t.cutOff(c, t.at)
	}
}

func (t *Tree) cutOff(c *machine.Choice, by ID) {
	if !c.Alternative() {
		return
	}
	if n := t.Node(c.Node); n.cutoff == 0 {
		t.cutoffs = append(t.cutoffs, cutoff{rest: c, by: by, event: int32(t.events.len)})
		n.cutoff = int32(len(t.cutoffs))
	}
}

// CutOff tells whether a node lost its last children, to which node's cut (None
// for a limit), and at which event.
func (t *Tree) CutOff(id ID) (by ID, event int, ok bool) {
	if i := t.Node(id).cutoff; i > 0 {
		return t.cutoffs[i-1].by, int(t.cutoffs[i-1].event), true
	}
	return None, 0, false
}

// Cutoffs returns how many nodes have lost children.
func (t *Tree) Cutoffs() int { return len(t.cutoffs) }

// Partial reports whether the search has left part of the tree unexplored,
// other than below a repeat.
func (t *Tree) Partial() bool { return t.abandoned || t.Counts[Flounder] > 0 }

// RemovedAt yields the choices that an event's cut removed, newest first and
// one for each node.
func (t *Tree) RemovedAt(event int) iter.Seq[*machine.Choice] {
	return func(yield func(*machine.Choice) bool) {
		i := sort.Search(len(t.cutoffs), func(i int) bool { return int(t.cutoffs[i].event) >= event })
		for ; i < len(t.cutoffs) && int(t.cutoffs[i].event) == event; i++ {
			if t.cutoffs[i].by != None && !yield(t.cutoffs[i].rest) {
				return
			}
		}
	}
}

// abandon leaves the node being expanded open because of a limit.
func (t *Tree) abandon() {
	top := t.leave()
	t.doubt(top)
	if t.abandoned = true; t.FirstOpen == 0 && !t.M.Muted {
		t.FirstOpen = t.events.len
	}
	for g := range top.Goal.All() {
		if t.stale = t.stale || !t.M.Muted && t.Purity.Of(g.Literal) == purity.Strict; t.stale {
			break
		}
	}
	t.emit(Abandon, t.at)
}

// suppose marks a node, and so all later ones, if a side effect could change what its selected atom does.
func (t *Tree) suppose(n *Node) {
	if lit := n.Atom().Literal; lit.Op.IsCall() {
		p := t.M.DB.At(lit.Predicate)
		if p.Dynamic || p.Builtin == nil && !p.Defined || p.Builtin != nil && p.Builtin.Class == machine.Effect {
			t.supposing, n.Flags = true, n.Flags|Supposed
		}
	}
}

// passOver leaves open a node whose branch is infinite. A depth-first search
// would never come back from it, so what follows is only drawn.
func (t *Tree) passOver() {
	top := t.leave()
	// Nor would a call that runs by the standard rule, which is all that its thread does.
	for t.Strategy.Search != DepthFirst && top.Has(Standard) && !t.M.Choices.IsBottom() {
		t.Forgo()
	}
	if t.Strategy.Search == DepthFirst && !t.Node(t.at).Has(Unsure) {
		t.Stuck, t.M.Muted = t.Stuck || !t.abandoned, true
	} else {
		t.doubt(top)
	}
	t.emit(Loop, t.at)
}

// Forgo leaves open the alternatives of the newest choice point.
func (t *Tree) Forgo() {
	t.cutOff(t.M.Choices, None)
	t.M.Choices = t.M.Choices.Prev
}

// leave gives up the node being expanded. Inside a subsidiary tree that gives up
// its owner in the main tree too: a search that was cut short proves nothing.
// It returns the outermost node given up.
func (t *Tree) leave() *Node {
	m, top := t.M, t.outermost(t.at)
	for ; m.Choices.Node >= top; m.Choices = m.Choices.Prev {
		// A library call that was stopped half-way cannot be taken up again.
		if t.cutOff(m.Choices, None); m.Choices.Node == t.at && t.phase == backtracking && m.Choices.Alternative() {
			t.cutoffs[t.Node(t.at).cutoff-1].rest = nil
		}
	}
	t.phase = backtracking
	return t.Node(top)
}

// doubt marks the nodes whose later children a cut pending in n might remove.
func (t *Tree) doubt(n *Node) {
	oldest := n.Choices
	for g := range n.Goal.All() {
		barrier := oldest
		switch {
		case g.Literal.Cuts:
			barrier = g.Frame.Cut
		case g.Literal.Op == machine.OpCommit:
			barrier = g.Barrier(n.Choices)
		case g.Literal.Op == machine.OpSoftCommit:
			t.Node(g.Barrier(n.Choices).Node).Flags |= doubted
		}
		if barrier.Node < oldest.Node {
			oldest = barrier
		}
	}
	for c := n.Choices; c != oldest; c = c.Prev {
		t.Node(c.Node).Flags |= doubted
	}
}
