package layout

import "github.com/lucarne-lp/lucarne/render/internal/picture"

const (
	cellGap   = 20.0
	rowGap    = 3.0
	outerRule = 1.0
	headRule  = 0.6
	rowRule   = 0.3
	// tableColumns is the width that the columns after the first share.
	tableColumns = 96
)

// table sets rows of cells between rules, as a book does.
func table(rows [][]*picture.Node) *Drawing {
	d, widths, heights := &Drawing{}, make([]float64, len(rows[0])), make([]float64, len(rows))
	m := roomy
	m.stacked, m.nodeColumns = true, min(tableColumns/max(len(widths)-1, 1), picture.NodeColumns)
	for i, row := range rows {
		for k, cell := range row {
			n := m.node(picture.Visit{Node: cell, Index: len(d.Nodes), Parent: -1})
			d.Nodes, widths[k], heights[i] = append(d.Nodes, n), max(widths[k], n.Box.W+cellGap), max(heights[i], n.Box.H)
		}
	}
	for _, width := range widths {
		d.Width += width
	}
	rule := func(weight float64, ink string) {
		d.Panels = append(d.Panels, Panel{Rect: Rect{Y: d.Height, W: d.Width, H: weight}, Look: picture.Look{Ink: ink, Fill: ink, Border: picture.Solid}})
		d.Height += weight + rowGap
	}
	cells := d.Nodes
	for i, height := range heights {
		switch i {
		case 0:
			rule(outerRule, picture.Black)
		case 1:
			rule(headRule, picture.Black)
		default:
			rule(rowRule, picture.Grey)
		}
		x := 0.0
		for _, width := range widths {
			cells[0].Box.Rect = Rect{x, d.Height, width, height}
			cells, x = cells[1:], x+width
		}
		d.Height += height + rowGap
	}
	rule(outerRule, picture.Black)
	return d
}
