package tracer

import (
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func (t *tracer) keyMap() keymap.Map {
	act, traced := keymap.Act, t.traced
	move := func(rows, pages int) func() tea.Cmd {
		return act(func() { t.moveCursor(rows + pages*max(1, t.areas[t.focus].Height-2)) })
	}
	leave := "quit"
	if t.config.Nested {
		leave = "close"
	}
	return keymap.Map{
		{Title: words.New("Move through the run"), Bindings: []keymap.Binding{
			{Keys: "right l", Hint: words.New("step"), Help: words.New("step forwards"), Do: traced(t.step)},
			{Keys: "left h", Hint: words.New("back"), Help: words.New("step back"), Do: traced(act(t.stepBack))},
			{Keys: "n ;", Hint: words.New("next answer"), Help: words.New("run to the next answer"), Do: traced(t.nextAnswer)},
			{Keys: "N", Help: words.New("go back to the previous answer"), Do: traced(act(t.previousAnswer))},
			{Keys: "s", Hint: words.New("skip"), Help: words.New("skip over the selected call, until it succeeds or fails"), Do: traced(t.skip)},
			{Keys: "o", Help: words.New("step out of the clause that holds the selected call"), Do: traced(t.stepOut)},
			{Keys: "home g", Help: words.New("go to the start"), Do: traced(act(func() { t.show(0) }))},
			{Keys: "end G", Help: words.New("run to the end"), Do: traced(t.runToEnd)},
			{Keys: "/", Help: words.New("search for a resolvent that contains some text"), Do: traced(act(t.askSearch))},
			{Keys: "#", Help: words.New("go to a node by its number"), Do: traced(act(t.askNode))},
		}},
		{Title: words.New("Breakpoints"), Bindings: []keymap.Binding{
			{Keys: "b", Help: words.New("set or clear one on the marked clause, or the one pointed at"), Do: act(t.breakOnClause)},
			{Keys: "B", Help: words.New("set or clear one on a predicate"), Do: act(t.askBreakpoint)},
			{Keys: "c", Help: words.New("continue to the next breakpoint"), Do: traced(func() tea.Cmd { return t.toBreakpoint(forwards) })},
			{Keys: "C", Help: words.New("go back to the previous breakpoint"), Do: traced(func() tea.Cmd { return t.toBreakpoint(backwards) })},
		}},
		{Title: words.New("Look around"), Bindings: []keymap.Binding{
			{Keys: "up k", Help: words.New("move up in the active pane"), Do: move(-1, 0)},
			{Keys: "down j", Help: words.New("move down in the active pane"), Do: move(1, 0)},
			{Keys: "pgup", Help: words.New("move up a page"), Do: move(0, -1)},
			{Keys: "pgdown", Help: words.New("move down a page"), Do: move(0, 1)},
			{Keys: "p", Help: words.New("point at the parent node"), Do: traced(act(func() { t.run.outline.MoveToParent() }))},
			{Keys: "enter", Help: words.New("jump to the node pointed at"), Do: traced(act(t.jumpToCursor))},
			{Keys: "space f", Help: words.New("fold or unfold the node pointed at"), Do: traced(act(func() { t.run.outline.Fold() }))},
			{Keys: "a", Help: words.New("show or hide the nodes ahead that were already visited"), Do: traced(act(t.toggleLookAhead))},
			{Keys: "tab", Help: words.New("make the next pane active"), Do: act(func() { t.cycleFocus(1) })},
			{Keys: "shift+tab", Help: words.New("make the previous pane active"), Do: act(func() { t.cycleFocus(paneCount - 1) })},
			{Keys: "z", Help: words.New("zoom the active pane in or out"), Do: act(func() { t.zoomed = !t.zoomed })},
		}},
		{Title: words.New("Program and query"), Bindings: []keymap.Binding{
			{Keys: ": i", Hint: words.New("query"), Help: words.New("type a new query"), Do: act(func() { t.askQuery("") })},
			t.desk.Key(t.ctx, t, words.New("export the tree as it is shown"), t.document),
			{Keys: "e", Hint: words.New("edit"), Help: words.New("open the clause in $EDITOR; a saved file reloads"), Do: t.edit},
			{Keys: "d", Help: words.New("list the program's errors and warnings"), Do: t.listDiagnostics},
			{Keys: "S", Help: words.New("switch the selection rule and the search"), Do: traced(act(func() { t.askStrategy("") }))},
			{Keys: "I", Help: words.New("follow infinite branches round, or prove them again"), Do: traced(act(t.toggleLoops))},
			{Keys: "L", Help: words.New("step into library predicates, or over them again"), Do: traced(act(t.toggleLibrary))},
		}},
		{Title: words.New("Understand the run"), Bindings: append([]keymap.Binding{
			{Keys: "u", Hint: words.New("unify"), Help: words.New("open the step into its reduction steps"), Do: traced(func() tea.Cmd { return t.openStep(false) })},
			{Keys: "U", Help: words.New("the same, with the solvers' inner working"), Do: traced(func() tea.Cmd { return t.openStep(true) })},
		}, t.studyBindings()...)},
		{Title: words.New("Stop"), Bindings: []keymap.Binding{
			{Keys: "esc", Help: words.New("stop a long run; leave a prompt or the zoom"), Do: t.escape},
			{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: t.help},
			{Keys: "q", Hint: words.Verbatim(leave), Help: words.Verbatim(leave), Do: t.Pop},
		}},
	}
}

// traced guards an action that needs a run.
func (t *tracer) traced(action func() tea.Cmd) func() tea.Cmd {
	return func() tea.Cmd {
		if t.run == nil {
			t.tell("That key needs a query.")
			return nil
		}
		return action()
	}
}

// escape also closes a tracer that another screen opened, once there is no zoom to leave.
func (t *tracer) escape() tea.Cmd {
	if t.config.Nested && !t.zoomed {
		return t.Pop()
	}
	t.zoomed = false
	return nil
}

func (t *tracer) help() tea.Cmd {
	g := t.theme
	legend := [][2]string{
		{g.Here + " 4", "the current node, number 4; the atom to prove next is underlined"},
		{g.Fork + g.Rule + "2", "made by clause 2 of the predicate, as numbered in the program"},
		{g.Fork + g.Dashed + "sub", `a subsidiary tree, such as the attempt to prove G for \+ G`},
		{g.Pruned + " pruned", "a cut removed this branch before it was tried"},
		{g.Open + " open", "not explored: it may succeed, fail or loop"},
		{g.Infinite + " repeats 2", "the branch is proved infinite: the node repeats node 2 for ever"},
		{g.Infinite + " same form", "the same, but the calls only share a form that always leads to another"},
		{g.Waiting + "X>0", "the goal waits: the strategy may not select it yet"},
		{g.Far, "a row at a depth too far from the current one to indent"},
		{"mouse", "click a node to jump to it, and again to fold it; click a clause's number for a breakpoint; the wheel scrolls"},
	}
	return t.Push(screen.Pager(g, "Help", func(width int) []string {
		lines := append(t.keys.Help(g, width), " "+theme.Strong.Render("Reading the tree"))
		for _, entry := range legend {
			lines = append(lines, pane.Hang("   "+pane.Fit(entry[0], 12, ""), entry[1], width)...)
		}
		return lines
	}))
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
		t.listing.move(rows)
		t.views[programPane].Follow()
		return
	}
	t.scroll(t.focus, rows)
}

func (t *tracer) scroll(id paneID, rows int) {
	if id == treePane && t.run != nil {
		t.run.outline.Move(rows)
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
	t.focus, t.notice = id, notice{}
	inside := t.areas[id].Inside()
	item, onItem := t.views[id].ItemAt(y - inside.Y)
	switch {
	case id == programPane && onItem:
		t.listing.cursor = min(item, len(t.listing.lines)-1)
		t.views[id].Scroll(0)
		if x-inside.X < t.listing.gutterWidth(inside.Width) {
			t.breakOnClause()
		}
	case t.run == nil:
	case id == treePane && t.run.outline.Point(y-inside.Y):
		if t.run.outline.Cursor() == t.run.place.Node {
			t.run.outline.Fold()
			return
		}
		t.jumpToCursor()
	case id == answersPane && onItem && item < t.run.event.Answers():
		t.show(t.run.outline.Answers()[item].Born())
	}
}
