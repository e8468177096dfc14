package session

import "slices"

// A Twig is a row of a tree of calls or of claims.
type Twig struct {
	Level            int // from 0 for the outermost row of the window
	Text, Result     Note
	Folded, Unfolded bool // neither, if nothing is under it
	Current, Pointed bool
}

// A hierarchy is a tree that may be huge, and is only ever asked about the neighbours of a row.
type hierarchy[N comparable] interface {
	parent(N) (N, int, bool) // with the row's index among its children
	children(N) int
	child(N, int) N
	unfolded(N) bool     // unless the user says otherwise
	followed(N) (N, int) // may climb past rows that are last among their siblings, and says by how many levels
}

// folds is a cursor in a hierarchy, with what the user has folded and unfolded.
type folds[N comparable] struct {
	tree   hierarchy[N]
	chosen map[N]bool // unfolded or folded
	cursor N
	line   int // the row that the cursor should be on; negative until the user moves it
	rows   []placed[N]
}

type placed[N comparable] struct {
	at    N
	level int
}

func (f *folds[N]) open(n N) bool {
	if f.tree.children(n) == 0 {
		return false
	}
	if open, ok := f.chosen[n]; ok {
		return open
	}
	return f.tree.unfolded(n)
}

func (f *folds[N]) next(p placed[N]) (placed[N], bool) {
	if f.open(p.at) {
		return placed[N]{f.tree.child(p.at, 0), p.level + 1}, true
	}
	for {
		at, up := f.tree.followed(p.at)
		parent, i, ok := f.tree.parent(at)
		if !ok {
			return p, false
		}
		if i+1 < f.tree.children(parent) {
			return placed[N]{f.tree.child(parent, i+1), p.level - up}, true
		}
		p = placed[N]{parent, p.level - up - 1}
	}
}

func (f *folds[N]) previous(p placed[N]) (placed[N], bool) {
	parent, i, ok := f.tree.parent(p.at)
	if !ok || i == 0 {
		return placed[N]{parent, p.level - 1}, ok
	}
	for p.at = f.tree.child(parent, i-1); f.open(p.at); {
		p = placed[N]{f.tree.child(p.at, f.tree.children(p.at)-1), p.level + 1}
	}
	return p, true
}

// from lists some rows beyond the cursor, nearest first.
func (f *folds[N]) from(step func(placed[N]) (placed[N], bool), count int) (rows []placed[N]) {
	for p := (placed[N]{at: f.cursor}); len(rows) < count; rows = append(rows, p) {
		var ok bool
		if p, ok = step(p); !ok {
			break
		}
	}
	return rows
}

func (f *folds[N]) move(rows int) {
	passed, sign := f.from(f.next, rows), 1
	if rows < 0 {
		passed, sign = f.from(f.previous, -rows), -1
	}
	if len(passed) > 0 {
		f.line, f.cursor = max(0, f.cursorLine()+sign*len(passed)), passed[len(passed)-1].at
	}
}

func (f *folds[N]) cursorLine() int {
	return slices.IndexFunc(f.rows, func(p placed[N]) bool { return p.at == f.cursor })
}

func (f *folds[N]) moveToParent() {
	if parent, _, ok := f.tree.parent(f.cursor); ok {
		f.cursor = parent
		f.line = f.cursorLine()
	}
}

func (f *folds[N]) point(line int) bool {
	if line < 0 || line >= len(f.rows) {
		return false
	}
	f.cursor, f.line = f.rows[line].at, line
	return true
}

func (f *folds[N]) fold() {
	f.chosen[f.cursor], f.line = !f.open(f.cursor), f.cursorLine()
}

// window gives at most height rows around the cursor. Describe is told each one's level.
func (f *folds[N]) window(height int, describe func(N, int) Twig) (twigs []Twig) {
	if f.rows = nil; height <= 0 {
		return nil
	}
	above, below := f.from(f.previous, height-1), f.from(f.next, height-1)
	line := min(f.line, height-1)
	if line < 0 {
		line = height * 2 / 3
	}
	above = above[:min(len(above), max(line, height-1-len(below)))]
	slices.Reverse(above)
	rows := slices.Concat(above, []placed[N]{{at: f.cursor}}, below)
	f.rows = rows[:min(len(rows), height)]
	var levels []int
	for _, p := range f.rows {
		levels = append(levels, p.level)
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	for _, p := range f.rows {
		level, _ := slices.BinarySearch(levels, p.level)
		twig := describe(p.at, level)
		twig.Level, twig.Pointed, twig.Unfolded = level, p.at == f.cursor, f.open(p.at)
		twig.Folded = !twig.Unfolded && f.tree.children(p.at) > 0
		twigs = append(twigs, twig)
	}
	return twigs
}
