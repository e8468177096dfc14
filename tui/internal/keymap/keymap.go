// Package keymap ties keys to actions. One Map drives a screen's input, its
// line of hints and its help page, so that the three cannot disagree.
package keymap

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/pane"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// A Binding is an action and the keys that start it.
type Binding struct {
	Keys string        // Bubble Tea's names, separated by spaces
	Hint words.Message // a word for the line of hints; zero for none
	Keep bool          // its hint is among the last to go from a line that is too long
	Help words.Message
	Do   func() tea.Cmd
}

// A Group is a section of the help page.
type Group struct {
	Title    words.Message
	Bindings []Binding
}

// A Map is all the keys of a screen.
type Map []Group

// Act adapts an action that has no command to return.
func Act(action func()) func() tea.Cmd {
	return func() tea.Cmd { action(); return nil }
}

// Press runs the action bound to a key, if there is one.
func (m Map) Press(key tea.KeyPressMsg) tea.Cmd {
	if do := m.action(key); do != nil {
		return do()
	}
	return nil
}

// Binds reports whether a key has an action.
func (m Map) Binds(key tea.KeyPressMsg) bool { return m.action(key) != nil }

func (m Map) action(key tea.KeyPressMsg) func() tea.Cmd {
	for _, g := range m {
		for _, b := range g.Bindings {
			if slices.Contains(strings.Fields(b.Keys), key.String()) {
				return b.Do
			}
		}
	}
	return nil
}

func (b Binding) labels(t *theme.Theme) []string {
	labels := strings.Fields(b.Keys)
	for i, name := range labels {
		labels[i] = string(t.Keycap(name))
	}
	return labels
}

// Hints gives one line of the main keys. If it is too long, the last two
// (by convention help and quit) stay and those before them go, from the right.
func (m Map) Hints(t *theme.Theme, width int) string {
	var hints []string
	var kept []bool
	for _, g := range m {
		for _, b := range g.Bindings {
			if !b.Hint.IsZero() {
				hints = append(hints, theme.Key.Render(b.labels(t)[0])+" "+t.Say(b.Hint))
				kept = append(kept, b.Keep)
			}
		}
	}
	for {
		line := " " + strings.Join(hints, "  ")
		if len(hints) <= 2 || ansi.StringWidth(line) <= width {
			return line
		}
		drop := len(hints) - 3
		for i, keep := range slices.Backward(kept[:drop+1]) {
			if !keep {
				drop = i
				break
			}
		}
		hints, kept = slices.Delete(hints, drop, drop+1), slices.Delete(kept, drop, drop+1)
	}
}

// Help lists every binding, by group.
func (m Map) Help(t *theme.Theme, width int) []string {
	var lines []string
	for _, g := range m {
		lines = append(lines, " "+t.SayIn(theme.Strong, g.Title))
		for _, b := range g.Bindings {
			keys := theme.Key.Render(strings.Join(b.labels(t), " "))
			lines = append(lines, pane.Hang("   "+pane.Fit(keys, 12, ""), t.Say(b.Help), width)...)
		}
		lines = append(lines, "")
	}
	return lines
}
