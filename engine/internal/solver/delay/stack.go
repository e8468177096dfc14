package delay

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Suspend is [Freeze] for a dialect, in which the waiting goal is shown as source.
func Suspend(s *store.Store, source, x, goal term.Term) {
	post(s, source, &condition{test: nonvar, args: []term.Term{x}}, goal)
}

// NewestFirst puts the goals that one step has woken in Prolog II's order,
// which is the reverse of that in which they began to wait.
func NewestFirst(s *store.Store) {
	if len(s.Ready) < 2 {
		return
	}
	woken := store.Use(s, store.Delays, newSolver).woken
	slices.SortFunc(woken, func(a, b *suspension) int { return cmp.Compare(b.number, a.number) })
	for i, p := range woken {
		s.Ready[i] = p.goal
	}
}

// Force releases the newest goal that waits, if there is one, although its
// condition does not hold.
func Force(s *store.Store) {
	if !s.Constrained() {
		return
	}
	x := store.Use(s, store.Delays, newSolver)
	if p := x.waiting.prev; p != &x.waiting {
		x.watch(p, nil)
		x.wake(p, sayForced)
	}
}
