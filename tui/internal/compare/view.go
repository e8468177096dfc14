package compare

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/outline"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A narrower window shows only the active side.
const leastWidth = 50

// View adds the last line to what draw made: it is the only one that changes during a job.
func (c *comparer) View() []string {
	last := c.Foot(c.theme, c.prompt.Over(c.keys.Hints(c.theme, c.width), c.theme, c.width))
	lines := make([]string, max(0, c.height-1), max(1, c.height))
	copy(lines, c.drawn)
	return append(lines, last)
}

func (c *comparer) sideAt(x int) int {
	switch {
	case c.width < leastWidth:
		return c.active
	case x < c.width/2:
		return 0
	}
	return 1
}

func (c *comparer) draw() {
	message := c.message()
	body := pane.Rect{Width: c.width, Height: max(0, c.height-2-len(message))}
	var columns []string
	switch {
	case c.result == nil:
		columns = make([]string, body.Height)
	case c.width < leastWidth:
		columns = c.column(c.active, body)
	default:
		left, right := body.Columns(c.width / 2)
		columns = pane.Beside(c.theme, c.column(0, left), c.column(1, right))
	}
	c.drawn = slices.Concat([]string{c.header()}, columns, message)
}

func (c *comparer) header() string {
	query, mode := c.theme.Brief(c.setup.query), "together"
	if c.result != nil {
		query = c.sides[0].query
		if c.alone {
			mode = c.sides[c.active].Name + " alone"
		}
	}
	title := theme.Key.Reverse(true).Render(" Compare ") + " " + theme.Strong.Render(query)
	return pane.Spread(c.theme, title, c.theme.Brief(mode)+" ", c.width)
}

// column draws a side: its tree, then its verdict, its answers so far and its event.
func (c *comparer) column(i int, area pane.Rect) []string {
	s := &c.sides[i]
	foot := area.CutBottom(min(area.Height/2, max(6, area.Height/4)))
	note := fmt.Sprint("step ", s.step())
	if c.atParting(i) {
		note = "they part here"
	}
	tree := s.outline.Render(area.Inside().Width, area.Inside().Height)

	sentence := s.Summary
	if s.event.Index < s.Last {
		sentence = s.event.Sentence()
	}
	facts := slices.Concat(
		[]string{" " + c.answersSoFar(s, foot.Width-2)},
		pane.Paragraph(c.theme, c.theme.Brief(sentence), foot.Width, foot.Inside().Height-1))
	return slices.Concat(
		pane.Frame(c.theme, area, c.theme.Brief(s.Name), note, i == c.active, tree),
		pane.Frame(c.theme, foot, verdictStyle(s.Verdict).Render(s.Brief()), "", false, facts))
}

func (c *comparer) atParting(side int) bool {
	p := c.result.Parting
	return p != nil && p.Events[side] == c.sides[side].event.Index
}

func verdictStyle(v semantics.Verdict) lipgloss.Style {
	switch v {
	case semantics.Success:
		return theme.Good
	case semantics.Failure, semantics.Error:
		return theme.Bad
	default:
		return theme.Caution
	}
}

// answersSoFar gives the latest answers that fit on a line, in the order found.
func (c *comparer) answersSoFar(s *side, width int) string {
	text := ""
	for _, n := range slices.Backward(s.Answers[:s.event.Answers()]) {
		longer := s.outline.Answer(n)
		if text != "" {
			if longer += "; " + text; lipgloss.Width(longer) > width-2 {
				text = c.theme.Ellipsis + " " + text
				break
			}
		}
		text = longer
	}
	if text == "" {
		return theme.Dim.Render("no answer so far")
	}
	return theme.Good.Render(text)
}

// message is what stands below the sides: a rule, then the explanation or a reply.
func (c *comparer) message() []string {
	text := c.notice
	if c.prompt.Open() {
		text = c.prompt.Advice().String()
	} else if text == "" && c.result != nil {
		sentences := c.result.Explanation()
		if !c.atParting(0) || !c.atParting(1) { // there may be room for the first ones only
			sentences = append(sentences[1:], sentences[0])
		}
		text = strings.Join(sentences, " ")
	}
	return append([]string{pane.Rule(c.theme, c.width)}, pane.Paragraph(c.theme, c.theme.Brief(text), c.width, c.height/5)...)
}

// explain opens the whole comparison as a text.
func (c *comparer) explain() tea.Cmd {
	if c.result == nil {
		return nil
	}
	result := c.result
	return c.Push(c.subject.Desk.Pager(c.ctx, "comparison", "Compare: why", func(width int) (lines []string) {
		add := func(label, text string) { lines = append(lines, pane.Hang(label, c.theme.Brief(text), width-1)...) }
		for _, sentence := range result.Explanation() {
			add(" ", sentence)
		}
		for _, course := range result.Courses {
			lines = append(lines, "", " "+theme.Strong.Render(c.theme.Brief(course.Name+": "+course.Brief())))
			for _, n := range course.Answers {
				add(fmt.Sprintf("   step %d: ", n.Number()), outline.Answer(c.theme, n))
			}
			add("   ", course.Summary)
		}
		return lines
	}))
}
