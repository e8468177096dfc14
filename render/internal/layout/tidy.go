package layout

import (
	"slices"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const (
	leafGap  = 10.0 // kept free below a leaf
	framePad = 10.0
	shadePad = 5.0
	junction = 4.0 // the diameter of one

	// BorderGap is the distance between the two borders of a node that has two.
	BorderGap = 4.0
)

// A place holds what the upward pass learns about a node.
type place struct {
	below     []int   // its boxes and children
	shape     shape   // around x = 0, the middle of the node
	dx        float64 // from the middle of its parent
	fan, stem float64 // heights of the two parts of the edges that leave it
	leftLabel bool    // the label of the edge that leads to it is on the left
}

// tidy lays out a tree after Reingold and Tilford (1981), but with nodes of any
// size: subtrees are placed from the leaves up, each as close to its left
// neighbours as their contours allow, and a parent is centred above its
// children. The time is linear in the number of nodes, since a join only walks
// the shallower side.
//
// Edges and their labels are part of the contours, so none crosses or covers
// another. Links are routed afterwards.
func (m measures) tidy(root *picture.Node, links []picture.Link) *Drawing {
	d := &Drawing{}
	var places []place
	for v := range picture.Preorder(root) {
		d.Nodes = append(d.Nodes, m.node(v))
		places = append(places, place{})
		if v.Parent >= 0 {
			places[v.Parent].below = append(places[v.Parent].below, v.Index)
		}
	}
	for i := range slices.Backward(places) {
		d.gather(places, i, m)
	}
	tree := &places[0].shape
	d.Width, d.Height = tree.maxX-tree.minX, tree.height()-leafGap
	d.scatter(Point{-tree.minX, 0})
	return d.linked(links)
}

// node sizes a node and the label of its edge.
func (m measures) node(v picture.Visit) Node {
	n := Node{Visit: v, Label: SmallFont.set(m.lines(v.Node.Edge.Text(), m.edgeColumns))}
	if v.Node.Kind == picture.Junction {
		n.Box.Rect = Rect{W: junction, H: junction}
		return n
	}
	told := append(m.lines(v.Node.Label, m.nodeColumns), m.lines(v.Node.Constraints, m.nodeColumns)...)
	b := NodeFont.set(append(told, m.lines(v.Node.Note, max(m.nodeColumns, leastNoteColumns))...))
	b.W, b.H = b.W+6, b.H+m.nodePad
	if borders := v.Node.Look().Borders; borders > 0 {
		rim := 2 * BorderGap * float64(borders-1)
		b.W, b.H = b.W+10+rim, b.H+2+rim
	}
	n.Box, n.Told = b, len(told)
	return n
}

// pad gives the room between the frame of a node and its subtree.
func (n *Node) pad() float64 {
	if n.Shaded {
		return shadePad
	}
	return framePad
}

// gather makes the shape of node i from those below it.
func (d *Drawing) gather(places []place, i int, m measures) {
	n, at := &d.Nodes[i], &places[i]
	if len(at.below) == 0 {
		at.shape = rectangle(-n.Box.W/2, n.Box.W/2, n.Box.H+leafGap)
	} else {
		d.row(places, i, m)
		at.shape.crown(-n.Box.W/2, n.Box.W/2, n.Box.H)
	}
	if n.Framed() {
		s, pad := &at.shape, n.pad()
		n.Frame = Rect{s.minX - pad, 0, s.maxX - s.minX + 2*pad, 2*pad + s.height() - leafGap}
		at.shape = rectangle(n.Frame.X, n.Frame.X+n.Frame.W, n.Frame.H+leafGap)
	}
}

// scatter turns the relative places into points, given the middle of the root's top.
func (d *Drawing) scatter(top Point) {
	for i := range d.Nodes {
		n := &d.Nodes[i]
		if n.Parent >= 0 {
			parent := d.Nodes[n.Parent].Box
			n.moveEdge(parent.Centre().X, parent.Y+parent.H)
			top = n.Path[len(n.Path)-1]
		}
		if n.Framed() {
			n.Frame.X, n.Frame.Y = top.X+n.Frame.X, top.Y
			top.Y += n.pad()
		}
		n.Box.X, n.Box.Y = top.X-n.Box.W/2, top.Y
	}
}
