// Package compare is the screen that shows one query under two interpreters, or
// in two versions of a program.
//
// A job runs both sides to their end with semantics.Compare. The screen then only
// moves through the two records: keys.go lists what the user can do, side.go
// moves one side, and view.go draws.
package compare

import (
	"context"
	"errors"
	"fmt"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// What a side may take at first, so that the screen opens at once.
const firstSteps, firstAnswers = 200_000, 20

// A setup is what to compare.
type setup struct {
	query   string
	sides   [2]semantics.Side
	steps   int64
	answers int
}

type comparer struct {
	screen.Base
	ctx     context.Context
	subject study.Subject
	theme   *theme.Theme
	keys    keymap.Map
	prompt  prompt.Prompt

	setup  setup                 // of the result, once there is one
	result *semantics.Comparison // nil until a job has given one
	sides  [2]side
	active int  // the side that the keys change
	alone  bool // only the active side steps

	queries, files prompt.History
	width, height  int
	notice         string   // the reply to the last key
	drawn          []string // all but the last line
}

// New returns the screen that compares the standard interpreter with the
// subject's, or with the fair one if they are the same.
func New(ctx context.Context, s study.Subject) screen.Screen {
	second := s.Options.Strategy
	if second.IsStandard() {
		second = engine.FairInterpreter()
	}
	c := &comparer{ctx: ctx, subject: s, theme: s.Theme, active: 1}
	c.setup = setup{s.Query, [2]semantics.Side{{Program: s.Program}, {Program: s.Program, Strategy: second}}, firstSteps, firstAnswers}
	if own := s.Program.Options().MaxSteps; own > 0 {
		c.setup.steps = min(own, firstSteps)
	}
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
		if c.notice = ""; c.prompt.Open() {
			return c.prompt.Update(msg), true
		}
		return c.keys.Press(msg), true
	case tea.PasteMsg:
		if c.prompt.Open() {
			return c.prompt.Update(msg), true
		}
	case tea.MouseWheelMsg:
		if c.result != nil {
			c.sides[c.sideAt(msg.X)].outline.Move(screen.Wheel(msg))
		}
	case tea.MouseClickMsg:
		c.active = c.sideAt(msg.X)
	default:
		return nil, false
	}
	return nil, true
}

func (c *comparer) run(s setup) tea.Cmd {
	return c.runWith(func(context.Context) (setup, error) { return s, nil })
}

// runWith prepares a setup and compares it, in the background. If either fails,
// the screen keeps what it had.
func (c *comparer) runWith(prepare func(context.Context) (setup, error)) tea.Cmd {
	return c.Jobs.Start(c.ctx, words.New("Comparing"), nil, func(ctx context.Context) func() tea.Cmd {
		var result semantics.Comparison
		s, err := prepare(ctx)
		if err == nil {
			result, err = semantics.Compare(ctx, s.query, s.budgeted(), s.answers)
		}
		return func() tea.Cmd {
			switch {
			case errors.Is(err, context.Canceled):
				c.notice = "The comparison was stopped."
			case err != nil:
				c.notice = fmt.Sprintf("Cannot compare: %v.", err)
			default:
				c.adopt(s, result)
			}
			return nil
		}
	})
}

// budgeted returns the sides with their budget, still sharing a program if they did.
func (s setup) budgeted() [2]semantics.Side {
	sides := s.sides
	for i, side := range sides {
		options := side.Program.Options()
		options.MaxSteps = s.steps
		sides[i].Program = side.Program.WithOptions(options)
	}
	if s.sides[0].Program == s.sides[1].Program {
		sides[1].Program = sides[0].Program
	}
	return sides
}

func (c *comparer) adopt(s setup, result semantics.Comparison) {
	c.setup, c.result = s, &result
	c.queries.Add(s.query)
	for i, course := range result.Courses {
		c.sides[i] = newSide(c.theme, course)
		if p := s.sides[i].Program; p != c.subject.Program {
			for _, d := range p.Diagnostics() {
				if !d.Warning && c.notice == "" {
					c.notice = d.Error()
				}
			}
		}
	}
}
