// Package study is what the tracer hands to the screens that it opens on its
// program, such as the comparison of two interpreters.
package study

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Subject is a loaded program and the query being traced.
type Subject struct {
	Theme   *theme.Theme
	Desk    *export.Desk
	Program *engine.Program
	Query   string // "" when there is none
	Options engine.TraceOptions

	// Tracer makes another tracer on the same files.
	Tracer func(query string, o engine.TraceOptions) screen.Screen
	// TracerAt makes one that traces the run of a node again, and stands at that node. It may be nil.
	TracerAt func(engine.Node) screen.Screen
	// Edit opens the editor at a place. It may be nil.
	Edit func(engine.Position) (tea.Cmd, error)
}

// An Opener makes a screen whose background work ends with ctx.
type Opener func(ctx context.Context, s Subject) screen.Screen
