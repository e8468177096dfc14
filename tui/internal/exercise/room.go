package exercise

import (
	"cmp"
	"context"

	"github.com/lucarne-lp/lucarne/engine"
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
func (r Room) Standing(s progress.Status) (sign, words string) {
	open := theme.Dim.Render(r.Theme.Open)
	switch {
	case s.Solved && s.Revealed:
		return theme.Caution.Render(r.Theme.Success), "solved, solution seen"
	case s.Solved:
		return theme.Good.Render(r.Theme.Success), "solved"
	case s.Revealed:
		return open, "solution seen"
	case s.Started:
		return open, "started"
	}
	return open, ""
}

// The kinds that have keys of their own.
const (
	refutationKind = "refutation"
	cutsKind       = "cuts"
	programKind    = "program"
)

var titles = map[string]string{
	"unifier":      "Give the unifier",
	"answers":      "Predict the answers",
	refutationKind: "Build a refutation",
	"tree":         "Write out the SLD tree",
	cutsKind:       "Mark what the cut prunes",
	"verdicts":     "Predict the verdicts",
	"differ":       "Tell the interpreters apart",
	"iterate":      "Give the iterate",
	"classify":     "Place the atoms",
	programKind:    "Write the program",
}

// Title says in a few words what a kind of exercise asks for.
func Title(kind string) string { return cmp.Or(titles[kind], kind) }
