package job

import (
	"time"

	tea "charm.land/bubbletea/v2"
)

// A Timer asks the root model to send Msg later. Being data, it lets tests own the clock.
type Timer struct {
	Delay time.Duration
	Msg   tea.Msg
}

// After sends msg after a delay.
func After(delay time.Duration, msg tea.Msg) tea.Cmd {
	return func() tea.Msg { return Timer{delay, msg} }
}
