package layout

import (
	"slices"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const (
	siblingGap = 16.0
	leafGap    = 10.0 // kept free below a leaf
	framePad   = 10.0
	junction   = 4.0 // the diameter of one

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
func tidy(root *picture.Node, links []picture.Link) *Drawing {
	d := &Drawing{}
	var places []place
	for v := range picture.Preorder(root) {
		d.Nodes = append(d.Nodes, Node{Visit: v, Box: box(v.Node), Label: SmallFont.set(v.Node.Edge.Lines(picture.EdgeColumns))})
		places = append(places, place{})
		if v.Parent >= 0 {
			places[v.Parent].below = append(places[v.Parent].below, v.Index)
		}
	}
	for i := range slices.Backward(places) {
		d.gather(places, i)
	}
	tree := &places[0].shape
	d.Width, d.Height = tree.maxX-tree.minX, tree.height()-leafGap
	d.scatter(Point{-tree.minX, 0})
	return d.linked(links)
}

// box sizes a node.
func box(n *picture.Node) Block {
	if n.Kind == picture.Junction {
		return Block{Rect: Rect{W: junction, H: junction}}
	}
	b := NodeFont.set(n.Lines(picture.NodeColumns))
	b.W, b.H = b.W+6, b.H+8
	if borders := n.Look().Borders; borders > 0 {
		rim := 2 * BorderGap * float64(borders-1)
		b.W, b.H = b.W+10+rim, b.H+2+rim
	}
	return b
}

// gather makes the shape of node i from those below it.
func (d *Drawing) gather(places []place, i int) {
	n, at := &d.Nodes[i], &places[i]
	if len(at.below) == 0 {
		at.shape = rectangle(-n.Box.W/2, n.Box.W/2, n.Box.H+leafGap)
	} else {
		d.row(places, i)
		at.shape.crown(-n.Box.W/2, n.Box.W/2, n.Box.H)
	}
	if n.Boxed {
		s := &at.shape
		n.Frame = Rect{s.minX - framePad, 0, s.maxX - s.minX + 2*framePad, framePad + s.height()}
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
		if n.Boxed {
			n.Frame.X, n.Frame.Y = top.X+n.Frame.X, top.Y
			top.Y += framePad
		}
		n.Box.X, n.Box.Y = top.X-n.Box.W/2, top.Y
	}
}
