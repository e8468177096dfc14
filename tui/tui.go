// Package tui is Lucarne's terminal interface. [Run] opens the tracer, and
// [Learn] the home screen with a course.
//
// It is a shell over render/session: keys in, panes out. Under
// internal/, screen is the root model, a stack of screens, and each screen is a
// package, such as tracer. The others are the parts that screens share:
//
//	theme      styles, glyphs, printing messages, and making a user's text safe to show
//	pane       rectangles, frames and wrapping; a session's lists and trees
//	keymap     one table for input, hints and help
//	prompt     a line of input, with history
//	job        background work, with a live count and Esc
//	textview   a scrolling list that makes only its visible rows
//	export     the dialog that saves what a screen shows
//	study      what the tracer hands to the screens that it opens
//	markdown   a lesson's prose, styled
//	workspace  the program's files: reloading and the editor
//	uitest     keys in and screens out, for tests
package tui

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

// Config says what the tracer opens.
type Config struct {
	// Files are read now, and again whenever they change on disk.
	Files []string
	// Decoder reads the Files.
	Decoder engine.Decoder
	// Sources are texts already read, such as standard input. They are loaded after Files and are not watched.
	Sources []engine.Source
	// Query is the first query; when empty, the first one written in the program is used.
	Query   string
	Options engine.Options
	Trace   engine.TraceOptions
	// ASCII draws with ASCII characters only.
	ASCII bool
	// Words prints what the screens say: it holds the language, and the advice on limits.
	Words words.Printer
}

func (c Config) theme() *theme.Theme {
	t := theme.New(c.ASCII)
	t.Words = c.Words
	t.Words.ASCII, t.Words.Width = c.ASCII, 0
	return t
}

// Run shows the tracer until the user quits or ctx is cancelled, and
// restores the terminal. A file that cannot be read is an error; a fault in the
// program or the query is shown in the interface instead.
func Run(ctx context.Context, c Config) error { return openTracer(ctx, c, tracer.Config{}) }

// Debug is [Run] with the debugger open on the query. The oracle answers the questions that it can.
func Debug(ctx context.Context, c Config, o semantics.Oracle) error {
	return openTracer(ctx, c, tracer.Config{Oracle: o, Debug: true})
}

func openTracer(ctx context.Context, c Config, t tracer.Config) error {
	files, err := workspace.OpenIn(c.Decoder, c.Files, c.Sources)
	if err != nil {
		return err
	}
	look := c.theme()
	t.Workspace, t.Query, t.Options, t.Trace = files, c.Query, c.Options, c.Trace
	return show(ctx, look, tracer.New(ctx, look, t))
}

func show(ctx context.Context, look *theme.Theme, first screen.Screen) error {
	root := screen.NewStack(look, first)
	defer root.Close()
	// A terminal that is closed ends the screen as q does, so that a draft is saved.
	open, release := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer release()
	environment := os.Environ()
	if os.Getenv("NO_COLOR") != "" {
		environment = append(environment, "NO_COLOR=1") // Bubble Tea takes only what reads as true.
	}
	_, err := tea.NewProgram(root, tea.WithContext(open), tea.WithEnvironment(environment)).Run()
	if open.Err() != nil {
		return ctx.Err()
	}
	return err
}
