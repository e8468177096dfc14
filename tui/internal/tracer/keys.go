package tracer

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
)

func (t *tracer) keyMap() keymap.Map {
	act, traced := keymap.Act, t.traced
	move := func(rows, pages int) func() tea.Cmd {
		return act(func() { t.moveCursor(rows + pages*max(1, t.areas[t.focus].Height-2)) })
	}
	quick := func(move func(*session.Run) session.Note) func() tea.Cmd {
		return traced(act(func() { t.moved(move(t.Run())) }))
	}
	long := func(move func(*session.Run, context.Context) session.Note) func() tea.Cmd {
		return traced(func() tea.Cmd { return t.seek(move) })
	}
	leave := words.New("quit")
	if t.nested {
		leave = words.New("close")
	}
	return keymap.Map{
		{Title: words.New("Move through the run"), Bindings: []keymap.Binding{
			{Keys: "right l", Hint: words.New("step"), Help: words.New("step forwards"), Do: traced(t.step)},
			{Keys: "left h", Hint: words.New("back"), Help: words.New("step back"), Do: quick((*session.Run).Back)},
			{Keys: "n ;", Hint: words.New("next answer"), Help: words.New("run to the next answer"), Do: long((*session.Run).NextAnswer)},
			{Keys: "N", Help: words.New("go back to the previous answer"), Do: quick((*session.Run).PreviousAnswer)},
			{Keys: "s", Hint: words.New("skip"), Help: words.New("skip over the selected call, until it succeeds or fails"), Do: long((*session.Run).Skip)},
			{Keys: "o", Help: words.New("step out of the clause that holds the selected call"), Do: long((*session.Run).Out)},
			{Keys: "home g", Help: words.New("go to the start"), Do: traced(act(func() { t.show(0) }))},
			{Keys: "end G", Help: words.New("run to the end"), Do: long((*session.Run).ToEnd)},
			{Keys: "/", Help: words.New("search for a resolvent that contains some text"), Do: traced(act(t.askSearch))},
			{Keys: "#", Help: words.New("go to a node by its number"), Do: traced(act(t.askNode))},
		}},
		{Title: words.New("Breakpoints"), Bindings: []keymap.Binding{
			{Keys: "b", Help: words.New("set or clear one on the marked clause, or the one pointed at"), Do: act(t.breakOnClause)},
			{Keys: "B", Help: words.New("set or clear one on a predicate"), Do: act(t.askBreakpoint)},
			{Keys: "c", Help: words.New("continue to the next breakpoint"), Do: long((*session.Run).NextBreakpoint)},
			{Keys: "C", Help: words.New("go back to the previous breakpoint"), Do: long((*session.Run).PreviousBreakpoint)},
		}},
		{Title: words.New("Look around"), Bindings: []keymap.Binding{
			{Keys: "up k", Help: words.New("move up in the active pane"), Do: move(-1, 0)},
			{Keys: "down j", Help: words.New("move down in the active pane"), Do: move(1, 0)},
			{Keys: "pgup", Help: words.New("move up a page"), Do: move(0, -1)},
			{Keys: "pgdown", Help: words.New("move down a page"), Do: move(0, 1)},
			{Keys: "p", Help: words.New("point at the parent node"), Do: traced(act(func() { t.tree().MoveToParent() }))},
			{Keys: "enter", Help: words.New("jump to the node pointed at"), Do: traced(act(t.jumpToCursor))},
			{Keys: "space f", Help: words.New("fold or unfold the node pointed at"), Do: traced(act(func() { t.tree().Fold() }))},
			{Keys: "a", Help: words.New("show or hide the nodes ahead that were already visited"), Do: traced(act(t.toggleLookAhead))},
			{Keys: "tab", Help: words.New("make the next pane active"), Do: act(func() { t.cycleFocus(1) })},
			{Keys: "shift+tab", Help: words.New("make the previous pane active"), Do: act(func() { t.cycleFocus(paneCount - 1) })},
			{Keys: "z", Help: words.New("zoom the active pane in or out"), Do: act(func() { t.zoomed = !t.zoomed })},
		}},
		{Title: words.New("Program and query"), Bindings: []keymap.Binding{
			{Keys: ": i", Hint: words.New("query"), Keep: true, Help: words.New("type a new query"), Do: act(func() { t.askQuery("") })},
			t.desk.Key(t.ctx, t, words.New("export the tree as it is shown"), t.document),
			{Keys: "e", Hint: words.New("edit"), Keep: true, Help: words.New("open the clause in $EDITOR; a saved file reloads"), Do: t.edit},
			{Keys: "R", Help: words.New("run the tests of the program, now and on every save"), Do: t.openTests},
			{Keys: "d", Help: words.New("list the program's errors and warnings"), Do: t.listDiagnostics},
			{Keys: "S", Help: words.New("switch the selection rule and the search"), Do: traced(act(func() { t.askStrategy("") }))},
			{Keys: "I", Help: words.New("follow infinite branches round, or prove them again"), Do: traced(act(t.toggleLoops))},
			{Keys: "L", Help: words.New("step into library predicates, or over them again"), Do: traced(act(t.toggleLibrary))},
		}},
		{Title: words.New("Understand the run"), Bindings: append([]keymap.Binding{
			{Keys: "u", Hint: words.New("unify"), Help: words.New("open the step into its reduction steps"), Do: traced(func() tea.Cmd { return t.openStep(false) })},
			{Keys: "U", Help: words.New("the same, with the solvers' inner working"), Do: traced(func() tea.Cmd { return t.openStep(true) })},
			{Keys: "X", Help: words.New("ask why a finite domain has lost a value"), Do: traced(act(t.askWhyNot))},
		}, append(t.callBindings(), t.studyBindings()...)...)},
		{Title: words.New("Stop"), Bindings: []keymap.Binding{
			{Keys: "esc", Help: words.New("stop a long run; leave a prompt or the zoom"), Do: t.escape},
			{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: t.help},
			{Keys: "q", Hint: leave, Help: leave, Do: t.Pop},
		}},
	}
}

