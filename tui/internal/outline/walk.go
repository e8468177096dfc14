package outline

import (
	"slices"
	"sort"

	"github.com/lucarne-lp/lucarne/engine"
)

// reach is the number of levels that one move between neighbouring rows may
// cross. Beyond it the outline shows a gap, which keeps a redraw's cost
// independent of the tree's depth.
const reach = 500

// A row is a node, or a gap, at a level relative to the other rows of the window.
type row struct {
	node  engine.Node // zero for a gap
	level int
}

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

// known keeps the long lists of a record of some length, which the engine copies each time.
type known struct {
	length  int
	broods  map[engine.Node]brood
	answers []engine.Node
}

func (o *Outline) recorded() *known {
	if o.known.length != o.trace.Len() {
		o.known = known{length: o.trace.Len(), broods: map[engine.Node]brood{}}
	}
	return &o.known
}

// Answers gives the trace's answers.
func (o *Outline) Answers() []engine.Node {
	k := o.recorded()
	if k.answers == nil {
		k.answers = o.trace.Answers()
	}
	return k.answers
}

// brood gives what hangs from n in the tree shown, folded or not.
func (o *Outline) brood(n engine.Node) brood {
	const worthKeeping = 32
	broods := o.recorded().broods
	b, ok := broods[n]
	if !ok {
		if b = (brood{n.Subsidiaries(), n.Children()}); b.len() >= worthKeeping {
			broods[n] = b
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
func (o *Outline) below(r row, count int) (rows []row) {
	for len(rows) < count && r.node.Valid() {
		next, ok := o.next(r)
		if !ok {
			break
		}
		rows, r = append(rows, next), next
	}
	return rows
}

func (o *Outline) next(r row) (row, bool) {
	if b := o.brood(r.node); b.len() > 0 && !o.folded[r.node] {
		return row{b.at(0), r.level + 1}, true
	}
	n := r.node
	for up := range reach {
		if right := o.sibling(n, 1); right.Valid() {
			return row{right, r.level - up}, true
		}
		if n = n.Parent(); !n.Valid() {
			return row{}, false
		}
	}
	return row{level: r.level}, true
}

// above gives up to count rows before r, nearest first.
func (o *Outline) above(r row, count int) (rows []row) {
	for len(rows) < count && r.node.Parent().Valid() {
		if left := o.sibling(r.node, -1); !left.Valid() {
			r = row{r.node.Parent(), r.level - 1}
		} else if last, ok := o.lastUnder(row{left, r.level}); ok {
			r = last
		} else {
			rows = append(rows, row{level: r.level + 1})
			r = row{left, r.level}
		}
		rows = append(rows, r)
	}
	return rows[:min(len(rows), count)]
}

// lastUnder gives the last row of r's subtree, if it is within reach.
func (o *Outline) lastUnder(r row) (row, bool) {
	for range reach {
		b := o.brood(r.node)
		if b.len() == 0 || o.folded[r.node] {
			return r, true
		}
		r = row{b.at(b.len() - 1), r.level + 1}
	}
	return row{}, false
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
