// Package classify is the screen that lists the ground atoms of a program with the
// verdicts of both interpreters. The table is made in the background; choosing an
// atom opens another screen on it.
package classify

import (
	"cmp"
	"context"
	"io"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const (
	reasonsHeight = 7
	firstRow      = 2 // below the title and the heading
)

type table struct {
	screen.Base
	ctx     context.Context
	subject study.Subject
	choose  study.Opener
	keys    keymap.Map
	size    tea.WindowSizeMsg

	result  semantics.Classification
	heading string
	rows    []string
	cursor  int
	view    textview.View
	notice  words.Message
}

// Opener returns the opener of a table in which choosing an atom opens choose on it.
func Opener(choose study.Opener) study.Opener {
	return func(ctx context.Context, s study.Subject) screen.Screen {
		t := &table{ctx: ctx, subject: s, choose: choose}
		t.keys = t.keyMap()
		return t
	}
}

func (t *table) keyMap() keymap.Map {
	move := func(rows, pages int) func() tea.Cmd {
		return keymap.Act(func() { t.moveTo(t.cursor + rows + pages*max(1, t.size.Height-reasonsHeight-firstRow-2)) })
	}
	return keymap.Map{{Title: words.New("Ground atoms"), Bindings: []keymap.Binding{
		{Keys: "down j", Hint: words.New("down"), Help: words.New("next atom"), Do: move(1, 0)},
		{Keys: "up k", Hint: words.New("up"), Help: words.New("previous atom"), Do: move(-1, 0)},
		{Keys: "pgdown space", Help: words.New("next page"), Do: move(0, 1)},
		{Keys: "pgup", Help: words.New("previous page"), Do: move(0, -1)},
		{Keys: "home g", Help: words.New("first atom"), Do: keymap.Act(func() { t.moveTo(0) })},
		{Keys: "end G", Help: words.New("last atom"), Do: keymap.Act(func() { t.moveTo(len(t.rows)) })},
		{Keys: "enter", Hint: words.New("compare"), Help: words.New("compare the two interpreters on the atom"), Do: t.open},
		{Keys: "+", Hint: words.New("deeper"), Help: words.New("list deeper atoms too"), Do: func() tea.Cmd { return t.classify(t.result.Depth + 1) }},
		{Keys: "-", Hint: words.New("shallower"), Help: words.New("leave out the deepest atoms"), Do: func() tea.Cmd { return t.classify(max(0, t.result.Depth-1)) }},
		t.subject.Desk.Key(t.ctx, t, words.New("export the table, or a diagram of the Herbrand base"), t.document),
		{Keys: "?", Hint: words.New("help"), Help: words.New("this page"), Do: t.help},
		{Keys: "q esc", Hint: words.New("back"), Help: words.New("go back"), Do: t.Pop},
	}}}
}

func (t *table) Init() tea.Cmd { return t.classify(-1) }

func (t *table) classify(depth int) tea.Cmd {
	return t.Jobs.Start(t.ctx, words.New("Classifying"), nil, func(ctx context.Context) func() tea.Cmd {
		result, err := semantics.Classify(ctx, t.subject.Program, semantics.ClassifyOptions{Depth: depth, MaxSteps: -1})
		stopped := ctx.Err() != nil
		return keymap.Act(func() {
			switch {
			case err == nil:
				t.result, t.notice = result, result.NoteWords
				t.heading, t.rows = render.ClassificationRows(result, t.subject.Theme.Options())
				t.moveTo(t.cursor)
			case stopped:
				t.notice = words.New("Stopped.")
			default:
				t.notice = words.New("No table: %s.", err)
			}
		})
	})
}

func (t *table) moveTo(row int) {
	t.cursor = max(0, min(row, len(t.rows)-1))
	t.view.Follow()
}

func (t *table) open() tea.Cmd {
	if len(t.rows) == 0 {
		return nil
	}
	s := t.subject
	s.Program, s.Query, s.Options = t.result.Program, t.result.Atoms[t.cursor].Atom, engine.TraceOptions{}
	return t.Push(t.choose(t.ctx, s))
}

func (t *table) help() tea.Cmd {
	return t.Help(t.subject.Theme, t.keys, render.ClassificationLegendWords(t.result)...)
}

func (t *table) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := t.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		t.size = msg
	case tea.MouseWheelMsg:
		t.moveTo(t.cursor + screen.Wheel(msg))
	case tea.MouseClickMsg:
		if row, ok := t.view.ItemAt(msg.Y - firstRow); ok {
			t.moveTo(row)
		}
	case tea.KeyPressMsg:
		return t.keys.Press(msg)
	}
	return nil
}

func (t *table) View() []string {
	th, width := t.subject.Theme, t.size.Width
	list := pane.Rect{Width: width, Height: max(0, t.size.Height-2)}
	reasons := list.CutBottom(reasonsHeight)
	rows := t.view.Render(textview.Content{Len: len(t.rows), Item: t.row, Focus: t.cursor}, max(0, list.Height-firstRow))
	title := words.New("Ground atoms")
	if t.heading != "" {
		title = words.Count(len(t.rows), "%d ground atom to depth %d", "%d ground atoms to depth %d", t.result.Depth)
	}
	return slices.Concat(
		pane.Frame(th, list, th.Plain(title), t.view.More(th), true, append([]string{theme.Strong.Render("  " + t.heading)}, rows...)),
		pane.Frame(th, reasons, th.Plain(words.New("Why")), "", false, t.reasons()),
		[]string{" " + cmp.Or(th.Say(t.notice), th.SayIn(theme.Dim, words.New("Press `?` for what the columns mean."))), t.Foot(th, t.keys.Hints(th, width))},
	)
}

func (t *table) row(i int) []string {
	if i == t.cursor {
		return []string{theme.Cursor.Render(t.subject.Theme.Here + " " + t.rows[i])}
	}
	return []string{"  " + t.rows[i]}
}

func (t *table) reasons() []string {
	if len(t.rows) == 0 {
		return nil
	}
	th, a := t.subject.Theme, t.result.Atoms[t.cursor]
	reason := func(label, text words.Message) []string {
		return pane.Row(th, session.Row{Label: session.Note{Words: label}, Text: session.Note{Words: text}}, 9, t.size.Width)
	}
	return append(reason(words.New("standard:"), a.StandardReasonWords), reason(words.New("fair:"), a.FairReasonWords)...)
}

// document is the table, to the depth shown.
func (t *table) document() export.Document {
	d := export.Document{Name: "atoms"}
	if t.heading == "" {
		return d
	}
	d.Forms = export.Pictures(words.New("Saves the Herbrand base, divided by the verdicts."), func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		return render.HerbrandBase(ctx, w, t.result, f, o)
	})
	d.Describe(".txt", words.New("Saves the table of verdicts."))
	d.Describe(".json", words.New("Saves the table of verdicts."))
	return d
}
