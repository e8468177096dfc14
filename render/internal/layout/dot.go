package layout

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/graphviz"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// Lay is [Arrange], except that Graphviz's dot places a graph, and the trees of a picture that asks for it.
func Lay(ctx context.Context, p *picture.Picture) (*Drawing, error) {
	if p.Graph == nil && (!p.Layout.Dot || p.Nested()) {
		return Arrange(p), nil
	}
	if p.Size()+len(p.Links) > graphviz.MaxNodes {
		return nil, picture.TooLarge(words.New("the embedded Graphviz lays out at most %d nodes and arrows", graphviz.MaxNodes), "dot")
	}
	var err error
	a := arranger{Picture: p, measures: roomy}
	if p.Graph != nil {
		d, err := byDot(ctx, p.Graph, p.Links)
		if err != nil {
			return nil, err
		}
		return a.around(d), nil
	}
	a.tree = func(root *picture.Node, links []picture.Link) *Drawing {
		d, failure := byDot(ctx, []*picture.Node{root}, nil)
		if err = errors.Join(err, failure); failure != nil {
			return roomy.tidy(root, nil)
		}
		return d.linked(links)
	}
	return a.page(), err
}

const pointsPerInch = 72

// placement is what is read of Graphviz's JSON.
type placement struct {
	Bounds  string `json:"bb"`
	Objects []struct{ Pos string }
	Edges   []struct {
		ID      int `json:"id,string"`
		Pos, Lp string
	}
}

// byDot has dot place some trees and the arrows between their nodes. It is told only sizes, since it cannot measure text.
func byDot(ctx context.Context, roots []*picture.Node, arrows []picture.Link) (*Drawing, error) {
	d, index := &Drawing{}, map[*picture.Node]int{}
	source := bytes.NewBufferString("digraph {\ngraph [nodesep=0.3, ranksep=0.3];\nnode [shape=box, fixedsize=true, label=\" \"];\n")
	fmt.Fprintf(source, "edge [fontname=Courier, fontsize=%g];\n", SmallFont)
	if arrows == nil {
		source.WriteString("graph [ordering=out];\n")
	}
	for v := range picture.Preorder(roots...) {
		n := roomy.node(v)
		d.Nodes, index[v.Node] = append(d.Nodes, n), v.Index
		fmt.Fprintf(source, "n%d [width=%.3f, height=%.3f];\n", v.Index, n.Box.W/pointsPerInch, n.Box.H/pointsPerInch)
		if v.Parent >= 0 {
			fmt.Fprintf(source, "n%d -> n%d [id=%[2]d, dir=none%s];\n", v.Parent, v.Index, standIn(n.Label))
		}
	}
	for i, link := range arrows {
		d.Arrows = append(d.Arrows, Arrow{Link: link, Words: SmallFont.set(link.Label.Wrap(picture.EdgeColumns))})
		fmt.Fprintf(source, "n%d -> n%d [id=%d%s];\n", index[link.From], index[link.To], len(d.Nodes)+i, standIn(d.Arrows[i].Words))
	}
	out, err := graphviz.Run(ctx, append(source.Bytes(), '}'), "dot", "json0")
	if err != nil {
		return nil, err
	}
	var placed placement
	if err := json.Unmarshal(out, &placed); err != nil {
		return nil, err
	}
	return d, d.place(placed)
}

// standIn gives the attribute of a label that is as large as a block, with room on either side.
func standIn(label Block) string {
	if len(label.Lines) == 0 {
		return ""
	}
	line := strings.Repeat("x", int(math.Ceil(label.W/SmallFont.Advance()))+1) + `\n`
	return `, label="` + strings.Repeat(line, len(label.Lines)) + `"`
}

func (d *Drawing) place(placed placement) error {
	_, err := fmt.Sscanf(placed.Bounds, "0,0,%g,%g", &d.Width, &d.Height)
	point := func(text string) (p Point) {
		_, failure := fmt.Sscanf(strings.TrimPrefix(text, "e,"), "%g,%g", &p.X, &p.Y)
		err = errors.Join(err, failure)
		return Point{p.X, d.Height - p.Y}
	}
	centre := func(b *Block, text string) {
		if b.W > 0 {
			p := point(text)
			b.X, b.Y = p.X-b.W/2, p.Y-b.H/2
		}
	}
	for i, object := range placed.Objects {
		n := &d.Nodes[i]
		// Graphviz keeps no subtree apart from the rest, so each node has a shade of its own.
		centre(&n.Box, object.Pos)
		n.Shaded, n.Frame = n.Node.Lost, n.Box.Rect
	}
	for _, edge := range placed.Edges {
		var points []Point
		for field := range strings.FieldsSeq(edge.Pos) {
			points = append(points, point(field))
		}
		if edge.ID >= len(d.Nodes) { // Its tip comes first.
			a := &d.Arrows[edge.ID-len(d.Nodes)]
			a.Path = append(flatten(points[1:]), points[0])
			centre(&a.Words, edge.Lp)
			continue
		}
		n := &d.Nodes[edge.ID]
		n.Path = flatten(points)
		n.Waist = n.Path[len(n.Path)/2]
		n.Label.X, n.Label.Y = n.Waist.X, n.Waist.Y
		centre(&n.Label, edge.Lp)
	}
	return err
}

// flatten follows a chain of Bézier curves by straight lines.
func flatten(spline []Point) []Point {
	const stride = 4 // of the samples
	path := spline[:1:1]
	for ; len(spline) >= 4; spline = spline[3:] {
		points := samples(curve(spline[:4]))
		for i := stride; i < len(points); i += stride {
			path = append(path, points[i])
		}
	}
	return path
}
