// Package mermaid writes a picture as a Mermaid flowchart, for Markdown pages.
//
// Mermaid lays the chart out itself, and keeps children in order only while the
// chart is a forest. So a link is told by a number at each end instead of an
// arrow, and a subsidiary tree hangs from a dashed edge and is shaded.
package mermaid

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// Past these, Mermaid shows an error in place of the chart, and a chart cannot raise them.
const (
	maxEdges      = 500
	maxCharacters = 50_000
)

const noteColumns = 56

// paper lies behind every text, whose ink is dark even on a dark page. The lines are of a grey that shows on both.
const paper = "#ffffff"

const header = `---
config:
  theme: base
  fontFamily: monospace
  themeVariables: {fontFamily: monospace, darkMode: false, textColor: "#1a1a1a", primaryTextColor: "#1a1a1a", lineColor: "#808080", edgeLabelBackground: "#ffffff", clusterBkg: "#ffffff", clusterBorder: "#ffffff"}
  flowchart: {curve: linear, wrappingWidth: 800, padding: 8, nodeSpacing: 24, rankSpacing: 28}
---
flowchart TB
`

type chart struct {
	bytes.Buffer
	anchors      map[*picture.Node]string
	classes      []picture.Look
	styles       []string // of the subgraphs, which a later edge would reset
	nodes, edges int
}

