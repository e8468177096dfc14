package tracer

import (
	"context"
	"strconv"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

// moved shows the reply to a move, and brings every pane back to the current event.
func (t *tracer) moved(reply session.Note) {
	if !reply.Words.IsZero() {
		t.notice = reply
	}
	for id := range t.views {
		t.views[id].Follow()
	}
}

// seek makes a move in the background.
func (t *tracer) seek(move func(*session.Run, context.Context) session.Note) tea.Cmd {
	run := t.Run()
	return t.Jobs.Start(t.ctx, words.New("Running"), run.Trace().Steps, func(ctx context.Context) func() tea.Cmd {
		reply := move(run, ctx)
		return keymap.Act(func() {
			if t.moved(reply); t.Run().WantsInput() {
				t.askInput()
			}
		})
	})
}

func (t *tracer) askInput() {
	t.prompt.Ask(prompt.Question{
		Label: words.Verbatim("|:"), Advice: words.New("The program waits for input. Type a line and press Enter; Esc ends its input."),
		Accept: func(line string) tea.Cmd {
			return t.seek(func(_ *session.Run, ctx context.Context) session.Note { return t.Feed(ctx, line) })
		},
	})
}

func (t *tracer) show(event int) {
	t.Run().Show(event)
	t.moved(session.Note{})
}

func (t *tracer) step() tea.Cmd {
	r := t.Run()
	if next := r.Event().Index + 1; next < r.Trace().Len() {
		t.show(next)
		return nil
	}
	return t.seek((*session.Run).Step)
}

func (t *tracer) jumpToCursor() { t.show(t.tree().Cursor().Born()) }

func (t *tracer) toggleLookAhead() {
	t.Run().LookAhead(!t.Run().LooksAhead())
	t.moved(session.Note{})
}

func (t *tracer) askNode() {
	t.prompt.Ask(prompt.Question{
		Label: words.New("Node:"), Advice: words.New("Type the number of a node, as at the left of the tree."),
		Accept: func(reply string) tea.Cmd {
			number, err := strconv.Atoi(reply)
			if err != nil || number < 0 {
				t.complain(words.New("%s is not the number of a node.", reply))
				return nil
			}
			return t.seek(func(r *session.Run, ctx context.Context) session.Note { return r.ToNode(ctx, number) })
		},
	})
}

func (t *tracer) askSearch() {
	q := prompt.Question{
		Label: words.New("Search:"), Advice: words.New("Type part of a goal, to run to the next resolvent that contains it."),
		History: &t.searches,
		Accept: func(text string) tea.Cmd {
			return t.seek(func(r *session.Run, ctx context.Context) session.Note { return r.Search(ctx, text) })
		},
	}
	if len(t.searches) > 0 {
		q.Default = t.searches[len(t.searches)-1]
	}
	t.prompt.Ask(q)
}

func (t *tracer) breakOnClause() {
	c, ok := t.Listing().Clause()
	if !ok {
		t.tell(words.New("Point at a clause first: click it, or press `Tab` until Program is active and use the arrows."))
		return
	}
	t.notice = t.Toggle(session.Breakpoint{Predicate: c.Predicate, Clause: c.Number})
}

func (t *tracer) askBreakpoint() {
	q := prompt.Question{
		Label: words.New("Break on:"), Advice: words.New("Type a predicate, as name or name/arity, to stop whenever it is called."),
		Complete: t.complete,
		Accept: func(reply string) tea.Cmd {
			t.notice = t.Toggle(session.Breakpoint{Predicate: reply})
			return nil
		},
	}
	if r := t.Run(); r != nil {
		q.Default = r.Event().Node.Predicate()
	}
	t.prompt.Ask(q)
}
