package svg

import (
	"context"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/render/internal/graphviz"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// paintByGraphviz has Graphviz paint d. Graphviz does not lay it out: its nop2 engine is given every
// position. Nor does it see any text, since it measures non-ASCII labels by the byte and silently
// drops those that it cannot parse. Each line is a numbered placeholder, which is replaced in the
// SVG that comes back.
func paintByGraphviz(ctx context.Context, w io.Writer, d *layout.Drawing, title string) error {
	s := newScript(d)
	svg, err := graphviz.Run(ctx, s.source.Bytes(), "nop2", "svg")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, finish(string(svg), title, s.lines))
	return err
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
				element = perText.ReplaceAllString(tag, "") + keepSpaces + ">" + markup(lines[i]) + rest[placeholderDigits:]
			}
		}
		b.WriteString(element)
	}
	return b.String()
}
