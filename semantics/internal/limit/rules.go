package limit

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A rule is a clause whose leading equations are solved, which changes no stage of any operator.
type rule struct {
	head  *logic.Term
	goals []*logic.Term
}

// ruleOf fails if the equations have no solution.
func ruleOf(c logic.Clause) (rule, bool) {
	r := rule{head: c.Head}
	for _, goal := range c.Body {
		r.goals = append(r.goals, logic.Conjuncts(goal)...)
	}
	r.goals = slices.DeleteFunc(r.goals, func(goal *logic.Term) bool { return goal.Symbol() == logic.True })
	for len(r.goals) > 0 && r.goals[0].Symbol() == logic.Equals {
		unifier, outcome := logic.Unify(r.goals[0].Args()[0], r.goals[0].Args()[1])
		if outcome != logic.Unified {
			return r, outcome == logic.TooLarge
		}
		r = rule{r.head, r.goals[1:]}.mapped(unifier.Apply)
	}
	return r.mapped((*logic.Term).Canonical), true
}

func (r rule) term() *logic.Term { return logic.Tuple(r.head, logic.Tuple(r.goals...)) }

func (r rule) mapped(change func(*logic.Term) *logic.Term) rule {
	parts := change(r.term()).Args()
	return rule{parts[0], parts[1].Args()}
}

// apartFrom renames a rule so that it has no variable of t.
func (r rule) apartFrom(t *logic.Term) rule {
	return r.mapped(func(own *logic.Term) *logic.Term { return own.Shift(t.Vars()) })
}

// hasLocals reports whether the body of a canonical rule has a variable that the head lacks.
func (r rule) hasLocals() bool {
	return slices.ContainsFunc(r.goals, func(goal *logic.Term) bool { return goal.Vars() > r.head.Vars() })
}

// callsTo returns the places among the goals at which a predicate is called outright.
func (r rule) callsTo(p logic.Symbol) (places []int) {
	for i, goal := range r.goals {
		if goal.Symbol() == p {
			places = append(places, i)
		}
	}
	return places
}

// A program is the rules of each predicate, and how they depend on one another.
type program struct {
	rules      map[logic.Symbol][]rule
	components [][]logic.Symbol // callees first
	component  map[logic.Symbol]int
}

func programOf(p *logic.Program) *program {
	a := &program{map[logic.Symbol][]rule{}, p.Components(), map[logic.Symbol]int{}}
	for i, component := range a.components {
		for _, predicate := range component {
			a.component[predicate] = i
			for _, c := range p.Clauses(predicate) {
				if r, ok := ruleOf(c); ok {
					a.rules[predicate] = append(a.rules[predicate], r)
				}
			}
		}
	}
	return a
}

func (a *program) mutual(p, q logic.Symbol) bool { return a.component[p] == a.component[q] }

// hereditary returns the predicates whose component passes a test, as do all those that they depend on.
func (a *program) hereditary(test func(component []logic.Symbol) bool) map[logic.Symbol]bool {
	passed := map[logic.Symbol]bool{}
	for _, component := range a.components {
		ok := true
		for _, p := range component {
			for _, r := range a.rules[p] {
				for call := range logic.Calls(r.goals...) {
					ok = ok && (passed[call.Symbol()] || a.mutual(p, call.Symbol()))
				}
			}
		}
		ok = ok && test(component)
		for _, p := range component {
			passed[p] = ok
		}
	}
	return passed
}

// maxRules is the most rules of a predicate from which a closed form is derived.
const maxRules = 64

// unfolded returns rules for p with the same least model, in which every recursive
// goal is a call of p itself, outside any negation or disjunction.
func (a *program) unfolded(p logic.Symbol) (done []rule, ok bool) {
	pending := slices.Clone(a.rules[p])
	for unfoldings := 0; len(pending) > 0; {
		r := pending[0]
		pending = pending[1:]
		at := -1
		for i, goal := range r.goals {
			for call := range logic.Calls(goal) {
				switch {
				case !a.mutual(p, call.Symbol()):
				case call != goal:
					return nil, false
				case call.Symbol() != p:
					at = i
				}
			}
		}
		if len(done)+len(pending) >= maxRules || unfoldings >= maxRules {
			return nil, false
		}
		if at < 0 {
			done = append(done, r)
			continue
		}
		unfoldings++
		for _, callee := range a.rules[r.goals[at].Symbol()] {
			callee = callee.apartFrom(r.term())
			unifier, outcome := logic.Unify(r.goals[at], callee.head)
			resolvent := rule{r.head, slices.Concat(r.goals[:at], callee.goals, r.goals[at+1:])}.mapped(unifier.Apply)
			if outcome == logic.TooLarge || resolvent.term().Size() > maxAtomSize {
				return nil, false
			}
			if outcome == logic.Unified {
				pending = append(pending, resolvent.mapped((*logic.Term).Canonical))
			}
		}
	}
	return done, true
}

// occurrences counts a variable in a term.
func occurrences(v, t *logic.Term) (count int) {
	t.Replace(func(w *logic.Term) *logic.Term {
		if w.Equal(v) {
			count++
		}
		return w
	})
	return count
}
