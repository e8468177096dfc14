// Package why is the screen that explains the traced query. It shows the text
// of render.Why, which it makes in the background.
package why

import (
	"context"
	"errors"
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	proofNodes = 200
	mostSteps  = 200_000 // of each run, since there are several
)

type explanation struct {
	*screen.Page
	study.Subject
	ctx    context.Context
	lines  []string
	result *semantics.Explanation // nil until there is one
}

// New returns the screen for a subject that has a query.
func New(ctx context.Context, s study.Subject) screen.Screen {
	e := &explanation{Subject: s, ctx: ctx}
	e.Page = screen.Pager(s.Theme, "Why", e.page)
	e.Bind(s.Desk.Key(ctx, e, words.New("export the explanation, or the proof tree"), e.document))
	return e
}

func (e *explanation) Init() tea.Cmd {
	return e.Jobs.Start(e.ctx, words.New("Explaining"), nil, func(ctx context.Context) func() tea.Cmd {
		result, text, err := e.explain(ctx)
		if errors.Is(err, context.Canceled) {
			text = "Stopped before there was an explanation."
		} else if err != nil {
			text = err.Error()
		}
		return keymap.Act(func() {
			e.result, e.lines = result, strings.Split(strings.TrimSuffix(text, "\n"), "\n")
			e.Refresh()
		})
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

// page wraps the lines. Their styles only repeat what their comments say.
func (e *explanation) page(width int) (rows []string) {
	for i, line := range e.lines {
		style := theme.Normal
		switch {
		case i == 0:
			style = theme.Strong
		case strings.Contains(line, "% struck out:"):
			style = theme.Dim
		case strings.HasSuffix(line, "% inserted"), strings.HasSuffix(line, ", reordered"):
			style = theme.Accent
		}
		for _, row := range pane.Indented(e.Theme, line, width) {
			rows = append(rows, style.Render(row))
		}
	}
	return rows
}
