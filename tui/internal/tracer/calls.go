package tracer

import (
	"context"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/debug"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

// A tree is what the tree pane shows: the SLD tree, or the calls.
type tree interface {
	Cursor() engine.Node
	Move(rows int)
	MoveToParent()
	Point(line int) bool
	Fold()
	Whole() session.List
}

// calls returns the calls if they are shown, and otherwise nil.
func (t *tracer) calls() *session.Calls {
	if !t.byCalls || t.Run() == nil {
		return nil
	}
	calls, _ := t.Run().Calls()
	return calls
}

func (t *tracer) tree() tree {
	if calls := t.calls(); calls != nil {
		return calls
	}
	return t.Run().Outline()
}

func (t *tracer) callBindings() []keymap.Binding {
	return []keymap.Binding{
		{Keys: "D", Hint: words.New("debug"), Keep: true, Help: words.New("find the clause behind this answer, or behind a missing one"), Do: t.traced(t.debug)},
		{Keys: "V", Hint: words.New("calls"), Help: words.New("swap the SLD tree for the calls and their results, or back"), Do: t.traced(keymap.Act(t.toggleCalls))},
		{Keys: "F", Help: words.New("show only the calls of some predicates"), Do: t.traced(keymap.Act(t.askFilter))},
		{Keys: "=", Help: words.New("show the terms of the node or the call pointed at, whole"), Do: t.traced(t.showWhole)},
	}
}

func (t *tracer) toggleCalls() {
	calls, refusal := t.Run().Calls()
	t.byCalls, t.notice, t.focus = calls != nil && !t.byCalls, refusal, treePane
}

func (t *tracer) askFilter() {
	calls, refusal := t.Run().Calls()
	if t.notice = refusal; calls == nil {
		return
	}
	t.prompt.Ask(prompt.Question{
		Label: words.New("Calls of:"), Default: "*",
		Advice: words.New("Type some predicates, as name or name/arity, to show only their calls; `*` shows all."),
		Accept: func(reply string) tea.Cmd {
			predicates := strings.FieldsFunc(reply, func(r rune) bool { return r == ' ' || r == ',' })
			if reply == "*" {
				predicates = nil
			}
			t.byCalls, t.focus = true, treePane
			return t.seek(func(_ *session.Run, ctx context.Context) session.Note { return calls.Filter(ctx, predicates...) })
		},
	})
}

func (t *tracer) showWhole() tea.Cmd {
	th, list := t.theme, t.tree().Whole()
	return t.Push(t.desk.Pager(t.ctx, "terms", th.Plain(list.Title), func(width int) []string { return pane.Rows(th, list, 0, width) }))
}

// debug opens the debugger, on the answer that the user points at if there is one.
func (t *tracer) debug() tea.Cmd {
	c := debug.Config{Oracle: t.oracle}
	if t.Config().Trace.Strategy.IsStandard() {
		c.Answer = slices.Index(t.Run().Trace().Answers(), t.Run().Outline().Cursor()) + 1
	}
	return t.Push(debug.New(t.ctx, t.subject(), c))
}

func callsNote(r *session.Run, calls *session.Calls) words.Message {
	if calls.Moved() || r.Event().Level() == 0 {
		return words.New("`Enter` jumps, `Space` unfolds")
	}
	return words.New("level %d", r.Event().Level())
}
