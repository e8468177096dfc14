// Package why is the screen that explains the traced query. It shows the text
// of render.Why, which it makes in the background.
package why

import (
	"context"
	"errors"
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	proofNodes = 200
	mostSteps  = 200_000 // of each run, since there are several
)

type explanation struct {
	screen.Base
	study.Subject
	ctx    context.Context
	keys   keymap.Map
	view   textview.View
	area   pane.Rect
	lines  []string
	result *semantics.Explanation // nil until there is one
}

// New returns the screen for a subject that has a query.
func New(ctx context.Context, s study.Subject) screen.Screen {
	e := &explanation{Subject: s, ctx: ctx}
	scroll := func(lines, pages int) func() tea.Cmd {
		return keymap.Act(func() { e.view.Scroll(lines + pages*max(1, e.area.Height-2)) })
	}
	e.keys = keymap.Map{{Title: "Why", Bindings: []keymap.Binding{
		{Keys: "down j", Hint: "down", Help: "scroll down", Do: scroll(1, 0)},
		{Keys: "up k", Hint: "up", Help: "scroll up", Do: scroll(-1, 0)},
		{Keys: "space pgdown", Hint: "next page", Help: "next page", Do: scroll(0, 1)},
		{Keys: "pgup", Help: "previous page", Do: scroll(0, -1)},
		s.Desk.Key(ctx, e, "export the explanation, or the proof tree", e.document),
		{Keys: "?", Hint: "help", Help: "this page", Do: e.help},
		{Keys: "q esc", Hint: "back", Help: "back to the tracer", Do: e.Pop},
	}}}
	return e
}

func (e *explanation) help() tea.Cmd {
	return e.Push(screen.Pager(e.Theme, "Help", func(width int) []string { return e.keys.Help(e.Theme, width) }))
}

func (e *explanation) Init() tea.Cmd {
	return e.Jobs.Start(e.ctx, "Explaining", nil, func(ctx context.Context) func() tea.Cmd {
		result, text, err := e.explain(ctx)
		if errors.Is(err, context.Canceled) {
			text = "Stopped before there was an explanation."
		} else if err != nil {
			text = err.Error()
		}
		return keymap.Act(func() { e.result, e.lines = result, strings.Split(strings.TrimSuffix(text, "\n"), "\n") })
	})
}

func (e *explanation) explain(ctx context.Context) (*semantics.Explanation, string, error) {
	options := e.Program.Options()
	capped := options.MaxSteps == 0 || options.MaxSteps > mostSteps
	if capped {
		options.MaxSteps = mostSteps
	}
	x, err := semantics.Why(ctx, e.Program.WithOptions(options), e.Query, e.Options.Strategy)
	if err != nil {
		return nil, "", err
	}
	var b strings.Builder
	err = render.Why(ctx, &b, x, "text", render.Options{ASCII: e.Theme.ASCII, MaxNodes: proofNodes})
	if capped && x.End == semantics.Unknown {
		fmt.Fprintf(&b, "\nThis screen stops at %d steps; lucarne why --max-steps goes further.\n", mostSteps)
	}
	return &x, b.String(), err
}

func (e *explanation) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := e.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		e.area = pane.Rect{Width: msg.Width, Height: msg.Height - 1}
	case tea.MouseWheelMsg:
		e.view.Scroll(screen.Wheel(msg))
	case tea.KeyPressMsg:
		return e.keys.Press(msg)
	}
	return nil
}

func (e *explanation) View() []string {
	last := e.keys.Hints(e.Theme, e.area.Width)
	if e.Jobs.Slow() {
		last = e.Jobs.Status()
	}
	rows := e.view.Render(textview.Content{Len: len(e.lines), Item: e.rows}, e.area.Inside().Height)
	return append(pane.Frame(e.Theme, e.area, "Why", e.view.More(e.Theme), true, rows), last)
}

// rows wraps a line. Its style only repeats what its comment says.
func (e *explanation) rows(i int) []string {
	line := e.Theme.Text(e.lines[i])
	text := strings.TrimLeft(line, " ")
	rows := pane.Hang(line[:len(line)-len(text)], text, e.area.Inside().Width)
	style := theme.Normal
	switch {
	case i == 0:
		style = theme.Strong
	case strings.Contains(text, "% struck out:"):
		style = theme.Dim
	case strings.HasSuffix(text, "% inserted"), strings.HasSuffix(text, ", reordered"):
		style = theme.Accent
	}
	for k, row := range rows {
		rows[k] = style.Render(row)
	}
	return rows
}
