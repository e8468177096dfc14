package compare

import (
	"cmp"
	"context"
	"math"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

func (c *comparer) keyMap() keymap.Map {
	shown := func(action func()) func() tea.Cmd {
		return keymap.Act(func() {
			if c.shown != nil {
				action()
			}
		})
	}
	moving := func(move func(*session.Side)) func() tea.Cmd {
		return shown(func() {
			for i, side := range c.shown.Sides {
				if !c.alone || i == c.active {
					move(side)
				}
			}
		})
	}
	return keymap.Map{
		{Title: words.New("Stepping"), Bindings: []keymap.Binding{
			{Keys: "right l", Hint: words.New("step"), Help: words.New("make a step on both sides; alone, go to the next event"), Do: shown(func() { c.step(1) })},
			{Keys: "left h", Help: words.New("step back"), Do: shown(func() { c.step(-1) })},
			{Keys: "p", Hint: words.New("parting"), Help: words.New("go to the step at which the two part"), Do: shown(func() { c.notice = c.shown.ToParting().Words })},
			{Keys: "n ;", Help: words.New("go to the next answer"), Do: moving((*session.Side).NextAnswer)},
			{Keys: "home g", Help: words.New("go to the start"), Do: moving(func(s *session.Side) { s.Show(0) })},
			{Keys: "end G", Help: words.New("go to the end"), Do: moving(func(s *session.Side) { s.Show(math.MaxInt) })},
			{Keys: "a", Hint: words.New("alone"), Help: words.New("step the active side alone, or both together again"), Do: keymap.Act(func() { c.alone = !c.alone })},
		}},
		{Title: words.New("The active side"), Bindings: []keymap.Binding{
			{Keys: "tab", Hint: words.New("side"), Help: words.New("make the other side active"), Do: keymap.Act(func() { c.active = 1 - c.active })},
			{Keys: "up k", Help: words.New("move up in its tree"), Do: shown(func() { c.shown.Sides[c.active].Outline().Move(-1) })},
			{Keys: "down j", Help: words.New("move down in its tree"), Do: shown(func() { c.shown.Sides[c.active].Outline().Move(1) })},
			{Keys: "space", Help: words.New("fold or unfold the node pointed at"), Do: shown(func() { c.shown.Sides[c.active].Outline().Fold() })},
			{Keys: "r", Hint: words.New("rule"), Help: words.New("change its selection rule"), Do: c.nextSelection},
			{Keys: "R", Help: words.New("change its search"), Do: c.nextSearch},
			{Keys: "f", Hint: words.New("file"), Help: words.New("give it another version of the program"), Do: keymap.Act(c.askFile)},
			{Keys: "F", Help: words.New("give it the tracer's program again"), Do: c.restoreProgram},
		}},
		{Title: words.New("Both"), Bindings: []keymap.Binding{
			{Keys: "w", Hint: words.New("why"), Keep: true, Help: words.New("read the whole explanation, with all the answers"), Do: c.explain},
			{Keys: ": i", Help: words.New("type a new query"), Do: keymap.Act(c.askQuery)},
			{Keys: "+", Help: words.New("allow four times as many steps and answers"), Do: c.raiseBudget},
			c.subject.Desk.Key(c.ctx, c, words.New("export both trees as they are shown"), c.document),
			{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: c.help},
			{Keys: "q esc", Hint: words.New("back"), Help: words.New("go back"), Do: c.Pop},
		}},
	}
}

// step moves one side by an event, or both by a step.
func (c *comparer) step(direction int) {
	if s := c.shown.Sides[c.active]; c.alone {
		s.Show(s.Event().Index + direction)
	} else {
		c.shown.Step(direction)
	}
}

// following returns the choice after the current one, where "" is the first.
func following[T ~string](current T, choices []T) T {
	return choices[(slices.Index(choices, cmp.Or(current, choices[0]))+1)%len(choices)]
}

func (c *comparer) nextSelection() tea.Cmd {
	s := c.setup
	rule := &s.Sides[c.active].Strategy.Select
	*rule = following(*rule, engine.Selections())
	return c.run(s)
}

func (c *comparer) nextSearch() tea.Cmd {
	s := c.setup
	search := &s.Sides[c.active].Strategy.Search
	*search = following(*search, engine.Searches())
	return c.run(s)
}

func (c *comparer) raiseBudget() tea.Cmd {
	s, ok := c.setup.Larger()
	if !ok {
		c.notice = words.New("The budget is at its largest here; `lucarne compare` takes any `--max-steps`.")
		return nil
	}
	return c.run(s)
}

func (c *comparer) restoreProgram() tea.Cmd {
	s := c.setup
	s.Sides[c.active].Program = c.subject.Program
	return c.run(s)
}

func (c *comparer) askQuery() {
	c.prompt.Ask(prompt.Question{
		Label: words.New("?-"), History: &c.queries, Advice: words.New("Type a query for both sides and press `Enter`; `Esc` cancels."),
		Accept: func(query string) tea.Cmd {
			s := c.setup
			s.Query = query
			return c.run(s)
		},
	})
}

// askFile also levels the interpreters, so that only the programs differ.
func (c *comparer) askFile() {
	c.prompt.Ask(prompt.Question{
		Label: words.New("File:"), History: &c.files,
		Advice: words.New("Name another version of the program for the active side. It will run under the other side's interpreter. `Esc` cancels."),
		Accept: func(path string) tea.Cmd {
			s, active, options := c.setup, c.active, c.subject.Program.Options()
			s.Sides[active].Strategy = s.Sides[1-active].Strategy
			return c.runWith(func(ctx context.Context) (session.Setup, error) {
				source, err := engine.ReadFile(path)
				if err == nil {
					s.Sides[active].Program, err = engine.Load(ctx, options, source)
				}
				return s, err
			})
		},
	})
}

func (c *comparer) help() tea.Cmd { return c.Help(c.theme, c.keys) }
