package tree

import (
	"cmp"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

// A Lost is what the search would have found at a node that was pruned, or below one.
type Lost struct {
	Status Status
	Below  []ID // its subsidiary roots, then its children
	Cut    ID   // the node whose cut removed it from a lost parent, or None
	Effect bool // it is Open because its atom has a side effect, or depends on one
}

// What is searched below one pruned node. A cut often guards against an infinite branch.
// A chain of steps that reaches that depth is shown only for its first few.
const lostNodes, lostDepth, lostChain = 100, 16, 2

// Lost searches below a pruned node, by the standard rule and without any side
// effect. The nodes that it makes are no part of the run: only Lost leads to them.
func (t *Tree) Lost(id ID) Lost {
	if t.probe.lost == nil {
		t.probe.lost = map[ID]*Lost{}
	}
	l := t.lostAt(id)
	if l.Status == Pruned {
		l.Status = Open
		f := foresight{Tree: t, first: ID(t.nodes.len), root: id, deepest: cmp.Or(int32(t.Limits.Depth), t.Node(id).Depth+lostDepth)}
		t.Probe(id, f.search)
		for _, cut := range f.dropped {
			parent := cut.rest.Node
			t.Probe(parent, func() { t.enumerate(&cut) })
			for _, child := range cut.shown {
				if f.adopt(child); cut.by == None {
					t.lostAt(child).Status = Open
				}
				t.lostAt(child).Cut = cut.by
			}
		}
		f.shorten()
	}
	return *l
}

// lostAt gives the record of a node, whose Status is Pruned until it has been searched.
func (t *Tree) lostAt(id ID) *Lost {
	if t.probe.lost[id] == nil {
		t.probe.lost[id] = &Lost{Status: Pruned, Cut: None}
	}
	return t.probe.lost[id]
}

// LostStep gives a node below a pruned one a number that no step of the run has.
func (t *Tree) LostStep(id ID) (step int64, ok bool) {
	serial, ok := t.probe.serials[id]
	return t.Steps() + serial, ok
}

// A foresight is the search below one pruned node. It follows grow.go, but records no event.
type foresight struct {
	*Tree
	root, first ID // the nodes from first on are its own, as is the root
	deepest     int32
	made        int
	dropped     []cutoff
	tooDeep     []ID
}

func (f *foresight) owns(id ID) bool { return id == f.root || id >= f.first }

func (f *foresight) search() {
	m := f.M
	if f.Node(f.root).Has(Elided) {
		return
	}
	f.probe.removed = func(c *machine.Choice) { f.drop(c, f.at) }
	defer func() { f.probe.removed = nil }()
	for fresh := true; ; {
		r := machine.Failed
		m.Origin, m.Work, m.Stop, f.used = f.at, 0, machine.Running, usage{}
		switch n := f.Node(f.at); {
		case !fresh:
			r = f.settle(m.Retry())
		case n.Goal.Empty() && !f.inOwnSearch():
			f.lostAt(f.at).Status = Success
		case f.made >= lostNodes || !n.Has(InSub) && n.Depth >= f.deepest:
			r = overdue
		case f.changesOutside(n.Goal):
			r = machine.Stopped
		default:
			if n.Goal.Empty() {
				f.lostAt(f.at).Status = Success
			}
			m.Goal = n.Goal
			r = f.settle(m.Advance())
		}
		if fresh = r == machine.Stepped || r == machine.Entered; fresh {
			f.arrive(r == machine.Entered)
		} else if !f.leave(r) || !f.backtrack() {
			return
		}
	}
}

// inOwnSearch reports whether the current node lies in a subsidiary search that began below the root.
func (f *foresight) inOwnSearch() bool {
	for at := f.at; at != f.root; at = f.Node(at).Parent {
		if f.Node(at).Has(SubRoot) {
			return true
		}
	}
	return false
}

// changesOutside reports whether a goal would change a table or a choice of the real run.
func (f *foresight) changesOutside(g machine.Goal) bool {
	op := g.Literal.Op
	return op.IsCall() && f.M.DB.At(g.Literal.Predicate).Tabled || op == machine.OpSoftCommit && !f.owns(g.Barrier(f.M.Choices).Node)
}

func (f *foresight) arrive(subsidiary bool) {
	id, n := f.newChild(subsidiary)
	root := f.Node(f.root)
	n.Step, n.Born, n.Decided, n.Status = -1, root.Born, root.Born, Pruned
	n.Flags = n.Flags&^Unreached | Unvisited
	f.nameVariables(id)
	if l := f.lostAt(f.at); !subsidiary && l.Status != Success {
		l.Status = Inner
	}
	f.adopt(id)
	f.lostAt(id).Status = Open
	f.at = id
	f.made++
}

// adopt puts a node below its parent.
func (f *foresight) adopt(id ID) {
	n := f.Node(id)
	parent := f.lostAt(n.Parent)
	if last := len(parent.Below) - 1; last >= 0 && !f.Node(parent.Below[last]).Has(SubRoot) {
		n.sibling = parent.Below[last]
	}
	parent.Below = append(parent.Below, id)
	if f.probe.serials == nil {
		f.probe.serials = map[ID]int64{}
	}
	f.probe.serials[id] = int64(len(f.probe.serials) + 1)
}

// leave ends a branch, and reports whether what lies to its right can still be known.
func (f *foresight) leave(r machine.Result) bool {
	m, l := f.M, f.lostAt(f.at)
	m.Undo(store.Mark{})
	switch r {
	case machine.Refuted:
		l = f.lostAt(m.Settled.Node)
		fallthrough
	case machine.Failed, machine.Collected:
		if l.Status == Open {
			l.Status = Failure
		}
		return true
	case machine.Raised:
		l.Status = Error
	default:
		if l.Effect = r == machine.Stopped && m.Stop == machine.Unforeseeable; l.Status != Success {
			l.Status = Open
		}
		if r == overdue && f.Limits.Depth == 0 {
			f.tooDeep = append(f.tooDeep, f.at)
		}
	}
	// An exception unwinds, a search that is cut short proves nothing, and a pending cut might prune the rest.
	known := r != machine.Raised && f.made < lostNodes && !f.inOwnSearch() && m.Choices.Node != f.at
	for g := range f.Node(f.at).Goal.All() {
		known = known && !g.Literal.Cuts && g.Literal.Op != machine.OpCommit && g.Literal.Op != machine.OpSoftCommit
	}
	for c := m.Choices; !known && f.owns(c.Node); c = c.Prev {
		f.drop(c, None)
	}
	return known
}

// shorten leaves open an early node of each unforked chain that ends too deep.
func (f *foresight) shorten() {
	for _, at := range f.tooDeep {
		chain := []ID{at} // upwards
		for at != f.root && !f.Node(at).Has(SubRoot) && len(f.lostAt(f.Node(at).Parent).Below) == 1 {
			at = f.Node(at).Parent
			chain = append(chain, at)
		}
		l := f.lostAt(chain[max(len(chain)-1-lostChain, 0)])
		l.Status, l.Below = Open, nil
	}
}

func (f *foresight) drop(c *machine.Choice, by ID) {
	last := len(f.dropped) - 1
	if c.Alternative() && c.Node != f.at && f.owns(c.Node) && (last < 0 || f.dropped[last].rest.Node != c.Node) {
		f.dropped = append(f.dropped, cutoff{rest: c, by: by, event: f.Node(f.root).Born})
	}
}

// backtrack finds the node to return to, unless the search is over.
func (f *foresight) backtrack() bool {
	m := f.M
	for f.owns(m.Choices.Node) && !m.Choices.Alternative() && m.Choices.Kind != machine.SearchChoice {
		m.Choices = m.Choices.Prev
	}
	f.at = m.Choices.Node
	return f.owns(f.at)
}
