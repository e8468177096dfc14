package exercise

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/tui/internal/markdown"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

var number = regexp.MustCompile(`\d+`)

// A marking is a cursor on a numbered tree. The marks themselves are the numbers in the answer.
type marking struct {
	lines  []string // one for each node
	cursor int
	rows   []int // the line on each row of the question, or -1; as last drawn
}

func (m *marking) possible() bool { return len(m.lines) > 0 }

// point moves to the next node up or down, and reports whether there is one.
func (m *marking) point(by int) bool {
	if m.cursor+by < 0 || m.cursor+by >= len(m.lines) {
		return false
	}
	m.cursor += by
	return true
}

// isMarked reports whether the answer names the node on a line.
func (s *model) isMarked(line int) bool {
	return slices.Contains(number.FindAllString(s.answer(), -1), strconv.Itoa(line+1))
}

func (s *model) toggleNode() {
	var marks []string
	for i := range s.marking.lines {
		if s.isMarked(i) != (i == s.marking.cursor) {
			marks = append(marks, strconv.Itoa(i+1))
		}
	}
	s.setAnswer(strings.Join(marks, ", "))
}

func (s *model) clickNode(row int) {
	m := &s.marking
	if i, ok := s.views[questionPane].ItemAt(row); ok && i < len(m.rows) && m.rows[i] >= 0 {
		m.cursor = m.rows[i]
		s.views[questionPane].Scroll(0)
		s.toggleNode()
	}
}

// markedFigure adds the figure to the lines above it, with the cursor and the marks in a gutter.
func (s *model) markedFigure(lines []string, width int) []string {
	m := &s.marking
	m.rows = slices.Repeat([]int{-1}, len(lines))
	for i, line := range m.lines {
		here, mark, style := " ", " ", theme.Normal
		if s.isMarked(i) {
			mark, style = s.Theme.Pruned, theme.Caution
		}
		if i == m.cursor && s.focus == questionPane {
			here, style = s.Theme.Here, style.Bold(true)
		}
		for _, row := range markdown.Indent(theme.Key.Render(here)+style.Render(mark)+" ", "   ", markdown.Verbatim(s.Theme, style, line, width-3)) {
			lines, m.rows = append(lines, row), append(m.rows, i)
		}
	}
	return lines
}
