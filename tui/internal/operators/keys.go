package operators

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

var legend = words.Sentences(
	words.New("A stage is a set of ground atoms; a line with variables stands for all its instances."),
	words.New("A primed atom fails finitely. + marks what has just entered, and - what has just left."),
	words.New("T_δ describes the fair interpreter, and T_θ the standard one. A stage that is not proved is undetermined."))

func (b *board) keyMap() keymap.Map {
	move := func(rows int) func() tea.Cmd { return keymap.Act(func() { b.move(rows) }) }
	focus := func(by int) func() tea.Cmd {
		return keymap.Act(func() { b.focus = (b.focus + by + len(b.columns)) % len(b.columns) })
	}
	goes := func(move func(*session.Stages, context.Context) (*session.Stages, error)) func() tea.Cmd {
		return func() tea.Cmd { return b.compute(move) }
	}
	stages := []keymap.Binding{
		{Keys: "right space", Hint: words.New("next"), Help: words.New("next stage"), Do: goes((*session.Stages).Next)},
		{Keys: "left", Help: words.New("the stage shown before"), Do: goes((*session.Stages).Back)},
		{Keys: "w", Hint: words.New("omega"), Help: words.New("next limit: ω, then ω·2"), Do: goes((*session.Stages).NextLimit)},
		{Keys: "home g", Help: words.New("stage 0"), Do: goes((*session.Stages).Start)},
		{Keys: "tab", Hint: words.New("column"), Help: words.New("next operator"), Do: focus(1)},
		{Keys: "shift+tab", Help: words.New("previous operator"), Do: focus(-1)},
		{Keys: "down j", Help: words.New("next line"), Do: move(1)},
		{Keys: "up k", Help: words.New("previous line"), Do: move(-1)},
		{Keys: "enter", Hint: words.New("why"), Help: words.New("justify the atom, and open its trees from there"), Do: b.choose},
		{Keys: "/", Help: words.New("type an atom to justify"), Do: keymap.Act(func() { b.askAtom("") })},
		{Keys: "a", Hint: words.New("axioms"), Help: words.New("the operator's axioms, on a page of their own"), Do: b.axiomsPage},
		{Keys: "l", Help: words.New("literal or simplified axioms"), Do: keymap.Act(func() { b.literal = !b.literal })},
		{Keys: "d", Hint: words.New("down"), Help: words.New("iterate T_β down from all the atoms, or up again"), Do: goes((*session.Stages).Turn)},
		b.subject.Desk.Key(b.ctx, b, words.New("export the stages so far"), b.document),
	}
	for i, binding := range stages {
		stages[i].Do = func() tea.Cmd {
			if b.stages == nil {
				return nil
			}
			return binding.Do()
		}
	}
	return keymap.Map{{Title: words.New("Stages"), Bindings: stages}, {Title: words.New("Screen"), Bindings: []keymap.Binding{
		{Keys: "p", Hint: words.New("predicate"), Help: words.New("keep only the part that a predicate depends on"), Do: keymap.Act(b.askPredicate)},
		{Keys: "?", Hint: words.New("help"), Help: words.New("this page"), Do: b.help},
		{Keys: "q esc", Hint: words.New("back"), Help: words.New("go back"), Do: b.Pop},
	}}}
}

func (b *board) askPredicate() {
	const all = "*"
	b.prompt.Ask(prompt.Question{
		Label: words.New("Predicate:"), Default: all, Advice: words.New("Type a name or name/arity, or * for the whole program."),
		Accept: func(reply string) tea.Cmd {
			if reply == all {
				return b.restrict()
			}
			return b.restrict(reply)
		},
	})
}

func (b *board) help() tea.Cmd { return b.Help(b.subject.Theme, b.keys, legend) }

func (b *board) axiomsPage() tea.Cmd {
	return b.Push(b.subject.Desk.Pager(b.ctx, "axioms", b.axiomsTitle(), b.axiomLines, b.axiomsForm(".tex", "latex"), b.axiomsForm(".json", "json")))
}
