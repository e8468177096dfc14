// Package svg writes a picture as an SVG image. Start at [Write].
//
// The embedded Graphviz paints it (graphviz.go). A large picture, a table, a graph,
// and any picture in WebAssembly, is written straight from package scene.
package svg

import (
	"bufio"
	"context"
	"fmt"
	"html"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/graphviz"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/scene"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// maxNodes is about as much as a viewer can open.
const maxNodes = 50_000

// Write writes p as a self-contained image.
func Write(ctx context.Context, w io.Writer, p *picture.Picture) error {
	if p.Size() > maxNodes {
		return picture.TooLarge(words.New("an SVG holds at most %d nodes", maxNodes), "text", "json")
	}
	d, err := layout.Lay(ctx, p)
	if err != nil {
		return err
	}
	if !graphviz.Available || len(d.Nodes) > graphviz.MaxNodes || p.Table != nil || p.Graph != nil {
		return paintMarks(ctx, w, d, p.Title)
	}
	return paintByGraphviz(ctx, w, d, p.Title)
}

// opening gives an image up to its first figure, from the attributes that say its size.
func opening(attributes, title string) string {
	const fonts = `font-family="'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',Courier,monospace"`
	return fmt.Sprintf("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg %s\n %s role=\"img\">\n<title>%s</title>\n",
		attributes, fonts, html.EscapeString(text.Line(title)))
}

func paintMarks(ctx context.Context, out io.Writer, d *layout.Drawing, title string) error {
	w := bufio.NewWriter(out)
	size := fmt.Sprintf(`width="%vpt" height="%vpt" viewBox="0 0 %[1]v %[2]v" xmlns="http://www.w3.org/2000/svg" fill="none"`,
		scene.Length(d.Width), scene.Length(d.Height))
	fmt.Fprintln(w, opening(size, title)+`<rect width="100%" height="100%" fill="white"/>`)
	for _, mark := range scene.Still(d) {
		if err := ctx.Err(); err != nil {
			return err
		}
		fmt.Fprintln(w, element(mark.Figure))
	}
	fmt.Fprintln(w, "</svg>")
	return w.Flush()
}

func element(f scene.Figure) string {
	type length = scene.Length
	switch f := f.(type) {
	case scene.Box:
		return fmt.Sprintf(`<rect x="%v" y="%v" width="%v" height="%v" rx="%v"%s/>`, length(f.X), length(f.Y), length(f.W), length(f.H), length(f.Radius), pen(f.Pen))
	case scene.Path:
		return fmt.Sprintf(`<path d="%s"%s/>`, f.Data(), pen(f.Pen))
	case scene.Line:
		anchor := "start"
		if f.Centred {
			anchor = "middle"
		}
		return fmt.Sprintf(`<text x="%v" y="%v" font-size="%v" fill=%q text-anchor=%q%s>%s</text>`, length(f.At.X), length(f.At.Y), f.Font, f.Ink, anchor, keepSpaces, markup(f.Text))
	}
	panic("svg: unknown figure")
}

// keepSpaces goes on each text, since Chromium does not let it be inherited.
const keepSpaces = ` xml:space="preserve"`

func pen(p scene.Pen) (attributes string) {
	if p.Fill != "" {
		attributes = fmt.Sprintf(` fill=%q`, p.Fill)
	}
	if p.Width > 0 {
		attributes += fmt.Sprintf(` stroke=%q stroke-width="%v"`, p.Ink, scene.Length(p.Width))
	}
	if dashes := p.DashArray(); dashes != "" {
		attributes += fmt.Sprintf(` stroke-dasharray=%q`, dashes)
	}
	return attributes
}

func markup(line picture.Text) string {
	var b strings.Builder
	for _, span := range line.Lowered() {
		s := html.EscapeString(span.Text)
		if span.Sub { // Firefox has no baseline-shift, so a sign without width climbs back.
			s = fmt.Sprintf(`<tspan font-size="%g%%"><tspan dy="%.2fem">%s</tspan><tspan dy="-%.2[2]fem">&#x200B;</tspan></tspan>`,
				100*layout.SubSize, layout.SubDrop/layout.SubSize, s)
		} else if span.Underline {
			s = `<tspan text-decoration="underline">` + s + "</tspan>"
		}
		if span.Bold {
			s = `<tspan font-weight="bold">` + s + "</tspan>"
		}
		b.WriteString(s)
	}
	return b.String()
}
