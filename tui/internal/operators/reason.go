package operators

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// choose justifies the atom under the cursor, or asks for one if the line is not a ground atom.
func (b *board) choose() tea.Cmd {
	var piece semantics.Piece
	if p := b.chosen().Rows[b.columns[b.focus].cursor].Piece; p != nil {
		piece = *p
	}
	if piece.Ground {
		return b.justify(piece.Atom)
	}
	b.askAtom(piece.Atom)
	return nil
}

func (b *board) askAtom(text string) {
	b.prompt.Ask(prompt.Question{Label: words.New("Atom:"), Text: text, Advice: words.New("Type a ground atom, without a prime."), Accept: b.justify})
}

func (b *board) justify(atom string) tea.Cmd {
	c := b.chosen()
	return b.Jobs.Start(b.ctx, words.New("Following the atom"), nil, func(ctx context.Context) func() tea.Cmd {
		text, err := c.Justify(ctx, atom)
		stopped := ctx.Err() != nil
		return func() tea.Cmd {
			switch {
			case stopped:
				b.notice = words.New("Stopped.")
			case err != nil:
				b.notice = words.New("%s.", err)
				b.askAtom(atom)
			default:
				return b.Push(b.reason(atom, text))
			}
			return nil
		}
	})
}

// reason returns the page of an atom's justification, from which its trees open.
func (b *board) reason(atom string, text words.Message) screen.Screen {
	s := b.subject
	page := s.Desk.Pager(b.ctx, "justification", s.Theme.Brief(atom), func(width int) []string {
		return pane.Prose(s.Theme, theme.Normal, text, width)
	})
	tree := func(strategy engine.Strategy) func() tea.Cmd {
		return func() tea.Cmd { return page.Push(s.Tracer(atom, engine.TraceOptions{Strategy: strategy})) }
	}
	page.Bind(keymap.Binding{Keys: "s", Hint: words.New("standard tree"), Help: words.New("open the atom's SLD tree under the standard interpreter"), Do: tree(engine.Strategy{})})
	page.Bind(keymap.Binding{Keys: "f", Hint: words.New("fair tree"), Help: words.New("open it under the fair interpreter"), Do: tree(engine.FairInterpreter())})
	return page
}
