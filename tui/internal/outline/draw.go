package outline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Render gives at most height rows: a node's number, the lines of the tree,
// the label of its edge, its resolvent and its status.
func (o *Outline) Render(width, height int) []string {
	if width <= 0 || height <= 0 {
		o.rows = nil
		return nil
	}
	o.rows = o.window(height)
	digits := 2
	for _, r := range o.rows {
		digits = max(digits, len(number(r.node)))
	}
	lines := o.guides(max(2, (width-digits)/6))
	for i, r := range o.rows {
		mark, gutter := " ", theme.Dim
		switch r.node {
		case o.current.Node:
			mark, gutter = theme.Key.Render(o.theme.Here), theme.Key
		case o.cursor:
			gutter = theme.Cursor
		}
		head := mark + gutter.Render(fmt.Sprintf("%*s", digits, number(r.node))) + " " + theme.Dim.Render(lines[i])
		if r.node.Valid() {
			lines[i] = head + o.node(r.node, width-ansi.StringWidth(head))
		} else {
			lines[i] = head + theme.Dim.Render("(any distant rows are not listed)")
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

// columns numbers the levels that occur in the window from 0, and gives each row's.
func (o *Outline) columns() []int {
	levels := make([]int, len(o.rows))
	for i, r := range o.rows {
		levels[i] = r.level
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(levels)))
	for i, level := range levels {
		levels[i], _ = slices.BinarySearch(distinct, level)
	}
	return levels
}

// guides draws the tree's lines for each row, in at most limit columns around
// the cursor's. A row whose own column is outside them gets a dotted line.
func (o *Outline) guides(limit int) []string {
	t, columns := o.theme, o.columns()
	left := 0
	if !o.rows[0].node.Valid() || o.rows[0].node.Parent().Valid() {
		left = -1 // the root, which has no line of its own, is out of sight
	}
	deepest := slices.Max(columns)
	left = max(left, min(deepest, columns[o.cursorLine()]+limit/3)-limit)

	// A line comes in from above for each row that is further left than all before it.
	running := make([]bool, deepest+1)
	least := columns[0]
	for _, c := range columns {
		if c < least {
			running[c], least = true, c
		}
	}
	guides := make([]string, len(o.rows))
	for i, r := range o.rows {
		c := columns[i]
		running[c] = r.node.Valid() && o.sibling(r.node, 1).Valid()
		for k := left + 1; k < min(c, left+limit); k++ {
			if running[k] {
				guides[i] += t.Bar + " "
			} else {
				guides[i] += "  "
			}
		}
		switch {
		case r.node.Valid() && !r.node.Parent().Valid():
		case !r.node.Valid() || c <= left || c > left+limit:
			guides[i] += t.Far + " "
		default:
			guides[i] += o.connector(r.node, running[c])
		}
	}
	return guides
}

func (o *Outline) connector(n engine.Node, more bool) string {
	corner, line := o.theme.Last, o.theme.Rule
	if more {
		corner = o.theme.Fork
	}
	if n.Subsidiary() {
		line = o.theme.Dashed
	}
	return corner + line
}

// node gives the text of a row, from the edge's label on.
func (o *Outline) node(n engine.Node, width int) string {
	t := o.theme
	if n.Elided() {
		return theme.Dim.Render(" " + t.Ellipsis + " further alternatives")
	}
	width = max(width, 8)
	label := ""
	if n.Subsidiary() {
		label = theme.Accent.Render("sub") + " "
	} else if n.Parent().Valid() {
		label = theme.Accent.Render(t.Text(n.Label())) + " "
	}
	status := n.StatusAt(o.until)
	style := theme.Normal
	if n == o.current.Node {
		style = theme.Strong
	} else if status == engine.Pruned || n.Unreached() || n.Born() > o.current.Index {
		style = theme.Dim
	}
	unreached := ""
	if n.Unreached() && status != engine.Pruned {
		unreached = theme.Dim.Render(" (never reached)")
	}
	if status == engine.Success && n.Unreached() {
		return label + style.Render(t.Success+" success") + unreached
	} else if status == engine.Success {
		text := " success"
		if position(o.Answers(), n) >= 0 {
			text = " " + theme.Shorten(o.Answer(n), width)
		}
		return label + theme.Good.Inherit(style).Render(t.Success+text)
	}
	tag := o.tag(n, status) + unreached
	text := Resolvent(t, n, width, style)
	if constraints := n.Constraints(width); len(constraints) > 0 {
		text += theme.Caution.Render(" {" + t.Text(strings.Join(constraints, ", ")) + "}")
	}
	if ansi.StringWidth(text) == 0 { // a pruned fact leaves no goal to show
		return strings.TrimSuffix(label, " ") + tag
	}
	return label + ansi.Truncate(text, max(1, width-ansi.StringWidth(label+tag)), t.Ellipsis) + tag
}

// Answer gives the text of the answer at a node. It is kept, since the engine
// has to travel to the node and walk the whole of its terms.
func (o *Outline) Answer(n engine.Node) string {
	const mostKept = 1000
	text, ok := o.answers[n]
	if !ok {
		if len(o.answers) >= mostKept {
			clear(o.answers)
		}
		text = Answer(o.theme, n)
		o.answers[n] = text
	}
	return text
}

// Answer gives the answer at a node, shortened so that one huge value does not hide the next.
func Answer(t *theme.Theme, n engine.Node) string {
	return t.Brief(n.ShortAnswer(theme.LongestText / 4).String())
}

// tag says in a glyph and a word what became of a node.
func (o *Outline) tag(n engine.Node, status engine.Status) string {
	t := o.theme
	switch {
	case o.folded[n]:
		return theme.Accent.Render(" " + t.Folded + " folded")
	case n.LoopsAt(o.until):
		w, _ := n.Loop()
		likeness := "same form as"
		if w.Variant {
			likeness = "repeats"
		}
		return theme.Caution.Render(fmt.Sprintf(" %s %s %d", t.Infinite, likeness, w.Ancestor.Number()))
	case status == engine.Failure:
		return theme.Bad.Render(" " + t.Failure + " fails")
	case status == engine.Pruned:
		return theme.Caution.Render(" " + t.Pruned + " pruned")
	case status == engine.Error:
		return theme.Bad.Render(" ! error")
	case status == engine.Flounder:
		return theme.Caution.Render(" ? flounders")
	case status == engine.Open && o.brood(n).len() == 0 && (n != o.current.Node || o.current.Kind == engine.Abandon):
		return theme.Dim.Render(" " + t.Open + " open")
	}
	return ""
}

// Resolvent gives about width cells of a node's goals, with the selected atom
// underlined and a mark before each goal that waits.
func Resolvent(t *theme.Theme, n engine.Node, width int, style lipgloss.Style) string {
	goals, selected, more := n.Goals(width/3+1, width)
	waits := n.Waits(len(goals))
	var shown []string
	for i, goal := range goals {
		if width < 0 {
			more = true
			break
		}
		goal, look := t.Text(goal), style
		if i == selected {
			look = theme.Selected.Inherit(style)
		} else if i < len(waits) && waits[i] != engine.Ready && !n.ByStandardRule() {
			goal, look = t.Waiting+goal, theme.Caution.Inherit(style)
		}
		shown = append(shown, look.Render(goal))
		width -= ansi.StringWidth(goal)
	}
	if more {
		shown = append(shown, t.Ellipsis)
	}
	return strings.Join(shown, style.Render(", "))
}

// Query gives the query of a trace as a user types it. The engine travels to the
// root for it, so a screen asks once.
func Query(t *theme.Theme, trace *engine.Trace) string {
	query := strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(trace.Query()), "?-"))
	return "?- " + t.Brief(strings.TrimSuffix(query, ".")) + "."
}

// Unifier gives the bindings of a step in braces, or "" if it unified nothing.
func Unifier(edge engine.Edge) string {
	if len(edge.Unifier) == 0 && edge.Kind != engine.ByClause {
		return ""
	}
	bindings := make([]string, len(edge.Unifier))
	for i, b := range edge.Unifier {
		bindings[i] = b.Variable + " = " + b.Value
	}
	return "{" + strings.Join(bindings, ", ") + "}"
}
