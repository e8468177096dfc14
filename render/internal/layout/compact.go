package layout

import (
	"cmp"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// measures say how tightly a tree is set.
type measures struct {
	nodeColumns, edgeColumns int
	stacked                  bool // lines keep to those widths, rather than stretch to hold a goal
	margin                   float64
	nodePad, siblingGap      float64
	minFan, fanSlope         float64
	// elbowRoom multiplies the room of a label between two lines, so that they can pass it without bending.
	elbowRoom float64
}

var roomy = measures{
	nodeColumns: picture.NodeColumns, edgeColumns: picture.EdgeColumns,
	margin: 12, nodePad: 8, siblingGap: 16, minFan: 16, fanSlope: 0.16, elbowRoom: 1.6,
}

// leastNoteColumns keeps a remark from being stacked word by word.
const leastNoteColumns = 12

func (m measures) lines(t picture.Text, columns int) []picture.Text {
	if m.stacked {
		return t.Stack(columns)
	}
	return t.Fit(columns)
}

const (
	// slideAspect is that of the room for a figure on a 16:9 slide.
	slideAspect = 1.9
	// slideWidth is the width of a drawing that fills such a slide at the largest size that it is shown in.
	slideWidth = 400.0
	// worthwhile is how much larger a tighter setting must come out to be preferred.
	worthwhile = 1.03
	// mostFitted bounds the pictures for which several settings are tried.
	mostFitted = 2000
)

// fitted tries ever narrower columns, and keeps the loosest setting at which p is shown about as large as it can be.
func fitted(p *picture.Picture) *Drawing {
	size := func(d *Drawing) float64 {
		if p.Layout.Width > 0 && p.Layout.Aspect == 0 {
			return min(p.Layout.Width/d.Width, 1)
		}
		width := cmp.Or(p.Layout.Width, slideWidth)
		return min(width/d.Width, width/cmp.Or(p.Layout.Aspect, slideAspect)/d.Height, 1)
	}
	m := measures{stacked: true, margin: 4, nodePad: 4, siblingGap: 9, minFan: 12, fanSlope: 0.09, elbowRoom: 1.3}
	var best *Drawing
	for _, m.nodeColumns = range []int{picture.NodeColumns, 28, 20, 1} {
		for _, m.edgeColumns = range []int{picture.EdgeColumns, 18, 1} {
			d := arranger{p, m, m.tidy}.page()
			if best == nil || size(d) > worthwhile*size(best) {
				best = d
			}
			if size(best) == 1 || len(d.Nodes) > mostFitted {
				return best
			}
		}
	}
	return best
}
