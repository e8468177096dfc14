package session

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine"
)

// reach is the number of levels that one move between neighbouring rows may
// cross. Beyond it the outline shows a gap, which keeps a redraw's cost
// independent of the tree's depth.
const reach = 500

// A brood is what hangs from a node: its subsidiary trees, then its children.
type brood struct{ subsidiaries, children []engine.Node }

func (b brood) len() int { return len(b.subsidiaries) + len(b.children) }

func (b brood) at(i int) engine.Node {
	if i < len(b.subsidiaries) {
		return b.subsidiaries[i]
	}
	return b.children[i-len(b.subsidiaries)]
}

func (b brood) index(n engine.Node) int {
	if n.Subsidiary() {
		return position(b.subsidiaries, n)
	}
	return len(b.subsidiaries) + position(b.children, n)
}

// bornBy gives the nodes that exist at an event. Siblings are in order of birth.
func bornBy(nodes []engine.Node, event int) []engine.Node {
	return nodes[:sort.Search(len(nodes), func(i int) bool { return nodes[i].Born() > event })]
}

// position finds n among nodes in order of birth, or gives -1.
func position(nodes []engine.Node, n engine.Node) int {
	from := len(bornBy(nodes, n.Born()-1))
	if i := slices.Index(bornBy(nodes, n.Born())[from:], n); i >= 0 {
		return from + i
	}
	return -1
}

// brood gives what hangs from n in the tree shown, folded or not.
func (o *Outline) brood(n engine.Node) brood {
	const worthKeeping = 32
	if o.recorded != o.trace.Len() {
		o.recorded, o.broods = o.trace.Len(), map[engine.Node]brood{}
	}
	b, ok := o.broods[n]
	if !ok {
		if b = (brood{n.Subsidiaries(), n.Children()}); b.len() >= worthKeeping {
			o.broods[n] = b
		}
	}
	return brood{bornBy(b.subsidiaries, o.until), bornBy(b.children, o.until)}
}

// sibling gives the node some places to the right of n, or the zero Node.
func (o *Outline) sibling(n engine.Node, places int) engine.Node {
	if parent := n.Parent(); parent.Valid() {
		b := o.brood(parent)
		if i := b.index(n) + places; 0 <= i && i < b.len() {
			return b.at(i)
		}
	}
	return engine.Node{}
}

// below gives up to count rows after r. The last may be a gap.
func (o *Outline) below(r TreeRow, count int) (rows []TreeRow) {
	for len(rows) < count && r.Node.Valid() {
		next, ok := o.next(r)
		if !ok {
			break
		}
		rows, r = append(rows, next), next
	}
	return rows
}

func (o *Outline) next(r TreeRow) (TreeRow, bool) {
	if b := o.brood(r.Node); b.len() > 0 && !o.folded[r.Node] {
		return TreeRow{Node: b.at(0), Level: r.Level + 1}, true
	}
	n := r.Node
	for up := range reach {
		if right := o.sibling(n, 1); right.Valid() {
			return TreeRow{Node: right, Level: r.Level - up}, true
		}
		if n = n.Parent(); !n.Valid() {
			return TreeRow{}, false
		}
	}
	return TreeRow{Level: r.Level}, true
}

// above gives up to count rows before r, nearest first.
func (o *Outline) above(r TreeRow, count int) (rows []TreeRow) {
	for len(rows) < count && r.Node.Parent().Valid() {
		if left := o.sibling(r.Node, -1); !left.Valid() {
			r = TreeRow{Node: r.Node.Parent(), Level: r.Level - 1}
		} else if last, ok := o.lastUnder(TreeRow{Node: left, Level: r.Level}); ok {
			r = last
		} else {
			rows = append(rows, TreeRow{Level: r.Level + 1})
			r = TreeRow{Node: left, Level: r.Level}
		}
		rows = append(rows, r)
	}
	return rows[:min(len(rows), count)]
}

// lastUnder gives the last row of r's subtree, if it is within reach.
func (o *Outline) lastUnder(r TreeRow) (TreeRow, bool) {
	for range reach {
		b := o.brood(r.Node)
		if b.len() == 0 || o.folded[r.Node] {
			return r, true
		}
		r = TreeRow{Node: b.at(b.len() - 1), Level: r.Level + 1}
	}
	return TreeRow{}, false
}

// reveal unfolds the ancestors of n. Those that it shares with the cursor are open already.
func (o *Outline) reveal(n engine.Node) {
	for seen := o.cursor; len(o.folded) > 0 && n.Valid() && n != seen; {
		if seen.Valid() && seen.Born() > n.Born() {
			seen = seen.Parent()
		} else {
			n = n.Parent()
			delete(o.folded, n)
		}
	}
}
