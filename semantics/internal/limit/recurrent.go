package limit

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A call is the head of a rule with one of its recursive goals.
type call struct{ from, to *logic.Term }

// A measure gives each predicate a set of its arguments, as bits. The level of a
// ground atom is the number of symbols in them.
type measure map[logic.Symbol]uint

// isRecurrent reports whether a ground atom of a component leads to finitely many others
// of it, and never back to itself (Bezem, 1989). It does if no rule has a local variable,
// and under some measure no call raises the level and every cycle of calls lowers it.
func (a *program) isRecurrent(component []logic.Symbol) bool {
	var calls []call
	for _, p := range component {
		for _, r := range a.rules[p] {
			if r.hasLocals() {
				return false
			}
			for goal := range logic.Calls(r.goals...) {
				if a.mutual(p, goal.Symbol()) {
					calls = append(calls, call{r.head, goal})
				}
			}
		}
	}
	const measured = 10 // arguments
	m, effort := measure{}, 50_000
	var choose func(rest []logic.Symbol) bool
	choose = func(rest []logic.Symbol) bool {
		effort -= len(calls)
		switch level, ok := m.levelCalls(calls); {
		case !ok || effort < 0:
			return false
		case len(rest) == 0:
			return acyclic(level)
		}
		for arguments := range uint(1) << min(rest[0].Arity(), measured) {
			if m[rest[0]] = arguments; choose(rest[1:]) {
				return true
			}
		}
		delete(m, rest[0])
		return false
	}
	return choose(component)
}

// levelCalls returns the calls that may keep the level, unless one may raise it.
// It passes over those of a predicate that has no measure yet.
func (m measure) levelCalls(calls []call) (level []call, ok bool) {
	for _, c := range calls {
		from, to := m.measured(c.from), m.measured(c.to)
		if from == nil || to == nil {
			continue
		}
		// The least instance has a constant for each variable, and no other makes the difference less.
		grows := func(v *logic.Term) bool { return occurrences(v, to) > occurrences(v, from) }
		if to.Size() > from.Size() || slices.ContainsFunc(to.Variables(), grows) {
			return nil, false
		}
		if to.Size() == from.Size() {
			level = append(level, c)
		}
	}
	return level, true
}

func (m measure) measured(atom *logic.Term) *logic.Term {
	arguments, ok := m[atom.Symbol()]
	if !ok {
		return nil
	}
	var chosen []*logic.Term
	for i, arg := range atom.Args() {
		if arguments>>i&1 == 1 {
			chosen = append(chosen, arg)
		}
	}
	return logic.Tuple(chosen...)
}

func acyclic(calls []call) bool {
	for len(calls) > 0 {
		callers := map[logic.Symbol]bool{}
		for _, c := range calls {
			callers[c.from.Symbol()] = true
		}
		before := len(calls)
		if calls = slices.DeleteFunc(calls, func(c call) bool { return !callers[c.to.Symbol()] }); len(calls) == before {
			return false
		}
	}
	return true
}
