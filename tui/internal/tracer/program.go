package tracer

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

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
		l.mark(t.run.place)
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
		text := theme.Good.Render(t.theme.Brief(l.asserted[i].Text)) + theme.Dim.Render(" % asserted")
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
		return []string{theme.Strong.Render(" " + t.theme.Brief(line.text))}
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
	return overflow(gutter, pane.Fit("", l.gutterWidth(width)-1, "")+t.inUseBar(inUse), t.sourceText(i, style)+remark, width)
}

// overflow wraps a line of source, and indents the rows after its first so that they do not read as lines.
func overflow(gutter, margin, text string, width int) []string {
	const indent = "  "
	rows := pane.Hang("", text, width-ansi.StringWidth(margin))
	if len(rows) > 1 {
		rows = pane.Hang("", text, width-ansi.StringWidth(margin+indent))
	}
	for i := range rows {
		rows[i], gutter = gutter+rows[i], margin+indent
	}
	return rows
}

// sourceText styles a line, and underlines the selected atom if it starts there.
func (t *tracer) sourceText(i int, style lipgloss.Style) string {
	l := &t.listing
	text := []rune(theme.Shorten(l.lines[i].text, theme.LongestText))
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
