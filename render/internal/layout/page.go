package layout

import (
	"math"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const (
	margin   = 12.0 // around the page
	panelPad = 12.0
	panelGap = 12.0
	itemGap  = 8.0

	maxCaptionColumns = 110
	minNoteColumns    = 22
	minFlowWidth      = 150.0
	minLegendWidth    = 360.0
	flowAspect        = 1.2 // of the block that many small trees make
)

// Arrange lays p out: its tree or its regions, then its caption and its legend.
// Each part is a drawing of its own, which is pasted into the one that holds it.
func Arrange(p *picture.Picture) *Drawing {
	var body *Drawing
	if p.Root != nil {
		body = tidy(p.Root, p.Links)
	} else {
		body = rows(p.Regions, p.Links)
	}
	parts := []*Drawing{body}
	if p.Partial {
		caption := SmallFont.set(picture.Words(p.Caption).Balance(min(max(picture.CaptionColumns, SmallFont.columns(body.Width)), maxCaptionColumns)))
		parts = append(parts, &Drawing{Width: caption.W, Height: caption.H, Caption: caption})
	}
	if len(p.Legend) > 0 {
		samples := flow(evenly(tidyAll(p.Legend, nil)), max(body.Width-2*panelPad, minLegendWidth))
		parts = append(parts, framed(p.LegendRegion(), samples))
	}
	content, page := column(parts...), &Drawing{}
	page.paste(content, margin, margin)
	page.Width, page.Height = page.Width+margin, page.Height+margin
	return page
}

// paste adds part, which it uses up, with its top left corner at x, y, and grows d to hold it.
func (d *Drawing) paste(part *Drawing, x, y float64) {
	move := func(rects ...*Rect) {
		for _, r := range rects {
			r.X, r.Y = r.X+x, r.Y+y
		}
	}
	for _, p := range part.Panels {
		move(&p.Rect, &p.Title.Rect, &p.Note.Rect)
		d.Panels = append(d.Panels, p)
	}
	first := len(d.Nodes)
	d.Nodes = append(d.Nodes, part.Nodes...)
	for i := first; i < len(d.Nodes); i++ {
		n := &d.Nodes[i]
		if n.Index = i; n.Parent >= 0 {
			n.Parent += first
		}
		move(&n.Box.Rect, &n.Frame)
		n.moveEdge(x, y)
	}
	for _, curve := range part.Links {
		shift(curve[:], x, y)
		d.Links = append(d.Links, curve)
	}
	if len(part.Caption.Lines) > 0 {
		d.Caption = part.Caption
		move(&d.Caption.Rect)
	}
	d.Width, d.Height = max(d.Width, x+part.Width), max(d.Height, y+part.Height)
}

// column centres the parts that are not empty one below the other.
func column(parts ...*Drawing) *Drawing {
	d, y := &Drawing{}, 0.0
	for _, part := range parts {
		d.Width = max(d.Width, part.Width)
	}
	for _, part := range parts {
		if part.Height > 0 {
			d.paste(part, (d.Width-part.Width)/2, y)
			y = d.Height + panelGap
		}
	}
	return d
}

func tidyAll(roots []*picture.Node, links []picture.Link) []*Drawing {
	trees := make([]*Drawing, len(roots))
	for i, root := range roots {
		trees[i] = tidy(root, links)
	}
	return trees
}

// evenly gives drawings of one node each the same size.
func evenly(samples []*Drawing) []*Drawing {
	var size Rect
	for _, d := range samples {
		size.W, size.H = max(size.W, d.Width), max(size.H, d.Height)
	}
	for _, d := range samples {
		d.Width, d.Height, d.Nodes[0].Box.Rect = size.W, size.H, size
	}
	return samples
}

// flow sets parts like words, in lines of the given width.
func flow(parts []*Drawing, width float64) *Drawing {
	d := &Drawing{}
	for y := 0.0; len(parts) > 0; y = d.Height + itemGap/2 {
		count, used, height := 0, 0.0, 0.0
		for ; count < len(parts) && (count == 0 || used+parts[count].Width <= width); count++ {
			used, height = used+parts[count].Width+itemGap, max(height, parts[count].Height)
		}
		x := 0.0
		for _, part := range parts[:count] {
			d.paste(part, x, y+(height-part.Height)/2)
			x += part.Width + itemGap
		}
		parts = parts[count:]
	}
	return d
}

// rows sets regions side by side, in rows that are all as wide as the widest.
func rows(regions []*picture.Region, links []picture.Link) *Drawing {
	var (
		table [][]*Drawing
		sizes []Rect
		width float64
	)
	for _, row := range picture.Rows(regions) {
		cells, size := make([]*Drawing, len(row)), Rect{W: -panelGap}
		for i, r := range row {
			cells[i] = region(r, links, width/float64(len(row))-2*panelPad)
			size.W, size.H = size.W+panelGap+cells[i].Width, max(size.H, cells[i].Height)
		}
		table, sizes, width = append(table, cells), append(sizes, size), max(width, size.W)
	}
	d, y := &Drawing{}, 0.0
	for i, row := range table {
		x := 0.0
		for _, cell := range row {
			cell.Width, cell.Height = cell.Width+(width-sizes[i].W)/float64(len(row)), sizes[i].H
			cell.Panels[0].W, cell.Panels[0].H = cell.Width, cell.Height
			d.paste(cell, x, y)
			x += cell.Width + panelGap
		}
		y = d.Height + panelGap
	}
	return d
}

// region lays r out, using the room that the rows above it have made.
func region(r *picture.Region, links []picture.Link, room float64) *Drawing {
	inner, trees := rows(r.Regions, links), tidyAll(r.Trees, links)
	area := 0.0
	for _, tree := range trees {
		area += (tree.Width + itemGap) * (tree.Height + itemGap)
	}
	return framed(r, column(inner, flow(trees, max(inner.Width, room, minFlowWidth, math.Sqrt(flowAspect*area)))))
}

// framed puts body in the panel of r, below its title and its note.
func framed(r *picture.Region, body *Drawing) *Drawing {
	p := Panel{Look: r.Look, Title: NodeFont.set(r.Title.Wrap(max(picture.NodeColumns, NodeFont.columns(body.Width))))}
	width := max(body.Width, p.Title.W)
	p.Note = SmallFont.set(r.Note.Wrap(min(max(minNoteColumns, SmallFont.columns(width)), picture.CaptionColumns)))
	width = max(width, p.Note.W)
	p.Title.X, p.Title.Y = panelPad, itemGap
	p.Note.X, p.Note.Y = panelPad, p.Title.Y+p.Title.H+itemGap/4
	top := p.Note.Y + p.Note.H + itemGap
	p.W, p.H = width+2*panelPad, top+body.Height+panelPad
	d := &Drawing{Width: p.W, Height: p.H, Panels: []Panel{p}}
	d.paste(body, panelPad+(width-body.Width)/2, top)
	return d
}

// columns gives the width to wrap at so that lines, with a hanging comma, fit in a length.
func (f Font) columns(length float64) int { return int(length/f.Advance()) - 1 }
