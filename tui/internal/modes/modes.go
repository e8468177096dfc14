// Package modes is the screen that says in which modes each predicate terminates. It shows
// session.Modes, which it makes in the background, and opens a query that loops in the tracer.
package modes

import (
	"context"
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

type list struct {
	screen.Base
	ctx     context.Context
	subject study.Subject
	keys    keymap.Map
	size    tea.WindowSizeMsg

	entries []session.ModeEntry
	cursor  int
	view    textview.View
	notice  words.Message
}

// New returns the screen for a subject, which need have no query.
func New(ctx context.Context, s study.Subject) screen.Screen {
	l := &list{ctx: ctx, subject: s}
	move := func(by int) func() tea.Cmd { return keymap.Act(func() { l.moveTo(l.cursor + by) }) }
	const page = 4
	l.keys = keymap.Map{{Title: words.New("Termination"), Bindings: []keymap.Binding{
		{Keys: "down j", Hint: words.New("down"), Help: words.New("next mode"), Do: move(1)},
		{Keys: "up k", Hint: words.New("up"), Help: words.New("previous mode"), Do: move(-1)},
		{Keys: "pgdown space", Help: words.New("next page"), Do: move(page)},
		{Keys: "pgup", Help: words.New("previous page"), Do: move(-page)},
		{Keys: "home g", Help: words.New("first mode"), Do: keymap.Act(func() { l.moveTo(0) })},
		{Keys: "end G", Help: words.New("last mode"), Do: keymap.Act(func() { l.moveTo(len(l.entries)) })},
		{Keys: "enter", Hint: words.New("trace the loop"), Help: words.New("open the query that loops in the tracer"), Do: l.open},
		{Keys: "?", Hint: words.New("help"), Help: words.New("this page"), Do: l.help},
		{Keys: "q esc", Hint: words.New("back"), Help: words.New("go back"), Do: l.Pop},
	}}}
	return l
}

func (l *list) Init() tea.Cmd {
	return l.Jobs.Start(l.ctx, words.New("Looking for proofs"), nil, func(ctx context.Context) func() tea.Cmd {
		entries, err := session.Modes(ctx, l.subject.Program, l.subject.Query)
		return keymap.Act(func() {
			switch {
			case errors.Is(err, context.Canceled):
				l.notice = words.New("Stopped.")
			case err != nil:
				l.notice = words.New("No verdicts: %s.", err)
			case len(entries) == 0:
				l.notice = words.New("The program defines no predicate.")
			default:
				l.entries = entries
			}
		})
	})
}

func (l *list) moveTo(entry int) {
	if len(l.entries) > 0 {
		l.cursor, l.notice = max(0, min(entry, len(l.entries)-1)), words.Message{}
		l.view.Follow()
	}
}

func (l *list) open() tea.Cmd {
	if len(l.entries) == 0 || l.entries[l.cursor].Witness == "" {
		l.notice = words.New("Only a mode that loops has a query to trace.")
		return nil
	}
	options := l.subject.Options
	options.Strategy = engine.Strategy{}
	return l.Push(l.subject.Tracer(l.entries[l.cursor].Witness, options))
}

func (l *list) help() tea.Cmd {
	return l.Help(l.subject.Theme, l.keys,
		words.New("A mode terminates when the standard interpreter gets through all the answers of every such query. More `i` keep it so."),
		words.New("A mode that loops has some query whose search never finishes, though it may give answers first."))
}

func (l *list) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := l.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		l.size = msg
	case tea.MouseWheelMsg:
		l.moveTo(l.cursor + screen.Wheel(msg))
	case tea.MouseClickMsg:
		if entry, ok := l.view.ItemAt(msg.Y - 1); ok {
			l.moveTo(entry)
		}
	case tea.KeyPressMsg:
		return l.keys.Press(msg)
	}
	return nil
}

func (l *list) View() []string {
	th, area := l.subject.Theme, pane.Rect{Width: l.size.Width, Height: max(0, l.size.Height-2)}
	rows := l.view.Render(textview.Content{Len: len(l.entries), Item: l.entry, Focus: l.cursor}, max(0, area.Height-1))
	notice := th.SayIn(theme.Dim, words.New("In a mode, `i` is any ground term and `o` is any term."))
	if !l.notice.IsZero() {
		notice = th.Say(l.notice)
	}
	return append(pane.Frame(th, area, th.Plain(words.New("Termination")), l.view.More(th), true, rows),
		" "+notice, l.Foot(th, l.keys.Hints(th, l.size.Width)))
}

func (l *list) entry(i int) (lines []string) {
	th, e, width := l.subject.Theme, l.entries[i], l.size.Width
	if !e.Heading.IsZero() {
		if lines = pane.Prose(th, theme.Strong, e.Heading, width); i > 0 {
			lines = slices.Insert(lines, 0, "")
		}
	}
	mark := "   "
	if i == l.cursor {
		mark = " " + theme.Cursor.Render(th.Here) + " "
	}
	return slices.Concat(lines, pane.Hang(mark, th.Note(e.Verdict), width), pane.Hang("     ", th.Say(e.Reason), width-1))
}
