package logic

import (
	"iter"
	"slices"
)

// Calls yields the atoms of some goals from left to right, each with whether it is
// under an odd number of negations.
func Calls(goals ...*Term) iter.Seq2[*Term, bool] {
	return func(yield func(*Term, bool) bool) { yieldCalls(goals, false, yield) }
}

func yieldCalls(goals []*Term, negated bool, yield func(*Term, bool) bool) bool {
	for _, goal := range goals {
		more := true
		switch goal.symbol {
		case And, Or:
			more = yieldCalls(goal.args, negated, yield)
		case Not:
			more = yieldCalls(goal.args, !negated, yield)
		case Equals, True, Fail:
		default:
			more = yield(goal, negated)
		}
		if !more {
			return false
		}
	}
	return true
}

// Callees yields the predicate of each call in a definition, as [Calls] does.
func (p *Program) Callees(predicate Symbol) iter.Seq2[Symbol, bool] {
	return func(yield func(Symbol, bool) bool) {
		for _, c := range p.clauses[predicate] {
			if !yieldCalls(c.Body, false, func(atom *Term, negated bool) bool { return yield(atom.symbol, negated) }) {
				return
			}
		}
	}
}

// Components returns the groups of predicates that call one another, each
// after all those that it calls.
func (p *Program) Components() [][]Symbol {
	return Components(p.Predicates, func(predicate Symbol) (called []Symbol) {
		for callee := range p.Callees(predicate) {
			called = append(called, callee)
		}
		return called
	})
}

// Components returns the groups of nodes that reach one another, each after all those
// that it reaches (Tarjan, 1972).
func Components[N comparable](roots []N, next func(N) []N) (components [][]N) {
	const placed = 1 << 30
	var stack []N
	place := map[N]int{}
	var visit func(N) int
	visit = func(n N) int {
		if at, seen := place[n]; seen {
			return at
		}
		at := len(stack)
		place[n], stack = at, append(stack, n)
		lowest := at
		for _, m := range next(n) {
			lowest = min(lowest, visit(m))
		}
		if lowest == at {
			for _, member := range stack[at:] {
				place[member] = placed
			}
			components, stack = append(components, slices.Clone(stack[at:])), stack[:at]
		}
		return lowest
	}
	for _, root := range roots {
		visit(root)
	}
	return components
}

// Strata divides the predicates so that each calls none of a later stratum, and negates
// only those of earlier ones (Apt, Blair and Walker, 1988). If that cannot be done,
// it returns instead a predicate that depends on its own negation.
func (p *Program) Strata() (strata [][]Symbol, culprit Symbol) {
	stratum := map[Symbol]int{}
	for _, component := range p.Components() {
		level := 0
		for _, predicate := range component {
			for callee, negated := range p.Callees(predicate) {
				switch below, placed := stratum[callee]; {
				case negated && !placed:
					return nil, predicate
				case negated:
					level = max(level, below+1)
				default:
					level = max(level, below)
				}
			}
		}
		for _, predicate := range component {
			stratum[predicate] = level
		}
	}
	for _, predicate := range p.Predicates {
		for len(strata) <= stratum[predicate] {
			strata = append(strata, nil)
		}
		strata[stratum[predicate]] = append(strata[stratum[predicate]], predicate)
	}
	return strata, Symbol{}
}
