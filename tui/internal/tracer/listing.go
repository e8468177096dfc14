package tracer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/outline"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A listing is the text of the program, and what an event marks in it.
type listing struct {
	lines       []sourceLine
	starts      map[string]int // by file, the index of its first line
	clauses     []engine.Clause
	defines     map[string]bool // the predicates that have a clause
	diagnostics []engine.Diagnostic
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
	inUse    *engine.Clause
	goal     engine.Position
	dynamic  []string                // predicates whose clauses may have changed
	alive    map[engine.Position]int // their source clauses that remain, with their present numbers
	asserted []engine.Clause
}

func newListing(sources []engine.Source, clauses []engine.Clause, diagnostics []engine.Diagnostic) listing {
	l := listing{starts: map[string]int{}, defines: map[string]bool{}, clauses: clauses, diagnostics: diagnostics, cursor: -1}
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
func (l *listing) lineOf(p engine.Position) int {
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
func (l *listing) clauseAt(p engine.Position) (holder *engine.Clause) {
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
func (l *listing) mark(e engine.Event) {
	l.marks = marks{goal: e.Node.GoalPosition(), alive: map[engine.Position]int{}}
	if c, ok := e.Node.Clause(); ok && e.Kind == engine.Resolve {
		l.inUse = &c
	} else if parent := e.Node.Parent(); e.Kind == engine.Resolve && parent.Valid() {
		l.inUse = l.clauseAt(parent.GoalPosition())
	}
	if l.inUse == nil {
		l.inUse = l.clauseAt(l.goal)
	}
	predicates, clauses, changed := e.Dynamic()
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
func (l *listing) number(c engine.Clause) int {
	if slices.Contains(l.dynamic, c.Predicate) {
		return l.alive[c.Start]
	}
	return c.Number
}

// pointedLine is the user's line, or else the one that the event is about, or else -1.
func (l *listing) pointedLine() int {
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

func (l *listing) move(lines int) {
	l.cursor = min(max(0, l.pointedLine()+lines), len(l.lines)-1)
}

func (l *listing) pointedClause() (engine.Clause, bool) {
	if l.cursor < 0 && l.inUse != nil && l.inUse.Start.Line > 0 {
		return *l.inUse, true
	}
	if line := l.pointedLine(); line >= 0 && len(l.lines[line].clauses) > 0 {
		return l.clauses[l.lines[line].clauses[0]], true
	}
	return engine.Clause{}, false
}

func (l *listing) pointedPosition() engine.Position {
	if len(l.lines) == 0 {
		return engine.Position{}
	}
	at := l.lines[max(0, l.pointedLine())].at
	at.Line = max(1, at.Line)
	return at
}

// lineDigits is the room for line numbers, which only a wide pane has.
func (l *listing) lineDigits(width int) int {
	if width < 48 {
		return 0
	}
	return len(strconv.Itoa(len(l.lines))) + 1
}

func (l *listing) gutterWidth(width int) int { return l.lineDigits(width) + 4 }

// programContent lists the sources, then the clauses asserted so far.
func (t *tracer) programContent(width int) textview.Content {
	l := &t.listing
	l.marks = marks{}
	if t.run != nil {
		l.mark(t.run.event)
	}
	c := textview.Content{Len: len(l.lines) + len(l.asserted), Focus: max(0, l.pointedLine())}
	used := -1
	if l.inUse != nil && l.inUse.Start.Line == 0 {
		used = slices.IndexFunc(l.asserted, func(c engine.Clause) bool {
			return c.Predicate == l.inUse.Predicate && c.Text == l.inUse.Text
		})
	}
	if used >= 0 && l.cursor < 0 {
		c.Focus = len(l.lines) + used
	}
	c.Item = func(i int) []string {
		if i < len(l.lines) {
			return t.sourceRows(i, width)
		}
		i -= len(l.lines)
		gutter := strings.Repeat(" ", l.lineDigits(width)) + theme.Good.Render(fmt.Sprintf("+%2d", l.asserted[i].Number))
		text := theme.Good.Render(t.clean(l.asserted[i].Text)) + theme.Dim.Render(" % asserted")
		return pane.Hang(gutter+t.inUseBar(i == used), text, width)
	}
	return c
}

func (t *tracer) inUseBar(inUse bool) string {
	if inUse {
		return theme.Key.Render(t.theme.InUse)
	}
	return " "
}

// sourceRows draws a line after its gutter: a sign, the clause's number and a bar if it is in use.
func (t *tracer) sourceRows(i, width int) []string {
	l := &t.listing
	line := l.lines[i]
	if line.at.Line == 0 {
		return []string{theme.Strong.Render(" " + t.clean(line.text))}
	}
	sign, number, style, inUse, gone := " ", "", theme.Normal, false, 0
	for _, k := range line.clauses {
		c := l.clauses[k]
		if c.Start.Line == line.at.Line {
			if n := l.number(c); number == "" && n > 0 {
				number = strconv.Itoa(n)
			}
			if t.breaksOn(c) || t.breaksOnCall(c.Predicate) {
				sign = theme.Bad.Render(t.theme.Breakpoint)
			}
		}
		inUse = inUse || l.inUse != nil && l.inUse.Start == c.Start
		if l.number(c) == 0 {
			gone++
		}
	}
	remark := ""
	switch {
	case gone > 0 && gone == len(line.clauses):
		style, remark = theme.Gone, theme.Dim.Render(" % retracted")
	case gone > 0:
		remark = theme.Dim.Render(" % " + theme.Count(gone, "clause") + " retracted")
	case line.wrong:
		sign, style = theme.Bad.Render("E"), theme.Bad
	case inUse:
		style = theme.Key
	case strings.HasPrefix(strings.TrimSpace(line.text), "%"):
		style = theme.Dim
	}
	if line.risky && sign == " " {
		sign = theme.Caution.Render("W")
	}
	gutter, numberStyle := "", theme.Accent
	if digits := l.lineDigits(width); digits > 0 {
		gutter = theme.Dim.Render(fmt.Sprintf("%*d", digits, line.at.Line))
	}
	if i == l.cursor {
		numberStyle = theme.Cursor
	}
	gutter += sign + numberStyle.Render(fmt.Sprintf("%2s", number)) + t.inUseBar(inUse)
	return pane.Hang(gutter, t.sourceText(i, style)+remark, width)
}

// sourceText styles a line, and underlines the selected atom if it starts there.
func (t *tracer) sourceText(i int, style lipgloss.Style) string {
	l := &t.listing
	text := []rune(outline.Shorten(l.lines[i].text, longestText))
	from := l.goal.Column - 1
	if l.lineOf(l.goal) != i || from < 0 || from >= len(text) {
		return style.Render(t.theme.Text(string(text)))
	}
	to := from + goalLength(text[from:])
	return style.Render(t.theme.Text(string(text[:from]))) +
		theme.Selected.Inherit(style).Render(t.theme.Text(string(text[from:to]))) +
		style.Render(t.theme.Text(string(text[to:])))
}

// goalLength finds how much of a line belongs to the goal that starts it.
// The engine records where a goal starts, not where it ends.
func goalLength(text []rune) int {
	depth, quote, end := 0, rune(0), 0
	for i, r := range text {
		last := i+1 == len(text) || unicode.IsSpace(text[i+1])
		switch {
		case quote != 0:
			if r == quote && text[i-1] != '\\' {
				quote = 0
			}
		case r == '"' || r == '\'' && (i == 0 || text[i-1] != '0'):
			quote = r
		case strings.ContainsRune("([{", r):
			depth++
		case depth > 0 && strings.ContainsRune(")]}", r):
			depth--
		case r == '%', depth == 0 && strings.ContainsRune(",;|)]}", r),
			depth == 0 && r == '.' && last && (i == 0 || text[i-1] != '.'),
			depth == 0 && r == '-' && i+1 < len(text) && text[i+1] == '>':
			return end
		}
		if !unicode.IsSpace(r) {
			end = i + 1
		}
	}
	return end
}
