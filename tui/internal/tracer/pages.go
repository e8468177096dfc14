package tracer

import (
	"context"
	"io"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func (t *tracer) listDiagnostics() tea.Cmd {
	if t.Mistakes().Words.IsZero() {
		t.tell(words.New("Loading gave no error and no warning."))
		return nil
	}
	th, diagnostics := t.theme, t.Program().Diagnostics()
	return t.Push(t.desk.Pager(t.ctx, "errors", th.Plain(words.New("Errors and warnings")), func(width int) (lines []string) {
		for _, d := range diagnostics {
			style := theme.Bad
			if d.Warning {
				style = theme.Caution
			}
			lines = append(lines, pane.Hang(" ", th.SayIn(style, d.Report()), width)...)
			for line := range strings.SplitSeq(render.Excerpt(d), "\n") {
				lines = append(lines, " "+th.Text(line))
			}
		}
		return lines
	}))
}

// openStep shows the current step as its reduction steps.
func (t *tracer) openStep(details bool) tea.Cmd {
	list, solvings := t.Run().Reductions(details)
	if list.Len == 0 {
		t.tell(words.New("This event unifies no head and changes no constraint: there is nothing to open."))
		return nil
	}
	th := t.theme
	page := func(width int) []string { return pane.Rows(th, list, 0, width) }
	return t.Push(t.desk.Pager(t.ctx, "reductions", th.Plain(list.Title), page, typeset(solvings)...))
}

// typeset gives the LaTeX form of a step's equations, if it has any.
func typeset(solvings []engine.StepSolving) []export.Form {
	if len(solvings) == 0 {
		return nil
	}
	return []export.Form{{Extension: ".tex", What: words.New("Saves the reduction of each equation, in LaTeX."), Write: func(_ context.Context, w io.Writer, o render.Options) error {
		for _, s := range solvings {
			write := render.Reduce
			if s.Finite {
				write = render.Unify
			}
			if err := write(w, s.Solving, render.FormatLaTeX, o); err != nil {
				return err
			}
		}
		return nil
	}}}
}

// document is the tree as it is shown: up to the current event, and folded.
func (t *tracer) document() export.Document {
	r := t.Run()
	if r == nil {
		return export.Document{Name: "tracer"}
	}
	what := words.New("Saves the tree as shown.")
	if r.Event().Kind != engine.End {
		what = words.New("Saves the tree as shown, up to this step; for all of it, run to the end first.")
	}
	return export.Document{Name: "tree", Forms: export.Pictures(what, func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.Until, o.Folded = r.Outline().Until()+1, r.Outline().Folded
		return render.Tree(ctx, w, r.Trace(), f, o)
	})}
}

func (t *tracer) help() tea.Cmd {
	g := t.theme
	legend := []struct {
		sample string
		words  words.Message
	}{
		{g.Here + " 4", words.New("the current node, number 4; the atom to prove next is underlined")},
		{g.Fork + g.Rule + "2", words.New("made by clause 2 of the predicate, as numbered in the program")},
		{g.Fork + g.Dashed + g.Plain(words.New("sub")), words.New("a subsidiary tree, such as the attempt to prove %s for %s", words.Term("G"), words.Term(`\+ G`))},
		{g.Plain(words.Verbatim(words.PrunedMark)), words.New("pruned: a cut removed this branch before it was tried")},
		{g.Plain(words.Verbatim(words.Ellipsis)), words.New("open: it is not explored, and may succeed, fail or loop")},
		{g.Plain(words.Verbatim(words.Infinity)), words.New("the branch is proved infinite: the node repeats an ancestor, or has the same form, which always leads to another")},
		{g.Waiting + "X>0", words.New("the goal waits: the strategy may not select it yet")},
		{g.Far, words.New("a row at a depth too far from the current one to indent")},
		{g.Plain(words.New("mouse")), words.New("click a node to jump to it, and again to fold it; click a clause's number for a breakpoint; the wheel scrolls")},
	}
	return t.Push(screen.Pager(g, g.Plain(words.New("Help")), func(width int) []string {
		lines := append(t.keys.Help(g, width), " "+g.SayIn(theme.Strong, words.New("Reading the tree")))
		for _, entry := range legend {
			lines = append(lines, pane.Hang("   "+pane.Fit(entry.sample, 12, ""), g.Say(entry.words), width)...)
		}
		return lines
	}))
}
