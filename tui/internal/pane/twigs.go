package pane

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Twigs draws the window of a tree of calls or of claims. Where a row is too long, its result is kept.
func Twigs(t *theme.Theme, window func(height int, room func(level int) int) []session.Twig, width, height int) (lines []string) {
	const gutter = len("> + ")
	indent := func(level int) int { return min(level, width/4) }
	for _, twig := range window(height, func(level int) int { return width - gutter - indent(level) - 1 }) {
		here, fold, text := " ", " ", t.Note(twig.Text)
		if twig.Current {
			here = theme.Key.Render(t.Here)
		}
		if twig.Folded {
			fold = "+"
		} else if twig.Unfolded {
			fold = "-"
		}
		if twig.Pointed && !twig.Current {
			here, text = theme.Cursor.Render(t.Dot), t.SayIn(theme.Cursor, twig.Text.Words)
		}
		left := here + " " + strings.Repeat(" ", indent(twig.Level)) + theme.Dim.Render(fold) + " " + text
		ellipsis := t.Plain(words.Verbatim(words.Ellipsis))
		result := ansi.Truncate(t.Note(twig.Result), max(width/2, width-ansi.StringWidth(left)-1), ellipsis)
		lines = append(lines, ansi.Truncate(left, max(0, width-ansi.StringWidth(result)-1), ellipsis)+" "+result)
	}
	return lines
}
