package page

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

type length = scene.Length

// A figure is a drawing in the terms of SVG.
type figure struct {
	Width, Height length
	Panels        [][]shape
	Nodes         []node
	Links         []link
	Caption       string // set by the browser, so that it wraps and does not shrink
}

type node struct {
	Parent, Level                   int
	Shown, Settled                  int
	Box                             shape
	Frame, Line, Label, Face, Early []shape // as in scene.Parts
	LabelArea                       string  // x, y, width and height
	Spoken, SpokenEarly             string  // the second is empty if settling changes nothing
}

// A link has the indices of the nodes at its ends, or -1.
type link struct {
	From, To int
	Shapes   []shape
}

// A shape is text if it has Spans, a path if it has a Path, and otherwise a rectangle.
type shape struct {
	X, Y, W, H, Radius, Pen length
	Ink, Fill, Dashes       string
	Path                    string
	Spans                   picture.Text
	Font                    layout.Font
	Centred                 bool
}

func newFigure(d *layout.Drawing, printer words.Printer) *figure {
	f := &figure{Width: length(d.Width), Height: length(d.Height)}
	for _, p := range d.Panels {
		f.Panels = append(f.Panels, shapes(scene.OfPanel(p)))
	}
	for _, n := range d.Nodes {
		painted := newNode(d, n, printer)
		if n.Parent >= 0 {
			painted.Level += f.Nodes[n.Parent].Level
		}
		f.Nodes = append(f.Nodes, painted)
	}
	for i, c := range d.Links {
		f.Links = append(f.Links, link{d.Joins[i][0], d.Joins[i][1], shapes(scene.OfLink(c))})
	}
	for _, a := range d.Arrows {
		f.Links = append(f.Links, link{-1, -1, shapes(scene.OfArrow(a))})
	}
	return f
}

func newNode(d *layout.Drawing, n layout.Node, printer words.Printer) node {
	parts := scene.OfNode(n)
	painted := node{
		Parent: n.Parent, Level: 1, Shown: n.Node.Shown, Settled: n.Node.Settled, Box: shapeOf(scene.Box{Rect: n.Box.Rect}),
		Frame: shapes(parts.Frame), Line: shapes(parts.Line), Label: shapes(parts.Label), Face: shapes(parts.Face),
		Spoken: printer.Text(introduced(d, n, spoken(n.Box.Lines))),
	}
	if len(n.Path) > 0 {
		// The area reaches the line, so that folding keeps the label and the bars of a pruned branch beside it.
		left, right := min(n.Waist.X, n.Label.X), max(n.Waist.X, n.Label.X+n.Label.W)
		painted.LabelArea = fmt.Sprint(length(left), length(n.Label.Y), length(right-left), length(n.Label.H))
	}
	if n.Node.Settled > n.Node.Shown && (n.Node.Kind != picture.Inner || len(n.Node.Note) > 0) {
		painted.Early = shapes(parts.Early)
		painted.SpokenEarly = printer.Text(introduced(d, n, spoken(n.Box.Lines[:n.Told])))
	}
	return painted
}

// introduced tells a reader who cannot see the page what leads to a node, or which panel holds it.
func introduced(d *layout.Drawing, n layout.Node, face string) words.Message {
	switch {
	case n.Boxed:
		return words.New("subsidiary tree: %s", face)
	case len(n.Label.Lines) > 0:
		return words.New("by %s: %s", spoken(n.Label.Lines), face)
	case n.Parent >= 0:
		return words.Verbatim(face)
	}
	for _, p := range slices.Backward(d.Panels) {
		if scene.Touches(p.Rect, n.Box.Centre()) && len(p.Title.Lines) > 0 {
			return words.New("%s: %s", spoken(p.Title.Lines), face)
		}
	}
	return words.Verbatim(face)
}

func spoken(lines []picture.Text) string {
	var parts []string
	for _, line := range lines {
		if len(line) > 0 {
			parts = append(parts, text.Line(line.String()))
		}
	}
	return strings.Join(parts, " ")
}

func shapes(figures []scene.Figure) []shape {
	all := make([]shape, len(figures))
	for i, f := range figures {
		all[i] = shapeOf(f)
	}
	return all
}

func shapeOf(f scene.Figure) (s shape) {
	switch f := f.(type) {
	case scene.Box:
		s = drawnWith(f.Pen)
		s.X, s.Y, s.W, s.H, s.Radius = length(f.X), length(f.Y), length(f.W), length(f.H), length(f.Radius)
	case scene.Path:
		s = drawnWith(f.Pen)
		s.Path = f.Data()
	case scene.Line:
		s = shape{X: length(f.At.X), Y: length(f.At.Y), Spans: f.Text, Font: f.Font, Fill: f.Ink, Centred: f.Centred}
	}
	return s
}

func drawnWith(p scene.Pen) shape {
	return shape{Ink: p.Ink, Fill: p.Fill, Pen: length(p.Width), Dashes: p.DashArray()}
}
