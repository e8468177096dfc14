package operators

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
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
	if b.stages == nil { // there are no stages, nor keys for them
		notice, keys, refusal = words.Message{}, keys[1:], pane.Hang(" ", th.Say(notice), width-1)
	}
	if b.prompt.Open() {
		notice = words.Sentences(notice, b.prompt.Advice())
	}
	footer := append(pane.Paragraph(th, th.Say(notice), width, b.size.Height/2), b.Foot(th, b.prompt.Over(keys.Hints(th, width), th, width)))
	area := pane.Rect{Width: width, Height: max(0, b.size.Height-len(footer))}
	if b.stages == nil {
		return slices.Concat(pane.Frame(th, area, th.Plain(words.New("Operators")), "", true, refusal), footer)
	}
	if width < wide {
		return slices.Concat(b.table(area, 0), footer)
	}
	left, right := area.Columns(width * 2 / 3)
	axioms, note := b.axiomLines(right.Width), ""
	if len(axioms) > right.Inside().Height {
		note = th.Plain(words.New("`a`: all"))
	}
	return slices.Concat(pane.Beside(th, b.table(left, 0), pane.Frame(th, right, b.axiomsTitle(), note, false, axioms)), footer)
}

// table shares an area among the columns from the ith on.
func (b *board) table(area pane.Rect, i int) []string {
	if i == len(b.columns)-1 {
		return b.column(area, i)
	}
	left, right := area.Columns(area.Width / (len(b.columns) - i))
	return pane.Beside(b.subject.Theme, b.column(left, i), b.table(right, i+1))
}

func (b *board) column(area pane.Rect, i int) []string {
	th, stage, c := b.subject.Theme, b.stages.Columns[i], &b.columns[i]
	item := func(n int) []string {
		r := stage.Rows[n]
		style, gutter := theme.Tones[r.Text.Tone], " "
		if i == b.focus && n == c.cursor {
			style, gutter = theme.Cursor, th.Here
		}
		lines := pane.Hang(gutter+th.Plain(r.Label.Words)+" ", th.Plain(r.Text.Words), area.Width)
		for k, line := range lines {
			lines[k] = style.Render(line)
		}
		return lines
	}
	rows := c.view.Render(textview.Content{Len: len(stage.Rows), Item: item, Focus: c.cursor}, area.Inside().Height)
	note := c.view.More(th)
	if stage.Fixpoint {
		note = strings.TrimSpace(th.Plain(words.New("fixed")) + " " + note)
	}
	return pane.Frame(th, area, th.Words.Sign(stage.Operator.StageSign(stage.Down, b.stages.Stage())), note, i == b.focus, rows)
}

// axiomText keeps the axioms as they were last laid out.
type axiomText struct {
	lines []string
	of    axiomChoice
}

type axiomChoice struct {
	theory   *semantics.Theory
	operator semantics.Operator
	literal  bool
	width    int
}

func (b *board) axiomsTitle() string {
	if b.literal {
		return b.subject.Theme.Plain(words.New("Axioms of %s, literal", b.chosen().Operator.Sign()))
	}
	return b.subject.Theme.Plain(words.New("Axioms of %s, simplified", b.chosen().Operator.Sign()))
}

func (b *board) axiomLines(width int) []string {
	th, wanted := b.subject.Theme, axiomChoice{b.stages.Theory, b.chosen().Operator, b.literal, width}
	if b.axioms.of != wanted {
		axioms, err := wanted.theory.Axioms(semantics.System(wanted.operator), !b.literal)
		b.axioms = axiomText{render.AxiomLines(axioms, width, th.Options()), wanted}
		if err != nil {
			b.axioms.lines = pane.Hang("", th.Say(words.Of(err)), width)
		}
	}
	return b.axioms.lines
}
