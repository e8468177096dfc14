package exercise

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
)

func (s *model) press(key tea.KeyPressMsg) tea.Cmd {
	if s.task != nil { // or else it says why there is none
		s.notice = words.Message{}
	}
	keys := s.keyMap()
	if s.typing() && !keys.Binds(key) {
		s.edit(key)
		return nil
	}
	return keys.Press(key)
}

// keyMap gives the keys that apply now.
func (s *model) keyMap() keymap.Map {
	switch {
	case s.task == nil:
		return keymap.Map{{Bindings: append(s.practiceKeys(), keymap.Binding{Keys: "q esc enter", Hint: words.New("back"), Do: s.Pop})}}
	case s.typing():
		return keymap.Map{s.typingKeys()}
	}
	return keymap.Map{s.readingKeys()}
}

func (s *model) typingKeys() keymap.Group {
	act := keymap.Act
	keys := []keymap.Binding{{Keys: "enter ctrl+s", Hint: words.New("check"), Help: words.New("check the answer"), Do: s.check}}
	switch {
	case s.question.Multiline && s.kind != programKind && s.onEmptyLastLine():
	case s.question.Multiline:
		keys = []keymap.Binding{
			{Keys: "ctrl+s", Hint: words.New("check"), Help: words.New("check the answer"), Do: s.check},
			{Keys: "enter", Help: words.New("begin a new line; except in a program, a second Enter checks"), Do: act(s.newline)},
		}
		if s.kind != programKind {
			keys[1].Hint = words.New("new line")
		}
	}
	keys = append(keys, keymap.Binding{Keys: "ctrl+t", Hint: s.nextHelp(), Help: words.New("show the next hint; after the last, the solution"), Do: act(s.giveHelp)})
	if s.kind == programKind {
		keys = append(keys,
			keymap.Binding{Keys: "ctrl+r", Hint: words.New("run"), Help: words.New("open your program in the tracer"), Do: s.runOwn},
			keymap.Binding{Keys: "ctrl+o", Hint: words.New("$EDITOR"), Help: words.New("open your program in $EDITOR"), Do: s.openEditor})
	}
	return keymap.Group{Title: words.New("While you type"), Bindings: slices.Concat(keys, s.pageKeys(), []keymap.Binding{
		{Keys: "tab", Hint: words.New("more keys"), Help: words.New("go to the next pane, where letters are commands"), Do: act(func() { s.cycleFocus(1) })},
		{Keys: "esc", Hint: words.New("back"), Help: words.New("leave, or stop a long check; the answer is kept"), Do: s.Pop},
	})}
}

func (s *model) readingKeys() keymap.Group {
	act := keymap.Act
	keys := s.mainKeys()
	hint := keymap.Binding{Keys: "h ctrl+t", Help: words.New("show the next hint; after the last, the solution"), Do: act(s.giveHelp)}
	if !s.solution {
		hint.Hint = s.nextHelp()
	}
	if s.solution || s.status().Solved {
		keys = append(keys, keymap.Binding{Keys: "t", Hint: words.New("trace"), Help: words.New("open the solution in the tracer"), Do: s.traceSolution})
	}
	keys = slices.Concat(keys, []keymap.Binding{hint}, s.practiceKeys())
	if s.kind == programKind {
		keys = append(keys,
			keymap.Binding{Keys: "r ctrl+r", Hint: words.New("run yours"), Help: words.New("open your program in the tracer"), Do: s.runOwn},
			keymap.Binding{Keys: "e ctrl+o", Help: words.New("open your program in $EDITOR"), Do: s.openEditor})
	}
	return keymap.Group{Title: words.New("In the other panes"), Bindings: slices.Concat(keys, []keymap.Binding{
		{Keys: "ctrl+s", Help: words.New("check the answer"), Do: s.check},
		{Keys: "u", Help: words.New("start again; a second u brings your answer back"), Do: act(s.startAgain)},
		{Keys: "a", Help: words.New("list your earlier answers"), Do: s.listAnswers},
		{Keys: "down j", Help: words.New("move down in the active pane"), Do: act(func() { s.move(1) })},
		{Keys: "up k", Help: words.New("move up in the active pane"), Do: act(func() { s.move(-1) })},
		{Keys: "tab", Hint: words.New("next pane"), Help: words.New("make the next pane active"), Do: act(func() { s.cycleFocus(1) })},
	}, s.pageKeys(), []keymap.Binding{
		s.Desk.Key(s.ctx, s, words.New("export the exercise and your answer"), s.document),
		{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: s.help},
		{Keys: "q esc", Hint: words.New("back"), Help: words.New("leave; the answer is kept"), Do: s.Pop},
	})}
}

