// Package inequation solves constraints a ≠ b between finite or rational trees.
//
// An inequation is kept as the unifier of its two sides: the bindings that would
// violate it. When one of their variables is bound the unifier is computed again.
// If there is none the inequation holds for good, and if it is empty the
// inequation is violated. Over an infinite alphabet, inequations that can each
// be satisfied can be satisfied together, so no more reasoning is needed
// (Colmerauer). [Post] adds one.
package inequation

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type solver struct {
	store  *store.Store
	posted int
}

// An inequation is the attribute of each variable that it watches.
type inequation struct {
	number    int      // in order of posting
	forbidden bindings // empty once the inequation holds for good
	lazy      bool     // see lazy.go
}

func (*inequation) Solver() int { return store.Inequations }

// bindings is a system of equations in solved form.
type bindings struct {
	vars   []*term.Var
	values []term.Term
}

var dif, tuple = term.Intern("dif"), term.Intern("f")

// sides returns two terms that are equal just when all the bindings hold.
func (b bindings) sides() (left, right term.Term) {
	if len(b.vars) == 1 {
		return b.vars[0], b.values[0]
	}
	vars := make([]term.Term, len(b.vars))
	for i, v := range b.vars {
		vars[i] = v
	}
	return term.New(tuple, vars...), term.New(tuple, b.values...)
}

// goal returns the dif/2 goal that forbids the bindings. Of two variables, the
// older is on the left.
func (b bindings) goal() term.Term {
	b = bindings{slices.Clone(b.vars), slices.Clone(b.values)}
	for i, value := range b.values {
		if w, ok := value.(*term.Var); ok {
			b.vars[i], b.values[i] = w, b.vars[i]
		}
	}
	left, right := b.sides()
	return term.New(dif, left, right)
}

func unifier(s *store.Store, left, right term.Term) (bindings, bool) {
	vars, values, ok := s.Unifier(left, right)
	return bindings{vars, values}, ok
}

// Post adds the constraint a ≠ b, and reports whether it can be satisfied.
func Post(s *store.Store, a, b term.Term) bool {
	forbidden, unifiable := unifier(s, a, b)
	switch {
	case !unifiable:
		report(s, store.Dropped, sayHolds, a, b)
		return true
	case len(forbidden.vars) == 0:
		report(s, store.Unsolvable, sayViolated, a, b)
		return false
	}
	x := store.Use(s, store.Inequations, func(s *store.Store) *solver { return &solver{store: s} })
	store.Set(s, &x.posted, x.posted+1)
	q := &inequation{number: x.posted, forbidden: forbidden}
	for _, v := range store.Deciders(forbidden.vars, forbidden.values) {
		s.Attach(v, q)
	}
	if s.Watch != nil {
		s.Report(store.Added, sayWaits, forbidden.goal())
	}
	return true
}

// Wake implements [store.Solver].
func (x *solver) Wake(v *term.Var, a term.Attribute) (bool, error) {
	s, q := x.store, a.(*inequation)
	old := q.forbidden
	if q.lazy || len(old.vars) > mostEager && s.Place == nil && s.Watch == nil {
		return q.wakeLazily(s, v), nil
	}
	if !slices.Contains(old.vars, v) && !slices.Contains(old.values, term.Term(v)) {
		return true, nil // an earlier waking has taken this binding into account
	}
	left, right := old.sides()
	now, unifiable := unifier(s, left, right)
	switch {
	case !unifiable:
		store.Set(s, &q.forbidden, bindings{})
		old.report(s, store.Dropped, sayNowHolds)
		return true, nil
	case len(now.vars) == 0:
		old.report(s, store.Unsolvable, sayNowViolated)
		return false, nil
	}
	store.Set(s, &q.forbidden, now)
	for _, w := range store.Newcomers(store.Deciders(old.vars, old.values), store.Deciders(now.vars, now.values)) {
		s.Attach(w, q)
	}
	if s.Watch != nil {
		old.report(s, store.Simplified, sayBecomes, now.goal())
	}
	return true, nil
}
