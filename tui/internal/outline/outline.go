// Package outline shows an SLD tree as a foldable outline, one node a row.
//
// The rows are never listed in full. The window is built around a cursor by
// stepping to the rows before and after it (walk.go), and only those are turned
// into text (draw.go), so the cost of a redraw does not depend on the size of
// the tree. An Outline reads its trace: do not use it while that is growing.
package outline

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// An Outline is a view of one trace.
type Outline struct {
	theme   *theme.Theme
	trace   *engine.Trace
	current engine.Event
	until   int // the event whose tree is shown
	cursor  engine.Node
	line    int // the row that the cursor should be on; negative until the user moves it
	folded  map[engine.Node]bool
	known   known
	answers map[engine.Node]string
	rows    []row // as last rendered
}

// New returns an outline of the trace at its start.
func New(t *theme.Theme, trace *engine.Trace) *Outline {
	o := &Outline{theme: t, trace: trace, folded: map[engine.Node]bool{}, answers: map[engine.Node]string{}}
	o.Show(trace.At(0), 0)
	return o
}

// Show marks the current event's node and brings it into sight, in the tree
// as it is at the event until, which is not an earlier one.
func (o *Outline) Show(current engine.Event, until int) {
	o.reveal(current.Node)
	o.current, o.until, o.cursor, o.line = current, until, current.Node, -1
	o.rows = nil
}

// Until gives the event whose tree is shown.
func (o *Outline) Until() int { return o.until }

// Cursor gives the node that the user points at.
func (o *Outline) Cursor() engine.Node { return o.cursor }

// Move takes the cursor down by some rows.
func (o *Outline) Move(rows int) {
	passed, step := o.below(row{node: o.cursor}, rows), 1
	if rows < 0 {
		passed, step = o.above(row{node: o.cursor}, 1-rows), -1
	}
	o.line = o.cursorLine()
	for _, r := range passed {
		if r.node.Valid() && rows != 0 {
			o.cursor, o.line, rows = r.node, max(0, o.line+step), rows-step
		}
	}
}

func (o *Outline) cursorLine() int {
	return slices.IndexFunc(o.rows, func(r row) bool { return r.node == o.cursor })
}

// MoveToParent takes the cursor up one level.
func (o *Outline) MoveToParent() {
	if parent := o.cursor.Parent(); parent.Valid() {
		o.cursor = parent
		o.line = o.cursorLine()
	}
}

// Point puts the cursor on a row of the last Render, and reports whether a node is there.
func (o *Outline) Point(line int) bool {
	if line < 0 || line >= len(o.rows) || !o.rows[line].node.Valid() {
		return false
	}
	o.cursor, o.line = o.rows[line].node, line
	return true
}

// Fold hides or shows again what is under the cursor.
func (o *Outline) Fold() {
	if o.folded[o.cursor] {
		delete(o.folded, o.cursor)
	} else if o.brood(o.cursor).len() > 0 {
		o.folded[o.cursor] = true
	}
	o.line = o.cursorLine()
}

// Folded reports whether the user folded n.
func (o *Outline) Folded(n engine.Node) bool { return o.folded[n] }

// window gives the rows to show.
func (o *Outline) window(height int) []row {
	at := row{node: o.cursor}
	above, below := o.above(at, height-1), o.below(at, height-1)
	line := min(o.line, height-1)
	if line < 0 {
		line = height * 2 / 3
	}
	above = above[:min(len(above), max(line, height-1-len(below)))]
	slices.Reverse(above)
	rows := slices.Concat(above, []row{at}, below)
	return rows[:min(len(rows), height)]
}
