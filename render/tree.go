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
	"github.com/lucarne-lp/lucarne/render/internal/outline"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
)

// A Format is a way to write a tree: text, summary, json, dot or svg.
type Format string

// Options choose what is shown. The zero value shows everything recorded.
type Options struct {
	// ASCII keeps the marks that Lucarne adds within ASCII. The program's own text is left as it is.
	ASCII bool
	// Until, when positive, shows the run as of its first Until events.
	Until int
	// Folded, when not nil, reports the nodes whose descendants a tree hides.
	Folded func(engine.Node) bool
}

type treeWriter func(context.Context, io.Writer, sld.View) error

var formats = []struct {
	name       Format
	extensions []string
	write      treeWriter
}{
	{"text", []string{".txt", ".text"}, drawn(outline.Write)},
	{"summary", nil, sld.WriteSummary},
	{"json", []string{".json"}, sld.WriteJSON},
	{"dot", []string{".dot", ".gv"}, drawn(dot.Write)},
	{"svg", []string{".svg"}, drawn(graphviz.WriteSVG)},
}

// drawn makes a writer of trees from a writer of pictures.
func drawn(write func(context.Context, io.Writer, *picture.Picture) error) treeWriter {
	return func(ctx context.Context, w io.Writer, v sld.View) error {
		p, err := v.Picture(ctx)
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
	for _, format := range formats {
		if format.name == f {
			return format.write(ctx, w, sld.View{Trace: t, ASCII: o.ASCII, Until: o.Until, Folded: o.Folded})
		}
	}
	return fmt.Errorf("unknown format %q: choose one of %v", f, Formats())
}
