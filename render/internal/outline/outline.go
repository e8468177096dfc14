// Package outline writes a picture as indented text for a terminal.
//
// Two rules keep a deep tree on the screen. An only child is written below its
// parent, after an arrow, instead of further in. And a subtree that would start
// too far to the right is given a number and written after the tree.
package outline

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

const (
	columns   = 79
	maxIndent = 30
)

type marks struct{ branch, last, through, only, boxTop, boxSide, boxEnd, before, after string }

var (
	unicodeMarks = marks{"├─ ", "└─ ", "│  ", "↓ ", "╭┄ ", "┆  ", "╰┄", "«", "»"}
	asciiMarks   = marks{"+- ", "`- ", "|  ", "v ", ".- ", ":  ", "'-", "<<", ">>"}
)

// A row is a node still to be written or, without one, the bare line first.
type row struct {
	node        *picture.Node
	first, rest string // what precedes the node's first line, and its other lines
	below       string // what precedes its descendants
}

type writer struct {
	*bufio.Writer
	marks
	words   words.Printer
	parts   []*picture.Node // the subtrees that were put off; the first is part 2
	anchors map[*picture.Node]string
}

// Write writes p and its caption.
func Write(ctx context.Context, out io.Writer, p *picture.Picture) error {
	w := writer{Writer: bufio.NewWriter(out), marks: unicodeMarks, words: p.Words, anchors: p.Anchors()}
	if p.Words.ASCII {
		w.marks = asciiMarks
	}
	if p.Root != nil {
		if err := w.part(ctx, p.Root, ""); err != nil {
			return err
		}
	}
	if err := w.regions(ctx, p.Regions, ""); err != nil {
		return err
	}
	for i := 0; i < len(w.parts); i++ {
		w.line("\n" + w.words.Text(words.New("Part %d:", i+2)))
		if err := w.part(ctx, w.parts[i], ""); err != nil {
			return err
		}
	}
	for _, key := range p.Keys {
		w.line("\n" + text.Line(key.Title))
		for _, line := range key.Lines {
			w.line("  " + text.Line(line))
		}
	}
	if p.Caption != "" {
		w.line("\n" + text.Line(p.Caption))
	}
	if len(p.Legend) > 0 {
		w.line("")
		if err := w.regions(ctx, []*picture.Region{p.LegendRegion()}, ""); err != nil {
			return err
		}
	}
	return w.Flush()
}

// regions writes each region's heading, and further in what it holds.
func (w *writer) regions(ctx context.Context, regions []*picture.Region, indent string) error {
	for _, r := range regions {
		w.line(strings.TrimRight(indent+text.Line(r.Title.String()+": "+r.Note.String()), " "))
		for _, root := range r.Trees {
			if err := w.part(ctx, root, indent+"  "); err != nil {
				return err
			}
		}
		if err := w.regions(ctx, r.Regions, indent+"  "); err != nil {
			return err
		}
	}
	return nil
}

// line writes s; an error stays in the buffer until Flush.
func (w *writer) line(s string) { _, _ = w.WriteString(s + "\n") }

func (w *writer) part(ctx context.Context, root *picture.Node, indent string) error {
	for stack := []row{{root, indent, indent + "    ", indent}}; len(stack) > 0; {
		if err := ctx.Err(); err != nil {
			return err
		}
		r := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if r.node == nil {
			w.line(r.first)
			continue
		}
		prefix := r.first
		for _, line := range w.describe(r.node).Wrap(columns - text.Width(r.rest)) {
			w.line(prefix + line.String())
			prefix = r.rest
		}
		if text.Width(r.below) >= maxIndent && len(r.node.Below()) > 0 {
			w.parts = append(w.parts, r.node)
			w.line(r.below + w.only + w.words.Text(words.New("continued in part %d", len(w.parts)+1)))
			continue
		}
		rows := w.rowsBelow(r.node, r.below)
		slices.Reverse(rows)
		stack = append(stack, rows...)
	}
	return nil
}

func (w *writer) rowsBelow(n *picture.Node, indent string) []row {
	const hang = "    "
	var rows []row
	for _, root := range n.Boxes {
		inside := indent + w.boxSide
		rows = append(rows, row{root, indent + w.boxTop, inside + hang, inside}, row{first: indent + w.boxEnd})
	}
	for i, child := range n.Children {
		connector, below := w.branch, indent+w.through
		switch {
		case len(n.Children) == 1:
			connector, below = w.only, indent
		case i == len(n.Children)-1:
			connector, below = w.last, indent+"   "
		}
		rows = append(rows, row{child, indent + connector, below + hang, below})
	}
	return rows
}

// describe puts all that is said of a node on one long line.
func (w *writer) describe(n *picture.Node) picture.Text {
	var t picture.Text
	if n.Edge.Name != "" {
		t = append(t, picture.Span{Text: "[" + n.Edge.Name + "] ", Lead: true})
	}
	for i, span := range n.Label {
		// The leftmost atom is the usual choice and goes without saying.
		if span.Underline && i > 0 && !n.Label[i-1].Lead {
			span.Text = w.before + span.Text + w.after
		}
		t = append(t, span)
	}
	for _, part := range []picture.Text{n.Constraints, n.Edge.Detail, n.Note, picture.Words(w.anchors[n])} {
		if s := strings.TrimSpace(part.String()); s != "" {
			if len(t) > 0 && n.Kind != picture.Junction {
				t = append(t, picture.Span{Text: "  "})
			}
			t = append(t, picture.Span{Text: s})
		}
	}
	return t
}
