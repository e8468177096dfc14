package slice

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// Specialise strikes out clauses, and puts false as far left as it can in the
// others and in the query, as long as the test holds.
func Specialise(p *engine.Program, f Fragment, test Test) Fragment {
	return settle(p, f, test, func(s *search) {
		s.stopEarly(0)
		var candidates []int
		for i, c := range s.best {
			if i > 0 && !c.Struck && s.guard.mayStop(c, 0) {
				candidates = append(candidates, i)
			}
		}
		s.strikeClauses(candidates)
		for i := 1; i < len(s.best); i++ {
			s.stopEarly(i)
		}
	}).best
}

// strikeClauses works by halves, so that a table of facts takes few runs.
func (s *search) strikeClauses(indices []int) {
	if len(indices) == 0 || s.spent {
		return
	}
	f := slices.Clone(s.best)
	for _, i := range indices {
		f[i].Struck = true
	}
	if !s.try(f) && len(indices) > 1 {
		s.strikeClauses(indices[:len(indices)/2])
		s.strikeClauses(indices[len(indices)/2:])
	}
}

func (s *search) stopEarly(i int) {
	c := s.best[i]
	end := len(c.Kept())
	if at := slices.IndexFunc(c.Body, func(g Goal) bool { return g.Inserted }); at >= 0 {
		end = min(end, at-1)
	}
	for j := 1; j <= end && !s.spent; j++ {
		if s.guard.mayStop(c, j) && s.try(s.best.falseAt(i, j)) {
			return
		}
	}
}
