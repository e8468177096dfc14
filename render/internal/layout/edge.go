package layout

import (
	"math"
	"slices"
)

const (
	labelGap  = 7.0 // between a line and its label
	minStem   = 12.0
	maxFan    = 110.0
	maxSpread = 5 // the longest row that gets elbow room
)

// A course is a way for the edges of a row to run.
type course int

const (
	level   course = iota // straight, with every label halfway down
	lowered               // straight, with the labels between two lines where those are furthest apart
	bent
)

// row puts what is below node i side by side, under the edges that lead to it.
//
// The edges cross two bands: the fan, in which they spread, and the stem, in which
// each has room for its label. They run straight through both, as in a textbook,
// unless one would cross a label; then they bend, and drop down the stem.
func (d *Drawing) row(places []place, i int, m measures) {
	at := &places[i]
	children := at.below[len(d.Nodes[i].Node.Boxes):]
	first, last := at.below[0], at.below[len(at.below)-1]
	at.stem = minStem
	for _, c := range at.below {
		at.stem = max(at.stem, d.Nodes[c].Label.H+labelGap)
	}
	for _, c := range children[:len(children)/2] {
		places[c].leftLabel = true
	}
	for _, c := range at.below {
		s := places[c].shape
		places[c].shape = shape{}
		room := d.Nodes[c].Label.W
		if c != first && c != last && len(at.below) <= maxSpread {
			room *= m.elbowRoom
		}
		if places[c].leftLabel {
			s.crown(-labelGap-room, labelGap, at.stem)
		} else {
			s.crown(-labelGap, labelGap+room, at.stem)
		}
		if c == first {
			at.shape = s
		} else {
			places[c].dx = at.shape.join(s, m.siblingGap)
		}
	}
	// Boxes hang to one side, so that the main line runs straight down.
	if len(children) == 0 {
		children = at.below
	}
	middle := (places[children[0]].dx + places[last].dx) / 2
	if x := places[children[len(children)/2]].dx; len(children)%2 == 1 && math.Abs(x-middle) < (places[last].dx-middle)/4 {
		middle = x // A line that is almost upright looks like a slip.
	}
	for _, c := range at.below {
		places[c].dx -= middle
	}
	at.shape.shift(-middle)
	at.fan = labelGap / 2
	if len(at.below) > 1 {
		at.fan = min(m.minFan+m.fanSlope*middle, maxFan)
	}
	for _, c := range []course{level, lowered, bent} {
		if d.route(places, at, c); c == bent || !d.tangled(at.below) {
			break
		}
	}
	at.shape.crown(min(places[first].dx, d.Nodes[first].Label.X), max(places[last].dx, d.Nodes[last].Label.X+d.Nodes[last].Label.W), at.fan)
}

// route draws the edges of a row, and places their labels, from a parent at the origin.
func (d *Drawing) route(places []place, at *place, how course) {
	height := at.fan + at.stem
	for k, c := range at.below {
		n, foot := &d.Nodes[c], Point{places[c].dx, height}
		n.Label.Y = at.fan + (at.stem-n.Label.H)/2
		n.Waist, n.Path = Point{foot.X, at.fan + at.stem/2}, []Point{{}, {foot.X, at.fan}, foot}
		if how != bent {
			if how == level || k == 0 || k == len(at.below)-1 {
				n.Label.Y = max((height-n.Label.H)/2-labelGap/2, labelGap/2)
			}
			// The line comes closest to the label at its top or at its bottom.
			y := n.Label.Y
			if places[c].leftLabel == (foot.X < 0) {
				y += n.Label.H
			}
			if foot.X == 0 || n.Label.H == 0 {
				y = height / 2
			}
			n.Waist = Point{foot.X * y / height, y}
			n.Path[1] = n.Waist
		}
		if n.Label.X = n.Waist.X + labelGap; places[c].leftLabel {
			n.Label.X = n.Waist.X - labelGap - n.Label.W
		}
	}
}

// tangled reports whether a label of a row is not clear of the lines beside it.
func (d *Drawing) tangled(row []int) bool {
	for k := 1; k < len(row); k++ {
		left, right := &d.Nodes[row[k-1]], &d.Nodes[row[k]]
		if left.Label.H > 0 && left.Label.X+left.Label.W+clearance > slices.Min(right.abreast(left.Label.Rect)) ||
			right.Label.H > 0 && right.Label.X-clearance < slices.Max(left.abreast(right.Label.Rect)) {
			return true
		}
	}
	return false
}

// abreast gives where n's straight edge, which starts at the origin, passes the top and the bottom of r.
func (n *Node) abreast(r Rect) []float64 {
	foot := n.Path[len(n.Path)-1]
	return []float64{foot.X * r.Y / foot.Y, foot.X * (r.Y + r.H) / foot.Y}
}

func (n *Node) moveEdge(x, y float64) {
	n.Label.X, n.Label.Y, n.Waist = n.Label.X+x, n.Label.Y+y, Point{n.Waist.X + x, n.Waist.Y + y}
	shift(n.Path, x, y)
}

func shift(points []Point, x, y float64) {
	for i, p := range points {
		points[i] = Point{p.X + x, p.Y + y}
	}
}
