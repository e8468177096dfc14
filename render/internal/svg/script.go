package svg

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/dot"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
)

const (
	placeholderMark   = "@"
	placeholderDigits = 7
	// placeholderWidth is what Graphviz measures in an edge label, whose left side it finds from its middle.
	placeholderWidth = (1 + placeholderDigits) * 0.6 * float64(layout.SmallFont)

	textRoom      = 60.0 // holds a placeholder in either font
	pointsPerInch = 72
)

// A script is a drawing in DOT with every position given, and the lines that its placeholders stand for.
type script struct {
	source bytes.Buffer
	lines  []picture.Text
	height float64
}

func newScript(d *layout.Drawing) *script {
	s := &script{height: d.Height}
	fmt.Fprintf(&s.source, `digraph tree {
graph [pad=0, notranslate=true, outputorder=nodesfirst];
node [shape=box, fixedsize=shape, margin=0, fontname=Courier, fontsize=%g];
edge [dir=none, penwidth=%g, fontname=Courier, fontsize=%g];
`, layout.NodeFont, scene.EdgeWidth, layout.SmallFont)
	// Graphviz fits the page to what it has measured, which leaves out the real text.
	page := layout.Block{Rect: layout.Rect{W: d.Width, H: d.Height}}
	s.node("page", page, picture.Look{Ink: picture.Black, Border: picture.Solid}, layout.NodeFont)
	for i, p := range d.Panels {
		s.node(fmt.Sprint("panel", i), layout.Block{Rect: p.Rect}, p.Look, layout.NodeFont)
		s.flushLeft(fmt.Sprint("title", i), p.Title, picture.Black, layout.NodeFont)
		s.flushLeft(fmt.Sprint("note", i), p.Note, p.Look.Ink, layout.SmallFont)
	}
	for _, n := range d.Nodes {
		if n.Framed() {
			s.node(fmt.Sprint("frame", n.Index), layout.Block{Rect: n.Frame}, n.FrameLook(), layout.NodeFont)
		}
		s.node(fmt.Sprint("n", n.Index), n.Box, n.Node.Look(), layout.NodeFont)
		if n.Parent >= 0 {
			s.edge(n)
		}
	}
	for _, c := range d.Links {
		s.link(c)
	}
	if len(d.Caption.Lines) > 0 {
		s.node("caption", d.Caption, picture.Look{Ink: picture.Grey, Border: picture.Solid}, layout.SmallFont)
	}
	s.source.WriteString("}\n")
	return s
}

func (s *script) node(name string, b layout.Block, look picture.Look, font layout.Font) {
	// Graphviz adds a second border outside the size that it is given.
	rim := 2 * layout.BorderGap * float64(max(look.Borders-1, 0))
	fmt.Fprintf(&s.source, "%s [id=%[1]s, pos=%q, width=%.3f, height=%.3f, fontsize=%g, label=\"%s\", %s];\n",
		name, s.points(b.Centre()), (b.W-rim)/pointsPerInch, (b.H-rim)/pointsPerInch, font,
		s.placeholders(b.Lines, `\n`), dot.NodePaint(look))
}

// flushLeft writes lines from the left side of b.
func (s *script) flushLeft(name string, b layout.Block, ink string, font layout.Font) {
	if len(b.Lines) > 0 {
		fmt.Fprintf(&s.source, "%s [id=%[1]s, pos=%q, width=%.3f, height=%.3f, fixedsize=true, peripheries=0, fontsize=%g, fontcolor=%q, label=\"%s\"];\n",
			name, s.points(layout.Point{X: b.X + textRoom/2, Y: b.Centre().Y}), textRoom/pointsPerInch, b.H/pointsPerInch, font, ink, s.placeholders(b.Lines, `\l`))
	}
}

func (s *script) edge(n layout.Node) {
	fmt.Fprintf(&s.source, "n%d -> n%d [%s, pos=%q", n.Parent, n.Index, dot.EdgePaint(n.Visit), s.polyline(n.Path...))
	if len(n.Label.Lines) > 0 {
		middle := layout.Point{X: n.Label.X + placeholderWidth/2, Y: n.Label.Centre().Y}
		fmt.Fprintf(&s.source, `, label="%s", lp=%q`, s.placeholders(n.Label.Lines, `\l`), s.points(middle))
	}
	s.source.WriteString("];\n")
	for _, bar := range scene.Bars(n) {
		fmt.Fprintf(&s.source, "n%d -> n%d [color=%q, penwidth=%g, pos=%q];\n", n.Parent, n.Index, bar.Ink, bar.Width, s.polyline(bar.Points...))
	}
}

// link draws the curve of a link. Graphviz cannot fill a path, so the head is its own.
func (s *script) link(curve [4]layout.Point) {
	line := scene.Shaft(curve)
	fmt.Fprintf(&s.source, "n0 -> n0 [dir=forward, arrowhead=vee, color=%q, style=%s, pos=\"e,%s %s\"];\n",
		line.Ink, line.Stroke, s.points(curve[3]), s.points(line.Points...))
}

// placeholders gives a label that stands for lines, each ended by the escape that aligns it.
func (s *script) placeholders(lines []picture.Text, end string) string {
	if len(lines) == 0 {
		return end // go-graphviz would replace an empty label with the node's name.
	}
	var b strings.Builder
	for _, line := range lines {
		fmt.Fprintf(&b, "%s%0*d%s", placeholderMark, placeholderDigits, len(s.lines), end)
		s.lines = append(s.lines, line)
	}
	return b.String()
}

// polyline spells straight segments as the Bézier curves that Graphviz expects.
func (s *script) polyline(path ...layout.Point) string {
	curve := []layout.Point{path[0]}
	for i, to := range path[1:] {
		curve = append(curve, path[i], to, to)
	}
	return s.points(curve...)
}

// points gives Graphviz's coordinates, in which y grows upwards.
func (s *script) points(points ...layout.Point) string {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = fmt.Sprintf("%.2f,%.2f", p.X, s.height-p.Y)
	}
	return strings.Join(pairs, " ")
}
