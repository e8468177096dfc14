package tree

import (
	"slices"
	"sort"
)

// An Excerpt is the part of a tree that fits a number of nodes. It gives what is
// below each node that is shown, and below each gap in a path: the subsidiary
// roots, then the children.
type Excerpt map[ID][]Part

// A Part is a node that is shown or, if its Gap has nodes, the first of those.
type Part struct {
	Node ID
	Gap  Gap
}

// A Gap counts nodes that are left out together: some siblings with all that is
// below them, or a stretch of a path with all that is beside it.
type Gap struct {
	Nodes   int
	Steps   int // how many of them are on the path
	Answers int
	Failed  bool // they were searched to the end, and hold no success
}

// A fitter chooses the nodes of an excerpt. It shows every node at which the
// paths to two others fork or enter a subsidiary tree, so that what lies between
// a node and the next one shown above it is a single stretch.
type fitter struct {
	*Tree
	until         int     // only the events before it count
	state         []state // by node
	marked, shown []ID    // the nodes that left the state hidden, and passed, in that order
}

type state uint8

const (
	hidden state = iota
	passed       // on the path to a node that is shown
	shown
)

// mostUnvisited bounds the parts that an excerpt gives to the children that a node lost.
const mostUnvisited = 3

// Fits reports whether the tree of the first until events has at most limit nodes.
func (t *Tree) Fits(limit, until int) bool {
	f := fitter{Tree: t, until: until}
	nodes := f.earliest(limit + 1)
	total := len(nodes)
	for i := 0; i < len(nodes) && total <= limit; i++ {
		total += len(f.made(t.Unvisited(nodes[i])))
	}
	return total <= limit
}

// Excerpt chooses at most limit parts of the tree of the first until events, or the
// few that it takes to show the first answer. It prefers that answer, the nodes to keep, the paths to
// these, later answers with their paths, and then the start of the run. The answers
// that it shows are always the first ones.
func (t *Tree) Excerpt(limit, until int, keep ...ID) Excerpt {
	const mostAnswers = 100 // that come before the start of the run
	f := &fitter{Tree: t, until: until, state: make([]state, t.nodes.len), shown: []ID{Root}}
	f.state[Root] = shown
	answers := f.made(t.Answers)
	first := answers[:min(1, len(answers))]
	if len(first) > 0 && limit >= 3 {
		f.add(first[0])
	}
	for _, id := range keep {
		if f.isAnswer(id) && id != Root {
			id = t.Node(id).Parent
		}
		if !f.try([]ID{id}, limit) {
			f.try([]ID{f.outermost(id)}, limit)
		}
	}
	walked := make([]bool, len(f.state))
	f.extend(f.paths(slices.Concat(first, keep), walked, limit), limit*3/4)
	later := answers[:min(len(answers), mostAnswers)]
	f.extend(later, (f.size()+limit)/2)
	f.extend(f.paths(later, walked, limit), limit*7/8)
	f.extend(f.earliest(limit), limit)
	f.fillTrivialGaps()
	return f.excerpt()
}

// made keeps those of some nodes, in the order of their birth, that count.
func (f *fitter) made(ids []ID) []ID {
	return ids[:sort.Search(len(ids), func(i int) bool { return int(f.Node(ids[i]).Born) >= f.until })]
}

// visited tells the nodes of the run from waypoints and from those made to be shown.
func (f *fitter) visited(id ID) bool {
	n := f.Node(id)
	return id == Root || n.Parent != None && !n.Has(Unvisited) && int(n.Born) < f.until
}

func (f *fitter) isAnswer(id ID) bool {
	n := f.Node(id)
	return n.Status == Success && !n.Has(InSub|Unreached)
}

// earliest returns the first nodes that the run made.
func (f *fitter) earliest(count int) (ids []ID) {
	for id := Root; int(id) < f.nodes.len && len(ids) < count; id++ {
		if f.visited(id) {
			ids = append(ids, id)
		}
	}
	return ids
}

// outermost returns the node of the main tree that is id, or that owns it.
func (t *Tree) outermost(id ID) ID {
	for t.Node(id).Has(InSub) {
		id = t.Node(id).Parent
	}
	return id
}

// paths lists the nodes above each of some that are shown, from both ends of its
// path inwards. Of a path too long to show whole it gives only the ends.
func (f *fitter) paths(targets []ID, walked []bool, limit int) (ids []ID) {
	for _, target := range targets {
		if f.state[target] != shown {
			continue
		}
		var path []ID // upwards
		for at := f.Node(target).Parent; at != None && !walked[at]; at = f.Node(at).Parent {
			path, walked[at] = append(path, at), true
		}
		top, bottom := len(path), len(path)
		if len(path) > limit*3/4 {
			top, bottom = limit/10, 1+limit/40
		}
		if f.Node(target).Status == Open && len(path) > limit*3/4 {
			bottom = 0 // A limit ended the run at no place in particular.
		}
		for i := range max(top, bottom) {
			if i < top {
				ids = append(ids, path[len(path)-1-i])
			}
			if i < bottom {
				ids = append(ids, path[i])
			}
		}
	}
	return ids
}

// extend shows as many of the first of some nodes as keep the size within limit.
func (f *fitter) extend(ids []ID, limit int) {
	for count := len(ids); count > 0 && len(ids) > 0; {
		if count = min(count, len(ids)); f.try(ids[:count], limit) {
			ids = ids[count:]
		} else {
			count /= 2
		}
	}
}

