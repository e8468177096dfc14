package session

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Listing is the text of the program, then the clauses asserted so far, with
// what the current event marks in them. The user may point at a line until the next move.
type Listing struct {
	lines       []sourceLine
	starts      map[string]int // by file, the index of its first line
	clauses     []engine.Clause
	defines     map[string]bool // the predicates that have a clause
	breakpoints breakpoints
	cursor      int // the line that the user points at; negative for none
	marks
}

type sourceLine struct {
	text         string
	at           engine.Position // on line 0 for the heading of a file
	clauses      []int           // those that have some text on this line
	wrong, risky bool            // it has an error, a warning
}

// marks is what the listing shows of one event.
type marks struct {
	of       engine.Event
	inUse    *engine.Clause
	goal     engine.Position
	dynamic  []string                // predicates whose clauses may have changed
	alive    map[engine.Position]int // their source clauses that remain, with their present numbers
	asserted []engine.Clause
}

func newListing(b breakpoints, sources []engine.Source, clauses []engine.Clause, diagnostics []engine.Diagnostic) *Listing {
	l := &Listing{starts: map[string]int{}, defines: map[string]bool{}, clauses: clauses, breakpoints: b, cursor: -1}
	for _, s := range sources {
		at := engine.Position{File: s.Name}
		if len(sources) > 1 {
			l.lines = append(l.lines, sourceLine{text: s.Name, at: at})
		}
		l.starts[s.Name] = len(l.lines)
		for text := range strings.SplitSeq(strings.TrimSuffix(s.Text, "\n"), "\n") {
			at.Line++
			l.lines = append(l.lines, sourceLine{text: text, at: at})
		}
	}
	for i, c := range clauses {
		l.defines[c.Predicate] = true
		for line := l.lineOf(c.Start); line >= 0 && line <= l.lineOf(c.End); line++ {
			l.lines[line].clauses = append(l.lines[line].clauses, i)
		}
	}
	for _, d := range diagnostics {
		if line := l.lineOf(d.Position); line >= 0 {
			l.lines[line].wrong = l.lines[line].wrong || !d.Warning
			l.lines[line].risky = true
		}
	}
	return l
}

// lineOf gives the index of the line that holds a position, or -1.
func (l *Listing) lineOf(p engine.Position) int {
	start, ok := l.starts[p.File]
	if !ok || p.Line == 0 {
		return -1
	}
	return min(start+p.Line-1, len(l.lines)-1)
}

func before(p, q engine.Position) bool {
	return p.Line < q.Line || p.Line == q.Line && p.Column < q.Column
}

// clauseAt gives the clause that holds a position, or nil.
func (l *Listing) clauseAt(p engine.Position) (holder *engine.Clause) {
	if line := l.lineOf(p); line >= 0 {
		for _, i := range l.lines[line].clauses {
			if !before(p, l.clauses[i].Start) {
				holder = &l.clauses[i]
			}
		}
	}
	return holder
}

// mark finds the clause in use: the one just applied, or the one whose cut or
// built-in just ran, or else the one that holds the selected atom.
func (l *Listing) mark(e engine.Event) {
	if l.of == e {
		return
	}
	l.marks = marks{of: e, goal: e.Node.GoalPosition(), alive: map[engine.Position]int{}}
	if c, ok := e.Node.Clause(); ok && e.Kind == engine.Resolve {
		l.inUse = &c
	} else if parent := e.Node.Parent(); e.Kind == engine.Resolve && parent.Valid() {
		l.inUse = l.clauseAt(parent.GoalPosition())
	}
	if l.inUse == nil {
		l.inUse = l.clauseAt(l.goal)
	}
	predicates, clauses, changed := e.Dynamic(mostEntries)
	if !changed {
		return
	}
	l.dynamic = predicates
	for _, c := range clauses {
		if c.Start.Line == 0 {
			l.asserted = append(l.asserted, c)
		} else {
			l.alive[c.Start] = c.Number
		}
	}
}

// number is the place that a source clause has now in its predicate, which is
// how the tree labels it. It is 0 once the clause is retracted.
func (l *Listing) number(c engine.Clause) int {
	if slices.Contains(l.dynamic, c.Predicate) {
		return l.alive[c.Start]
	}
	return c.Number
}

// pointedLine is the user's line, or else the one that the event is about, or else -1.
func (l *Listing) pointedLine() int {
	switch {
	case l.cursor >= 0:
		return l.cursor
	case l.inUse == nil || l.inUse.Start.Line == 0:
		return l.lineOf(l.goal)
	case l.goal.File == l.inUse.Start.File && before(l.inUse.Start, l.goal) && before(l.goal, l.inUse.End):
		return l.lineOf(l.goal)
	}
	return l.lineOf(l.inUse.Start)
}

// Move points at the line that is so many further down.
func (l *Listing) Move(lines int) { l.Point(l.pointedLine() + lines) }

// Point points at a line of the sources, or at the nearest.
func (l *Listing) Point(line int) { l.cursor = min(max(0, line), len(l.lines)-1) }

// PointAt points at the line that holds a position, or at none.
func (l *Listing) PointAt(p engine.Position) { l.cursor = l.lineOf(p) }

// Clause gives the clause pointed at, or else the one in use.
func (l *Listing) Clause() (engine.Clause, bool) {
	if l.cursor < 0 && l.inUse != nil && l.inUse.Start.Line > 0 {
		return *l.inUse, true
	}
	if line := l.pointedLine(); line >= 0 && len(l.lines[line].clauses) > 0 {
		return l.clauses[l.lines[line].clauses[0]], true
	}
	return engine.Clause{}, false
}

// Position gives the line pointed at, or else the one that the event is about, for an editor.
func (l *Listing) Position() engine.Position {
	if len(l.lines) == 0 {
		return engine.Position{}
	}
	at := l.lines[max(0, l.pointedLine())].at
	at.Line = max(1, at.Line)
	return at
}
