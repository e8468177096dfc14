package screen

import (
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/tui/internal/keymap"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

type pager struct {
	theme *theme.Theme
	title string
	text  func(width int) []string
	lines []string
	keys  keymap.Map
	view  textview.View
	area  pane.Rect
}

// Pager returns a screen that scrolls through a text, such as a help page.
func Pager(t *theme.Theme, title string, text func(width int) []string) Screen {
	p := &pager{theme: t, title: title, text: text}
	scroll := func(rows, pages int) func() tea.Cmd {
		return keymap.Act(func() { p.view.Scroll(rows + pages*max(1, p.area.Height-2)) })
	}
	p.keys = keymap.Map{{Bindings: []keymap.Binding{
		{Keys: "down j", Hint: "down", Do: scroll(1, 0)},
		{Keys: "up k", Hint: "up", Do: scroll(-1, 0)},
		{Keys: "space pgdown", Hint: "next page", Do: scroll(0, 1)},
		{Keys: "pgup", Do: scroll(0, -1)},
		{Keys: "esc q ? enter", Hint: "close", Do: func() tea.Cmd { return Pop(p) }},
	}}}
	return p
}

func (*pager) Init() tea.Cmd { return nil }
func (*pager) Close()        {}

func (p *pager) Update(msg tea.Msg) tea.Cmd {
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

func (p *pager) View() []string {
	rows := p.view.Render(textview.Lines(p.lines), p.area.Inside().Height)
	return append(pane.Frame(p.theme, p.area, p.title, p.view.More(p.theme), true, rows), p.keys.Hints(p.theme, p.area.Width))
}
