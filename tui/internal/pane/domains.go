package pane

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// Domains draws tables of finite domains, and gives the first line that the event has changed.
func Domains(t *theme.Theme, tables []session.Table, width int) (lines []string, changed int) {
	changed = -1
	labelWidth := 0
	for _, table := range tables {
		for _, row := range table.Rows {
			labelWidth = max(labelWidth, min(ansi.StringWidth(row.Label), width/3))
		}
	}
	for _, table := range tables {
		name := t.Text(table.Grid)
		nameWidth := min(ansi.StringWidth(name), 6)
		widths, terse := columnWidths(table, width-nameWidth)
		for _, row := range table.Rows {
			var cells strings.Builder
			news := row.Text.Tone != session.Plain
			for i, c := range row.Cells {
				if table.Grid == "" {
					cells.WriteString(" " + valueCell(t, c))
					continue
				}
				news = news || c.State != session.Possible && c.State != session.Fixed
				cells.WriteString(Fit(gridCell(t, c, terse), widths[i], t.Ellipsis))
			}
			if news && changed < 0 {
				changed = len(lines)
			}
			switch label := " " + Fit(t.Text(row.Label), labelWidth, t.Ellipsis); {
			case table.Grid != "":
				lines, name = append(lines, " "+Fit(name, nameWidth, t.Ellipsis)+cells.String()), ""
			case row.Cells != nil && ansi.StringWidth(label+cells.String()) < width:
				lines = append(lines, label+" "+cells.String()+"  "+theme.Dim.Render(t.Text(row.Alias)))
			default:
				lines = append(lines, Hang(label+"  ", t.Note(row.Text), width)...)
			}
		}
	}
	return lines, max(changed, 0)
}

// columnWidths lays a grid out. It is terse if there is no room for the values that are only possible.
func columnWidths(table session.Table, width int) (widths []int, terse bool) {
	for _, terse = range [...]bool{false, true} {
		widths = make([]int, len(table.Rows[0].Cells))
		total := 0
		for _, row := range table.Rows {
			for i, c := range row.Cells[:min(len(row.Cells), len(widths))] {
				needs := 3
				if !terse || c.State == session.Fixed || c.State == session.JustFixed {
					needs = max(needs, len(c.Text)+2)
				}
				total, widths[i] = total+max(needs-widths[i], 0), max(widths[i], needs)
			}
		}
		if total < width {
			break
		}
	}
	return widths, terse
}

func valueCell(t *theme.Theme, c session.Cell) string {
	pad := strings.Repeat(" ", len(c.Text)-1)
	switch c.State {
	case session.Removed:
		return pad + theme.Bad.Render(t.Failure)
	case session.Absent:
		return pad + theme.Dim.Render(t.Dot)
	case session.Fixed:
		return theme.Strong.Render(c.Text)
	default:
		return c.Text
	}
}

// gridCell puts a star after a variable that the event has narrowed.
func gridCell(t *theme.Theme, c session.Cell, terse bool) string {
	if terse && (c.State == session.Possible || c.State == session.Narrowed) {
		c.Text = t.Dot
	}
	switch c.State {
	case session.Emptied:
		return " " + theme.Bad.Render(t.Failure)
	case session.Fixed:
		return " " + theme.Strong.Render(c.Text)
	case session.JustFixed:
		return " " + theme.Key.Render(c.Text+"*")
	case session.Narrowed:
		return " " + theme.Accent.Render(c.Text+"*")
	default:
		return " " + theme.Dim.Render(c.Text)
	}
}
