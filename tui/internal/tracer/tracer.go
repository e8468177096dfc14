// Package tracer is the screen that steps through a recorded run.
//
// Its state is a trace and the index of one event; every pane is drawn from
// that event alone, which is why stepping back needs no code of its own.
//
// Start at keys.go, which lists what the user can do. The actions are in
// move.go, breakpoints.go, load.go, strategy.go, reductions.go, studies.go and
// export.go. view.go lays out the panes, whose contents come from program.go
// (over listing.go), step.go, panes.go, constraints.go and the outline package.
// Whatever may take long runs as a job, which owns the trace meanwhile.
package tracer

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"
	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/outline"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

// Config says what to trace.
type Config struct {
	Workspace *workspace.Workspace
	Query     string // empty for the first one written in the program
	Options   engine.Options
	Trace     engine.TraceOptions
	Greeting  words.Message // shown until the first key
	Nested    bool          // closing it returns to another screen
}

type tracer struct {
	screen.Base
	ctx    context.Context
	theme  *theme.Theme
	desk   *export.Desk
	config Config
	keys   keymap.Map
	prompt prompt.Prompt

	program     *engine.Program // nil until loaded
	listing     listing
	breakpoints map[breakpoint]bool
	run         *run // nil until a query is read

	queries, searches, strategies prompt.History

	width, height int
	focus         paneID
	zoomed        bool
	lookAhead     bool // the tree shows all that is recorded, not only the past
	notice        notice
	areas         [paneCount]pane.Rect
	contents      [paneCount]textview.Content
	views         [paneCount]textview.View
	drawn         []string // all but the last line, as of when no job was running
}

// A run is a query being traced.
type run struct {
	trace   *engine.Trace
	query   string // as the header shows it
	event   engine.Event
	place   engine.Event // what the tree and the program mark
	outline *outline.Outline
	// texts keeps what was written for choice points and the queue. They can lie
	// far from the current node, and the engine would travel there at each redraw.
	texts  map[engine.Node]string
	system system
}

// A notice is the reply to the last key, shown until the next one.
type notice struct {
	text  string
	style lipgloss.Style
}

// New returns the tracer screen. Its background work ends with ctx.
// It proves loops, unless the tree is to be exact to a depth.
func New(ctx context.Context, th *theme.Theme, c Config) screen.Screen {
	return newTracer(ctx, th, export.NewDesk(th), c)
}

func newTracer(ctx context.Context, th *theme.Theme, desk *export.Desk, c Config) *tracer {
	c.Trace.ProveLoops = c.Trace.MaxDepth == 0
	t := &tracer{ctx: ctx, theme: th, desk: desk, config: c, focus: treePane, breakpoints: map[breakpoint]bool{}}
	t.keys = t.keyMap()
	t.tell("%s", th.Plain(c.Greeting))
	return t
}

func (t *tracer) Init() tea.Cmd { return tea.Batch(t.load(), t.watch()) }

func (t *tracer) Update(msg tea.Msg) tea.Cmd {
	cmd, changed := t.handle(msg)
	if changed && !t.Jobs.Busy() {
		t.draw()
	}
	return cmd
}

// handle acts on a message, and reports whether the panes may have changed.
func (t *tracer) handle(msg tea.Msg) (cmd tea.Cmd, changed bool) {
	if cmd, taken := t.Jobs.Update(msg); taken {
		return cmd, true
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		t.width, t.height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		t.notice = notice{}
		if t.prompt.Open() {
			return t.prompt.Update(msg), true
		}
		return t.keys.Press(msg), true
	case tea.PasteMsg:
		if t.prompt.Open() {
			return t.prompt.Update(msg), true
		}
	case tea.MouseClickMsg:
		if msg.Button == tea.MouseLeft && !t.prompt.Open() {
			t.click(msg.X, msg.Y)
		}
	case tea.MouseWheelMsg:
		if id, ok := t.paneAt(msg.X, msg.Y); ok {
			t.scroll(id, screen.Wheel(msg))
		}
	case watchMsg:
		if msg.owner != t {
			return nil, false
		}
		cmd, changed = t.reloadIfSaved()
		return tea.Batch(cmd, t.watch()), changed
	case editedMsg:
		if msg.owner == t && msg.err != nil {
			t.complain("The editor failed: %v.", msg.err)
		}
	default:
		return nil, false
	}
	return nil, true
}

func (t *tracer) tell(format string, args ...any) {
	t.notice = notice{fmt.Sprintf(format, args...), theme.Accent}
}

func (t *tracer) complain(format string, args ...any) {
	t.notice = notice{fmt.Sprintf(format, args...), theme.Bad}
}
