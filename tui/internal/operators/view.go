package operators

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// wide is the width from which the axioms stand beside the stages.
const wide = 120

func (b *board) View() []string {
	th, width := b.subject.Theme, b.size.Width
	notice, keys := b.notice, b.keys
	var refusal []string
	if b.theory == nil { // there are no stages, nor keys for them
		notice, keys, refusal = "", keys[1:], pane.Hang(" ", th.Brief(notice), width-1)
	}
	if b.prompt.Open() {
		notice = strings.TrimSpace(notice + " " + b.prompt.Advice().String())
	}
	footer := append(pane.Paragraph(th, th.Brief(notice), width, b.size.Height/2), b.Foot(th, b.prompt.Over(keys.Hints(th, width), th, width)))
	area := pane.Rect{Width: width, Height: max(0, b.size.Height-len(footer))}
	if b.theory == nil {
		return slices.Concat(pane.Frame(th, area, "Operators", "", true, refusal), footer)
	}
	if width < wide {
		return slices.Concat(b.stages(area, 0), footer)
	}
	left, right := area.Columns(width * 2 / 3)
	axioms, note := b.axioms(right.Width), ""
	if len(axioms) > right.Inside().Height {
		note = "a: all"
	}
	return slices.Concat(pane.Beside(th, b.stages(left, 0), pane.Frame(th, right, b.axiomsTitle(), note, false, axioms)), footer)
}

// stages shares an area among the columns from the ith on.
func (b *board) stages(area pane.Rect, i int) []string {
	if i == len(b.columns)-1 {
		return b.column(area, i)
	}
	left, right := area.Columns(area.Width / (len(b.columns) - i))
	return pane.Beside(b.subject.Theme, b.column(left, i), b.stages(right, i+1))
}

func (b *board) column(area pane.Rect, i int) []string {
	th, c := b.subject.Theme, b.columns[i]
	item := func(n int) []string {
		r, style, gutter := c.rows[n], theme.Normal, " "
		switch r.mark {
		case "":
			style = theme.Dim
		case "+":
			style = theme.Good
		case "-":
			style = theme.Bad
		}
		if i == b.focus && n == c.cursor {
			style, gutter = theme.Cursor, th.Here
		}
		lines := pane.Hang(gutter+r.mark+" ", th.Text(r.text), area.Width)
		for k, line := range lines {
			lines[k] = style.Render(line)
		}
		return lines
	}
	rows := c.view.Render(textview.Content{Len: len(c.rows), Item: item, Focus: c.cursor}, area.Inside().Height)
	note := c.view.More(th)
	if c.fixpoint {
		note = strings.TrimSpace("fixed " + note)
	}
	return pane.Frame(th, area, render.StageName(c.iteration.Operator(), c.iteration.Down(), b.stage(), b.options), note, i == b.focus, rows)
}

// axiomText keeps a column's axioms as they were last laid out.
type axiomText struct {
	lines   []string
	width   int
	literal bool
}

func (b *board) axiomsTitle() string {
	form := ", simplified"
	if b.literal {
		form = ", literal"
	}
	return "Axioms of " + string(b.columns[b.focus].iteration.Operator()) + form
}

func (b *board) axioms(width int) []string {
	c := b.columns[b.focus]
	if c.axioms.lines == nil || c.axioms.width != width || c.axioms.literal != b.literal {
		axioms, err := b.theory.Axioms(semantics.System(c.iteration.Operator()), !b.literal)
		c.axioms = axiomText{render.AxiomLines(axioms, width, b.options), width, b.literal}
		if err != nil {
			c.axioms.lines = pane.Hang("", b.subject.Theme.Text(err.Error()), width)
		}
	}
	return c.axioms.lines
}
