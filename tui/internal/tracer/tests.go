package tracer

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/tests"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Tests returns the screen of the tests of c's program, from which tracers open on their bodies.
func Tests(ctx context.Context, th *theme.Theme, c Config, o engine.TestOptions) screen.Screen {
	desk := export.NewDesk(th)
	subject := func(r engine.TestResult) study.Subject {
		inUnit := Config{Workspace: c.Workspace, Options: c.Options}
		inUnit.Options.DeferTests, inUnit.Options.TestUnit = true, r.Unit
		s := newTracer(ctx, th, desk, inUnit).subject()
		s.Program, s.Query = r.Program, r.Query
		if tracer := s.Tracer; r.Changed {
			s.Tracer = func(query string, o engine.TraceOptions) screen.Screen {
				return greeted(tracer(query, o), words.New("The tracer starts from the files, without what a setup or an earlier test asserted or retracted."))
			}
		}
		return s
	}
	return tests.New(ctx, th, tests.Config{Workspace: c.Workspace, Options: c.Options, Tests: o, Subject: subject})
}

func greeted(s screen.Screen, greeting words.Message) screen.Screen {
	if t, ok := s.(*tracer); ok {
		t.tell(greeting)
	}
	return s
}

func (t *tracer) openTests() tea.Cmd {
	files, err := t.workspace.WithTests()
	if err != nil {
		t.complain(words.New("Cannot read the tests: %s.", err))
		return nil
	}
	c := Config{Workspace: files, Options: t.Config().Options}
	c.Options.MaxSteps = 0 // the tracer's is for a recorded run
	return t.Push(Tests(t.ctx, t.plain, c, engine.TestOptions{Limits: budget.Limits{Work: engine.TestWork}}))
}
