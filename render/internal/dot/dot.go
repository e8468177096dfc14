// Package dot writes a picture in Graphviz's language, for people to edit and
// lay out with their own dot.
//
// The graph has no clusters, because dot ignores ordering=out around them and
// would reorder the children. A subsidiary tree hangs from a dashed edge and is
// shaded instead of framed. Regions side by side get a heading each, and nested
// ones are a table.
package dot

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const header = `digraph tree {
  graph [ordering=out, fontname="Courier", fontsize=11, nodesep=0.3, ranksep=0.3];
  node [shape=box, fontname="Courier", fontsize=12, width=0.3, height=0.3];
  edge [arrowhead=none, fontname="Courier", fontsize=10];
`

// pens gives the width of a link by whether it is heavy.
var pens = map[bool]int{false: 1, true: 2}

// Write writes p as a digraph whose nodes are named n0, n1... in preorder.
func Write(ctx context.Context, w io.Writer, p *picture.Picture) error {
	b := bytes.NewBufferString(header)
	if caption := p.FigureCaption(); caption != "" {
		fmt.Fprintf(b, "  graph [label=%s];\n", label(picture.Words(caption).Balance(picture.CaptionColumns)))
	}
	if p.Nested() {
		fmt.Fprintf(b, "  sets [shape=plain, label=<%s%s</TABLE>>];\n", bareTable, tables(p.Regions))
	} else if err := trees(ctx, b, p); err != nil {
		return err
	}
	for i, key := range p.Keys {
		lines := []picture.Text{{{Text: key.Title, Bold: true}}}
		for _, line := range key.Lines {
			lines = append(lines, picture.Text{{Text: line}}.Fit(picture.CaptionColumns)...)
		}
		const flush = `<BR ALIGN="LEFT"/>`
		fmt.Fprintf(b, "  key%d [peripheries=0, label=<%s%s>];\n", i, picture.Markup(lines, escaper.Replace, flush, "U", "B"), flush)
	}
	if len(p.Legend) > 0 {
		b.WriteString(legend(p.Legend))
	}
	b.WriteString("}\n")
	_, err := b.WriteTo(w)
	return err
}

func trees(ctx context.Context, b *bytes.Buffer, p *picture.Picture) error {
	index := map[*picture.Node]int{}
	var shaded []bool
	for v := range p.Preorder() {
		if err := ctx.Err(); err != nil {
			return err
		}
		index[v.Node] = v.Index
		shaded = append(shaded, v.Framed() || v.Parent >= 0 && shaded[v.Parent])
		if v.Node.Kind == picture.Junction {
			index[v.Node] = v.Parent // dot draws the edge and its link as one arrow.
			continue
		}
		look := v.Node.Look()
		if shaded[v.Index] && look.Fill == "" {
			look.Fill = picture.Shade
		}
		fmt.Fprintf(b, "  n%d [label=%s, %s];\n", v.Index, label(v.Node.Lines(picture.NodeColumns)), NodePaint(look))
		if v.Parent < 0 {
			continue
		}
		fmt.Fprintf(b, "  n%d -> n%d [%s", v.Parent, v.Index, EdgePaint(v))
		if lines := v.Node.Edge.Lines(picture.EdgeColumns); len(lines) > 0 {
			fmt.Fprintf(b, ", label=%s", label(lines))
		}
		b.WriteString("];\n")
	}
	for _, link := range p.Links {
		if p.Graph != nil {
			fmt.Fprintf(b, "  n%d -> n%d [arrowhead=vee, style=%s, penwidth=%d, label=%s];\n",
				index[link.From], index[link.To], link.Stroke, pens[link.Heavy], label(link.Label.Wrap(picture.EdgeColumns)))
			continue
		}
		fmt.Fprintf(b, "  n%d -> n%d [constraint=false, arrowhead=vee, style=dashed", index[link.From], index[link.To])
		if link.From.Kind == picture.Junction {
			fmt.Fprintf(b, ", label=%s", label(link.From.Edge.Lines(picture.EdgeColumns)))
		}
		b.WriteString("];\n")
	}
	if len(p.Regions) > 0 {
		b.WriteString(headings(p.Regions, index))
	}
	return nil
}

// NodePaint gives the attributes of a node that has this look.
func NodePaint(look picture.Look) string {
	style, more := string(look.Border), ""
	if look.Rounded {
		style += ",rounded"
	}
	if look.Fill != "" {
		style += ",filled"
		more = fmt.Sprintf(", fillcolor=%q", look.Fill)
	}
	return fmt.Sprintf("style=%q, peripheries=%d, penwidth=%g, color=%q, fontcolor=%[4]q%s",
		style, look.Borders, look.Pen, look.Ink, more)
}

// EdgePaint gives the attributes of the edge that leads to a node.
func EdgePaint(v picture.Visit) string {
	line, label := v.Node.EdgeInk()
	return fmt.Sprintf("style=%s, color=%q, fontcolor=%q", v.Stroke(), line, label)
}

// Even in an HTML label dot expands \N and its kin, and trips on a lone bracket.
var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", `\`, `\\`, "]", "&#93;")

// label gives lines as an HTML-like label, the only kind that can underline.
func label(lines []picture.Text) string {
	if len(lines) == 0 {
		return `""`
	}
	return "<" + markup(lines) + ">"
}

func markup(lines []picture.Text) string {
	return picture.Markup(lines, escaper.Replace, "<BR/>", "U", "B")
}
