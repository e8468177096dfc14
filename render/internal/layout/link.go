package layout

import (
	"math"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
)

const (
	linkSamples = 32
	clearance   = 3.0
	barRoom     = 7.0 // between an arrow and the bars that it points to
	// routingBudget bounds links × nodes, past which links take the first route.
	routingBudget = 50_000
)

// How far a link may bow out, in order of preference.
var bulges = []float64{36, 60, 90, 130, 190, 280}

type curve = [4]Point

// linked adds the links that join two nodes of d, and the room that they take.
// Each takes the route that runs over the least text and the fewest edges.
func (d *Drawing) linked(links []picture.Link) *Drawing {
	if len(links) == 0 {
		return d
	}
	nodes := make(map[*picture.Node]*Node, len(d.Nodes))
	for i := range d.Nodes {
		nodes[d.Nodes[i].Node] = &d.Nodes[i]
	}
	left, top := 0.0, 0.0
	for _, link := range links {
		from, to := nodes[link.From], nodes[link.To]
		if from == nil || to == nil {
			continue
		}
		candidates := routes(from, to)
		if to.Node.Barred && len(to.Path) > 0 {
			// The arcs of one cut may run on from each other, up the tree.
			starts := []Point{{from.Box.X + from.Box.W, from.Box.Centre().Y}, {from.Box.X + from.Box.W - clearance, from.Box.Y}}
			if last := len(d.Joins) - 1; last >= 0 && d.Joins[last][0] == from.Index {
				passed := d.Nodes[d.Joins[last][1]].Waist
				starts = append(starts, Point{passed.X, passed.Y - barRoom})
			}
			candidates = arcs(starts, to.Waist)
		}
		best, least := candidates[0], math.Inf(1)
		if len(links)*len(d.Nodes) <= routingBudget {
			for _, c := range candidates {
				if cost := d.cost(c); cost < least {
					best, least = c, cost
				}
			}
		}
		d.Links, d.Joins = append(d.Links, best), append(d.Joins, [2]int{from.Index, to.Index})
		for _, p := range samples(best) {
			left, top = min(left, p.X-clearance), min(top, p.Y-clearance)
			d.Width, d.Height = max(d.Width, p.X+clearance), max(d.Height, p.Y+clearance)
		}
	}
	roomy := &Drawing{}
	roomy.paste(d, -left, -top)
	return roomy
}

// routes gives the curves that leave by one side of a node and arrive by one side of the other.
func routes(from, to *Node) []curve {
	side := func(r Rect, sign float64) Point { return Point{r.Centre().X + sign*r.W/2, r.Centre().Y} }
	var all []curve
	for _, bulge := range bulges {
		for _, sign := range []float64{-1, 1} {
			a, b := side(from.Box.Rect, sign), side(to.Box.Rect, sign)
			x := sign * (max(sign*a.X, sign*b.X) + bulge)
			all = append(all, curve{a, {x, a.Y}, {x, b.Y}, b})
			if from.Node.Kind != picture.Junction {
				continue
			}
			// From a junction the link may also dip under its neighbours, or cut across.
			a = from.Box.Centre()
			all = append(all,
				curve{a, {x, a.Y + bulge}, {x, b.Y}, b},
				curve{a, {a.X, a.Y + bulge/2}, {b.X + sign*bulge, b.Y}, b})
			if corner := (Point{b.X, to.Box.Y}); to.Node.Look().Borders == 0 {
				above := Point{b.X + sign*bulge, corner.Y - bulge/2}
				all = append(all,
					curve{a, {a.X + sign*bulge, a.Y}, above, corner},
					curve{a, {a.X - sign*bulge/2, a.Y}, {b.X + sign*bulge/4, above.Y + bulge/4}, corner})
			}
			if b = (Point{to.Box.Centre().X, to.Box.Y + to.Box.H}); len(to.Node.Children) == 0 {
				y := max(a.Y, b.Y) + bulge
				all = append(all, curve{a, {a.X, y}, {b.X, y}, b})
			}
		}
	}
	return all
}

// arcs gives the curves that rise from some points to the bars across an edge.
func arcs(starts []Point, bars Point) (all []curve) {
	for _, a := range starts {
		rise := max(a.Y-bars.Y, 4*barRoom)
		for _, out := range []float64{(bars.X - a.X) / 2, 10, 30, 70} {
			for _, lift := range []float64{0, rise / 2} {
				for _, in := range []Point{{-0.25, 0.5}, {0, 0.5}, {-0.6, 0.25}, {0.3, 0.4}, {-0.25, 0.9}, {-0.5, 0}} {
					length := math.Hypot(in.X, in.Y) / barRoom
					all = append(all, curve{a, {a.X + out, a.Y - lift}, {bars.X + in.X*rise, bars.Y + in.Y*rise}, {bars.X + in.X/length, bars.Y + in.Y/length}})
				}
			}
		}
	}
	return all
}

func samples(c curve) (points [linkSamples + 1]Point) {
	for i := range points {
		t := float64(i) / linkSamples
		u := 1 - t
		for k, weight := range [4]float64{u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t} {
			points[i].X += weight * c[k].X
			points[i].Y += weight * c[k].Y
		}
	}
	return points
}

// cost is the length of c, with a toll for each thing that it runs over.
func (d *Drawing) cost(c curve) float64 {
	const overText, overEdge, sharedEnd = 400, 60, 40
	points, cost := samples(c), 0.0
	for _, other := range d.Links {
		if other[3] == c[3] {
			cost += sharedEnd
		}
	}
	for i, p := range points[1:] {
		before := points[i]
		cost += math.Hypot(p.X-before.X, p.Y-before.Y)
		if i == 0 || i == linkSamples-1 {
			continue
		}
		for k := range d.Nodes {
			n := &d.Nodes[k]
			if n.Box.holds(p, 0) || n.Label.W > 0 && n.Label.holds(p, clearance) {
				cost += overText
			}
			for j := 1; j < len(n.Path); j++ {
				if cross(before, p, n.Path[j-1], n.Path[j]) {
					cost += overEdge
				}
			}
		}
	}
	return cost
}

func (r Rect) holds(p Point, rim float64) bool {
	return p.X > r.X-rim && p.X < r.X+r.W+rim && p.Y > r.Y-rim && p.Y < r.Y+r.H+rim
}

// cross reports whether the segments ab and cd meet.
func cross(a, b, c, d Point) bool {
	left := func(p, q, r Point) bool { return (q.X-p.X)*(r.Y-p.Y) < (q.Y-p.Y)*(r.X-p.X) }
	return left(a, b, c) != left(a, b, d) && left(c, d, a) != left(c, d, b)
}
