package manual

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const messageLines = 3

func (b *board) View() []string {
	t := b.Theme
	top := pane.Rect{Width: b.width, Height: max(0, b.height-3-messageLines)}
	bottom := top.CutBottom(max(2, top.Height*2/5))
	left, right := bottom.Columns(b.width * 2 / 5)
	frame := func(r pane.Rect, title words.Message, focused bool, view *textview.View, content func(width int) textview.Content) []string {
		var rows []string
		if b.derivation != nil {
			rows = view.Render(content(r.Width), r.Inside().Height)
		}
		return pane.Frame(t, r, t.Plain(title), view.More(t), focused, rows)
	}
	return slices.Concat(
		[]string{b.header()},
		frame(top, words.New("Derivation"), false, &b.history, b.historyContent),
		pane.Beside(t,
			frame(left, words.New("Atom"), !b.onClauses, &b.goals, b.atomContent),
			frame(right, words.New("Clause"), b.onClauses, &b.clauses, b.clauseContent)),
		[]string{pane.Rule(t, b.width)},
		pane.Block(t, pane.Paragraph(t, b.message(), b.width, messageLines), b.width, messageLines),
		[]string{b.Foot(t, b.keys.Hints(t, b.width))},
	)
}

func (b *board) header() string {
	title, steps := pane.Badge(b.Theme, words.New("By hand")), ""
	if d := b.derivation; d != nil {
		title += " " + b.Theme.SayIn(theme.Strong, d.Query())
		steps = b.Theme.Say(words.Count(len(d.Moves()), "%d step", "%d steps")) + " "
	}
	return pane.Spread(b.Theme, title, steps, b.width)
}

func (b *board) message() string {
	switch d := b.derivation; {
	case !b.refusal.IsZero():
		return b.Theme.SayIn(theme.Bad, b.refusal)
	case d == nil:
		return ""
	case d.Refuted():
		return b.Theme.SayIn(theme.Good, words.Sentences(d.Guidance(-1).Words, b.Afterword))
	case b.onClauses && len(b.definition()) == 0:
		return b.Theme.Say(words.Sentences(d.Guidance(b.move.Atom).Words, words.New("Press `Enter` to run it.")))
	case b.onClauses:
		return b.Theme.Note(d.Guidance(b.move.Atom))
	default:
		return b.Theme.Note(d.Guidance(-1))
	}
}

// historyContent has an item for each resolvent, with the step that made it.
func (b *board) historyContent(width int) textview.Content {
	t, last := b.Theme, len(b.derivation.Moves())
	fields := func(list session.List) []string { return pane.Rows(t, list, 9, width) }
	return textview.Content{Len: last + 1, Focus: last, Item: func(i int) []string {
		step, style := b.derivation.Step(i), theme.Normal
		if i == last {
			style = theme.Strong
		}
		goals := style.Render("?- ") + pane.Resolvent(t, step.Resolvent, style)
		if len(step.Resolvent.Goals) == 0 {
			goals = t.SayIn(theme.Good, words.New("%s no goal is left", words.SuccessMark))
		}
		return slices.Concat(fields(step.Before), pane.Hang(theme.Accent.Render(fmt.Sprintf(" G%-2d ", i)), goals, width), fields(step.After))
	}}
}

// choice is a numbered row of a list.
func (b *board) choice(number int, text string, pointed bool, width int) []string {
	label := theme.Dim.Render(fmt.Sprintf("  %d ", number))
	if pointed {
		label = theme.Key.Render(fmt.Sprintf("%s %d ", b.Theme.Here, number))
	}
	return pane.Hang(label, text, width)
}

func (b *board) atomContent(width int) textview.Content {
	return textview.Content{Len: len(b.atoms), Focus: b.move.Atom, Item: func(i int) []string {
		text := b.Theme.Brief(b.atoms[i].Text)
		if b.atoms[i].Waits {
			text += " " + b.Theme.SayIn(theme.Caution, words.New("(waits)"))
		}
		lines := b.choice(i+1, text, i == b.move.Atom, width)
		if b.derivation.Atoms().More && i == len(b.atoms)-1 {
			lines = append(lines, " "+b.Theme.SayIn(theme.Dim, words.New("(later ones are not listed)")))
		}
		return lines
	}}
}

func (b *board) clauseContent(width int) textview.Content {
	if len(b.atoms) == 0 {
		return textview.Content{}
	}
	clauses := b.definition()
	if len(clauses) == 0 {
		text := b.Theme.Say(words.New("run it, and take solution or branch %d", b.move.Choice))
		return textview.Lines(b.choice(b.move.Choice, text, b.onClauses, width))
	}
	return textview.Content{Len: len(clauses), Focus: b.move.Choice - 1, Item: func(i int) (lines []string) {
		c := clauses[i]
		var rows []string // as written, since a comment ends with its line
		for row := range strings.SplitSeq(theme.Shorten(c.Text, theme.LongestText), "\n") {
			rows = append(rows, b.Theme.Text(strings.TrimSpace(row)))
		}
		if !strings.Contains(c.Text, "%") {
			rows = []string{strings.Join(rows, " ")}
		}
		lines = b.choice(i+1, rows[0], b.onClauses && i+1 == b.move.Choice, width)
		for _, row := range rows[1:] {
			lines = append(lines, pane.Hang("      ", row, width)...)
		}
		return lines
	}}
}

// document is the derivation so far: as it reads on the screen, or as a tree of one branch.
func (b *board) document() export.Document {
	what := words.New("Saves the derivation so far.")
	d := export.Document{Name: "derivation"}
	if b.derivation == nil {
		return d
	}
	d.Forms = export.With(
		export.Pictures(what, func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
			o.Branch = b.derivation.Last()
			return render.Tree(ctx, w, o.Branch.Trace(), f, o)
		}),
		export.Text(what, func(width int) (lines []string) {
			steps := b.historyContent(width)
			for i := range steps.Len {
				lines = append(lines, steps.Item(i)...)
			}
			return lines
		}))
	return d
}
