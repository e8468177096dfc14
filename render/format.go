package render

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/dot"
	"github.com/lucarne-lp/lucarne/render/internal/mermaid"
	"github.com/lucarne-lp/lucarne/render/internal/outline"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/svg"
	"github.com/lucarne-lp/lucarne/render/internal/tikz"
)

// A Format is a way to write something, by the name that --format takes. [Formats]
// lists those of diagrams; [AxiomFormats], [StageFormats] and [SolvingFormats] the others.
type Format string

// The formats.
const (
	FormatText           Format = "text"
	FormatSummary        Format = "summary"
	FormatJSON           Format = "json"
	FormatDOT            Format = "dot"
	FormatSVG            Format = "svg"
	FormatMermaid        Format = "mermaid"
	FormatPNG            Format = "png"
	FormatTikZ           Format = "tikz"
	FormatTikZStandalone Format = "tikz-standalone"
	FormatBeamer         Format = "beamer"
	FormatHTML           Format = "html"
	FormatMarkdown       Format = "markdown"
	FormatLaTeX          Format = "latex"
	FormatLaTeXFragment  Format = "latex-fragment"
	FormatUnicode        Format = "unicode"
	FormatASCII          Format = "ascii"
)

// A diagram is a tree that can be written in every format.
type diagram interface {
	Picture(context.Context) (*picture.Picture, error)
	WriteSummary(context.Context, io.Writer) error
	WriteJSON(context.Context, io.Writer) error
}

type treeWriter func(context.Context, io.Writer, figure) error

var formats = []struct {
	name       Format
	extensions []string
	write      treeWriter
}{
	{FormatText, []string{".txt", ".text"}, drawn(outline.Write, listed)},
	{FormatSummary, nil, func(ctx context.Context, w io.Writer, d figure) error { return d.WriteSummary(ctx, w) }},
	{FormatJSON, []string{".json"}, func(ctx context.Context, w io.Writer, d figure) error { return d.WriteJSON(ctx, w) }},
	{FormatDOT, []string{".dot", ".gv"}, drawn(dot.Write, listed)},
	{FormatSVG, []string{".svg"}, drawn(svg.Write, painted)},
	{FormatMermaid, []string{".mmd", ".mermaid"}, drawn(mermaid.Write, listed)},
	{FormatPNG, []string{".png"}, writePNG},
	{FormatTikZ, []string{".tikz"}, drawn(tikz.Write, painted)},
	{FormatTikZStandalone, []string{".tex"}, drawn(tikz.WriteStandalone, painted)},
	{FormatBeamer, nil, drawn(tikz.WriteBeamer, painted)},
	{FormatHTML, []string{".html", ".htm"}, writePage},
}

// The memory that a writer takes for each node of a picture, in bytes.
const (
	listed  = 600  // its output alone
	painted = 5000 // the layout and its marks too
	paged   = 12_000
)

// drawn makes a writer of trees from a writer of pictures.
func drawn(write func(context.Context, io.Writer, *picture.Picture) error, bytesPerNode int) treeWriter {
	return func(ctx context.Context, w io.Writer, d figure) error {
		p, err := d.Picture(ctx)
		if err != nil {
			return err
		}
		d.dress(p)
		if err := picture.Afford(ctx, p.Size(), bytesPerNode); err != nil {
			return err
		}
		return write(ctx, w, p)
	}
}

// Formats lists the formats of [Tree], [Proof], [Comparison], [Term] and [HerbrandBase], the default first.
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

func (o Options) write(ctx context.Context, w io.Writer, d diagram, f Format, keys ...picture.Key) error {
	for _, format := range formats {
		if format.name == f {
			return format.write(ctx, w, figure{d, o.Notation, f, keys})
		}
	}
	return words.Errorf(`unknown format "%s": choose one of %s`, string(f), fmt.Sprint(Formats()))
}

func unwritable(what string, f Format) error {
	return fmt.Errorf("%s cannot be written as %q", what, f)
}

func writeLines(w io.Writer, lines []string) error {
	_, err := io.WriteString(w, strings.Join(append(lines, ""), "\n"))
	return err
}

// notated reports whether a [Notation] applies to the format.
func (f Format) notated() bool { return f != FormatJSON && f != FormatSummary }
