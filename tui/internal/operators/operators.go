// Package operators is the screen that steps through a [session.Stages]: T_β, T_δ and
// T_θ side by side, with the axioms of the chosen operator.
//
// Choosing an atom opens its justification, from which its SLD trees open in turn.
// keys.go lists what the user can do, view.go draws, and export.go saves the stages visited.
package operators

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
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
)

type board struct {
	screen.Base
	ctx     context.Context
	subject study.Subject
	keys    keymap.Map
	prompt  prompt.Prompt
	size    tea.WindowSizeMsg
	notice  words.Message

	stages  *session.Stages // nil until there is a pure theory
	columns [3]column
	focus   int
	literal bool // the axioms are not simplified
	axioms  axiomText
}

// A column is where the user is in the stage of one operator.
type column struct {
	cursor int
	view   textview.View
}

// New returns the screen of the operators of the subject's program.
func New(ctx context.Context, s study.Subject) screen.Screen {
	b := &board{ctx: ctx, subject: s}
	b.keys = b.keyMap()
	return b
}

func (b *board) Init() tea.Cmd { return b.restrict() }

// restrict starts again with the part that some predicates depend on, or with the whole program.
func (b *board) restrict(predicates ...string) tea.Cmd {
	return b.compute(func(_ *session.Stages, ctx context.Context) (*session.Stages, error) {
		return session.NewStages(ctx, b.subject.Program, b.subject.Theme.Options(), predicates...)
	})
}

// compute makes a move in the background.
func (b *board) compute(move func(*session.Stages, context.Context) (*session.Stages, error)) tea.Cmd {
	from := b.stages
	return b.Jobs.Start(b.ctx, words.New("Computing the stage"), nil, func(ctx context.Context) func() tea.Cmd {
		to, err := move(from, ctx)
		return keymap.Act(func() {
			switch {
			case errors.Is(err, context.Canceled):
				b.notice = words.New("Stopped.")
			case err != nil:
				b.notice = words.New("%s. Press `p` to keep only the part that one predicate depends on.", err)
			default:
				if from == nil || from.Theory != to.Theory {
					b.notice = to.Theory.NoteWords()
				}
				b.stages, b.columns = to, [3]column{}
			}
		})
	})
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
		if b.stages != nil {
			b.move(screen.Wheel(msg))
		}
	case tea.KeyPressMsg:
		if b.stages != nil {
			b.notice = words.Message{}
		}
		return b.keys.Press(msg)
	}
	return nil
}

func (b *board) chosen() session.Column { return b.stages.Columns[b.focus] }

func (b *board) move(rows int) {
	c := &b.columns[b.focus]
	c.cursor = max(0, min(c.cursor+rows, len(b.chosen().Rows)-1))
	c.view.Follow()
}
