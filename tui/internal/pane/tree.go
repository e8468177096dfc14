package pane

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Tree gives the window of an outline. Each row has a node's number, the lines
// of the tree, the label of its edge, its resolvent and its status.
func Tree(t *theme.Theme, o *session.Outline, width, height int) []string {
	rows := o.Window(height)
	if width <= 0 || len(rows) == 0 {
		return nil
	}
	digits := 2
	for _, r := range rows {
		digits = max(digits, len(number(r.Node)))
	}
	lines := guides(t, rows, o.Cursor(), max(2, (width-digits)/6))
	for i, r := range rows {
		mark, gutter := " ", theme.Dim
		switch r.Node {
		case o.Current():
			mark, gutter = theme.Key.Render(t.Here), theme.Key
		case o.Cursor():
			gutter = theme.Cursor
		}
		head := mark + gutter.Render(fmt.Sprintf("%*s", digits, number(r.Node))) + " " + theme.Dim.Render(lines[i])
		if room := max(8, width-ansi.StringWidth(head)); r.Node.Valid() {
			lines[i] = head + node(t, r.Node, o.Describe(r.Node, room), room)
		} else {
			lines[i] = head + t.SayIn(theme.Dim, words.New("(any distant rows are not listed)"))
		}
	}
	return lines
}

func number(n engine.Node) string {
	if !n.Valid() || n.Number() < 0 {
		return ""
	}
	return strconv.Itoa(n.Number())
}

// guides draws the tree's lines for each row, in at most limit columns around
// the cursor's. A row whose own column is outside them gets a dotted line.
func guides(t *theme.Theme, rows []session.TreeRow, cursor engine.Node, limit int) []string {
	columns := make([]int, len(rows))
	for i, r := range rows {
		columns[i] = r.Level
	}
	pointed := slices.IndexFunc(rows, func(r session.TreeRow) bool { return r.Node == cursor })
	left := 0
	if !rows[0].Node.Valid() || rows[0].Node.Parent().Valid() {
		left = -1 // the root, which has no line of its own, is out of sight
	}
	deepest := slices.Max(columns)
	left = max(left, min(deepest, columns[pointed]+limit/3)-limit)

	// A line comes in from above for each row that is further left than all before it.
	running := make([]bool, deepest+1)
	least := columns[0]
	for _, c := range columns {
		if c < least {
			running[c], least = true, c
		}
	}
	guides := make([]string, len(rows))
	for i, r := range rows {
		c := columns[i]
		running[c] = r.More
		for k := left + 1; k < min(c, left+limit); k++ {
			if running[k] {
				guides[i] += t.Bar + " "
			} else {
				guides[i] += "  "
			}
		}
		switch {
		case r.Node.Valid() && !r.Node.Parent().Valid():
		case !r.Node.Valid() || c <= left || c > left+limit:
			guides[i] += t.Far + " "
		default:
			guides[i] += connector(t, r)
		}
	}
	return guides
}

func connector(t *theme.Theme, r session.TreeRow) string {
	corner, line := t.Last, t.Rule
	if r.More {
		corner = t.Fork
	}
	if r.Node.Subsidiary() {
		line = t.Dashed
	}
	return corner + line
}

// node gives the text of a row, from the edge's label on.
func node(t *theme.Theme, n engine.Node, d session.NodeText, width int) string {
	label, tag, style := "", "", theme.Tones[d.Tone]
	if n.Parent().Valid() {
		label = t.SayIn(theme.Accent, d.Edge) + " "
	}
	goals := Resolvent(t, d.Resolvent, style)
	if len(d.Constraints) > 0 {
		goals += theme.Caution.Render(" {" + t.Text(strings.Join(d.Constraints, ", ")) + "}")
	}
	if status := theme.Tones[d.Status.Tone]; !d.Status.Words.IsZero() {
		if goals == "" && d.Tone != session.Plain { // it stands for the node
			status = status.Inherit(style)
		}
		tag = " " + status.Render(theme.Shorten(t.Plain(d.Status.Words), 2*width))
	}
	if !d.Remark.IsZero() {
		tag += " " + t.SayIn(theme.Dim, d.Remark)
	}
	if goals == "" {
		return label + strings.TrimPrefix(tag, " ")
	}
	return label + ansi.Truncate(goals, max(1, width-ansi.StringWidth(label+tag)), t.Ellipsis) + tag
}

// Resolvent gives goals on one line, with the selected atom underlined and a mark before each goal that waits.
func Resolvent(t *theme.Theme, r session.Resolvent, style lipgloss.Style) string {
	var shown []string
	for _, g := range r.Goals {
		text, look := t.Text(g.Text), style
		if g.Selected {
			look = theme.Selected.Inherit(style)
		} else if g.Waits {
			text, look = t.Waiting+text, theme.Caution.Inherit(style)
		}
		shown = append(shown, look.Render(text))
	}
	if r.More {
		shown = append(shown, t.Ellipsis)
	}
	return strings.Join(shown, style.Render(", "))
}
