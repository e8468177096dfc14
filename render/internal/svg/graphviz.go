//go:build !wasm

package svg

import (
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/goccy/go-graphviz/cgraph"
	"github.com/goccy/go-graphviz/gvc"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/gvcache"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// By now go-graphviz has been initialised.
func init() { gvcache.Finish() }

// One instance of Graphviz serves the process, and one picture at a time.
var (
	lock     sync.Mutex
	instance = sync.OnceValues(func() (*gvc.Context, error) { return gvc.New(context.Background()) })
)

// paintSmall has Graphviz paint d. Graphviz does not lay it out: its nop2 engine is given every
// position. Nor does it see any text, since it measures non-ASCII labels by the byte and silently
// drops those that it cannot parse. Each line is a numbered placeholder, which is replaced in the
// SVG that comes back.
func paintSmall(ctx context.Context, w io.Writer, d *layout.Drawing, title string) error {
	s := newScript(d)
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
			return words.Errorf("Graphviz could not paint the picture: %s", r.err)
		}
		_, err := io.WriteString(w, finish(r.svg, title, s.lines))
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

var perText = regexp.MustCompile(` (font-family|xml:space)="[^"]*"`)

// finish puts the text into Graphviz's SVG, which has one element to a line, and
// takes out the names of nodes, which a browser would show as tooltips.
func finish(svg, title string, lines []picture.Text) string {
	var b strings.Builder
	_, svg, _ = strings.Cut(svg, "<svg ")
	attributes, body, _ := strings.Cut(svg, ">\n")
	b.WriteString(opening(attributes, title))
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
