package tracer

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/classify"
	"github.com/lucarne-lp/lucarne/tui/internal/compare"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/manual"
	"github.com/lucarne-lp/lucarne/tui/internal/modes"
	"github.com/lucarne-lp/lucarne/tui/internal/operators"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/why"
)

// studyBindings gives the keys that open another screen on the tracer's program.
func (t *tracer) studyBindings() []keymap.Binding {
	onProgram := func(open study.Opener) func() tea.Cmd {
		return func() tea.Cmd {
			if t.Program() == nil {
				t.tell(words.New("The program is not loaded: press `e` to edit it."))
				return nil
			}
			return t.Push(open(t.ctx, t.subject()))
		}
	}
	onQuery := func(open study.Opener) func() tea.Cmd { return t.traced(onProgram(open)) }
	return []keymap.Binding{
		{Keys: "w", Hint: words.New("why"), Keep: true, Help: words.New("explain why the query succeeds, fails or loops"), Do: onQuery(why.New)},
		{Keys: "m", Hint: words.New("by hand"), Help: words.New("derive the query by hand: you pick each atom and each clause"), Do: onQuery(byHand)},
		{Keys: "v", Hint: words.New("compare"), Help: words.New("compare two interpreters, or two versions of the program"), Do: onQuery(compare.New)},
		{Keys: "E", Help: words.New("say in which modes each predicate ends, and find queries that loop"), Do: onProgram(modes.New)},
		{Keys: "t", Help: words.New("list the ground atoms, with the verdicts of both interpreters"), Do: onProgram(classify.Opener(compare.New))},
		{Keys: "T", Help: words.New("step through the stages of the three operators"), Do: onProgram(operators.New)},
	}
}

func byHand(ctx context.Context, s study.Subject) screen.Screen {
	return manual.New(ctx, manual.Config{Theme: s.Theme, Desk: s.Desk, Program: s.Program, Query: s.Query})
}

func (t *tracer) subject() study.Subject {
	c := t.Config()
	s := study.Subject{Theme: t.theme, Desk: t.desk, Program: t.Program(), Options: c.Trace}
	if t.Run() != nil {
		s.Query = c.Query
	}
	s.Tracer = func(query string, o engine.TraceOptions) screen.Screen {
		return newTracer(t.ctx, t.plain, t.desk, Config{Workspace: t.workspace, Query: query, Options: c.Options, Trace: o, Nested: true})
	}
	s.TracerAt = func(n engine.Node) screen.Screen {
		run := n.Trace()
		return newTracer(t.ctx, t.plain, t.desk, Config{
			Workspace: t.workspace, Query: run.Query(), Options: c.Options, Trace: run.Options(), Nested: true, Oracle: t.oracle, Event: n.Born(),
		})
	}
	s.Edit = t.editAt
	return s
}
