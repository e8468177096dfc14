// Package scene reduces a drawing to boxes, lines and text, so that the writers
// that do their own painting, PNG, TikZ and HTML, agree with each other.
//
// [Still] gives the marks of the finished picture, and [Replay] those of every
// step. Lengths are those of package layout.
package scene

import (
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// A Mark is one thing to paint. Later marks cover earlier ones.
type Mark struct {
	Figure      Figure
	From, Until int // it is seen from one step until just before another; Until is 0 for ever
}

// A Figure is a [Box], a [Path] or a [Line].
type Figure interface{ figure() }

// A Pen says how a figure is drawn.
type Pen struct {
	Ink, Fill string  // Fill is empty for none
	Width     float64 // 0 draws no outline
	Stroke    picture.Stroke
}

// A Box is a rectangle whose corners have a radius.
type Box struct {
	layout.Rect
	Pen
	Radius float64
}

// A Path joins points by straight lines, or else four of them by a Bézier curve.
type Path struct {
	Pen
	Points []layout.Point
	Curved bool
}

// A Line is a line of text.
type Line struct {
	Text    picture.Text // with its subscripts lowered
	At      layout.Point // on the baseline: the left end, or the middle when Centred
	Centred bool
	Room    float64 // the width that it may take
	Font    layout.Font
	Ink     string
}

func (Box) figure()  {}
func (Path) figure() {}
func (Line) figure() {}

// Dashes gives the lengths of a dash and of a gap, or nothing for a solid line.
func (p Pen) Dashes() []float64 {
	switch p.Stroke {
	case picture.Dashed:
		return []float64{5, 2.5}
	case picture.Dotted:
		return []float64{p.Width, 2.5}
	}
	return nil
}

const (
	cornerRadius = 10
	baseline     = 0.35 // below the middle of a line, in font sizes
)

// A builder gathers marks, giving each the current steps.
type builder struct {
	marks       []Mark
	from, until int
}

func (b *builder) add(f Figure) { b.marks = append(b.marks, Mark{f, b.from, b.until}) }

// Still gives the marks of d as it finally is.
func Still(d *layout.Drawing) []Mark {
	var marks []Mark
	for _, m := range Replay(d) {
		if m.Until == 0 {
			marks = append(marks, Mark{Figure: m.Figure})
		}
	}
	return marks
}

// Replay gives the marks of d with their steps. Until it is settled, a node
// looks like an inner one and has no note.
func Replay(d *layout.Drawing) []Mark {
	var b builder
	last := 0
	for _, n := range d.Nodes {
		last = max(last, settled(n.Node))
	}
	for _, p := range d.Panels {
		if b.from = 0; len(p.Early) > 0 && last > 1 {
			b.until = last
			b.panel(unconcluded(p))
			b.from, b.until = last, 0
		}
		b.panel(p)
	}
	for _, n := range d.Nodes {
		if b.from = n.Node.Shown; n.Framed() {
			b.box(n.Frame, n.FrameLook())
		}
		if settled(n.Node) > n.Node.Shown {
			b.until = n.Node.Settled
			b.node(unsettled(n))
			b.from, b.until = b.until, 0
		}
		b.node(n)
	}
	for i, curve := range d.Links {
		b.from = max(settled(d.Nodes[d.Joins[i][0]].Node), d.Nodes[d.Joins[i][1]].Node.Shown)
		b.link(curve)
	}
	b.from = 0
	for _, a := range d.Arrows {
		b.arrow(a)
	}
	b.from = last
	b.text(d.Caption, layout.SmallFont, picture.Grey, true)
	return b.marks
}

func settled(n *picture.Node) int { return max(n.Shown, n.Settled) }

// unsettled gives n as it looks before its fate is known.
func unsettled(n layout.Node) layout.Node {
	neutral := *n.Node
	neutral.Kind, neutral.Note, neutral.Marked = picture.Inner, nil, false
	lines := make([]picture.Text, len(n.Box.Lines)) // the others stay empty, so that nothing moves
	copy(lines, n.Box.Lines[:n.Told])
	n.Node, n.Box.Lines = &neutral, lines
	return n
}

// unconcluded gives p as it looks before the last step.
func unconcluded(p layout.Panel) layout.Panel {
	lines := make([]picture.Text, len(p.Title.Lines))
	copy(lines, p.Early)
	p.Title.Lines, p.Note.Lines = lines, nil
	return p
}

func (b *builder) panel(p layout.Panel) {
	b.box(p.Rect, p.Look)
	b.text(p.Title, layout.NodeFont, picture.Black, false)
	b.text(p.Note, layout.SmallFont, p.Look.Ink, false)
}

func (b *builder) node(n layout.Node) {
	b.face(n)
	b.edge(n)
}

func (b *builder) face(n layout.Node) {
	look := n.Node.Look()
	b.box(n.Box.Rect, look)
	b.text(n.Box, layout.NodeFont, look.Ink, true)
}

func (b *builder) edge(n layout.Node) {
	if len(n.Path) == 0 {
		return
	}
	line, label := n.Node.EdgeInk()
	b.add(Path{Pen: Pen{Ink: line, Width: EdgeWidth, Stroke: n.Stroke()}, Points: n.Path})
	b.text(n.Label, layout.SmallFont, label, false)
	for _, bar := range Bars(n) {
		b.add(bar)
	}
}

func (b *builder) box(r layout.Rect, look picture.Look) {
	box := Box{Rect: r, Pen: Pen{Ink: look.Ink, Fill: look.Fill, Stroke: look.Border}}
	if look.Rounded {
		box.Radius = min(cornerRadius, r.W/3, r.H/3)
	}
	if look.Borders > 0 {
		box.Width = look.Pen
	}
	if look.Borders > 1 {
		const gap = layout.BorderGap
		rim := box
		rim.Fill = ""
		b.add(rim)
		box.Rect, box.Radius = layout.Rect{X: r.X + gap, Y: r.Y + gap, W: r.W - 2*gap, H: r.H - 2*gap}, max(box.Radius-gap, 0)
	}
	if box.Width > 0 || box.Fill != "" {
		b.add(box)
	}
}

func (b *builder) text(block layout.Block, font layout.Font, ink string, centred bool) {
	for i, text := range block.Lines {
		if len(text) == 0 {
			continue
		}
		middle := block.Centre()
		at := layout.Point{X: block.X, Y: middle.Y + (float64(i)-float64(len(block.Lines)-1)/2)*font.Leading() + baseline*float64(font)}
		if centred {
			at.X = middle.X
		}
		b.add(Line{Text: text.Lowered(), At: at, Centred: centred, Room: font.Width(text), Font: font, Ink: ink})
	}
}

func (b *builder) link(curve [4]layout.Point) {
	for _, p := range arrow(curve) {
		b.add(p)
	}
}

func (b *builder) arrow(a layout.Arrow) {
	pen, end := Pen{Ink: picture.Black, Width: EdgeWidth, Stroke: a.Stroke}, len(a.Path)-1
	if a.Heavy {
		pen.Width = HeavyWidth
	}
	point := head(a.Path[end], a.Path[end-1])
	b.add(Path{Pen: pen, Points: append(a.Path[:end:end], point.Points[2])})
	b.add(point)
	b.text(a.Words, layout.SmallFont, picture.Black, false)
}
