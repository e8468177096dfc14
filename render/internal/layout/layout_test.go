package layout

import (
	"runtime/debug"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

const slack = 1e-6

func overlap(a, b Rect) bool {
	return a.X+slack < b.X+b.W && b.X+slack < a.X+a.W && a.Y+slack < b.Y+b.H && b.Y+slack < a.Y+a.H
}

func within(a, b Rect) bool {
	return a.X+slack >= b.X && a.Y+slack >= b.Y && a.X+a.W <= b.X+b.W+slack && a.Y+a.H <= b.Y+b.H+slack
}

// A part is the room that a node's box, label, stem or fan takes.
type part struct {
	Rect
	node int
	what string
}

func parts(d *Drawing) []part {
	var all []part
	for i, n := range d.Nodes {
		all = append(all, part{n.Box.Rect, i, "box"})
		if len(n.Label.Lines) > 0 {
			all = append(all, part{n.Label.Rect, i, "label"})
		}
		for k := 1; k < len(n.Path); k++ {
			a, b := n.Path[k-1], n.Path[k]
			r := Rect{min(a.X, b.X) - 1, a.Y, max(a.X-b.X, b.X-a.X) + 2, b.Y - a.Y}
			all = append(all, part{r, i, []string{"fan", "stem"}[k-1]})
		}
	}
	return all
}

func descends(d *Drawing, i, ancestor int) bool {
	for i > ancestor {
		i = d.Nodes[i].Parent
	}
	return i == ancestor
}

func TestNothingOverlaps(t *testing.T) {
	for seed := range uint64(300) {
		d := Arrange(picturetest.Random(seed, 1+int(seed)%80))
		all := parts(d)
		for i, a := range all {
			if !within(a.Rect, Rect{0, 0, d.Width, d.Height}) {
				t.Fatalf("seed %d: %v is off the page", seed, a)
			}
			for _, b := range all[:i] {
				sameFan := a.what == "fan" && b.what == "fan" && d.Nodes[a.node].Parent == d.Nodes[b.node].Parent
				if !sameFan && overlap(a.Rect, b.Rect) {
					t.Fatalf("seed %d: %v overlaps %v", seed, a, b)
				}
			}
			for k, n := range d.Nodes {
				inside := descends(d, a.node, k) && (a.node != k || a.what == "box")
				if n.Boxed && (inside && !within(a.Rect, n.Frame) || !inside && overlap(a.Rect, n.Frame)) {
					t.Fatalf("seed %d: %v is on the wrong side of frame %d", seed, a, k)
				}
			}
		}
	}
}

func TestChildrenKeepTheirOrder(t *testing.T) {
	for seed := range uint64(50) {
		middles := map[int][]float64{}
		for _, n := range Arrange(picturetest.Random(seed, 100)).Nodes {
			middles[n.Parent] = append(middles[n.Parent], n.Box.Centre().X)
		}
		for parent, xs := range middles {
			if !slices.IsSorted(xs) {
				t.Fatalf("seed %d: the children of %d are at %v", seed, parent, xs)
			}
		}
	}
}

func TestDepthTakesNoStack(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(256 << 10))
	d := Arrange(picturetest.Chain(20_000))
	if d.Width > 100 || len(d.Nodes) != 20_000 {
		t.Errorf("a chain has %d nodes and is %g wide", len(d.Nodes), d.Width)
	}
}

func BenchmarkArrange(b *testing.B) {
	p := picturetest.Random(1, 10_000)
	for b.Loop() {
		Arrange(p)
	}
}
