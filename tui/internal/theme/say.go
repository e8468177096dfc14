package theme

import (
	"strings"

	"charm.land/lipgloss/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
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

// Tones gives the style of each tone.
var Tones = map[session.Tone]lipgloss.Style{
	session.Faint: Dim, session.Strong: Strong, session.Accent: Accent, session.Good: Good, session.Bad: Bad, session.Caution: Caution, session.Gone: Gone,
}

// Note is Say for a message in a tone.
func (t *Theme) Note(n session.Note) string { return t.SayIn(Tones[n.Tone], n.Words) }

// For returns the theme for showing the runs of a program, whose dialect has its own notation.
func (t Theme) For(p *engine.Program) *Theme {
	t.Words = session.Printer(t.Words, p)
	return &t
}

// Options gives the theme's choices to a writer of render.
func (t *Theme) Options() render.Options { return render.Options{ASCII: t.ASCII, Words: t.Words} }

// Plain is Say without styles, for a title or a cell that is styled by its place.
func (t *Theme) Plain(m words.Message) string { return t.Brief(t.Words.Text(m)) }

// Spans styles a printed line.
func (t *Theme) Spans(style lipgloss.Style, spans []words.Span) string {
	var b strings.Builder
	for _, s := range spans {
		look := style
		if alone := len(spans) == 1 && s.Role == words.AsTerm; s.Role != words.InProse && !alone { // a term is set apart from prose only
			look = style.Inherit(roles[s.Role])
		}
		b.WriteString(look.Render(t.Brief(s.Text)))
	}
	return b.String()
}

var arrows = map[string]words.Code{"right": "→", "left": "←", "up": "↑", "down": "↓"}

var keycaps = map[string]words.Message{
	"right": words.Sense("key", "Right"), "left": words.Sense("key", "Left"), "up": words.Sense("key", "Up"), "down": words.Sense("key", "Down"),
	"pgup": words.Sense("key", "PgUp"), "pgdown": words.Sense("key", "PgDn"), "home": words.Sense("key", "Home"), "end": words.Sense("key", "End"),
	"enter": words.Sense("key", "Enter"), "esc": words.Sense("key", "Esc"), "space": words.Sense("key", "Space"),
	"tab": words.Sense("key", "Tab"), "shift+tab": words.Sense("key", "Shift+Tab"), "backspace": words.Sense("key", "Backspace"),
}

// Keycap gives a key as it is shown, from Bubble Tea's name for it.
func (t *Theme) Keycap(name string) words.Code {
	if arrow, ok := arrows[name]; ok && !t.ASCII {
		return arrow
	}
	if label, ok := keycaps[name]; ok {
		return words.Code(t.Words.Text(label))
	}
	if letter, ok := strings.CutPrefix(name, "ctrl+"); ok {
		return words.Code("Ctrl+" + strings.ToUpper(letter))
	}
	return words.Code(name)
}
