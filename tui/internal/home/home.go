// Package home is the first screen: the course, practice, the examples and the
// files of a folder.
//
// Each is a tab of entries, made in tabs.go and files.go; an entry opens
// another screen, which returns here. view.go draws the tab and a preview.
package home

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/tui/internal/exercise"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Config says what the screen offers.
type Config struct {
	Room   exercise.Room
	Course []*lessons.Lesson
	Title  string          // of a teacher's course; "" for the built-in one
	Begin  *lessons.Lesson // of Course, to open at once; or nil
	Fault  error           // of the lessons that could not be read
	Folder string          // whose programs are listed

	Options engine.Options
	Trace   engine.TraceOptions
}

// A tab is a list of entries.
type tab struct {
	name    words.Message
	advice  func() words.Message
	entries []entry
	cursor  int
	view    textview.View
}

// An entry is one row. Its texts are made at each draw, since progress changes on other screens.
type entry struct {
	row     func() (label string, text words.Message, score string) // the text wraps after the label
	preview func(width int) []string
	open    func() tea.Cmd
	gap     bool // a blank row follows
}

const (
	courseTab = iota
	practiceTab
	samplesTab
	filesTab
	tabCount
)

type home struct {
	screen.Base
	Config
	ctx  context.Context
	keys keymap.Map

	tabs    [tabCount]tab
	current int
	folder  listing
	reply   words.Message // until the next key

	width, height int
	list          pane.Rect // as last drawn
	tabEnds       [tabCount]int
}

// New returns the home screen. The work of the screens that it opens ends with ctx.
func New(ctx context.Context, c Config) screen.Screen {
	h := &home{Config: c, ctx: ctx}
	h.tabs = [...]tab{h.course(), h.practice(), h.samples(), {name: words.New("This folder"), advice: h.folder.advice}}
	h.keys = h.keyMap()
	return h
}

func (h *home) keyMap() keymap.Map {
	move := func(rows, pages int) func() tea.Cmd {
		return keymap.Act(func() { h.point(h.tab().cursor + rows + pages*max(1, h.list.Height-1)) })
	}
	turn := func(by int) func() tea.Cmd {
		return func() tea.Cmd { return h.show((h.current + by) % tabCount) }
	}
	return keymap.Map{{Title: words.New("Home"), Bindings: []keymap.Binding{
		{Keys: "enter space", Hint: words.Sense("action", "open"), Help: words.New("open what is pointed at; a click on it does the same"), Do: h.open},
		{Keys: "down j", Hint: words.New("down"), Help: words.New("point at the next row"), Do: move(1, 0)},
		{Keys: "up k", Hint: words.New("up"), Help: words.New("point at the previous row"), Do: move(-1, 0)},
		{Keys: "pgdown", Help: words.New("move down a page"), Do: move(0, 1)},
		{Keys: "pgup", Help: words.New("move up a page"), Do: move(0, -1)},
		{Keys: "home g", Help: words.New("point at the first row"), Do: keymap.Act(func() { h.point(0) })},
		{Keys: "end G", Help: words.New("point at the last row"), Do: keymap.Act(func() { h.point(len(h.tab().entries)) })},
		{Keys: "tab right l", Hint: words.New("next tab"), Help: words.New("show the next tab"), Do: turn(1)},
		{Keys: "shift+tab left h", Help: words.New("show the previous tab"), Do: turn(tabCount - 1)},
		{Keys: "c", Hint: words.New("continue"), Help: words.New("go on with the course"), Do: h.resume},
		{Keys: "w", Help: words.New("write a copy of the example pointed at in this folder, to edit it"), Do: keymap.Act(h.copySample)},
		{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: h.help},
		{Keys: "q", Hint: words.New("quit"), Help: words.New("quit"), Do: h.Pop},
	}}}
}

func (h *home) Init() tea.Cmd {
	for i, l := range h.Course {
		if l == h.Begin {
			h.openLesson(i)
		}
	}
	return nil
}

func (h *home) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := h.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		h.width, h.height = msg.Width, msg.Height
	case tea.KeyPressMsg:
		h.reply = words.Message{}
		return h.keys.Press(msg)
	case tea.MouseWheelMsg:
		h.point(h.tab().cursor + screen.Wheel(msg))
	case tea.MouseClickMsg:
		if msg.Button == tea.MouseLeft {
			return h.click(msg.X, msg.Y)
		}
	}
	return nil
}

func (h *home) tab() *tab { return &h.tabs[h.current] }

func (h *home) point(at int) {
	s := h.tab()
	s.cursor = max(0, min(at, len(s.entries)-1))
}

// show turns to a tab, as it now is on disk.
func (h *home) show(which int) tea.Cmd {
	h.current = which
	switch which {
	case courseTab:
		h.Room.Progress.Refresh()
	case filesTab:
		return h.listFolder()
	}
	return nil
}

func (h *home) open() tea.Cmd {
	if s := h.tab(); len(s.entries) > 0 {
		return s.entries[s.cursor].open()
	}
	return nil
}

func (h *home) click(x, y int) tea.Cmd {
	if y == tabRow {
		for which, end := range h.tabEnds {
			if x < end {
				return h.show(which)
			}
		}
	}
	at, onEntry := h.tab().view.ItemAt(y - h.list.Y)
	if !onEntry || !h.list.Contains(x, y) {
		return nil
	}
	if at == h.tab().cursor {
		return h.open()
	}
	h.point(at)
	return nil
}

func (h *home) help() tea.Cmd {
	t := h.Room.Theme
	return h.Push(screen.Pager(t, t.Plain(words.New("Help")), func(width int) []string {
		lines := h.keys.Help(t, width)
		for _, paragraph := range h.notices() {
			lines = append(append(lines, pane.Prose(t, theme.Normal, paragraph, width)...), "")
		}
		return append(lines, pane.Prose(t, theme.Normal, words.New(`"lucarne --help" lists the commands, which print answers, trees and traces.`), width)...)
	}))
}
