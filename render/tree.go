package render

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/dot"
	"github.com/lucarne-lp/lucarne/render/internal/graphviz"
	"github.com/lucarne-lp/lucarne/render/internal/mermaid"
	"github.com/lucarne-lp/lucarne/render/internal/outline"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/png"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
	"github.com/lucarne-lp/lucarne/render/internal/tikz"
)

// A Format is a way to write a tree: text, summary, json, dot or svg.
type Format string

// Options choose what is shown. The zero value shows everything recorded.
type Options struct {
	// ASCII keeps the marks that Lucarne adds within ASCII. The program's own text is left as it is.
	ASCII bool
	// Until, when positive, shows the run as of its first Until events.
	Until int
	// SideUntil is Until for each side of a [Comparison].
	SideUntil [2]int
	// Branch, when valid, is a node of the main tree: [Tree] shows only the derivation that leads to it.
	Branch engine.Node
	// Folded, when not nil, reports the nodes whose descendants a tree hides.
	Folded func(engine.Node) bool
	// MaxNodes, when positive, bounds the atoms that [Proof] shows.
	MaxNodes int
	// Notation is how a tree is written, and which parts of it.
	Notation Notation
}

// A diagram is a tree that can be written in every format.
type diagram interface {
	Picture(context.Context) (*picture.Picture, error)
	WriteSummary(context.Context, io.Writer) error
	WriteJSON(context.Context, io.Writer) error
}

type treeWriter func(context.Context, io.Writer, diagram) error

// sldDiagram makes a diagram of an SLD tree.
type sldDiagram struct{ sld.View }

func (d sldDiagram) WriteSummary(ctx context.Context, w io.Writer) error {
	return sld.WriteSummary(ctx, w, d.View)
}

func (d sldDiagram) WriteJSON(ctx context.Context, w io.Writer) error {
	return sld.WriteJSON(ctx, w, d.View)
}

var formats = []struct {
	name       Format
	extensions []string
	write      treeWriter
}{
	{"text", []string{".txt", ".text"}, drawn(outline.Write)},
	{"summary", nil, func(ctx context.Context, w io.Writer, d diagram) error { return d.WriteSummary(ctx, w) }},
	{"json", []string{".json"}, func(ctx context.Context, w io.Writer, d diagram) error { return d.WriteJSON(ctx, w) }},
	{"dot", []string{".dot", ".gv"}, drawn(dot.Write)},
	{"svg", []string{".svg"}, drawn(graphviz.WriteSVG)},
	{"mermaid", []string{".mmd", ".mermaid"}, drawn(mermaid.Write)},
	{"png", []string{".png"}, drawn(png.Write)},
	{"tikz", []string{".tikz"}, drawn(tikz.Write)},
	{"tikz-standalone", []string{".tex"}, drawn(tikz.WriteStandalone)},
	{"beamer", nil, drawn(tikz.WriteBeamer)},
	{"html", []string{".html", ".htm"}, writePage},
}

// drawn makes a writer of trees from a writer of pictures.
func drawn(write func(context.Context, io.Writer, *picture.Picture) error) treeWriter {
	return func(ctx context.Context, w io.Writer, d diagram) error {
		p, err := d.Picture(ctx)
		if err != nil {
			return err
		}
		return write(ctx, w, p)
	}
}

// Formats lists the formats that [Tree] writes, the default first.
func Formats() []Format {
	names := make([]Format, len(formats))
	for i, f := range formats {
		names[i] = f.name
	}
	return names
}

// FormatOf gives the format that a file's extension stands for.
func FormatOf(path string) (Format, bool) {
	extension := strings.ToLower(filepath.Ext(path))
	for _, f := range formats {
		if slices.Contains(f.extensions, extension) {
			return f.name, true
		}
	}
	return "", false
}

// Tree writes the SLD tree that t has recorded so far; it does not grow t.
// A summary always counts the whole record, whatever o hides.
func Tree(ctx context.Context, w io.Writer, t *engine.Trace, f Format, o Options) error {
	if f != "json" && f != "summary" {
		defer t.UseNaming(o.naming())()
	}
	return write(ctx, w, sldDiagram{o.view(t)}, f)
}

func (o Options) view(t *engine.Trace) sld.View {
	return sld.View{Trace: t, ASCII: o.ASCII, Style: o.style(), Until: o.Until, Folded: o.Folded, Branch: o.Branch}
}

func write(ctx context.Context, w io.Writer, d diagram, f Format) error {
	for _, format := range formats {
		if format.name == f {
			return format.write(ctx, w, d)
		}
	}
	return fmt.Errorf("unknown format %q: choose one of %v", f, Formats())
}
