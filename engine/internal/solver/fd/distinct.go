package fd

import (
	"math/bits"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
)

// taken removes the value of one cell from all the others.
type taken struct {
	all []*cell
	i   int
}

func (s *solver) allDifferent(cells []*cell) {
	for i, c := range cells {
		s.add(&taken{cells, i}, cheap, onValue, c)
	}
}

func (t *taken) propagate(s *solver) bool {
	if !t.all[t.i].fixed() {
		return false
	}
	value := t.all[t.i].Min()
	s.work += len(t.all) / 2
	s.reason, s.because = ValueTaken, t.all[t.i:t.i+1]
	for i, c := range t.all {
		if i != t.i {
			s.remove(c, value)
		}
	}
	s.reason, s.because = NoSupport, nil
	return true
}

// A matching removes each value that no assignment of different values gives to its cell (Régin, 1994).
//
// It matches the cells with values. Cell i can take the value of cell j if j can then find another: that is, if
// by following "could take the value of" from j one comes to a value that no cell has, or back to i.
// Otherwise the cells that j reaches need all their values: they are a Hall set.
type matching struct {
	all  []*cell
	hint []integer // the last match, by place in all; any match leads to the same narrowing

	// Scratch, by place in tight.
	tight   []int // the places of the cells that can be in a Hall set
	match   []integer
	matched []bool
	from    []int
	reach   []uint64 // a row for each, with a last column for a value that no cell has
}

func (s *solver) allDistinct(cells []*cell) {
	s.allDifferent(cells)
	s.add(&matching{all: cells, hint: make([]integer, len(cells))}, dear, onDomain, cells...)
}

func (m *matching) cell(i int) *cell { return m.all[m.tight[i]] }

func (m *matching) propagate(s *solver) bool {
	free := int64(0)
	for _, c := range m.all {
		if !c.fixed() {
			free++
		}
	}
	m.tight = m.tight[:0]
	for i, c := range m.all {
		if !c.fixed() && c.Size().Less(intset.Of(free)) {
			m.tight = append(m.tight, i)
		}
	}
	k := len(m.tight)
	if k < 2 {
		return free < 2
	}
	s.work += k * len(m.all) * (1 + k/128)
	if m.complete(s) {
		m.prune(s)
	}
	return false
}

// owner returns the cell that is matched with a value, or -1.
func (m *matching) owner(value integer) int {
	for j, other := range m.match {
		if m.matched[j] && other.Cmp(value) == 0 {
			return j
		}
	}
	return -1
}

// complete matches every cell, or fails.
func (m *matching) complete(s *solver) bool {
	m.match, m.matched = m.match[:0], m.matched[:0]
	for i, place := range m.tight {
		usable := m.cell(i).Has(m.hint[place]) && m.owner(m.hint[place]) < 0
		m.match, m.matched = append(m.match, m.hint[place]), append(m.matched, usable)
	}
	for i := range m.tight {
		if m.matched[i] || m.augment(s, i) != nil {
			continue
		}
		// Which cells are blamed must not depend on the hints, as the step may be made again.
		clear(m.matched)
		for i = 0; m.augment(s, i) != nil; {
			i++
		}
		s.reason, s.because = HallSet, nil
		for j, from := range m.from {
			if from >= 0 && j != i {
				s.because = append(s.because, m.cell(j))
			}
		}
		s.narrow(m.cell(i), set{})
		return false
	}
	for i, place := range m.tight {
		m.hint[place] = m.match[i]
	}
	return true
}

// augment finds a value for cell i, breadth first, by moving others on. It returns the cells visited, or nil.
func (m *matching) augment(s *solver, i int) []int {
	m.from = slices.Grow(m.from[:0], 2*len(m.tight))[:len(m.tight)]
	for j := range m.from {
		m.from[j] = -1
	}
	m.from[i] = i
	queue := m.from[len(m.from):]
	queue = append(queue, i)
	for next := 0; next < len(queue); next++ {
		at := queue[next]
		for value := range m.cell(at).Values() {
			s.work += len(m.tight) / 4
			if j := m.owner(value); j >= 0 {
				if m.from[j] < 0 {
					m.from[j], queue = at, append(queue, j)
				}
				continue
			}
			for ; at != i; at = m.from[at] {
				m.match[at], value = value, m.match[at]
			}
			m.match[i], m.matched[i] = value, true
			return queue
		}
	}
	return nil
}

func (m *matching) prune(s *solver) {
	k := len(m.tight)
	width := k/64 + 1
	m.reach = slices.Grow(m.reach[:0], k*width)[:k*width]
	clear(m.reach)
	row := func(i int) []uint64 { return m.reach[i*width : (i+1)*width] }
	reaches := func(i, j int) bool { return m.reach[i*width+j>>6]>>(j&63)&1 != 0 }
	for i := range k {
		c, row, owned := m.cell(i), row(i), int64(0)
		for j, value := range m.match {
			if c.Has(value) {
				row[j>>6] |= 1 << (j & 63)
				owned++
			}
		}
		if !c.Size().Is(owned) {
			row[k>>6] |= 1 << (k & 63)
		}
	}
	for via := range k { // Warshall's closure
		for i := range k {
			if reaches(i, via) {
				for w, word := range row(via) {
					m.reach[i*width+w] |= word
				}
			}
		}
	}
	needy := m.from[:0] // the cells of Hall sets
	for j := range k {
		if !reaches(j, k) {
			needy = append(needy, j)
		}
	}
	s.reason = HallSet
	i := 0 // the place in tight of c, if it has one
	for place, c := range m.all {
		inTight := i < k && m.tight[i] == place
		left := c.set
		s.because = nil
		for _, j := range needy {
			if c.fixed() || !left.Has(m.match[j]) || inTight && reaches(j, i) {
				continue
			}
			if left = left.Without(m.match[j]); s.store.Watch != nil {
				s.because = m.blame(s.because, row(j))
			}
		}
		if s.change(c, left); inTight {
			i++
		}
	}
	s.reason, s.because = NoSupport, nil
}

// blame adds the cells of a row to those that are blamed, in the order of the constraint.
func (m *matching) blame(blamed []*cell, row []uint64) []*cell {
	for w, word := range row {
		for ; word != 0; word &= word - 1 {
			blamed = append(blamed, m.cell(64*w+bits.TrailingZeros64(word)))
		}
	}
	return slices.DeleteFunc(slices.Clone(m.all), func(c *cell) bool { return !slices.Contains(blamed, c) })
}
