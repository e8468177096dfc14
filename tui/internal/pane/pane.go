// Package pane lays out blocks of styled text. A block is a slice of lines; a
// Rect says where it goes, Frame gives it a title and Beside joins two columns.
// Row and Tree draw the lists and the outlines of a session.
// Every function accepts any size, including none.
package pane

import (
	"math"
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Rect is a part of the window, in cells.
type Rect struct{ X, Y, Width, Height int }

// Contains reports whether the cell is in r.
func (r Rect) Contains(x, y int) bool {
	return r.X <= x && x < r.X+r.Width && r.Y <= y && y < r.Y+r.Height
}

// CutBottom removes up to height rows from the bottom of r and returns them.
func (r *Rect) CutBottom(height int) Rect {
	height = max(0, min(height, r.Height))
	r.Height -= height
	return Rect{r.X, r.Y + r.Height, r.Width, height}
}

// Columns splits r in two, with one cell between them for Beside's line.
func (r Rect) Columns(leftWidth int) (left, right Rect) {
	return Rect{r.X, r.Y, leftWidth, r.Height}, Rect{r.X + leftWidth + 1, r.Y, r.Width - leftWidth - 1, r.Height}
}

// Inside is what Frame leaves of r for the content.
func (r Rect) Inside() Rect { return Rect{r.X, r.Y + 1, r.Width, max(0, r.Height-1)} }

// Fit pads or cuts a line to exactly width cells. A cut line ends with tail.
func Fit(line string, width int, tail string) string {
	if width <= 0 {
		return ""
	}
	used := ansi.StringWidth(line)
	if used > width {
		line = ansi.Truncate(line, width, tail)
		used = ansi.StringWidth(line)
	}
	return line + strings.Repeat(" ", max(0, width-used))
}

// Spread puts left and right at the two ends of a line, and cuts left if they do not fit.
func Spread(t *theme.Theme, left, right string, width int) string {
	room := width - ansi.StringWidth(right) - 1
	if room < width/3 {
		return Fit(left, width, t.Ellipsis)
	}
	return Fit(left, room, t.Ellipsis) + " " + right
}

// Hang wraps text to width, after a label on the first line and under its end on the others.
func Hang(label, text string, width int) []string {
	indent := ansi.StringWidth(label)
	room := max(2, width-indent)
	if ansi.StringWidth(text) <= room {
		return []string{label + text}
	}
	lines := wrap(text, room)
	for i := range lines {
		lines[i] = label + lines[i]
		label = strings.Repeat(" ", indent)
	}
	return lines
}

// Prose prints a message of any number of lines, wrapped to width inside a margin of one cell.
func Prose(t *theme.Theme, style lipgloss.Style, m words.Message, width int) (lines []string) {
	for _, line := range t.Words.Wrap(m) {
		lines = append(lines, Indented(t, style, line, width)...)
	}
	return lines
}

// Indented wraps one printed line under its own indentation.
func Indented(t *theme.Theme, style lipgloss.Style, line words.Line, width int) []string {
	indent := 0
	for line = slices.Clone(line); len(line) > 0; line = line[1:] {
		text := strings.TrimLeft(line[0].Text, " ")
		if indent, line[0].Text = indent+len(line[0].Text)-len(text), text; text != "" {
			break
		}
	}
	return Hang(strings.Repeat(" ", 1+min(indent, max(0, width/2))), t.Spans(style, line), width)
}

// Paragraph wraps text between margins, in at most height lines, and marks it if it is cut.
func Paragraph(t *theme.Theme, text string, width, height int) []string {
	lines := Hang(" ", text, width-1)
	if height = max(1, height); len(lines) > height {
		lines = append(lines[:height-1], lines[height-1]+t.Ellipsis)
	}
	return lines
}

// Badge gives the name of a screen, for its header.
func Badge(t *theme.Theme, name words.Message) string {
	return theme.Key.Reverse(true).Render(" " + t.Plain(name) + " ")
}

// Rule gives a line across the window.
func Rule(t *theme.Theme, width int) string {
	return theme.Dim.Render(strings.Repeat(t.Rule, max(0, width)))
}

// wrap breaks text at spaces and commas. The library would also break N-1, :- and
// -> at their hyphens, so a non-breaking one stands in for them meanwhile.
func wrap(text string, width int) []string {
	const unbroken = "\u2011"
	if strings.Contains(text, unbroken) {
		return wrapWithin(text, width)
	}
	lines := wrapWithin(strings.ReplaceAll(text, "-", unbroken), width)
	for i, line := range lines {
		lines[i] = strings.ReplaceAll(line, unbroken, "-")
	}
	return lines
}

// wrapWithin narrows the library's margin until no comma runs past the real one.
func wrapWithin(text string, width int) []string {
	const mostTries = 3
	tooWide := func(line string) bool { return ansi.StringWidth(line) > width }
	for room := width; room > max(1, width-mostTries); room-- {
		if lines := strings.Split(lipgloss.Wrap(text, room, ","), "\n"); !slices.ContainsFunc(lines, tooWide) {
			return lines
		}
	}
	return strings.Split(lipgloss.Wrap(ansi.Hardwrap(text, width, false), math.MaxInt32, ""), "\n") // which styles each line apart
}

// Block pads or cuts lines to exactly the given size.
func Block(t *theme.Theme, lines []string, width, height int) []string {
	block := make([]string, max(0, height))
	for i := range block {
		if i < len(lines) {
			block[i] = lines[i]
		}
		block[i] = Fit(block[i], width, t.Ellipsis)
	}
	return block
}

// Frame fills r with a rule that bears a title and a note, and the content below it.
func Frame(t *theme.Theme, r Rect, title, note string, focused bool, content []string) []string {
	rule, line, name := t.Rule, theme.Dim, theme.Strong
	if focused {
		rule, line, name = t.FocusRule, theme.Accent, theme.Key
	}
	if note != "" {
		note = " " + note + " " + rule
	}
	head := line.Render(rule) + " " + name.Render(title) + " "
	head += line.Render(strings.Repeat(rule, max(0, r.Width-ansi.StringWidth(head+note))) + note)
	return Block(t, append([]string{head}, content...), r.Width, r.Height)
}

// Beside joins two blocks of one height, with a line between them.
func Beside(t *theme.Theme, left, right []string) []string {
	bar := theme.Dim.Render(t.Bar)
	joined := make([]string, len(left))
	for i := range joined {
		joined[i] = left[i] + bar + right[i]
	}
	return joined
}

// Cover puts a foot over the last of some lines. If they are too few, its end is kept.
func Cover(t *theme.Theme, lines, foot []string, width int) []string {
	foot = foot[max(0, len(foot)-len(lines)):]
	return slices.Concat(lines[:len(lines)-len(foot)], Block(t, foot, width, len(foot)))
}
