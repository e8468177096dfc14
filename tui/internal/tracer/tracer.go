// Package tracer is the screen that steps through a recorded run: keys in, and the panes
// of a [session.Session] out.
//
// Start at keys.go, which lists what the user can do. The actions are in move.go, load.go,
// pages.go, calls.go and studies.go. view.go lays out the panes, and program.go draws the listing.
// Whatever may take long runs as a job, which owns the session meanwhile.
package tracer

import (
	"context"
	"maps"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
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

	Oracle semantics.Oracle // answers the debugger's questions where it can
	Debug  bool             // the debugger opens at once
	Event  int              // at which the first run stands
}

type tracer struct {
	screen.Base
	*session.Session
	ctx       context.Context
	plain     *theme.Theme
	theme     *theme.Theme // plain, in the notation of the program
	desk      *export.Desk
	workspace *workspace.Workspace
	version   int // of the workspace, as last loaded
	nested    bool
	oracle    semantics.Oracle
	opening   func() tea.Cmd // what to do once the program is first loaded
	keys      keymap.Map
	prompt    prompt.Prompt

	queries, searches, strategies prompt.History

	width, height int
	focus         paneID
	zoomed        bool
	byCalls       bool         // the tree pane shows the calls
	notice        session.Note // the reply to the last key, shown until the next one
	areas         [paneCount]pane.Rect
	lists         [paneCount]session.List
	contents      [paneCount]textview.Content
	views         [paneCount]textview.View
	drawn         []string // all but the last line, as of when no job was running
}

// keyAdvice tells the session's messages about the keys.
var keyAdvice = map[words.Setting]words.Message{
	session.NewQuery:      words.New("Press `:` for a new query."),
	session.SetBreakpoint: words.New("Press `b` to set one on a clause, or `B` on a predicate."),
	session.Continue:      words.New("Press `c` to run to it."),
	session.Details:       words.New("`U` in the tracer shows all"),
}

// New returns the tracer screen. Its background work ends with ctx.
// It proves loops, unless the tree is to be exact to a depth.
func New(ctx context.Context, th *theme.Theme, c Config) screen.Screen {
	return newTracer(ctx, th, export.NewDesk(th), c)
}

func newTracer(ctx context.Context, th *theme.Theme, desk *export.Desk, c Config) *tracer {
	c.Trace.ProveLoops = c.Trace.MaxDepth == 0
	advised := *th
	advised.Words.Advice = maps.Clone(keyAdvice)
	maps.Copy(advised.Words.Advice, th.Words.Advice)
	t := &tracer{
		Session: session.New(session.Config{Query: c.Query, Options: c.Options, Trace: c.Trace, AskInput: true}),
		ctx:     ctx, theme: &advised, plain: &advised, desk: desk, workspace: c.Workspace, nested: c.Nested, focus: treePane,
	}
	t.keys, t.oracle, t.opening = t.keyMap(), c.Oracle, func() tea.Cmd { return t.open(c) }
	t.tell(c.Greeting)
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
		t.notice = session.Note{}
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
			t.complain(words.New("The editor failed: %s.", msg.err))
		}
	default:
		return nil, false
	}
	return nil, true
}

func (t *tracer) tell(m words.Message) { t.notice = session.Note{Words: m, Tone: session.Accent} }

func (t *tracer) complain(m words.Message) { t.notice = session.Note{Words: m, Tone: session.Bad} }
