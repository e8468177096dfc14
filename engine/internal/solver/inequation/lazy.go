package inequation

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Solving a long inequation again at each binding takes quadratic time. So in a run that
// no one watches it becomes lazy: its bindings are mere pairs of terms, no longer in solved form.
// It can be satisfied while the two terms of the first pair differ, and only these are compared.

// mostEager is the most bindings that are always kept in solved form.
var mostEager = 32

// wakeLazily is [solver.Wake] for a long inequation.
func (q *inequation) wakeLazily(s *store.Store, bound *term.Var) bool {
	rest := q.forbidden
	if len(rest.vars) == 0 {
		return true
	}
	// It is attached to all its variables, so that a projection finds it from any of them.
	if !q.lazy {
		store.Set(s, &q.lazy, true)
		q.watch(s, s.Variables(rest.sides()))
	} else {
		q.watch(s, s.Variables(bound))
	}
	for ; len(rest.vars) > 0; rest = (bindings{rest.vars[1:], rest.values[1:]}) {
		s.Charge(1)
		first, unifiable := unifier(s, rest.vars[0], rest.values[0])
		if !unifiable {
			store.Set(s, &q.forbidden, bindings{})
			return true
		}
		if len(first.vars) > 0 {
			if len(rest.vars) < len(q.forbidden.vars) {
				store.Set(s, &q.forbidden, rest)
			}
			return true
		}
	}
	return false
}

// watch attaches q to those of the variables that do not have it.
func (q *inequation) watch(s *store.Store, vars []*term.Var) {
	for _, v := range vars {
		a := v.Attr
		for ; a != nil && a.Value != term.Attribute(q); a = a.Next {
			s.Charge(1)
		}
		if a == nil {
			s.Attach(v, q)
		}
	}
}