// traced guards an action that needs a run.
func (t *tracer) traced(action func() tea.Cmd) func() tea.Cmd {
	return func() tea.Cmd {
		if t.Run() == nil {
			t.tell(words.New("That key needs a query."))
			return nil
		}
		return action()
	}
}

// escape also closes a tracer that another screen opened, once there is no zoom to leave.
func (t *tracer) escape() tea.Cmd {
	if t.nested && !t.zoomed {
		return t.Pop()
	}
	t.zoomed = false
	return nil
}

// cycleFocus goes round the panes, past those that are not shown.
func (t *tracer) cycleFocus(by paneID) {
	t.focus = (t.focus + by) % paneCount
	if !t.shows(t.focus) {
		t.cycleFocus(by)
	}
}

func (t *tracer) moveCursor(rows int) {
	if t.focus == programPane {
		t.Listing().Move(rows)
		t.views[programPane].Follow()
		return
	}
	t.scroll(t.focus, rows)
}

func (t *tracer) scroll(id paneID, rows int) {
	if id == treePane && t.Run() != nil {
		t.tree().Move(rows)
		return
	}
	t.views[id].Scroll(rows)
}

func (t *tracer) paneAt(x, y int) (paneID, bool) {
	for id, area := range t.areas {
		if area.Contains(x, y) {
			return paneID(id), true
		}
	}
	return 0, false
}

func (t *tracer) click(x, y int) {
	id, ok := t.paneAt(x, y)
	if !ok {
		return
	}
	t.focus, t.notice = id, session.Note{}
	inside := t.areas[id].Inside()
	item, onItem := t.views[id].ItemAt(y - inside.Y)
	switch {
	case id == programPane && onItem:
		t.Listing().Point(item)
		t.views[id].Scroll(0)
		if x-inside.X < lineDigits(t.Listing(), inside.Width)+gutterWidth {
			t.breakOnClause()
		}
	case t.Run() == nil:
	case id == treePane && t.calls() != nil:
		if t.calls().Point(y - inside.Y) {
			t.calls().Fold()
		}
	case id == treePane && t.Run().Outline().Point(y-inside.Y):
		if o := t.Run().Outline(); o.Cursor() == o.Current() {
			o.Fold()
			return
		}
		t.jumpToCursor()
	case id == answersPane && onItem:
		if n := t.lists[id].Row(item).Node; n.Valid() {
			t.show(n.Born())
		}
	}
}
