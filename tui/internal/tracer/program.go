package tracer

import (
	"fmt"
	"strconv"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// gutterWidth is the room for a sign, the clause's number and a bar if it is in use.
const gutterWidth = 4

// lineDigits is the room for line numbers, which only a wide pane has.
func lineDigits(l *session.Listing, width int) int {
	if width < 48 {
		return 0
	}
	_, lines := l.Len()
	return len(strconv.Itoa(lines)) + 1
}

func (t *tracer) programContent(width int) textview.Content {
	l := t.Listing()
	lines, _ := l.Len()
	return textview.Content{Len: lines, Focus: l.Focus(), Item: func(i int) []string {
		return t.lineRows(l.Line(i), lineDigits(l, width), width)
	}}
}

// lineRows draws a line of the listing after its gutter.
func (t *tracer) lineRows(line session.Line, digits, width int) []string {
	th := t.theme
	if line.Position.Line == 0 && !line.Asserted {
		return []string{theme.Strong.Render(" " + th.Brief(line.Text))}
	}
	sign, style, numberStyle, bar := " ", theme.Normal, theme.Accent, " "
	switch {
	case line.Asserted:
		sign, style, numberStyle = theme.Good.Render("+"), theme.Good, theme.Good
	case line.Retracted:
		style = theme.Gone
	case line.Error:
		style = theme.Bad
	case line.InUse:
		style = theme.Key
	case strings.HasPrefix(strings.TrimSpace(line.Text), "%"):
		style = theme.Dim
	}
	switch {
	case line.Error:
		sign = theme.Bad.Render("E")
	case line.Breakpoint:
		sign = theme.Bad.Render(th.Breakpoint)
	case line.Warning:
		sign = theme.Caution.Render("W")
	}
	if line.Pointed {
		numberStyle = theme.Cursor
	}
	if line.InUse {
		bar = theme.Key.Render(th.InUse)
	}
	gutter := theme.Dim.Render(column(line.Position.Line, digits)) + sign + numberStyle.Render(column(line.Clause, 2)) + bar
	text := t.sourceText(line, style)
	if !line.Remark.IsZero() {
		text += theme.Dim.Render(" % " + th.Plain(line.Remark))
	}
	return overflow(gutter, strings.Repeat(" ", digits+gutterWidth-1)+bar, text, width)
}

// column sets a number to the right of its room, and leaves out a zero.
func column(number, room int) string {
	if number == 0 || room == 0 {
		return strings.Repeat(" ", room)
	}
	return fmt.Sprintf("%*d", room, number)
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
func (t *tracer) sourceText(line session.Line, style lipgloss.Style) string {
	part := func(style lipgloss.Style, text string) string { return style.Render(t.theme.Brief(text)) }
	if line.GoalStart == line.GoalEnd || line.GoalStart > theme.LongestText {
		return part(style, line.Text)
	}
	return part(style, line.Text[:line.GoalStart]) +
		part(theme.Selected.Inherit(style), line.Text[line.GoalStart:line.GoalEnd]) +
		part(style, line.Text[line.GoalEnd:])
}
