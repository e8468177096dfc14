package session

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Line is a line of a [Listing].
type Line struct {
	Text     string
	Position engine.Position // on line 0 for the name of a file among several; zero for an asserted clause
	Clause   int             // the number that the first clause to start here now has; 0 for none
	Remark   words.Message   // that it is asserted or retracted

	// The selected atom is Text[GoalStart:GoalEnd], as far as it is on this line.
	GoalStart, GoalEnd int

	Breakpoint, InUse, Pointed bool
	Asserted, Retracted        bool
	Error, Warning             bool
}

// Len gives the number of lines, and how many of the first ones are of the sources.
func (l *Listing) Len() (all, ofSources int) { return len(l.lines) + len(l.asserted), len(l.lines) }

// File gives the name of the source, if there is only one.
func (l *Listing) File() string {
	if len(l.starts) != 1 {
		return ""
	}
	return l.lines[0].at.File
}

// Additions counts the asserted clauses, if there are any.
func (l *Listing) Additions() words.Message {
	switch n := len(l.asserted); {
	case n >= mostEntries:
		return words.New("the last +%d", n)
	case n > 0:
		return words.New("+%d", n)
	}
	return words.Message{}
}

// Focus gives the line to keep in sight.
func (l *Listing) Focus() int {
	if used := l.assertedInUse(); used >= 0 && l.cursor < 0 {
		return len(l.lines) + used
	}
	return max(0, l.pointedLine())
}

func (l *Listing) assertedInUse() int {
	if l.inUse == nil || l.inUse.Start.Line > 0 {
		return -1
	}
	return slices.IndexFunc(l.asserted, func(c engine.Clause) bool { return c.Predicate == l.inUse.Predicate && c.Text == l.inUse.Text })
}

// Line gives the line with an index.
func (l *Listing) Line(i int) Line {
	if k := i - len(l.lines); k >= 0 {
		c := l.asserted[k]
		return Line{Text: c.Text, Clause: c.Number, Remark: words.New("asserted"), Asserted: true, InUse: k == l.assertedInUse()}
	}
	source, gone := l.lines[i], 0
	line := Line{Text: source.text, Position: source.at, Pointed: i == l.cursor, Error: source.wrong, Warning: source.risky && !source.wrong}
	for _, k := range source.clauses {
		c := l.clauses[k]
		number := l.number(c)
		if c.Start.Line == source.at.Line {
			line.Clause = cmp.Or(line.Clause, number)
			line.Breakpoint = line.Breakpoint || l.breakpoints.onClause(c) || l.breakpoints.onCall(c.Predicate)
		}
		line.InUse = line.InUse || l.inUse != nil && l.inUse.Start == c.Start
		if number == 0 {
			gone++
		}
	}
	if line.Retracted = gone > 0 && gone == len(source.clauses); line.Retracted {
		line.Remark = words.New("retracted")
	} else if gone > 0 {
		line.Remark = words.Count(gone, "%d clause retracted", "%d clauses retracted")
	}
	if l.lineOf(l.goal) == i {
		line.GoalStart, line.GoalEnd = goalSpan(line.Text, l.goal.Column)
	}
	return line
}

// goalSpan finds the bytes of the goal that starts at a column.
func goalSpan(text string, column int) (start, end int) {
	const longest = 4000 // bytes, of a line that may be huge
	for ; column > 1 && start < len(text); column-- {
		_, size := utf8.DecodeRuneInString(text[start:])
		start += size
	}
	end = start
	for range goalLength([]rune(text[start:min(len(text), start+longest)])) {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
	}
	return start, end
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
