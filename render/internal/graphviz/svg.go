// Package graphviz writes a picture as SVG, with the Graphviz that go-graphviz
// embeds. It is the only package that imports go-graphviz.
//
// Graphviz paints but does not lay out: its nop2 engine is given every position.
// Nor does it see any text, since it measures non-ASCII labels by the byte and
// silently drops those that it cannot parse. Each line is a numbered
// placeholder, which is replaced in the SVG that comes back.
package graphviz

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/goccy/go-graphviz/cgraph"
	"github.com/goccy/go-graphviz/gvc"

	"github.com/lucarne-lp/lucarne/render/internal/gvcache"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// maxNodes bounds the time and memory spent in Graphviz, which cannot be interrupted.
const maxNodes = 50_000

// By now go-graphviz has been initialised.
func init() { gvcache.Finish() }

// One instance of Graphviz serves the process, and one picture at a time.
var (
	lock     sync.Mutex
	instance = sync.OnceValues(func() (*gvc.Context, error) { return gvc.New(context.Background()) })
)

// WriteSVG writes p as a self-contained SVG image.
func WriteSVG(ctx context.Context, w io.Writer, p *picture.Picture) error {
	for v := range p.Preorder() {
		if v.Index == maxNodes {
			return fmt.Errorf("an SVG holds at most %d nodes: lower --max-nodes or --max-depth, or choose the text or json format", maxNodes)
		}
	}
	s := newScript(layout.Arrange(p))
	type result struct {
		svg string
		err error
	}
	done := make(chan result, 1)
	go func() {
		svg, err := paint(ctx, s.source.Bytes())
		done <- result{svg, err}
	}()
	select {
	case <-ctx.Done():
		return ctx.Err()
	case r := <-done:
		if r.err != nil {
			return fmt.Errorf("drawing with Graphviz: %w", r.err)
		}
		_, err := io.WriteString(w, finish(r.svg, p.Title, s.lines))
		return err
	}
}

func paint(ctx context.Context, source []byte) (svg string, err error) {
	lock.Lock()
	defer lock.Unlock()
	if err := ctx.Err(); err != nil {
		return "", err
	}
	ctx = context.WithoutCancel(ctx) // The instance must be left in order.
	engine, err := instance()
	if err != nil {
		return "", err
	}
	graph, err := cgraph.ParseBytes(source)
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, engine.FreeLayout(ctx, graph), graph.Close()) }()
	if err := engine.Layout(ctx, graph, "nop2"); err != nil {
		return "", err
	}
	var b bytes.Buffer
	err = engine.RenderData(ctx, graph, "svg", &b)
	return b.String(), err
}

const fonts = `font-family="'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',Courier,monospace" xml:space="preserve"`

var perText = regexp.MustCompile(` (font-family|xml:space)="[^"]*"`)

// finish puts the text into Graphviz's SVG, which has one element to a line, and
// takes out the names of nodes, which a browser would show as tooltips.
func finish(svg, title string, lines []picture.Text) string {
	var b strings.Builder
	b.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	_, svg, _ = strings.Cut(svg, "<svg ")
	attributes, body, _ := strings.Cut(svg, ">\n")
	fmt.Fprintf(&b, "<svg %s\n %s role=\"img\">\n<title>%s</title>\n", attributes, fonts, html.EscapeString(text.Line(title)))
	for element := range strings.Lines(body) {
		if strings.HasPrefix(element, "<!--") || strings.HasPrefix(element, "<title>") {
			continue
		}
		if tag, rest, ok := strings.Cut(element, ">"+placeholderMark); ok {
			if i, err := strconv.Atoi(rest[:placeholderDigits]); err == nil {
				element = perText.ReplaceAllString(tag, "") + ">" + markup(lines[i]) + rest[placeholderDigits:]
			}
		}
		b.WriteString(element)
	}
	return b.String()
}

func markup(line picture.Text) string {
	var b strings.Builder
	for _, span := range line {
		s := html.EscapeString(span.Text)
		if span.Underline {
			s = `<tspan text-decoration="underline">` + s + "</tspan>"
		}
		if span.Bold {
			s = `<tspan font-weight="bold">` + s + "</tspan>"
		}
		b.WriteString(s)
	}
	return b.String()
}
