package scene

import (
	"math"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
)

// Parts are the figures of one node, for a writer that shows and moves them separately.
type Parts struct {
	Frame       []Figure
	Line, Label []Figure // of the edge from the parent
	Face        []Figure
	Early       []Figure // the face until the node is settled
}

// OfNode gives the figures of a node.
func OfNode(n layout.Node) Parts {
	p := Parts{Face: figures((*builder).face, n), Early: figures((*builder).face, unsettled(n))}
	if n.Framed() {
		p.Frame = figures(func(b *builder, r layout.Rect) { b.box(r, n.FrameLook()) }, n.Frame)
	}
	if edge := figures((*builder).edge, n); len(edge) > 0 {
		p.Line, p.Label = edge[:1], edge[1:]
	}
	return p
}

// OfPanel gives the figures of a panel.
func OfPanel(p layout.Panel) []Figure { return figures((*builder).panel, p) }

// OfLink gives the figures of a link.
func OfLink(curve [4]layout.Point) []Figure { return figures((*builder).link, curve) }

// OfArrow gives the figures of a link of a graph.
func OfArrow(a layout.Arrow) []Figure { return figures((*builder).arrow, a) }

func figures[T any](paint func(*builder, T), part T) []Figure {
	var b builder
	paint(&b, part)
	all := make([]Figure, len(b.marks))
	for i, m := range b.marks {
		all[i] = m.Figure
	}
	return all
}

// Touches reports whether p is inside r or on its border.
func Touches(r layout.Rect, p layout.Point) bool {
	c := r.Centre()
	return math.Abs(p.X-c.X) <= r.W/2+1 && math.Abs(p.Y-c.Y) <= r.H/2+1
}
