// Package tests is the screen that lists a program's plunit tests, and runs them again
// whenever a file is saved. It draws a session.Tests; a test opens another screen on its body.
package tests

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/debug"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/job"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/why"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

// Config says what is tested.
type Config struct {
	Workspace *workspace.Workspace
	Options   engine.Options
	Tests     engine.TestOptions
	// Subject gives the subject of a test's body.
	Subject func(engine.TestResult) study.Subject
}

const (
	watchEvery    = 300 * time.Millisecond
	detailsHeight = 9
	labelWidth    = 8
)

type (
	watchMsg  struct{ owner *list }
	editedMsg struct {
		owner *list
		err   error
	}
)

type list struct {
	screen.Base
	Config
	ctx   context.Context
	theme *theme.Theme
	keys  keymap.Map
	size  tea.WindowSizeMsg

	tests   session.Tests
	version int // of the workspace, as last run
	view    textview.View
	notice  session.Note
}

// New returns the screen. Its background work ends with ctx.
func New(ctx context.Context, th *theme.Theme, c Config) screen.Screen {
	c.Options.DeferTests, c.Options.TestUnit = true, ""
	l := &list{Config: c, ctx: ctx, theme: th}
	l.keys = l.keyMap()
	return l
}

func (l *list) keyMap() keymap.Map {
	move := func(rows, pages int) func() tea.Cmd {
		return keymap.Act(func() { l.tests.Move(rows + pages*max(1, l.size.Height-detailsHeight-3)) })
	}
	trace := func(_ context.Context, s study.Subject) screen.Screen { return s.Tracer(s.Query, s.Options) }
	return keymap.Map{{Title: words.New("Tests"), Bindings: []keymap.Binding{
		{Keys: "down j", Help: words.New("next test"), Do: move(1, 0)},
		{Keys: "up k", Help: words.New("previous test"), Do: move(-1, 0)},
		{Keys: "pgdown space", Help: words.New("next page"), Do: move(0, 1)},
		{Keys: "pgup", Help: words.New("previous page"), Do: move(0, -1)},
		{Keys: "enter", Hint: words.New("find the bug"), Help: words.New("look for the clause behind a wrong answer, or else explain the test"), Do: l.open(l.diagnose)},
		{Keys: "n", Hint: words.New("next failure"), Help: words.New("go to the next test that failed"), Do: keymap.Act(func() { l.notice = l.tests.NextFailure() })},
		{Keys: "w", Hint: words.New("why"), Help: words.New("explain why the test's body succeeds, fails or loops"), Do: l.open(why.New)},
		{Keys: "t", Hint: words.New("trace"), Help: words.New("open the test's body in the tracer"), Do: l.open(trace)},
		{Keys: "e", Hint: words.New("edit"), Help: words.New("open the test in $EDITOR; a saved file is tested again"), Do: l.edit},
		{Keys: "r", Help: words.New("run the tests again"), Do: l.run},
		{Keys: "?", Hint: words.New("help"), Help: words.New("this page"), Do: func() tea.Cmd { return l.Help(l.theme, l.keys) }},
		{Keys: "q esc", Hint: words.New("close"), Help: words.New("close"), Do: l.Pop},
	}}}
}

func (l *list) Init() tea.Cmd { return tea.Batch(l.run(), job.After(watchEvery, watchMsg{l})) }

func (l *list) run() tea.Cmd {
	sources, tests := l.Workspace.Sources(), l.tests // a copy, as the screen is drawn meanwhile
	l.version = l.Workspace.Version()
	return l.Jobs.Start(l.ctx, words.New("Testing"), nil, func(ctx context.Context) func() tea.Cmd {
		p, err := engine.Load(ctx, l.Options, sources...)
		if err != nil {
			return keymap.Act(func() { l.complain(words.New("Loading was stopped: a directive may loop.")) })
		}
		tests.Run(ctx, p, l.Tests)
		return keymap.Act(func() {
			l.tests, l.notice = tests, tests.News()
			l.Workspace.Follow(p.Sources())
			l.view.Follow()
		})
	})
}

func (l *list) complain(m words.Message) { l.notice = session.Note{Words: m, Tone: session.Bad} }

