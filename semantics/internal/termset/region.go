package termset

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A cell is the ground instances of a tuple that are instances of no exception.
// Exceptions are proper instances of the pattern, and none is an instance of another.
// Each term is canonical, and has its variables to itself.
type cell struct {
	pattern *logic.Term
	except  []*logic.Term
}

// A region is a union of cells of one width. They may overlap, but none is empty.
type region []cell

// everything returns all the tuples of a width.
func everything(width int) region {
	return region{{pattern: logic.Tuple(variables(0, width)...)}}
}

func variables(first, count int) []*logic.Term {
	vars := make([]*logic.Term, count)
	for i := range vars {
		vars[i] = logic.Var(first + i)
	}
	return vars
}

// length returns how many terms it takes to write the region.
func (r region) length() int {
	n := len(r)
	for _, c := range r {
		n += len(c.except)
	}
	return n
}

func subsumes(general, t *logic.Term) bool {
	return !logic.Differ(general, t) && logic.Subsumes(general, t)
}

func anySubsumes(patterns []*logic.Term, t *logic.Term) bool {
	return slices.ContainsFunc(patterns, func(p *logic.Term) bool { return subsumes(p, t) })
}

// carve makes a cell of a pattern less some others. It fails if the pattern is nil or
// an instance of one of them; the cell may yet be empty, if several cover it together.
func (s *solver) carve(pattern *logic.Term, others []*logic.Term) (cell, bool) {
	if pattern == nil {
		return cell{}, false
	}
	c := cell{pattern: pattern}
	for _, other := range others {
		switch e := s.meet(pattern, other); {
		case e == nil:
		case e.Equal(pattern) || !s.spend(len(c.except)):
			return cell{}, false
		case !anySubsumes(c.except, e):
			c.except = append(slices.DeleteFunc(c.except, func(old *logic.Term) bool { return subsumes(e, old) }), e)
		}
	}
	return c, s.err == nil
}

// add appends to r a pattern less some others, unless nothing is left of it.
func (s *solver) add(r region, pattern *logic.Term, others []*logic.Term) region {
	c, ok := s.carve(pattern, others)
	if !ok || s.isEmpty(c) {
		return r
	}
	if len(r) >= maxCells {
		s.fail(words.Errorf("%s: it needs more than %d patterns for one relation", herbrand.ErrTooLarge, maxCells))
	}
	return append(r, c)
}

// join returns the tuples of r whose part lies in another region.
func (s *solver) join(r region, part func(pattern *logic.Term) *logic.Term, other region) region {
	var joined region
	for _, c := range r {
		t := part(c.pattern)
		for _, d := range other {
			pattern := s.narrow(c.pattern, t, d.pattern)
			if pattern == nil {
				continue
			}
			except := slices.Clip(c.except)
			for _, e := range d.except {
				if e = s.narrow(c.pattern, t, e); e != nil {
					except = append(except, e)
				}
			}
			joined = s.add(joined, pattern, except)
		}
	}
	return joined
}

func (s *solver) intersect(a, b region) region {
	return s.join(a, func(pattern *logic.Term) *logic.Term { return pattern }, b)
}

// subtract returns the tuples of a that are not in b.
func (s *solver) subtract(a, b region) region {
	var plain []*logic.Term
	for _, d := range b {
		if len(d.except) == 0 {
			plain = append(plain, d.pattern)
		}
	}
	var rest region
	for _, c := range a {
		rest = s.add(rest, c.pattern, slices.Concat(c.except, plain))
	}
	for _, d := range b {
		if len(d.except) > 0 {
			rest = s.subtractCell(rest, d)
		}
	}
	return rest
}

// subtractCell keeps what lies outside the pattern of d, or inside an exception.
func (s *solver) subtractCell(r region, d cell) region {
	var rest region
	changed := false
	for _, c := range r {
		if s.disjoint(c, d) {
			rest = append(rest, c)
			continue
		}
		changed = true
		rest = s.add(rest, c.pattern, append(slices.Clip(c.except), d.pattern))
		for _, e := range d.except {
			rest = s.add(rest, s.meet(c.pattern, e), c.except)
		}
	}
	if changed {
		return s.merge(rest)
	}
	return rest
}

func (s *solver) disjoint(c, d cell) bool {
	common := s.meet(c.pattern, d.pattern)
	return common == nil || len(s.add(nil, common, slices.Concat(c.except, d.except))) == 0
}

// covers is a quick test that d lies within c. It may miss that it does.
func (s *solver) covers(c, d cell) bool {
	return subsumes(c.pattern, d.pattern) && !slices.ContainsFunc(c.except, func(e *logic.Term) bool {
		e = s.meet(e, d.pattern)
		return e != nil && !anySubsumes(d.except, e)
	})
}

// merge drops the cells that another covers, and the exceptions that another fills.
func (s *solver) merge(r region) region {
	r = s.dropCovered(r)
	filled := false
	for i, c := range r {
		r[i].except = slices.DeleteFunc(slices.Clone(c.except), func(e *logic.Term) bool {
			return s.spend(len(r)) && slices.ContainsFunc(r, func(d cell) bool {
				return d.pattern != c.pattern && s.covers(d, cell{pattern: e})
			})
		})
		filled = filled || len(r[i].except) < len(c.except)
	}
	if filled {
		return s.dropCovered(r)
	}
	return r
}

func (s *solver) dropCovered(r region) region {
	var kept region
	for _, c := range r {
		if s.spend(len(kept)) && !slices.ContainsFunc(kept, func(d cell) bool { return s.covers(d, c) }) {
			kept = append(slices.DeleteFunc(kept, func(d cell) bool { return s.covers(c, d) }), c)
		}
	}
	return kept
}

// complement returns the tuples of a width that are not in r.
func (s *solver) complement(r region, width int) region { return s.subtract(everything(width), r) }

// shorten returns r or the complement of its complement, whichever is shorter. The
// second gathers scattered cells, which would otherwise multiply from stage to stage.
func (s *solver) shorten(r region) region {
	if s.err != nil || len(r) == 0 {
		return r
	}
	width, trial := len(r[0].pattern.Args()), newSolver(s.meter, s.symbols, polishSteps)
	other := trial.complement(trial.complement(r, width), width)
	if trial.err == nil && other.length() < r.length() {
		return other
	}
	return r
}
