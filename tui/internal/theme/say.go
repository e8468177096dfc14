package theme

import (
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine/words"
)

var roles = map[words.Role]lipgloss.Style{
	words.AsTerm: Accent, words.AsBlock: Accent, words.AsCode: Key, words.AsStruck: Gone, words.AsNode: Strong,
}

// Say prints a message as one line that is safe to show, each part in the style of its role.
func (t *Theme) Say(m words.Message) string { return t.SayIn(Normal, m) }

// SayIn is Say for a message that has a style as a whole, whose colour prevails.
func (t *Theme) SayIn(style lipgloss.Style, m words.Message) string {
	return t.Spans(style, t.Words.Spans(m))
}

// Plain is Say without styles, for a title or a cell that is styled by its place.
func (t *Theme) Plain(m words.Message) string { return t.Brief(t.Words.Text(m)) }

// Lines is SayIn for a message that may have several lines, which are not wrapped: see pane.Prose.
func (t *Theme) Lines(style lipgloss.Style, m words.Message) (lines []string) {
	for _, line := range t.Words.Wrap(m) {
		lines = append(lines, t.Spans(style, line))
	}
	return lines
}

// Spans styles a printed line.
func (t *Theme) Spans(style lipgloss.Style, spans []words.Span) string {
	var b strings.Builder
	for _, s := range spans {
		b.WriteString(style.Inherit(roles[s.Role]).Render(t.Brief(s.Text)))
	}
	return b.String()
}

var keycaps = map[string]string{
	"right": "→", "left": "←", "up": "↑", "down": "↓", "pgup": "PgUp", "pgdown": "PgDn", "home": "Home", "end": "End",
	"enter": "Enter", "esc": "Esc", "space": "Space", "tab": "Tab", "shift+tab": "Shift+Tab",
}

// Keycap gives a key as it is shown, from Bubble Tea's name for it.
func (t *Theme) Keycap(name string) words.Code {
	if label, ok := keycaps[name]; ok {
		return words.Code(t.Spell(label))
	}
	if letter, ok := strings.CutPrefix(name, "ctrl+"); ok {
		return words.Code("Ctrl+" + strings.ToUpper(letter))
	}
	return words.Code(name)
}
