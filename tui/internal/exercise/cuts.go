package exercise

import (
	"regexp"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/tui/internal/markdown"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

var (
	nodeNumber = regexp.MustCompile(`^\W*(\d+)`)
	number     = regexp.MustCompile(`\d+`)
)

// A marking is a cursor on a numbered tree. The marks themselves are the numbers in the answer.
type marking struct {
	lines  []string
	nodes  []string // the number on each line, or ""
	cursor int
	rows   []int // the line on each row of the question, or -1; as last drawn
}

func newMarking(figure string) (m marking) {
	m.lines = strings.Split(strings.TrimRight(figure, "\n"), "\n")
	m.nodes = make([]string, len(m.lines))
	for i, line := range slices.Backward(m.lines) {
		if found := nodeNumber.FindStringSubmatch(line); found != nil {
			m.nodes[i], m.cursor = found[1], i
		}
	}
	return m
}

func (m *marking) possible() bool { return len(m.nodes) > 0 && m.nodes[m.cursor] != "" }

// point moves to the next node up or down, and reports whether there is one.
func (m *marking) point(by int) bool {
	for i := m.cursor + by; 0 <= i && i < len(m.nodes); i += by {
		if m.nodes[i] != "" {
			m.cursor = i
			return true
		}
	}
	return false
}

func (s *sheet) toggleNode() {
	marks, node := number.FindAllString(s.answer(), -1), s.marking.nodes[s.marking.cursor]
	kept := slices.DeleteFunc(slices.Clone(s.marking.nodes), func(n string) bool { return n == "" || slices.Contains(marks, n) == (n == node) })
	s.setAnswer(strings.Join(kept, ", "))
}

func (s *sheet) clickNode(row int) {
	m := &s.marking
	if i, ok := s.views[questionPane].ItemAt(row); ok && i < len(m.rows) && m.rows[i] >= 0 && m.nodes[m.rows[i]] != "" {
		m.cursor = m.rows[i]
		s.views[questionPane].Scroll(0)
		s.toggleNode()
	}
}

// markedFigure adds the figure to the lines above it, with the cursor and the marks in a gutter.
func (s *sheet) markedFigure(lines []string, width int) []string {
	m, marks := &s.marking, number.FindAllString(s.answer(), -1)
	m.rows = slices.Repeat([]int{-1}, len(lines))
	for i, line := range m.lines {
		here, mark, style := " ", " ", theme.Normal
		if slices.Contains(marks, m.nodes[i]) {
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