func (l *list) open(opener study.Opener) func() tea.Cmd {
	return func() tea.Cmd {
		r, _ := l.tests.Pointed()
		if r.Query == "" {
			l.notice = session.Note{Words: words.New("That key needs a test whose body was run."), Tone: session.Accent}
			return nil
		}
		return l.Push(opener(l.ctx, l.Subject(r)))
	}
}

// diagnose opens the screen that best shows what is wrong with the test under the cursor.
func (l *list) diagnose(ctx context.Context, s study.Subject) screen.Screen {
	r, _ := l.tests.Pointed()
	example, simple := semantics.ExampleOf(l.tests.Program(), r)
	wrongAnswer := simple || r.Got != "" && r.Expect != engine.ExpectThrows || r.Expect == engine.ExpectFail
	if r.Status != engine.TestFailed || r.Loops || r.Limit != "" || !wrongAnswer {
		return why.New(ctx, s)
	}
	if simple {
		s.Query = s.Program.Format(example.Goal)
	}
	return debug.New(ctx, s, debug.Config{Oracle: semantics.Oracle{Examples: semantics.ExamplesOf(l.tests.Program(), l.tests.Results())}})
}

func (l *list) edit() tea.Cmd {
	r, _ := l.tests.Pointed()
	at := r.Position
	if sources := l.Workspace.Sources(); at.File == "" && len(sources) > 0 {
		at = engine.Position{File: sources[0].Name, Line: 1}
	}
	editor, err := l.Workspace.Editor(at)
	if err != nil {
		l.complain(words.New("Cannot edit: %s.", err))
		return nil
	}
	return tea.ExecProcess(editor, func(err error) tea.Msg { return editedMsg{l, err} })
}

func (l *list) runIfSaved() tea.Cmd {
	if l.Jobs.Busy() {
		return nil
	}
	if _, err := l.Workspace.Refresh(); err != nil {
		l.complain(words.New("Cannot reload: %s.", err))
	}
	if l.Workspace.Version() == l.version {
		return nil
	}
	return l.run()
}

func (l *list) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := l.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		l.size = msg
	case tea.MouseWheelMsg:
		l.tests.Move(screen.Wheel(msg))
	case tea.MouseClickMsg:
		if row, ok := l.view.ItemAt(msg.Y - 1); ok {
			l.tests.Point(row)
		}
	case tea.KeyPressMsg:
		l.notice = session.Note{}
		return l.keys.Press(msg)
	case watchMsg:
		if msg.owner == l {
			return tea.Batch(l.runIfSaved(), job.After(watchEvery, msg))
		}
	case editedMsg:
		if msg.owner == l && msg.err != nil {
			l.complain(words.New("The editor failed: %s.", msg.err))
		}
	}
	return nil
}

func (l *list) View() []string {
	th, width, tests := l.theme, l.size.Width, l.tests.List()
	hint := th.SayIn(theme.Dim, words.New("The tests run again whenever you save."))
	notice := pane.Paragraph(th, cmp.Or(th.Note(l.notice), hint), width, l.size.Height/6)
	area := pane.Rect{Width: width, Height: max(0, l.size.Height-1-len(notice))}
	details := area.CutBottom(min(detailsHeight, area.Height/2))
	rows := l.view.Render(textview.Content{Len: tests.Len, Focus: tests.Focus, Item: func(i int) []string {
		row, mark := tests.Row(i), " "
		if i == tests.Focus {
			row.Text.Tone, mark = session.Strong, theme.Cursor.Render(th.Here)
		}
		return []string{mark + " " + pane.Fit(th.Note(row.Label), labelWidth, "") + th.Note(row.Text)}
	}}, area.Inside().Height)
	title, place := words.New("Details"), ""
	if r, ok := l.tests.Pointed(); ok {
		place = th.Text(fmt.Sprintf("%s:%d", filepath.Base(r.Position.File), r.Position.Line))
	}
	return slices.Concat(
		pane.Frame(th, area, th.Plain(tests.Title), th.Note(l.tests.Summary()), true, rows),
		pane.Frame(th, details, th.Plain(title), place, false, pane.Prose(th, theme.Normal, l.tests.Details(), width)),
		notice, []string{l.Foot(th, l.keys.Hints(th, width))},
	)
}
