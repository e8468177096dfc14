package inequation

import (
	"cmp"
	"iter"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Project implements [store.Solver]. It gives the inequations linked to vars in
// the order of their posting, without those that another one implies.
func (x *solver) Project(vars []*term.Var) []term.Term {
	shown, order := x.linked(vars)
	var goals []term.Term
	// Newest first, so that of two equivalent inequations the older stays.
	for _, q := range slices.Backward(order) {
		if x.implied(q, shown) {
			delete(shown, q)
		} else {
			goals = append(goals, shown[q].goal())
		}
	}
	slices.Reverse(goals)
	return goals
}

// on yields the undecided inequations that v has been given.
func on(v *term.Var) iter.Seq[*inequation] {
	return func(yield func(*inequation) bool) {
		for a := v.Attr; a != nil; a = a.Next {
			if q, ok := a.Value.(*inequation); ok && len(q.forbidden.vars) > 0 && !yield(q) {
				return
			}
		}
	}
}

// linked finds the inequations on vars, then those on their variables, and so on.
func (x *solver) linked(vars []*term.Var) (forbidden map[*inequation]bindings, order []*inequation) {
	var reached term.VarSet
	for _, v := range vars {
		reached.Add(v)
	}
	forbidden = map[*inequation]bindings{}
	for i := 0; i < len(reached.Vars); i++ {
		for q := range on(reached.Vars[i]) {
			if _, seen := forbidden[q]; seen {
				continue
			}
			// Under the occurs check, a variable that is not watched can settle q.
			left, right := q.forbidden.sides()
			if now, ok := unifier(x.store, left, right); ok && len(now.vars) > 0 {
				forbidden[q], order = now, append(order, q)
				for _, v := range term.Variables(left, right) {
					reached.Add(v)
				}
			}
		}
	}
	slices.SortFunc(order, func(a, b *inequation) int { return cmp.Compare(a.number, b.number) })
	return forbidden, order
}

// maxRivals bounds the inequations with which one is compared, so that the work
// stays linear. Past it, a redundant inequation may be shown.
const maxRivals = 256

// implied reports whether violating q would violate another shown inequation.
func (x *solver) implied(q *inequation, shown map[*inequation]bindings) (implied bool) {
	own, rivals := shown[q], 0
	x.store.Try(func() {
		for i, v := range own.vars {
			x.store.Bind(v, own.values[i])
		}
		for _, v := range store.Deciders(own.vars, own.values) {
			for rival := range on(v) {
				if b, ok := shown[rival]; ok && rival != q {
					implied = term.Identical(b.sides())
				}
				if rivals++; implied || rivals > maxRivals {
					return
				}
			}
		}
	})
	return implied
}
