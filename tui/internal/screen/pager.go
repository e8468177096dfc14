package screen

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Page is a screen that scrolls through a text, such as a help page.
type Page struct {
	Base
	theme *theme.Theme
	title string
	text  func(width int) []string
	lines []string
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
	p.keys = keymap.Map{{Bindings: []keymap.Binding{
		{Keys: "down j", Hint: "down", Do: scroll(1, 0)},
		{Keys: "up k", Hint: "up", Do: scroll(-1, 0)},
		{Keys: "space pgdown", Hint: "next page", Do: scroll(0, 1)},
		{Keys: "pgup", Do: scroll(0, -1)},
		{Keys: "esc q ? enter", Hint: "close", Do: p.Pop},
	}}}
	return p
}

// Bind gives the page one more key.
func (p *Page) Bind(b keymap.Binding) {
	keys := &p.keys[0].Bindings
	*keys = slices.Insert(*keys, len(*keys)-1, b)
}

// Init has nothing to start.
func (*Page) Init() tea.Cmd { return nil }

// Update scrolls.
func (p *Page) Update(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.area = pane.Rect{Width: msg.Width, Height: msg.Height - 1}
		p.lines = p.text(msg.Width)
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
	return append(pane.Frame(p.theme, p.area, p.title, p.view.More(p.theme), true, rows), p.keys.Hints(p.theme, p.area.Width))
}
