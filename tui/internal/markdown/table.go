package markdown

import (
	"strings"

	"charm.land/lipgloss/v2"
	"charm.land/lipgloss/v2/table"
	east "github.com/yuin/goldmark/extension/ast"

	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// table draws a rule under the heading and no other. Cells wrap if the table is too wide.
func (s styler) table(n *east.Table, width int) []string {
	grid := table.New().Border(lipgloss.Border{Top: s.theme.Rule}).BorderStyle(theme.Dim).
		BorderTop(false).BorderBottom(false).BorderLeft(false).BorderRight(false).BorderColumn(false).
		StyleFunc(func(_, _ int) lipgloss.Style { return theme.Normal.Padding(0, 1) })
	for row := n.FirstChild(); row != nil; row = row.NextSibling() {
		style, add := theme.Normal, grid.Row
		if row.Kind() == east.KindTableHeader {
			style, add = theme.Strong, grid.Headers
		}
		var cells []string
		for cell := row.FirstChild(); cell != nil; cell = cell.NextSibling() {
			cells = append(cells, strings.ReplaceAll(s.inline(cell, style), gap, " "))
		}
		add(cells...)
	}
	drawn := grid.String()
	if lipgloss.Width(drawn) > width {
		drawn = grid.Width(max(width, narrowest)).String()
	}
	return strings.Split(drawn, "\n")
}