// mainKeys give Enter to what a student would do next.
func (s *model) mainKeys() []keymap.Binding {
	switch {
	case s.isRight() && s.focus == replyPane:
		return []keymap.Binding{{Keys: "enter", Hint: words.New("go on"), Help: words.New("go on"), Do: s.goOn}}
	case s.kind == refutationKind:
		return []keymap.Binding{{Keys: "enter", Hint: words.New("build"), Help: words.New("choose atoms and clauses"), Do: s.build}}
	case s.marking.possible() && s.focus == questionPane:
		return []keymap.Binding{
			{Keys: "space", Hint: words.New("mark"), Help: words.New("mark the node pointed at, or unmark it"), Do: keymap.Act(s.toggleNode)},
			{Keys: "enter", Hint: words.New("check"), Help: words.New("check the answer"), Do: s.check},
		}
	}
	return []keymap.Binding{{Keys: "enter", Hint: words.New("answer"), Help: words.New("go back to the answer"), Do: keymap.Act(func() { s.focus = s.workPane() })}}
}

func (s *model) practiceKeys() []keymap.Binding {
	if s.lesson != nil {
		return nil
	}
	return []keymap.Binding{{Keys: "n", Hint: words.New("another"), Help: words.New("go to the exercise of the next seed"), Do: s.goOn}}
}

func (s *model) pageKeys() []keymap.Binding {
	page := func(by int, arrow string) func() tea.Cmd {
		return keymap.Act(func() {
			id, _ := s.paged(arrow)
			s.views[id].Scroll(by * max(1, s.areas[id].Height-2))
		})
	}
	down := keymap.Binding{Keys: "pgdown", Help: words.New("scroll down a pane that is cut short"), Do: page(1, s.Theme.Below)}
	if _, cut := s.paged(s.Theme.Below); cut && s.typing() {
		down.Hint = words.New("scroll")
	}
	return []keymap.Binding{
		down,
		{Keys: "pgup", Help: words.New("scroll it up"), Do: page(-1, s.Theme.Above)},
		{Keys: "shift+tab", Help: words.New("make the previous pane active"), Do: keymap.Act(func() { s.cycleFocus(paneCount - 1) })},
	}
}

// paged gives the pane that a page key scrolls: the first, from the active one, that has more towards an arrow.
func (s *model) paged(arrow string) (id paneID, cut bool) {
	for _, id := range []paneID{s.focus, replyPane, questionPane, programPane} {
		if s.areas[id].Height > 0 && strings.Contains(s.views[id].More(s.Theme), arrow) {
			return id, true
		}
	}
	return s.focus, false
}

func (s *model) move(rows int) {
	if s.focus == questionPane && s.marking.point(rows) {
		s.views[questionPane].Follow()
		return
	}
	s.views[s.focus].Scroll(rows)
}

// cycleFocus goes round the panes, past those that are not shown.
func (s *model) cycleFocus(by paneID) {
	s.focus = (s.focus + by) % paneCount
	if s.focus == replyPane && len(s.reply(s.width)) == 0 || s.focus == programPane && s.programWidth() == 0 {
		s.cycleFocus(by)
	}
}

func (s *model) help() tea.Cmd {
	keys := keymap.Map{s.typingKeys(), s.readingKeys()}
	if s.kind == refutationKind {
		keys = keymap.Map{{Title: words.New("Build a refutation"), Bindings: keys[1].Bindings}}
	}
	return s.Push(screen.Pager(s.Theme, s.Theme.Plain(words.New("Help")), func(width int) []string { return keys.Help(s.Theme, width) }))
}

func (s *model) listAnswers() tea.Cmd {
	others := s.attempt.Others()
	if len(others) == 0 {
		s.notice = words.New("You have no other answer to this exercise.")
		return nil
	}
	return s.Push(s.Desk.Pager(s.ctx, "answers", s.Theme.Plain(words.New("Your earlier answers")), func(width int) []string {
		return s.verbatim(strings.Join(others, "\n\n"+strings.Repeat(s.Theme.Rule, 3)+"\n\n"), width)
	}))
}
