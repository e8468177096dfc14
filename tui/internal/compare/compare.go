// Package compare is the screen that shows one query under two interpreters, or
// in two versions of a program.
//
// A job makes a [session.Comparison], which the screen then only moves through:
// keys.go lists what the user can do, and view.go draws.
package compare

import (
	"context"
	"errors"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

type comparer struct {
	screen.Base
	ctx     context.Context
	subject study.Subject
	theme   *theme.Theme
	keys    keymap.Map
	prompt  prompt.Prompt

	setup  session.Setup       // of the comparison, once there is one
	shown  *session.Comparison // nil until a job has given one
	active int                 // the side that the keys change
	alone  bool                // only the active side steps

	queries, files prompt.History
	width, height  int
	notice         words.Message // the reply to the last key
	drawn          []string      // all but the last line
}

// New returns the screen that compares the standard interpreter with the
// subject's, or with the fair one if they are the same.
func New(ctx context.Context, s study.Subject) screen.Screen {
	c := &comparer{ctx: ctx, subject: s, theme: s.Theme, active: 1, setup: session.NewSetup(s.Program, s.Query, s.Options.Strategy)}
	c.keys = c.keyMap()
	return c
}

func (c *comparer) Init() tea.Cmd { return c.run(c.setup) }

func (c *comparer) Update(msg tea.Msg) tea.Cmd {
	cmd, changed := c.handle(msg)
	if changed {
		c.draw() // a job makes traces of its own, so those on show stay free
	}
	return cmd
}

func (c *comparer) handle(msg tea.Msg) (cmd tea.Cmd, changed bool) {
	if cmd, taken := c.Jobs.Update(msg); taken {
		return cmd, true
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		c.width, c.height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		if c.notice = (words.Message{}); c.prompt.Open() {
			return c.prompt.Update(msg), true
		}
		return c.keys.Press(msg), true
	case tea.PasteMsg:
		if c.prompt.Open() {
			return c.prompt.Update(msg), true
		}
	case tea.MouseWheelMsg:
		if c.shown != nil {
			c.shown.Sides[c.sideAt(msg.X)].Outline().Move(screen.Wheel(msg))
		}
	case tea.MouseClickMsg:
		c.active = c.sideAt(msg.X)
	default:
		return nil, false
	}
	return nil, true
}

func (c *comparer) run(s session.Setup) tea.Cmd {
	return c.runWith(func(context.Context) (session.Setup, error) { return s, nil })
}

// runWith prepares a setup and compares it, in the background. If either fails,
// the screen keeps what it had.
func (c *comparer) runWith(prepare func(context.Context) (session.Setup, error)) tea.Cmd {
	return c.Jobs.Start(c.ctx, words.New("Comparing"), nil, func(ctx context.Context) func() tea.Cmd {
		var result *session.Comparison
		s, err := prepare(ctx)
		if err == nil {
			result, err = s.Compare(ctx)
		}
		return func() tea.Cmd {
			switch {
			case errors.Is(err, context.Canceled):
				c.notice = words.New("The comparison was stopped.")
			case err != nil:
				c.notice = words.New("Cannot compare: %s.", err)
			default:
				c.adopt(s, result)
			}
			return nil
		}
	})
}

func (c *comparer) adopt(s session.Setup, result *session.Comparison) {
	c.setup, c.shown = s, result
	c.queries.Add(s.Query)
	for _, side := range s.Sides {
		for _, d := range side.Program.Diagnostics() {
			if side.Program != c.subject.Program && !d.Warning && c.notice.IsZero() {
				c.notice = d.Report()
			}
		}
	}
}
