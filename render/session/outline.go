package session

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Outline is an SLD tree as foldable rows, one for each node, with a cursor.
//
// The rows are never listed in full. A window is built around the cursor by stepping to
// the rows before and after it, so its cost does not depend on the size of the tree.
type Outline struct {
	trace   *engine.Trace
	query   words.Message
	current engine.Event
	until   int // the event whose tree is shown
	cursor  engine.Node
	line    int // the row that the cursor should be on; negative until the user moves it
	folded  map[engine.Node]bool
	rows    []TreeRow // the last window
	answers memo

	broods   map[engine.Node]brood // the long ones, which the engine copies each time
	recorded int                   // the length of the trace that they are of
}

// A TreeRow is a line of an outline. [Outline.Describe] gives its text.
type TreeRow struct {
	Node  engine.Node // zero for a gap, where rows are too distant to list
	Level int         // its rank among the depths that occur in the window, from 0
	More  bool        // a sibling follows it
}

func newOutline(trace *engine.Trace) *Outline {
	return &Outline{trace: trace, query: queryOf(trace), folded: map[engine.Node]bool{}, answers: memo{}}
}

// Query gives the query as a user types it.
func (o *Outline) Query() words.Message { return o.query }

// Current gives the node of the current event or, after an error or a limit, the one where the run ended.
func (o *Outline) Current() engine.Node { return o.current.Node }

// show marks the current event's node and brings it into sight, in the tree
// as it is at the event until, which is not an earlier one.
func (o *Outline) show(current engine.Event, until int) {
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
	passed, step := o.below(TreeRow{Node: o.cursor}, rows), 1
	if rows < 0 {
		passed, step = o.above(TreeRow{Node: o.cursor}, 1-rows), -1
	}
	o.line = o.cursorLine()
	for _, r := range passed {
		if r.Node.Valid() && rows != 0 {
			o.cursor, o.line, rows = r.Node, max(0, o.line+step), rows-step
		}
	}
}

func (o *Outline) cursorLine() int {
	return slices.IndexFunc(o.rows, func(r TreeRow) bool { return r.Node == o.cursor })
}

// MoveToParent takes the cursor up one level.
func (o *Outline) MoveToParent() {
	if parent := o.cursor.Parent(); parent.Valid() {
		o.cursor = parent
		o.line = o.cursorLine()
	}
}

// Point puts the cursor on a row of the last window, and reports whether a node is there.
func (o *Outline) Point(line int) bool {
	if line < 0 || line >= len(o.rows) || !o.rows[line].Node.Valid() {
		return false
	}
	o.cursor, o.line = o.rows[line].Node, line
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

// Window gives at most height rows around the cursor. The caller must not change them.
func (o *Outline) Window(height int) []TreeRow {
	if o.rows = nil; height <= 0 {
		return nil
	}
	at := TreeRow{Node: o.cursor}
	above, below := o.above(at, height-1), o.below(at, height-1)
	line := min(o.line, height-1)
	if line < 0 {
		line = height * 2 / 3
	}
	above = above[:min(len(above), max(line, height-1-len(below)))]
	slices.Reverse(above)
	rows := slices.Concat(above, []TreeRow{at}, below)
	o.rows = rows[:min(len(rows), height)]
	var levels []int
	for _, r := range o.rows {
		levels = append(levels, r.Level)
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	for i, r := range o.rows {
		o.rows[i].Level, _ = slices.BinarySearch(levels, r.Level)
		o.rows[i].More = o.sibling(r.Node, 1).Valid()
	}
	return o.rows
}
