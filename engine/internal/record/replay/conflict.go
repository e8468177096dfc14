package replay

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

// A problem is some constraints, numbered from 0, and a store that has none of them.
type problem struct {
	Store *store.Store
	Count int

	// Tell adds a constraint, and reports whether the store still has a solution.
	Tell func(i int) (bool, error)

	// Budget bounds the calls of Tell, after a first one for each constraint.
	Budget int
}

// find returns, in increasing order, constraints that have no solution together, or nil
// if all have one or Tell cannot say. Not one can be left out, unless the budget ran out
// or Tell gave an error on the way. The store is left as it was.
//
// The method is Junker's QuickXplain (2004): halve the candidates, and keep one
// half in the store while looking for what the other must add to it.
func (p problem) find() (conflict []int, minimal bool) {
	var err error
	var prefix []int
	ok := true
	p.Store.Try(func() {
		for i := 0; ok && err == nil && i < p.Count; i++ {
			ok, err = p.Tell(i)
			prefix = append(prefix, i)
		}
	})
	if ok || err != nil {
		return nil, false
	}
	s := search{problem: p, minimal: true}
	last := len(prefix) - 1 // it is in every conflict of the prefix
	return append(s.given(prefix[last:], prefix[:last]), last), s.minimal
}

type search struct {
	problem
	minimal bool
}

// given returns the candidates that are needed for a conflict once some other
// constraints are in the store. With all of the candidates there is one. Each
// level of the recursion halves them.
func (s *search) given(others, candidates []int) (needed []int) {
	if len(candidates) == 0 {
		return nil
	}
	if s.Budget -= len(others); s.Budget < 0 {
		s.minimal = false
		return slices.Clone(candidates)
	}
	s.Store.Try(func() {
		for _, i := range others {
			if ok, err := s.Tell(i); err != nil {
				s.minimal, needed = false, slices.Clone(candidates)
				return
			} else if !ok {
				return
			}
		}
		if len(candidates) == 1 {
			needed = slices.Clone(candidates)
			return
		}
		front, back := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
		back = s.given(front, back)
		needed = append(s.given(back, front), back...)
	})
	return needed
}
