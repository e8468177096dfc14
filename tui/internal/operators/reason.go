package operators

import (
	"context"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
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
	b.prompt.Ask(prompt.Question{Label: "Atom:", Text: text, Advice: "Type a ground atom, without a prime.", Accept: b.justify})
}

func (b *board) justify(atom string) tea.Cmd {
	c := b.columns[b.focus]
	return b.Jobs.Start(b.ctx, "Following the atom", nil, func(ctx context.Context) func() tea.Cmd {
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
				return b.Push(newReason(b.ctx, b.subject, atom, lines))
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

// A reason is the screen of one atom's justification.
type reason struct {
	screen.Base
	subject study.Subject
	atom    string
	lines   []string
	keys    keymap.Map
	view    textview.View
	size    tea.WindowSizeMsg
}

func newReason(ctx context.Context, s study.Subject, atom string, lines []string) *reason {
	r := &reason{subject: s, atom: atom, lines: lines}
	tree := func(strategy engine.Strategy) func() tea.Cmd {
		return func() tea.Cmd {
			return r.Push(s.Tracer(atom, engine.TraceOptions{Strategy: strategy, ProveLoops: s.Options.ProveLoops}))
		}
	}
	r.keys = keymap.Map{{Title: "An atom", Bindings: []keymap.Binding{
		{Keys: "s", Hint: "standard tree", Help: "open the atom's SLD tree under the standard interpreter", Do: tree(engine.Strategy{})},
		{Keys: "f", Hint: "fair tree", Help: "open it under the fair interpreter", Do: tree(engine.FairInterpreter())},
		{Keys: "down j", Help: "scroll down", Do: keymap.Act(func() { r.view.Scroll(1) })},
		{Keys: "up k", Help: "scroll up", Do: keymap.Act(func() { r.view.Scroll(-1) })},
		s.Desk.Key(ctx, r, "export the justification", func() export.Document {
			return export.Document{Name: "justification", Forms: []export.Form{export.Text("the justification", func(int) []string { return lines })}}
		}),
		{Keys: "?", Hint: "help", Help: "this page", Do: func() tea.Cmd {
			return r.Push(screen.Pager(s.Theme, "Help", func(width int) []string { return r.keys.Help(s.Theme, width) }))
		}},
		{Keys: "q esc", Hint: "back", Help: "go back", Do: r.Pop},
	}}}
	return r
}

func (*reason) Init() tea.Cmd { return nil }

func (r *reason) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		r.size = msg
	case tea.MouseWheelMsg:
		r.view.Scroll(screen.Wheel(msg))
	case tea.KeyPressMsg:
		return r.keys.Press(msg)
	}
	return nil
}

func (r *reason) View() []string {
	th, area := r.subject.Theme, pane.Rect{Width: r.size.Width, Height: max(0, r.size.Height-1)}
	rows := r.view.Render(textview.Content{Len: len(r.lines), Item: func(i int) []string {
		text := strings.TrimLeft(r.lines[i], " ")
		return pane.Hang(strings.TrimSuffix(r.lines[i], text), th.Text(text), area.Width)
	}}, area.Inside().Height)
	return append(pane.Frame(th, area, th.Text(r.atom), r.view.More(th), true, rows), r.keys.Hints(th, area.Width))
}
