package fd

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
)

// element makes value the item at index, from 1.
type element struct {
	index, value *cell
	items        []*cell
}

func (s *solver) element(index *cell, items []*cell, value *cell) {
	s.within(index, one, intset.Of(int64(len(items))))
	s.add(&element{index, value, items}, moderate, onDomain, append(slices.Clip(items), index, value)...)
}

func (e *element) propagate(s *solver) bool {
	var values []intset.Span
	indices := e.index.set
	for index := range e.index.Values() {
		i, _ := index.Word()
		if both := e.items[i-1].Intersect(e.value.set); both.Empty() {
			indices = indices.Without(index)
		} else {
			values = append(values, both.Spans()...)
		}
		s.work += 10 + indices.Pieces()
	}
	s.change(e.index, indices)
	s.restrict(e.value, intset.Cover(values))
	if i, _ := e.index.Ends(); e.index.fixed() {
		s.restrict(e.items[i-1], e.value.set)
		return e.value.fixed() && e.items[i-1].fixed()
	}
	return false
}

// A table makes its cells one of its rows, and keeps only the values that some row still gives.
type table struct {
	cells []*cell
	rows  [][]integer
}

func (s *solver) oneOf(rows [][]integer, cells ...*cell) {
	s.add(&table{cells, rows}, moderate, onDomain, cells...)
}

func (t *table) propagate(s *solver) bool {
	done := !slices.ContainsFunc(t.cells, isFree)
	supported, possible := make([][]intset.Span, len(t.cells)), false
	s.work += len(t.rows)
rows:
	for _, row := range t.rows {
		if len(row) != len(t.cells) {
			continue
		}
		for i, c := range t.cells {
			if !c.Has(row[i]) {
				continue rows
			}
		}
		possible = true
		s.work += 6 * len(row)
		for i, c := range t.cells {
			if !c.fixed() {
				supported[i] = append(supported[i], intset.Span{Lo: row[i], Hi: row[i]})
			}
		}
	}
	for i, c := range t.cells {
		if supported[i] != nil || !possible && c.v != nil && !c.fixed() {
			s.restrict(c, intset.Cover(supported[i]))
		}
	}
	if !possible {
		s.fail()
	}
	return done
}

func isFree(c *cell) bool { return !c.fixed() }

// A count is how many of the cells have a value.
type count struct {
	cells []*cell
	value integer
	times *cell
}

func (c *count) propagate(s *solver) bool {
	var sure, possible int64
	for _, x := range c.cells {
		if x.Has(c.value) {
			if possible++; x.fixed() {
				sure++
			}
		}
	}
	s.within(c.times, intset.Of(sure), intset.Of(possible))
	none, all := c.times.Max().Is(sure), c.times.Min().Is(possible)
	if sure == possible || !none && !all {
		return sure == possible
	}
	for _, x := range c.cells {
		switch {
		case x.fixed() || !x.Has(c.value):
		case none:
			s.remove(x, c.value)
		default:
			s.assign(x, c.value)
		}
	}
	return false
}

// lexical makes one list at most another of its length, as in a dictionary.
type lexical struct{ xs, ys []*cell }

func (l *lexical) propagate(s *solver) bool {
	for i, x := range l.xs {
		y := l.ys[i]
		if x == y {
			continue
		}
		margin := int64(0)
		if l.restIsGreater(i + 1) {
			margin = 1
		}
		s.atMost(x, y.Max().Plus(-margin))
		s.atLeast(y, x.Min().Plus(margin))
		if s.failed || x.Max().Less(y.Min()) || !x.fixed() || !y.fixed() {
			return x.Max().Less(y.Min())
		}
	}
	return true
}

func (l *lexical) restIsGreater(from int) bool {
	for i := from; i < len(l.xs); i++ {
		if order := l.xs[i].Min().Cmp(l.ys[i].Max()); order != 0 && l.xs[i] != l.ys[i] {
			return order > 0
		}
	}
	return false
}

// A tour forbids a cycle that leaves a node out. Its cells are all different.
type tour struct{ next []*cell }

func (t *tour) propagate(s *solver) bool {
	n := len(t.next)
	entered, seen := make([]bool, n), 0
	for _, c := range t.next {
		if to, _ := c.Ends(); c.fixed() {
			if entered[to-1] {
				s.fail()
				return false
			}
			entered[to-1] = true
		}
	}
	done := !slices.Contains(entered, false)
	var ends, starts []int
	for start := range n {
		if entered[start] && (!done || start > 0) {
			continue
		}
		at, length := start, 1
		for ; t.next[at].fixed(); length++ {
			to, _ := t.next[at].Ends()
			if at = int(to - 1); at == start {
				break
			}
		}
		if seen += length; length < n && !done {
			ends, starts = append(ends, at), append(starts, start)
		}
	}
	if s.work += 2 * n; seen < n { // the others lie on a closed cycle
		s.fail()
	}
	for i, end := range ends {
		s.remove(t.next[end], intset.Of(int64(starts[i]+1)))
	}
	return done
}

type task struct{ start, length, end, use *cell }

// A resource is never used beyond its limit. It reasons on the times at which a task surely runs.
type resource struct {
	tasks []task
	limit integer
}

func (r *resource) propagate(s *solver) bool {
	type change struct{ at, by integer }
	var changes []change
	sure, uses, done := make([]span, len(r.tasks)), make([]integer, len(r.tasks)), true
	for i, t := range r.tasks {
		sure[i], uses[i] = span{t.start.Max(), t.end.Min()}, t.use.Min()
		if sure[i].lo.Less(sure[i].hi) {
			changes = append(changes, change{sure[i].lo, uses[i]}, change{sure[i].hi, uses[i].Neg()})
		}
		done = done && t.start.fixed() && t.end.fixed() && t.use.fixed()
	}
	slices.SortFunc(changes, func(a, b change) int { return a.at.Cmp(b.at) })
	s.work += 3 * len(changes) * len(r.tasks)
	load := zero
	for k := 0; k+1 < len(changes); k++ {
		load = load.Add(changes[k].by)
		from, to := changes[k].at, changes[k+1].at
		if !from.Less(to) {
			continue
		}
		if r.limit.Less(load) {
			s.fail()
		}
		for i, t := range r.tasks {
			switch {
			case !from.Less(sure[i].lo) && !sure[i].hi.Less(to):
				s.atMost(t.use, r.limit.Sub(load).Add(uses[i]))
			case r.limit.Less(load.Add(uses[i])):
				s.change(t.start, t.start.Minus(intset.Range(from.Sub(t.length.Min()).Plus(1), to.Plus(-1))))
			}
		}
	}
	return done
}
