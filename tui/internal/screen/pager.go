package screen

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

const closeKeys = "esc q enter"

// A Page is a screen that scrolls through a text, such as a help page.
type Page struct {
	Base
	theme *theme.Theme
	title string
	text  func(width int) []string
	lines []string // of text, at the window's width
	keys  keymap.Map
	view  textview.View
	area  pane.Rect
}

// Pager returns the page of a text, which is made again for each width.
func Pager(t *theme.Theme, title string, text func(width int) []string) *Page {
	p := &Page{theme: t, title: title, text: text}
	scroll := func(rows, pages int) func() tea.Cmd {
		return keymap.Act(func() { p.view.Scroll(rows + pages*max(1, p.area.Height-2)) })
	}
	p.keys = keymap.Map{{Title: words.New("Reading"), Bindings: []keymap.Binding{
		{Keys: "down j", Hint: words.New("down"), Help: words.New("scroll down"), Do: scroll(1, 0)},
		{Keys: "up k", Help: words.New("scroll up"), Do: scroll(-1, 0)},
		{Keys: "space pgdown", Hint: words.New("next page"), Help: words.New("next page"), Do: scroll(0, 1)},
		{Keys: "pgup", Help: words.New("previous page"), Do: scroll(0, -1)},
		{Keys: "home g", Help: words.New("go to the top"), Do: keymap.Act(p.view.Follow)},
		{Keys: "end G", Help: words.New("go to the bottom"), Do: keymap.Act(func() { p.view.Scroll(len(p.lines)) })},
		{Keys: closeKeys + " ?", Hint: words.New("close"), Help: words.New("close the page"), Do: p.Pop},
	}}}
	return p
}

// Help opens the page of a screen's keys, followed by some notes.
func (b *Base) Help(t *theme.Theme, keys keymap.Map, notes ...words.Message) tea.Cmd {
	return b.Push(Pager(t, t.Plain(words.New("Help")), func(width int) []string {
		lines := keys.Help(t, width)
		for _, note := range notes {
			lines = append(lines, pane.Prose(t, theme.Normal, note, width)...)
		}
		return lines
	}))
}

// Refresh makes the text again.
func (p *Page) Refresh() { p.lines = p.text(p.area.Width) }

// Bind gives the page one more key. With that, ? lists the keys instead of closing it.
func (p *Page) Bind(b keymap.Binding) {
	keys := p.keys[0].Bindings
	if last := len(keys) - 1; keys[last].Keys != closeKeys {
		keys[last].Keys = closeKeys
		keys = slices.Insert(keys, last, keymap.Binding{Keys: "?", Hint: words.New("help"), Help: words.New("show this page"), Do: func() tea.Cmd { return p.Help(p.theme, p.keys) }})
	}
	p.keys[0].Bindings = slices.Insert(keys, len(keys)-2, b)
}

// Init has nothing to start.
func (*Page) Init() tea.Cmd { return nil }

// Update scrolls.
func (p *Page) Update(msg tea.Msg) tea.Cmd {
	if cmd, taken := p.Jobs.Update(msg); taken {
		return cmd
	}
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.area = pane.Rect{Width: msg.Width, Height: msg.Height - 1}
		p.Refresh()
	case tea.MouseWheelMsg:
		p.view.Scroll(Wheel(msg))
	case tea.KeyPressMsg:
		return p.keys.Press(msg)
	}
	return nil
}

// View gives the visible part of the text.
func (p *Page) View() []string {
	rows := p.view.Render(textview.Lines(p.lines), p.area.Inside().Height)
	return append(pane.Frame(p.theme, p.area, p.title, p.view.More(p.theme), true, rows), p.Foot(p.theme, p.keys.Hints(p.theme, p.area.Width)))
}
