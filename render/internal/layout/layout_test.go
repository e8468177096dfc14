package layout

import (
	"fmt"
	"math"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/picturetest"
)

const slack = 1e-6

func overlap(a, b Rect) bool {
	return a.X+slack < b.X+b.W && b.X+slack < a.X+a.W && a.Y+slack < b.Y+b.H && b.Y+slack < a.Y+a.H
}

func within(a, b Rect) bool {
	return a.X+slack >= b.X && a.Y+slack >= b.Y && a.X+a.W <= b.X+b.W+slack && a.Y+a.H <= b.Y+b.H+slack
}

// A part is the room that a node's box or label takes.
type part struct {
	Rect
	node int
	what string
}

func parts(d *Drawing) []part {
	all := []part{{d.Caption.Rect, -1, "caption"}}
	for _, p := range d.Panels {
		all = append(all, part{p.Title.Rect, -1, "title"}, part{p.Note.Rect, -1, "note"})
	}
	for i, n := range d.Nodes {
		all = append(all, part{n.Box.Rect, i, "box"})
		if len(n.Label.Lines) > 0 {
			all = append(all, part{n.Label.Rect, i, "label"})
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

// check fails unless every part of p's drawing has room of its own, in order.
func check(t *testing.T, name string, p *picture.Picture) {
	t.Helper()
	d := Arrange(p)
	all, page := parts(d), Rect{0, 0, d.Width, d.Height}
	for i, a := range all {
		if !within(a.Rect, page) {
			t.Fatalf("%s: %v is off the page", name, a)
		}
		for _, b := range all[:i] {
			if overlap(a.Rect, b.Rect) {
				t.Fatalf("%s: %v overlaps %v", name, a, b)
			}
		}
		for k, n := range d.Nodes {
			if !n.Boxed {
				continue
			}
			inside := descends(d, a.node, k) && (a.node != k || a.what == "box")
			if inside && !within(a.Rect, n.Frame) || !inside && overlap(a.Rect, n.Frame) {
				t.Fatalf("%s: %v is on the wrong side of frame %d", name, a, k)
			}
		}
		for _, panel := range d.Panels {
			if overlap(a.Rect, panel.Rect) && !within(a.Rect, panel.Rect) {
				t.Fatalf("%s: %v is across the border of %v", name, a, panel.Rect)
			}
		}
	}
	checkEdges(t, name, d, all)
	last := map[int]float64{}
	for _, n := range d.Nodes {
		if text := NodeFont.set(n.Box.Lines); text.W > n.Box.W || text.H > n.Box.H {
			t.Fatalf("%s: the text of node %d is outside its box", name, n.Index)
		}
		if n.Parent >= 0 && n.Box.Centre().X <= last[n.Parent] {
			t.Fatalf("%s: node %d is left of an elder sibling", name, n.Index)
		}
		last[n.Parent] = n.Box.Centre().X
	}
	for _, c := range d.Links {
		for _, point := range samples(c) {
			if !page.holds(point, 0) {
				t.Fatalf("%s: the link %v leaves the page", name, c)
			}
		}
	}
	checkRegions(t, name, d, p)
}

// checkEdges fails if a line crosses a box, a label or a line from another parent.
func checkEdges(t *testing.T, name string, d *Drawing, all []part) {
	t.Helper()
	for i, n := range d.Nodes {
		for k := 1; k < len(n.Path); k++ {
			a, b := n.Path[k-1], n.Path[k]
			for _, p := range all {
				left, top, right, bottom := p.X+0.01, p.Y+0.01, p.X+p.W-0.01, p.Y+p.H-0.01
				if p.W > 0 && (p.holds(a, -0.01) || cross(a, b, Point{left, top}, Point{right, bottom}) || cross(a, b, Point{left, bottom}, Point{right, top})) {
					t.Fatalf("%s: the line to node %d crosses %v", name, i, p)
				}
			}
			for _, m := range d.Nodes[:i] {
				for j := 1; j < len(m.Path); j++ {
					if m.Parent != n.Parent && a.X != b.X && cross(a, b, m.Path[j-1], m.Path[j]) {
						t.Fatalf("%s: the lines to nodes %d and %d cross", name, m.Index, i)
					}
				}
			}
		}
	}
}

func TestTwoOrThreeEdgesRunStraight(t *testing.T) {
	for _, labels := range [][]string{{"{X/a, Y/[b,c]}", "{X/[]}"}, {"{X/tom}", "{X/liz, Y/ann}", "{X/bob}"}} {
		for _, n := range Arrange(picturetest.Fan(labels)).Nodes[1:] {
			a, b, c := n.Path[0], n.Path[1], n.Path[2]
			if math.Abs((b.X-a.X)*(c.Y-a.Y)-(b.Y-a.Y)*(c.X-a.X)) > slack {
				t.Errorf("%q: the line %v bends", labels, n.Path)
			}
		}
	}
}

// checkRegions fails unless each panel holds its own trees and regions, and touches no other.
func checkRegions(t *testing.T, name string, d *Drawing, p *picture.Picture) {
	t.Helper()
	boxes, next := map[*picture.Node]Rect{}, 0
	for _, n := range d.Nodes {
		boxes[n.Node] = n.Box.Rect
	}
	var walk func(regions []*picture.Region, trees []*picture.Node, outer Rect)
	walk = func(regions []*picture.Region, trees []*picture.Node, outer Rect) {
		var held []Rect
		for _, root := range trees {
			held = append(held, boxes[root])
		}
		for _, r := range regions {
			panel := d.Panels[next]
			next++
			if !within(panel.Title.Rect, panel.Rect) || !within(panel.Note.Rect, panel.Rect) ||
				slices.ContainsFunc(held, func(other Rect) bool { return overlap(other, panel.Rect) }) {
				t.Fatalf("%s: the panel %q is misplaced", name, r.Title)
			}
			held = append(held, panel.Rect)
			walk(r.Regions, r.Trees, panel.Rect)
		}
		if slices.ContainsFunc(held, func(r Rect) bool { return !within(r, outer) }) {
			t.Fatalf("%s: %v does not hold %v", name, outer, held)
		}
	}
	regions := p.Regions
	if len(p.Legend) > 0 {
		regions = append(slices.Clone(regions), p.LegendRegion())
	}
	walk(regions, nil, Rect{0, 0, d.Width, d.Height})
}

func TestNothingOverlapsInATree(t *testing.T) {
	for seed := range uint64(160) {
		check(t, fmt.Sprint("seed ", seed), picturetest.Random(seed, 1+int(seed)%80))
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
