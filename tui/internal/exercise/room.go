package exercise

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

// A Room is what the screens of a course share.
type Room struct {
	Theme    *theme.Theme
	Desk     *export.Desk
	Progress *progress.Course
	Options  engine.Options // of the programs that open in the tracer
}

// Tracer returns the tracer on a demo.
func (r Room) Tracer(ctx context.Context, d lessons.Demo) screen.Screen {
	texts, _ := workspace.Open(nil, []engine.Source{d.Program}) // only a file can fail
	return tracer.New(ctx, r.Theme, tracer.Config{
		Workspace: texts, Query: d.Query, Options: r.Options, Trace: engine.TraceOptions{Strategy: d.Strategy}, Nested: true,
	})
}

// Standing says how far an exercise has got, as a styled sign and some words.
func (r Room) Standing(s progress.Status) (sign string, said words.Message) {
	open := theme.Dim.Render(r.Theme.Open)
	switch {
	case s.Solved && s.Revealed:
		return theme.Caution.Render(r.Theme.Success), words.New("solved, solution seen")
	case s.Solved:
		return theme.Good.Render(r.Theme.Success), words.New("solved")
	case s.Revealed:
		return open, words.New("solution seen")
	case s.Started:
		return open, words.New("started")
	}
	return open, said
}

// The kinds that have keys of their own.
const (
	refutationKind = "refutation"
	programKind    = "program"
)
