package layout

import (
	"math"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const (
	panelPad = 12.0
	panelGap = 12.0
	itemGap  = 8.0

	minCaptionColumns = 48
	maxCaptionColumns = 110
	minNoteColumns    = 22
	minFlowWidth      = 150.0
	minLegendWidth    = 360.0
	flowAspect        = 1.2 // of the block that many small trees make
)

// Arrange lays p out: its tree, its regions or its table, then its keys, its caption and
// its legend. Each part is a drawing of its own, which is pasted into the one that holds it.
func Arrange(p *picture.Picture) *Drawing {
	if p.Layout.Compact {
		return fitted(p)
	}
	return arranger{p, roomy, roomy.tidy}.page()
}

// An arranger lays a picture out, given a way to lay out one tree.
type arranger struct {
	*picture.Picture
	measures
	tree func(*picture.Node, []picture.Link) *Drawing
}

func (a arranger) page() *Drawing {
	switch {
	case a.Root != nil:
		return a.around(a.tree(a.Root, a.Links))
	case a.Table != nil:
		return a.around(table(a.Table))
	}
	return a.around(a.rows(a.Regions))
}

// around makes a page of the body of a picture.
func (a arranger) around(body *Drawing) *Drawing {
	body = keyed(a.Keys, body)
	parts := []*Drawing{body}
	if caption := a.FigureCaption(); caption != "" {
		block := SmallFont.set(captionLines(picture.Words(caption), SmallFont.columns(body.Width), a.Brief != ""))
		parts = append(parts, &Drawing{Width: block.W, Height: block.H, Caption: block})
	}
	if len(a.Legend) > 0 {
		var samples []*Drawing
		for _, sample := range a.Legend {
			samples = append(samples, roomy.tidy(sample, nil))
		}
		parts = append(parts, framed(a.LegendRegion(), flow(evenly(samples), max(body.Width-2*panelPad, minLegendWidth))))
	}
	content, page := column(parts...), &Drawing{}
	page.paste(content, a.margin, a.margin)
	page.Width, page.Height = page.Width+a.margin, page.Height+a.margin
	return page
}

// captionLines breaks a caption for a picture that is so many columns wide. A brief one gets two lines, even if that widens the picture.
func captionLines(caption picture.Text, columns int, brief bool) []picture.Text {
	if !brief {
		return caption.Balance(min(max(picture.CaptionColumns, columns), maxCaptionColumns))
	}
	columns = max(min(columns, maxCaptionColumns), minCaptionColumns, caption.Width()/2)
	for len(caption.Wrap(columns)) > 2 {
		columns++
	}
	return caption.Balance(columns)
}

// keyed sets the keys to the left of a body, in its empty corner if it has one.
func keyed(keys []picture.Key, body *Drawing) *Drawing {
	if len(keys) == 0 {
		return body
	}
	d, y := &Drawing{}, 0.0
	for _, key := range keys {
		var lines []picture.Text
		for _, line := range key.Lines {
			lines = append(lines, picture.Text{{Text: line}}.Fit(picture.CaptionColumns)...)
		}
		p := Panel{Look: picture.Look{Ink: picture.Black, Border: picture.Solid}, Note: SmallFont.set(lines)}
		p.Title = NodeFont.set(picture.Text{{Text: key.Title, Bold: true}}.Wrap(picture.NodeColumns))
		p.Note.Y = p.Title.H + itemGap/2
		p.W, p.H = max(p.Title.W, p.Note.W), p.Note.Y+p.Note.H
		d.paste(&Drawing{Width: p.W, Height: p.H, Panels: []Panel{p}}, 0, y)
		y = d.Height + panelGap
	}
	d.paste(body, max(d.Width+panelGap-body.indent(y), 0), 0)
	return d
}

// indent gives the room that is free at the left of d, down to a depth.
func (d *Drawing) indent(depth float64) float64 {
	left := d.Width
	take := func(r Rect) {
		if r.Y < depth && r.W+r.H > 0 {
			left = min(left, r.X)
		}
	}
	for _, p := range d.Panels {
		take(p.Rect)
	}
	for _, n := range d.Nodes {
		take(n.Box.Rect)
		take(n.Label.Rect)
		take(n.Frame)
		for i := 1; i < len(n.Path); i++ {
			if from, to := n.Path[i-1], n.Path[i]; from.Y < depth && to.Y > from.Y {
				left = min(left, from.X+(to.X-from.X)*min((depth-from.Y)/(to.Y-from.Y), 1))
			}
		}
	}
	for _, c := range d.Links {
		for _, p := range samples(c) {
			take(Rect{p.X, p.Y, 1, 1})
		}
	}
	return left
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
	for _, ends := range part.Joins {
		d.Joins = append(d.Joins, [2]int{ends[0] + first, ends[1] + first})
	}
	for _, arrow := range part.Arrows {
		shift(arrow.Path, x, y)
		move(&arrow.Words.Rect)
		d.Arrows = append(d.Arrows, arrow)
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
func (a arranger) rows(regions []*picture.Region) *Drawing {
	var (
		table [][]*Drawing
		sizes []Rect
		width float64
	)
	for _, row := range picture.Rows(regions) {
		cells, size := make([]*Drawing, len(row)), Rect{W: -panelGap}
		for i, r := range row {
			cells[i] = a.region(r, width/float64(len(row))-2*panelPad)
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
func (a arranger) region(r *picture.Region, room float64) *Drawing {
	inner, trees := a.rows(r.Regions), make([]*Drawing, len(r.Trees))
	area := 0.0
	for i, root := range r.Trees {
		trees[i] = a.tree(root, a.Links)
		area += (trees[i].Width + itemGap) * (trees[i].Height + itemGap)
	}
	return framed(r, column(inner, flow(trees, max(inner.Width, room, minFlowWidth, math.Sqrt(flowAspect*area)))))
}

// framed puts body in the panel of r, below its title and its note.
func framed(r *picture.Region, body *Drawing) *Drawing {
	p := Panel{Look: r.Look, Title: NodeFont.set(r.Title.Wrap(max(picture.NodeColumns, NodeFont.columns(body.Width))))}
	p.Early = r.Early.Wrap(picture.NodeColumns)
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
