// Package screen is the root of the interface: a Stack of Screens, of which
// the top one is shown and gets the keyboard and the mouse. A screen opens
// another with Push and leaves with Pop; the program ends with the last one.
package screen

import (
	"strings"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Screen fills the window.
type Screen interface {
	// Init is called once, before the first tea.WindowSizeMsg.
	Init() tea.Cmd
	// Update gets input while the screen is on top, and every other message
	// wherever it is in the stack: a message must say whose it is.
	Update(tea.Msg) tea.Cmd
	// View gives the lines to show. The stack cuts them to the window.
	View() []string
	// Close ends the screen's background work.
	Close()
}

type (
	pushMsg struct{ screen Screen }
	popMsg  struct{ screen Screen }
)

// Push opens s over the current screen.
func Push(s Screen) tea.Cmd { return func() tea.Msg { return pushMsg{s} } }

// Pop closes s, if it is still on top.
func Pop(s Screen) tea.Cmd { return func() tea.Msg { return popMsg{s} } }

// A Timer asks the stack to send Msg later. Being data, it lets tests own the clock.
type Timer struct {
	Delay time.Duration
	Msg   tea.Msg
}

// After sends msg after a delay.
func After(delay time.Duration, msg tea.Msg) tea.Cmd {
	return func() tea.Msg { return Timer{delay, msg} }
}

// A Stack is the Bubble Tea model of the whole program.
type Stack struct {
	theme   *theme.Theme
	screens []Screen
	size    tea.WindowSizeMsg
}

// NewStack returns a stack of one screen.
func NewStack(t *theme.Theme, first Screen) *Stack {
	return &Stack{theme: t, screens: []Screen{first}}
}

func (s *Stack) top() Screen { return s.screens[len(s.screens)-1] }

// Init starts the first screen.
func (s *Stack) Init() tea.Cmd { return s.top().Init() }

// Update routes a message.
func (s *Stack) Update(msg tea.Msg) (tea.Model, tea.Cmd) { return s, s.route(msg) }

func (s *Stack) route(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case Timer:
		return tea.Tick(msg.Delay, func(time.Time) tea.Msg { return msg.Msg })
	case pushMsg:
		s.screens = append(s.screens, msg.screen)
		return tea.Batch(msg.screen.Init(), msg.screen.Update(s.size))
	case popMsg:
		if msg.screen != s.top() {
			return nil
		}
		if len(s.screens) == 1 {
			return tea.Quit
		}
		s.top().Close()
		s.screens = s.screens[:len(s.screens)-1]
		return nil
	case tea.KeyPressMsg:
		switch msg.String() {
		case "ctrl+c":
			return tea.Quit
		case "ctrl+z":
			return tea.Suspend
		}
		return s.top().Update(msg)
	case tea.MouseMsg, tea.PasteMsg:
		return s.top().Update(msg)
	case tea.WindowSizeMsg:
		s.size = msg
	}
	cmds := make([]tea.Cmd, len(s.screens))
	for i, each := range s.screens {
		cmds[i] = each.Update(msg)
	}
	return tea.Batch(cmds...)
}

// View shows the top screen.
func (s *Stack) View() tea.View {
	v := tea.NewView(strings.Join(pane.Block(s.theme, s.top().View(), s.size.Width, s.size.Height), "\n"))
	v.AltScreen = true
	v.MouseMode = tea.MouseModeCellMotion
	return v
}

// Close closes every screen.
func (s *Stack) Close() {
	for _, each := range s.screens {
		each.Close()
	}
}

// Wheel gives the rows that a turn of the wheel scrolls down by.
func Wheel(msg tea.MouseWheelMsg) int {
	switch msg.Button {
	case tea.MouseWheelUp:
		return -2
	case tea.MouseWheelDown:
		return 2
	}
	return 0
}
