package compare

import (
	"context"
	"io"
	"slices"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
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
	case c.shown == nil:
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
	query, mode := words.Verbatim(c.setup.Query), words.New("together")
	if c.shown != nil {
		query = c.shown.Sides[0].Outline().Query()
		if c.alone {
			mode = words.New("%s alone", c.shown.Result.Courses[c.active].NameWords)
		}
	}
	title := pane.Badge(c.theme, words.New("Compare")) + " " + c.theme.SayIn(theme.Strong, query)
	return pane.Spread(c.theme, title, c.theme.Plain(mode)+" ", c.width)
}

// column draws a side: its tree, then its verdict, its answers so far and its event.
func (c *comparer) column(i int, area pane.Rect) []string {
	t, s := c.theme, c.shown.Sides[i]
	foot := area.CutBottom(min(area.Height/2, max(6, area.Height/4)))
	note := words.New("step %d", s.Steps())
	if c.shown.AtParting(i) {
		note = words.New("they part here")
	}
	tree := pane.Tree(t, s.Outline(), area.Inside().Width, area.Inside().Height)
	facts := slices.Concat(
		[]string{" " + c.answersSoFar(s, foot.Width-2)},
		pane.Paragraph(t, t.Say(s.Sentence()), foot.Width, foot.Inside().Height-1))
	return slices.Concat(
		pane.Frame(t, area, t.Plain(c.shown.Result.Courses[i].NameWords), t.Plain(note), i == c.active, tree),
		pane.Frame(t, foot, t.Note(s.Verdict()), "", false, facts))
}

// answersSoFar gives the latest answers that fit on a line, in the order found.
func (c *comparer) answersSoFar(s *session.Side, width int) string {
	text := ""
	for _, n := range slices.Backward(s.Answers()) {
		longer := c.theme.Plain(s.Outline().Answer(n))
		if text != "" {
			if longer += "; " + text; lipgloss.Width(longer) > width-2 {
				text = c.theme.Ellipsis + " " + text
				break
			}
		}
		text = longer
	}
	if text == "" {
		return c.theme.SayIn(theme.Dim, words.New("no answer so far"))
	}
	return theme.Good.Render(text)
}

// message is what stands below the sides: a rule, then the explanation or a reply.
func (c *comparer) message() []string {
	text := c.notice
	if c.prompt.Open() {
		text = c.prompt.Advice()
	} else if text.IsZero() && c.shown != nil {
		text = c.shown.Explanation()
	}
	return append([]string{pane.Rule(c.theme, c.width)}, pane.Paragraph(c.theme, c.theme.Say(text), c.width, c.height/5)...)
}

// explain opens the whole comparison as a text.
func (c *comparer) explain() tea.Cmd {
	if c.shown == nil {
		return nil
	}
	report := c.shown.Report()
	return c.Push(c.subject.Desk.Pager(c.ctx, "comparison", c.theme.Plain(words.New("Compare: why")), func(width int) []string {
		return pane.Rows(c.theme, report, 0, width-1)
	}))
}

// document is the two trees, each up to its own event and with its own folds.
func (c *comparer) document() export.Document {
	d := export.Document{Name: "comparison"}
	if c.shown == nil {
		return d
	}
	left, right := c.shown.Sides[0].Outline(), c.shown.Sides[1].Outline()
	d.Forms = export.Pictures(words.New("Saves both trees as shown, with their verdicts."), func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.SideUntil = [2]int{left.Until() + 1, right.Until() + 1}
		o.Folded = func(n engine.Node) bool { return left.Folded(n) || right.Folded(n) }
		return render.Comparison(ctx, w, c.shown.Result, f, o)
	})
	d.Describe(".json", words.New("Saves the verdicts and the answers, without the trees."))
	return d
}
