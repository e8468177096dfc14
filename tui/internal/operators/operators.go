// Package operators is the screen that steps through the stages of T_β, T_δ and
// T_θ side by side, with the axioms of the chosen operator.
//
// Each operator is a column (column.go), whose stages are computed in the
// background. Choosing an atom opens its justification (reason.go), from which
// its SLD trees open in turn. The stages visited can be saved (export.go).
package operators

import (
	"context"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
)

type board struct {
	screen.Base
	ctx     context.Context
	subject study.Subject
	options render.Options
	keys    keymap.Map
	prompt  prompt.Prompt
	size    tea.WindowSizeMsg
	notice  string

	theory  *semantics.Theory // nil until there is a pure one
	columns []*column
	focus   int
	path    []semantics.Ordinal // the stages visited; the last one is shown
	literal bool                // the axioms are not simplified
}

// New returns the screen of the operators of the subject's program.
func New(ctx context.Context, s study.Subject) screen.Screen {
	b := &board{ctx: ctx, subject: s, options: render.Options{ASCII: s.Theme.ASCII}}
	b.keys = b.keyMap()
	return b
}

func (b *board) Init() tea.Cmd { return b.restrict() }

// restrict starts again with the part that some predicates depend on, or with the whole program.
func (b *board) restrict(predicates ...string) tea.Cmd {
	return b.Jobs.Start(b.ctx, words.New("Reading the axioms"), nil, func(context.Context) func() tea.Cmd {
		theory, err := semantics.NewTheory(b.subject.Program, predicates...)
		var columns []*column
		for _, op := range semantics.Operators() {
			if err == nil {
				var c *column
				c, err = newColumn(theory, op, false)
				columns = append(columns, c)
			}
		}
		return func() tea.Cmd {
			if err != nil {
				b.notice = err.Error() + ". Press p to keep only the part that one predicate depends on."
				return nil
			}
			b.theory, b.columns, b.notice = theory, columns, theory.Note()
			b.path = []semantics.Ordinal{{}}
			return b.show(append(b.path, semantics.Ordinal{Finite: 1}))
		}
	})
}

// show computes the last stage of a path, and moves there unless the user stops it.
func (b *board) show(path []semantics.Ordinal) tea.Cmd {
	stage := path[len(path)-1]
	return b.Jobs.Start(b.ctx, words.New("Computing stage %s", stage), nil, func(ctx context.Context) func() tea.Cmd {
		var cells []cell
		for _, c := range b.columns {
			cells = append(cells, c.compute(ctx, stage, b.options))
		}
		stopped := ctx.Err() != nil
		return keymap.Act(func() {
			if stopped {
				b.notice = "Stopped."
				return
			}
			b.path = path
			for i, c := range b.columns {
				c.cell = cells[i]
				c.moveTo(0)
			}
		})
	})
}

func (b *board) stage() semantics.Ordinal { return b.path[len(b.path)-1] }

func (b *board) advance(to semantics.Ordinal) tea.Cmd { return b.show(append(slices.Clip(b.path), to)) }

// turn switches T_β between its upward and its downward stages.
func (b *board) turn() tea.Cmd {
	c, err := newColumn(b.theory, semantics.Beta, !b.columns[0].iteration.Down())
	if err != nil {
		b.notice = err.Error()
		return nil
	}
	b.columns[0] = c
	return b.show(b.path)
}

func (b *board) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := b.Jobs.Update(msg); taken {
		return cmd
	}
	if size, ok := msg.(tea.WindowSizeMsg); ok {
		b.size = size
	}
	if b.prompt.Open() {
		return b.prompt.Update(msg)
	}
	switch msg := msg.(type) {
	case tea.MouseWheelMsg:
		if b.theory != nil {
			b.move(screen.Wheel(msg))
		}
	case tea.KeyPressMsg:
		if b.theory != nil {
			b.notice = ""
		}
		return b.keys.Press(msg)
	}
	return nil
}

func (b *board) move(rows int) { c := b.columns[b.focus]; c.moveTo(c.cursor + rows) }
