package scene

import (
	"math"

	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

// The widths of edges and links, and of a link that is heavy.
const (
	EdgeWidth  = 0.9
	HeavyWidth = 2.2
)

const (
	arrowLength = 9
	arrowWidth  = 7
	barRadius   = 5
	barGap      = 4
	barSlant    = 1.5
)

// Bars gives the two strokes with which textbooks cross a pruned branch, and nothing for any other.
func Bars(n layout.Node) (bars []Path) {
	if n.Node.Kind != picture.Pruned && !n.Node.Barred || len(n.Path) == 0 {
		return nil
	}
	at := along(n.Waist, n.Path[len(n.Path)-1])
	for _, ahead := range []float64{-barGap / 2, barGap / 2} {
		bars = append(bars, Path{Pen: Pen{Ink: picture.Black, Width: 1.2}, Points: []layout.Point{at(ahead+barSlant, barRadius), at(ahead-barSlant, -barRadius)}})
	}
	return bars
}

// arrow gives a link as its shaft, and a filled head along its last tangent.
func arrow(curve [4]layout.Point) []Path { return []Path{Shaft(curve), head(curve[3], curve[2])} }

// head gives an arrowhead that comes from a point. Its third corner is its notch.
func head(tip, from layout.Point) Path {
	behind := along(tip, from)
	return Path{Pen: Pen{Fill: picture.Black}, Points: []layout.Point{tip, behind(arrowLength, -arrowWidth/2.0), behind(0.7*arrowLength, 0), behind(arrowLength, arrowWidth/2.0)}}
}

// Shaft gives the curve of a link as far as its arrowhead.
func Shaft(curve [4]layout.Point) Path {
	curve[3] = along(curve[3], curve[2])(0.7*arrowLength, 0)
	return Path{Pen: Pen{Ink: picture.Black, Width: EdgeWidth, Stroke: picture.Dashed}, Points: curve[:], Curved: true}
}

// along gives points by their distances from an origin, towards a target and to one side.
func along(origin, target layout.Point) func(ahead, aside float64) layout.Point {
	sin, cos := math.Sincos(math.Atan2(target.Y-origin.Y, target.X-origin.X))
	return func(ahead, aside float64) layout.Point {
		return layout.Point{X: origin.X + ahead*cos - aside*sin, Y: origin.Y + ahead*sin + aside*cos}
	}
}
