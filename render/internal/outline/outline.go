// Package outline writes a picture as indented text for a terminal.
//
// Two rules keep a deep tree on the screen. An only child is written below its
// parent, after an arrow, instead of further in. And a subtree that would start
// too far to the right is given a number and written after the tree.
package outline

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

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
	parts   []*picture.Node // the root, then the subtrees that were put off
	anchors map[*picture.Node]string
}

// Write writes p and its caption.
func Write(ctx context.Context, out io.Writer, p *picture.Picture) error {
	w := writer{Writer: bufio.NewWriter(out), marks: unicodeMarks, parts: []*picture.Node{p.Root}, anchors: anchors(p)}
	if p.ASCII {
		w.marks = asciiMarks
	}
	for i := 0; i < len(w.parts); i++ {
		if i > 0 {
			w.line(fmt.Sprintf("\nPart %d:", i+1))
		}
		if err := w.part(ctx, w.parts[i]); err != nil {
			return err
		}
	}
	if p.Caption != "" {
		w.line("\n" + text.Line(p.Caption))
	}
	return w.Flush()
}

// anchors names the two ends of each link.
func anchors(p *picture.Picture) map[*picture.Node]string {
	names := map[*picture.Node]string{}
	for i, link := range p.Links {
		if link.Noted {
			continue
		}
		names[link.To] += fmt.Sprintf("(#%d)", i+1)
		names[link.From] += fmt.Sprintf("(see #%d)", i+1)
	}
	return names
}

// line writes s; an error stays in the buffer until Flush.
func (w *writer) line(s string) { _, _ = w.WriteString(s + "\n") }

func (w *writer) part(ctx context.Context, root *picture.Node) error {
	for stack := []row{{node: root, rest: "    "}}; len(stack) > 0; {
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
			w.line(fmt.Sprintf("%s%scontinued in part %d", r.below, w.only, len(w.parts)))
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
		t = append(t, picture.Span{Text: "[" + n.Edge.Name + "] "})
	}
	for i, span := range n.Label {
		// The leftmost atom is the usual choice and goes without saying.
		if span.Underline && i > 0 && strings.HasSuffix(n.Label[i-1].Text, ", ") {
			span.Text = w.before + span.Text + w.after
		}
		t = append(t, span)
	}
	for _, part := range []picture.Text{n.Constraints, n.Edge.Detail, n.Note, picture.Words(w.anchors[n])} {
		if s := strings.TrimSpace(part.String()); s != "" {
			if len(t) > 0 {
				t = append(t, picture.Span{Text: "  "})
			}
			t = append(t, picture.Span{Text: s})
		}
	}
	return t
}
