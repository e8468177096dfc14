package slice

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// mostRules bounds the rules that are tested for recursion.
const mostRules = 500

// Unending returns f, or f without the ways out of one recursion, if that passes the
// test. Answers can hide a loop from its proof, as those of a base clause hide a left
// recursion after it. The tree of the result is part of the tree of f.
func Unending(p *engine.Program, f Fragment, test Test) (Fragment, bool) {
	s := &search{program: p, test: test, guard: analyse(p, f)}
	if s.try(f) {
		return f, true
	}
	g, rules := s.guard, 0
	for i, c := range f {
		if i == 0 || len(c.Body) == 0 {
			continue
		}
		if rules++; rules > mostRules || s.spent {
			break
		}
		own := keyOf(c.Head)
		below := g.closure(callees(c.Kept()))
		if !below[own] {
			continue
		}
		above := g.callers(own)
		inCycle := func(k key) bool { return below[k] && above[k] }
		sibling := func(j int) bool { return j != i && keyOf(f[j].Head) == own }
		exit := func(j int) bool {
			return inCycle(keyOf(f[j].Head)) && !slices.ContainsFunc(callees(f[j].Kept()), inCycle)
		}
		if s.try(g.without(exit)) || s.try(g.without(sibling)) {
			return s.best, true
		}
	}
	return nil, false
}

// without strikes out the chosen clauses, where that can only remove branches.
func (g *guard) without(chosen func(index int) bool) Fragment {
	f := slices.Clone(g.fragment)
	for i := 1; i < len(f); i++ {
		f[i].Struck = chosen(i) && g.mayStop(f[i], 0)
	}
	return f
}

// callers returns a predicate and those that can reach it.
func (g *guard) callers(k key) map[key]bool {
	set := map[key]bool{k: true}
	for size := 0; size != len(set); {
		size = len(set)
		for _, c := range slices.Backward(g.fragment[1:]) {
			if slices.ContainsFunc(callees(c.Kept()), func(k key) bool { return set[k] }) {
				set[keyOf(c.Head)] = true
			}
		}
	}
	return set
}
