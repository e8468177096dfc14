// Package screen is the root of the interface: a Stack of Screens, of which
// the top one is shown and gets the keyboard and the mouse. A screen embeds a
// Base, with which it opens another or leaves; the program ends with the last one.
package screen

import (
	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/tui/internal/job"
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

	base() *Base
}

// A Base is the part of a screen that the stack works with.
//
// A change of screen is noted here and made as soon as Update returns. As a
// command, it would be overtaken by the keys that follow it.
type Base struct {
	// Jobs runs the screen's background work. Meanwhile the screens below get no
	// message, so the work may use what they show.
	Jobs job.Runner

	next     Screen
	leaving  bool
	farewell string
}

func (b *Base) base() *Base { return b }

// Push opens s over the screen. Its result is nil, for an action to return.
func (b *Base) Push(s Screen) tea.Cmd {
	b.next = s
	return nil
}

// Pop closes the screen, which must be on top. Its result is nil, for an action to return.
func (b *Base) Pop() tea.Cmd { return b.PopSaying("") }

// PopSaying is Pop, and shows a line at the foot of the window until the next key.
func (b *Base) PopSaying(line string) tea.Cmd {
	b.leaving, b.farewell = true, line
	return nil
}

// Foot gives a screen's last line: its usual one, unless a job is taking long.
func (b *Base) Foot(t *theme.Theme, usual string) string {
	if b.Jobs.Slow() {
		return b.Jobs.Status(t)
	}
	return usual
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
