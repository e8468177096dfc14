package operators

import (
	"context"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
)

// choose justifies the atom under the cursor, or asks for one if the line is not a ground atom.
func (b *board) choose() tea.Cmd {
	var r row
	if c := b.columns[b.focus]; len(c.rows) > 0 {
		r = c.rows[c.cursor]
	}
	if r.ground {
		return b.justify(r.atom)
	}
	b.askAtom(r.atom)
	return nil
}

func (b *board) askAtom(text string) {
	b.prompt.Ask(prompt.Question{Label: words.New("Atom:"), Text: text, Advice: words.New("Type a ground atom, without a prime."), Accept: b.justify})
}

func (b *board) justify(atom string) tea.Cmd {
	c := b.columns[b.focus]
	return b.Jobs.Start(b.ctx, words.New("Following the atom"), nil, func(ctx context.Context) func() tea.Cmd {
		lines, err := c.justify(ctx, atom, b.options)
		stopped := ctx.Err() != nil
		return func() tea.Cmd {
			switch {
			case stopped:
				b.notice = "Stopped."
			case err != nil:
				b.notice = err.Error() + "."
				b.askAtom(atom)
			default:
				return b.Push(b.reason(atom, lines))
			}
			return nil
		}
	})
}

// justify follows an atom and its primed form, and puts first the one that enters.
func (c *column) justify(ctx context.Context, atom string, options render.Options) ([]string, error) {
	p := c.iteration.Theory().Program()
	term, err := p.Parse(atom)
	if err != nil {
		return nil, err
	}
	plain, err := c.iteration.Justify(ctx, atom)
	if err != nil {
		return nil, err
	}
	lines := render.JustificationLines(plain, options)
	if c.iteration.Operator() == semantics.Beta {
		return lines, nil
	}
	primed, err := c.iteration.Justify(ctx, withPrime(p, term))
	if err != nil {
		return nil, err
	}
	more := render.JustificationLines(primed, options)
	if primed.Fate == semantics.Enters {
		lines, more = more, lines
	}
	return slices.Concat(lines, []string{""}, more), nil
}

func withPrime(p *engine.Program, atom engine.Term) string {
	args := make([]string, len(atom.Args))
	for i, arg := range atom.Args {
		args[i] = p.Format(arg)
	}
	text := p.Format(engine.Term{Kind: atom.Kind, Name: atom.Name}) + "′"
	if len(args) > 0 {
		text += "(" + strings.Join(args, ",") + ")"
	}
	return text
}

// reason returns the page of an atom's justification, from which its trees open.
func (b *board) reason(atom string, lines []string) screen.Screen {
	s := b.subject
	page := s.Desk.Pager(b.ctx, "justification", s.Theme.Brief(atom), func(width int) (rows []string) {
		for _, line := range lines {
			rows = append(rows, pane.Indented(s.Theme, line, width)...)
		}
		return rows
	})
	tree := func(strategy engine.Strategy) func() tea.Cmd {
		return func() tea.Cmd { return page.Push(s.Tracer(atom, engine.TraceOptions{Strategy: strategy})) }
	}
	page.Bind(keymap.Binding{Keys: "s", Hint: words.New("standard tree"), Help: words.New("open the atom's SLD tree under the standard interpreter"), Do: tree(engine.Strategy{})})
	page.Bind(keymap.Binding{Keys: "f", Hint: words.New("fair tree"), Help: words.New("open it under the fair interpreter"), Do: tree(engine.FairInterpreter())})
	return page
}
