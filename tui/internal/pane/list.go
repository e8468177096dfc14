package pane

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Row wraps a row of a session's list. Its label, or the lack of one, takes at least labelWidth cells.
func Row(t *theme.Theme, r session.Row, labelWidth, width int) []string {
	label := t.Note(r.Label)
	if label != "" || labelWidth > 0 {
		label += strings.Repeat(" ", 1+max(0, labelWidth-ansi.StringWidth(label)))
	}
	return Hang(" "+strings.Repeat("  ", r.Indent)+label, t.Note(r.Text), width)
}

// Rows wraps a whole list, as Row does. With no labelWidth, only the rows that have a label are aligned.
func Rows(t *theme.Theme, list session.List, labelWidth, width int) (lines []string) {
	widest := labelWidth
	for i := 0; labelWidth == 0 && i < list.Len; i++ {
		widest = max(widest, ansi.StringWidth(t.Plain(list.Row(i).Label.Words)))
	}
	for i := range list.Len {
		r, room := list.Row(i), widest
		if r.Label.Words.IsZero() {
			room = labelWidth
		}
		lines = append(lines, Row(t, r, room, width)...)
	}
	return lines
}