// Write writes p as a flowchart.
func Write(ctx context.Context, w io.Writer, p *picture.Picture) error {
	c := &chart{anchors: p.Anchors()}
	c.WriteString(header)
	whole := []*picture.Region{{Regions: p.Regions}}
	if p.Root != nil {
		whole[0].Trees = []*picture.Node{p.Root}
	}
	if caption := p.FigureCaption(); caption != "" {
		whole = append(whole, &picture.Region{Note: picture.Words(caption), Look: picture.Look{Ink: picture.Grey}, NewRow: true})
	}
	if len(p.Legend) > 0 {
		whole = append(whole, p.LegendRegion())
	}
	var parts []string
	switch {
	case p.Graph != nil:
		parts, whole = []string{c.subgraph("TB", picture.Look{}, func() { c.graph(p) })}, whole[1:]
	case len(whole) == 1 && p.Root != nil:
		c.tree(p.Root)
		whole = nil
	}
	for _, r := range whole {
		parts = append(parts, c.region(r, p.Nested()))
	}
	c.chain(parts...)
	for _, key := range p.Keys {
		c.key(key)
	}
	c.WriteString(strings.Join(c.styles, ""))
	for i, look := range c.classes {
		fmt.Fprintf(c, "  classDef c%d %s\n", i, paint(look))
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if c.edges > maxEdges || len(utf16.Encode([]rune(c.String()))) > maxCharacters {
		return picture.TooLarge(words.New("a Mermaid chart holds at most %d edges and %d characters", maxEdges, maxCharacters), "svg")
	}
	_, err := c.WriteTo(w)
	return err
}

func (c *chart) name(prefix string) string {
	c.nodes++
	return fmt.Sprint(prefix, c.nodes-1)
}

func (c *chart) class(look picture.Look) string {
	if !slices.Contains(c.classes, look) {
		c.classes = append(c.classes, look)
	}
	return fmt.Sprint("c", slices.Index(c.classes, look))
}

func (c *chart) node(lines []picture.Text, look picture.Look) string {
	look.Fill = cmp.Or(look.Fill, paper)
	name, shape := c.name("n"), `["%s"]`
	if look.Borders == 2 {
		shape = `(["%s"])`
	} else if look.Rounded {
		shape = `("%s")`
	}
	fmt.Fprintf(c, "  %s"+shape+":::%s\n", name, label(lines), c.class(look))
	return name
}

// tree writes a tree and gives the name of its root.
func (c *chart) tree(root *picture.Node) string {
	var (
		names  []string
		shaded []bool
	)
	for v := range picture.Preorder(root) {
		if c.edges > maxEdges {
			return ""
		}
		look := v.Node.Look()
		if v.Node.Kind == picture.Junction {
			look = picture.Look{Ink: picture.Black}
		}
		if shaded = append(shaded, v.Framed() || v.Parent >= 0 && shaded[v.Parent]); shaded[v.Index] {
			look.Fill = cmp.Or(look.Fill, picture.Shade)
		}
		lines := append(v.Node.Lines(picture.NodeColumns), picture.Words(c.anchors[v.Node]).Wrap(picture.NodeColumns)...)
		if names = append(names, c.node(lines, look)); v.Parent < 0 {
			continue
		}
		line := "---"
		if v.Boxed || v.Node.Look().Edge != picture.Solid {
			line = "-.-"
		}
		if lines := v.Node.Edge.Lines(picture.EdgeColumns); len(lines) > 0 {
			line += `|"` + label(lines) + `"|`
		}
		c.edges++
		fmt.Fprintf(c, "  %s %s %s\n", names[v.Parent], line, names[v.Index])
	}
	return names[0]
}

// graph writes lone nodes with the arrows between them.
func (c *chart) graph(p *picture.Picture) {
	names := map[*picture.Node]string{}
	for _, n := range p.Graph {
		names[n] = c.node(n.Lines(picture.NodeColumns), n.Look())
	}
	for _, link := range p.Links {
		line := "-->"
		if link.Heavy {
			line = "==>"
		} else if link.Stroke != picture.Solid {
			line = "-.->"
		}
		if len(link.Label) > 0 {
			line += `|"` + label(link.Label.Wrap(picture.EdgeColumns)) + `"|`
		}
		c.edges++
		fmt.Fprintf(c, "  %s %s %s\n", names[link.From], line, names[link.To])
	}
}

func (c *chart) key(key picture.Key) {
	lines := []picture.Text{{{Text: key.Title, Bold: true}}}
	for _, line := range key.Lines {
		lines = append(lines, picture.Text{{Text: line}}.Fit(picture.CaptionColumns)...)
	}
	// Mermaid centres each line, so all get one width, in spaces that it cannot drop.
	width := slices.MaxFunc(lines, func(a, b picture.Text) int { return a.Width() - b.Width() }).Width()
	for i, line := range lines {
		padded := line.String() + strings.Repeat(" ", width-line.Width())
		lines[i] = picture.Text{{Text: strings.ReplaceAll(padded, " ", "\u00a0"), Bold: i == 0}}
	}
	c.node(lines, picture.Plain)
}

// region writes a subgraph and gives its name. Its heading is a node, since
// Mermaid leaves room for only one line of title.
func (c *chart) region(r *picture.Region, members bool) string {
	return c.subgraph("TB", r.Look, func() {
		var parts []string
		if heading := append(r.Title.Wrap(picture.CaptionColumns), r.Note.Wrap(noteColumns)...); len(heading) > 0 {
			parts = append(parts, c.node(heading, picture.Look{Ink: r.Look.Ink}))
		}
		for _, row := range picture.Rows(r.Regions) {
			if len(row) == 1 {
				parts = append(parts, c.region(row[0], members))
				continue
			}
			parts = append(parts, c.subgraph("LR", picture.Look{}, func() {
				var cells []string
				for _, inner := range row {
					cells = append(cells, c.region(inner, members))
				}
				c.chain(cells...)
			}))
		}
		if members && len(r.Trees) > 0 {
			c.chain(append(parts, c.node(picture.Members(r.Trees).Wrap(picture.NodeColumns), picture.Look{Ink: picture.Black}))...)
			return
		}
		c.chain(parts...)
		for _, root := range r.Trees {
			if name := c.tree(root); len(parts) > 0 {
				c.chain(parts[len(parts)-1], name)
			}
		}
	})
}

func (c *chart) subgraph(direction string, look picture.Look, body func()) string {
	name := c.name("r")
	fmt.Fprintf(c, "  subgraph %s [\" \"]\n  direction %s\n", name, direction)
	body()
	c.styles = append(c.styles, fmt.Sprintf("  style %s %s\n", name, paint(look)))
	c.WriteString("  end\n")
	return name
}

// chain keeps some parts in order, with edges that are not seen.
func (c *chart) chain(names ...string) {
	if len(names) > 1 {
		c.edges += len(names) - 1
		c.WriteString("  " + strings.Join(names, " ~~~ ") + "\n")
	}
}

var dashes = map[picture.Stroke]string{picture.Dashed: ",stroke-dasharray:5 3", picture.Dotted: ",stroke-dasharray:1 3"}

func paint(look picture.Look) string {
	stroke := "none"
	if look.Borders > 0 {
		stroke = fmt.Sprintf("%s,stroke-width:%gpx%s", look.Ink, look.Pen, dashes[look.Border])
	}
	return fmt.Sprintf("fill:%s,color:%s,stroke:%s", cmp.Or(look.Fill, "none"), cmp.Or(look.Ink, picture.Black), stroke)
}

func label(lines []picture.Text) string {
	return cmp.Or(picture.Markup(lines, escape, "<br>", "u", "b"), " ")
}

// escape spells as an entity every ASCII sign that Mermaid, Markdown, KaTeX or HTML might read.
func escape(s string) string {
	var b strings.Builder
	for i, r := range s {
		switch {
		case r == ' ' && (strings.HasSuffix(s[:i], " ") || strings.HasSuffix(s[:i], "direction")):
			b.WriteString("#160;") // HTML joins spaces, and Mermaid finds a direction even within quotes.
		case strings.ContainsRune("$\\¶°\uFB02", r), r == ':' && !strings.HasPrefix(s[i:], ": "):
			// Mermaid looks for $$, \n, fa:fa- and its own marks after it has read the entities.
			fmt.Fprintf(&b, "#%d;<i></i>", r)
		case r > unicode.MaxASCII, unicode.IsLetter(r), unicode.IsDigit(r), strings.ContainsRune(" ,()/", r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, "#%d;", r)
		}
	}
	return b.String()
}
