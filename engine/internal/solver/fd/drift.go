package fd

import "github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"

// With X #> Y and Y #> X, each bound pushes the other on: for ever, if a domain is infinite. So a round
// narrows a domain only so many times before it stops waking anything for it, which leaves the constraints pending.
const (
	patience          = 64      // with an infinite domain; any domain is then searched for a cycle
	patienceWithBig   = 8       // if it has a bound of bigBits, whose length a square doubles
	patienceWithVast  = 1 << 12 // if it is finite but not small, or belongs to no variable
	patienceWithSmall = 1 << 21

	bigBits = 256
)

// drifts notes a cell that the round has often narrowed, and reports whether to wake nothing.
func (s *solver) drifts(c *cell) bool {
	if c.narrowings == patience {
		s.drifting = c
	}
	switch {
	case !c.Finite():
		return c.narrowings >= patience || max(c.Min().Bits(), c.Max().Bits()) > bigBits
	case !c.Small() || c.v == nil:
		return c.narrowings >= patienceWithVast
	}
	return c.narrowings >= patienceWithSmall
}

// A difference says that to - from is at most gap.
type difference struct {
	from, to *cell
	gap      integer
}

// A differencer is a rule that may imply differences.
type differencer interface {
	differences() []difference
}

// mostDifferences bounds the search for a cycle.
const mostDifferences = 400

// refuteCycle fails if the differences around the drifting cell add up to 0 < 0. It is Bellman and Ford's algorithm.
func (s *solver) refuteCycle() {
	cells, distance := []*cell{s.drifting}, map[*cell]integer{s.drifting: zero}
	s.drifting = nil
	var edges []difference
	var owners []*Constraint
	seen := map[*propagator]bool{}
	for i := 0; i < len(cells) && len(edges) < mostDifferences; i++ {
		for p := range cells[i].propagators {
			r, ok := p.rule.(differencer)
			if !ok || p.dead || seen[p] || len(edges) >= mostDifferences {
				continue
			}
			seen[p] = true
			for _, d := range r.differences() {
				edges, owners = append(edges, d), append(owners, p.constraint)
				for _, c := range [...]*cell{d.from, d.to} {
					if _, known := distance[c]; !known {
						cells, distance[c] = append(cells, c), zero
					}
				}
			}
		}
	}
	via := map[*cell]int{} // the edge that last shortened the way to a cell
	var last *cell
	for range len(cells) + 1 {
		last = nil
		s.work += 6 * len(edges)
		for i, e := range edges {
			if d := distance[e.from].Add(e.gap); d.Less(distance[e.to]) {
				distance[e.to], via[e.to], last = d, i, e.to
			}
		}
		if last == nil {
			return
		}
	}
	for range cells { // back into the cycle
		last = edges[via[last]].from
	}
	if !s.failed {
		s.constraint = owners[via[last]]
		s.reportCycle()
	}
	s.failed = true
}

func (l *linear) differences() (found []difference) {
	const mostTerms = 4
	if l.relation == unequal || len(l.terms) > mostTerms {
		return nil
	}
	sides := []sum{l.sum}
	if l.relation == equal {
		sides = append(sides, l.negated())
	}
	for _, side := range sides {
		for i, x := range side.terms {
			for j, y := range side.terms {
				if x.a.Sign() <= 0 || x.a.Cmp(y.a.Neg()) != 0 {
					continue
				}
				least := side.constant
				for k, other := range side.terms {
					if lo, _ := other.bounds(); k != i && k != j {
						least = least.Add(lo)
					}
				}
				if least.Finite() {
					found = append(found, difference{y.x, x.x, least.Neg().Floor(x.a)})
				}
			}
		}
	}
	return found
}

func (r *reified) differences() []difference {
	if active := r.active(); active != nil {
		return active.differences()
	}
	return nil
}

func (o *offset) differences() []difference {
	if o.mirrored {
		return nil
	}
	return []difference{{o.y, o.x, o.by}, {o.x, o.y, o.by.Neg()}}
}

func (a *absolute) differences() []difference { return []difference{{a.z, a.x, zero}} }

func (m *maximum) differences() []difference {
	if m.least {
		return []difference{{m.x, m.z, zero}, {m.y, m.z, zero}}
	}
	return []difference{{m.z, m.x, zero}, {m.z, m.y, zero}}
}

var naturals = intset.Range(zero, intset.Sup)