// try shows some nodes, unless that takes the size past limit.
func (f *fitter) try(ids []ID, limit int) bool {
	marks, shows := len(f.marked), len(f.shown)
	for i := 0; i < len(ids) && len(f.shown) <= limit; i++ {
		f.add(ids[i])
	}
	if len(f.shown) <= limit && (len(f.shown) == shows || f.size() <= limit) {
		return true
	}
	for _, id := range f.shown[shows:] {
		f.state[id] = passed
	}
	for _, id := range f.marked[marks:] {
		f.state[id] = hidden
	}
	f.marked, f.shown = f.marked[:marks], f.shown[:shows]
	return false
}

func (f *fitter) add(id ID) {
	wanted, at := []ID{id}, id
	for ; f.state[at] == hidden; at = f.Node(at).Parent {
		f.state[at], f.marked = passed, append(f.marked, at)
		if n := f.Node(at); n.Has(SubRoot) {
			wanted = append(wanted, at, n.Parent)
		}
	}
	for _, id := range append(wanted, at) {
		if f.state[id] != shown {
			f.state[id], f.shown = shown, append(f.shown, id)
		}
	}
}

// groups calls visit for each part below a node: a child that is shown, one that
// begins a stretch of a path, or the hidden children between those.
func (f *fitter) groups(id ID, visit func(children []ID)) {
	for _, list := range [...][]ID{f.made(f.subsidiaries[id]), f.made(f.Visited(id))} {
		for len(list) > 0 {
			end := 1
			for end < len(list) && f.state[list[0]] == hidden && f.state[list[end]] == hidden {
				end++
			}
			visit(list[:end])
			list = list[end:]
		}
	}
}

// size counts the parts. It goes in the order of the run, so that the store never moves far.
func (f *fitter) size() int {
	size := len(f.shown)
	for _, id := range slices.Sorted(slices.Values(f.shown)) {
		size += min(len(f.made(f.Unvisited(id))), mostUnvisited)
		f.groups(id, func(children []ID) {
			if f.state[children[0]] != shown {
				size++
			}
		})
	}
	return size
}

// fillTrivialGaps shows each node that would be a gap all by itself, unless it is an answer.
func (f *fitter) fillTrivialGaps() {
	for _, id := range f.shown {
		f.groups(id, func(children []ID) {
			id := children[0]
			below := f.made(f.Visited(id))
			lone := len(below) == 0 || len(below) == 1 && f.state[below[0]] == shown
			if lone && len(children) == 1 && f.subsidiaries[id] == nil && !f.isAnswer(id) && len(f.made(f.Unvisited(id))) == 0 {
				f.add(id)
			}
		})
	}
}

func (f *fitter) excerpt() Excerpt {
	x := Excerpt{}
	gaps := []*Part{nil}                 // from 1
	gapOf := make([]int32, len(f.state)) // negative inside a subsidiary tree that the gap holds whole
	for _, id := range f.shown {
		var parts []Part
		f.groups(id, func(children []ID) {
			if parts = append(parts, Part{Node: children[0]}); f.state[children[0]] != shown {
				for _, child := range children {
					gapOf[child] = int32(len(gaps))
				}
				gaps = append(gaps, nil)
			}
		})
		x[id] = append(parts, f.unvisitedParts(id)...)
		for i, part := range parts {
			if gap := gapOf[part.Node]; gap > 0 {
				gaps[gap] = &x[id][i]
			}
		}
	}
	f.count(gaps, gapOf)
	for _, id := range f.shown[1:] {
		if gap := gapOf[f.Node(id).Parent]; gap > 0 {
			x[gaps[gap].Node] = []Part{{Node: id}}
		}
	}
	return x
}

func (f *fitter) unvisitedParts(id ID) (parts []Part) {
	lost := f.made(f.Unvisited(id))
	for _, child := range lost[:min(len(lost), mostUnvisited)] {
		parts = append(parts, Part{Node: child})
	}
	if len(lost) > mostUnvisited {
		if last := lost[len(lost)-1]; f.Node(last).Has(Elided) {
			parts[mostUnvisited-1].Node = last
		} else {
			parts[mostUnvisited-1].Gap.Nodes = len(lost) - mostUnvisited + 1
		}
	}
	return parts
}

// count gives each node that is not shown to the gap of its parent, in one pass down the tree.
func (f *fitter) count(gaps []*Part, gapOf []int32) {
	over := f.Ended && f.until >= f.Len()
	for _, part := range gaps[1:] {
		part.Gap.Failed = over || f.Strategy.Search == DepthFirst
	}
	current := f.Event(f.until - 1).Node
	for id := Root; int(id) < len(gapOf); id++ {
		if f.state[id] == shown || !f.visited(id) {
			continue
		}
		n := f.Node(id)
		if gapOf[id] == 0 {
			if gapOf[id] = gapOf[n.Parent]; n.Has(SubRoot) {
				gapOf[id] = min(gapOf[id], -gapOf[id])
			}
		}
		gap := &gaps[max(gapOf[id], -gapOf[id])].Gap
		gap.Nodes++
		if f.state[id] == passed {
			gap.Steps++
		}
		if f.isAnswer(id) {
			gap.Answers++
		}
		status := n.Status
		if !over {
			status = f.StatusAt(id, f.until-1)
		}
		by, _, lost := f.CutOff(id)
		closed := status == Inner || status == Failure || status == Success && gapOf[id] < 0
		gap.Failed = gap.Failed && closed && f.state[id] == hidden && id != current && (!lost || by != None)
	}
}
