package linear

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

// inside returns the point just inside one of v's bounds.
func (v *Var) inside(side Side) point {
	return point{v.bounds[side].Value, rational.Int(int64(-side.sign()))}
}

// room is positive if v can move from p towards a side, and negative if it is
// already too far.
func (v *Var) room(p point, side Side) int {
	if v.bounds[side] == nil {
		return 1
	}
	return v.inside(side).cmp(p) * side.sign()
}

// move gives a parameter another value.
func (s *System) move(v *Var, to point) {
	store.Set(s.store, &v.at, to)
	s.spend(sweeps * v.uses.len())
	for basic := range v.Users() {
		s.suspect(basic)
	}
}

// pivot makes a basic variable a parameter at one of its bounds, in exchange for
// a parameter of its row.
func (s *System) pivot(leaving *Var, side Side, entering *Var) {
	if s.store.Watch != nil {
		s.reportPivot(leaving, side, entering)
	}
	row := leaving.row.Minus(Of(leaving)).SolveFor(entering)
	store.Set(s.store, &leaving.row, nil)
	store.Set(s.store, &leaving.at, leaving.inside(side))
	s.define(entering, row)
}

// violated returns the oldest basic variable that is beyond a bound, or nil.
func (s *System) violated() (*Var, Side) {
	slices.SortFunc(s.dirty, func(a, b *Var) int { return b.age - a.age })
	for s.dirty = slices.Compact(s.dirty); len(s.dirty) > 0; s.dirty = s.dirty[:len(s.dirty)-1] {
		v := s.dirty[len(s.dirty)-1]
		if v.row == nil || v.row.IsConstant() {
			continue
		}
		at := v.row.value()
		for side := Lower; side <= Upper; side++ {
			if v.room(at, side) < 0 {
				return v, side
			}
		}
	}
	return nil, Lower
}

// movable returns a parameter that can move an expression towards a side: the
// youngest unbounded one, which never leaves the basis again, or else the oldest.
func movable(e Expr, side Side) (chosen *Var) {
	for _, m := range e.Terms {
		if !m.Var.bounded() || chosen == nil && m.Var.room(m.Var.at, side.along(m.Coef)) > 0 {
			chosen = m.Var
		}
	}
	return chosen
}

// repair brings every variable inside its bounds.
func (s *System) repair() bool {
	for s.repairs++; s.Err == nil; {
		v, side := s.violated()
		if v == nil {
			return true
		}
		if v.slid != s.repairs && s.slide(v, side) { // once only: Bland's rule must end the search
			v.slid = s.repairs
			continue
		}
		if x := movable(*v.row, Upper-side); x != nil {
			s.pivot(v, side, x)
		} else if !s.squeeze(v, side) {
			return false
		}
	}
	return false
}

// slide brings a basic variable inside a bound without a pivot, by moving a parameter that is
// free to go that way. A chain of inequalities thus keeps its rows short. Where a
// pivot would write little, it is left to be done, as in the textbooks.
func (s *System) slide(v *Var, side Side) bool {
	for _, m := range slices.Backward(v.row.Terms) {
		x, uses := m.Var, m.Var.uses.len()
		if (uses == 1 && len(v.row.Terms) >= few/2 || uses > few) && x.free((Upper-side).along(m.Coef), v) {
			gap := v.inside(side).plus(rational.Int(-1), v.row.value())
			s.move(x, x.at.plus(rational.One.Div(m.Coef), gap))
			return true
		}
	}
	return false
}

// free reports whether a parameter has no bound on a side, and takes at most one variable other
// than basic towards a bound by going there. That one is the next link of a chain.
func (v *Var) free(side Side, basic *Var) bool {
	if v.bounds[side] != nil {
		return false
	}
	var next *Var
	for user, coef := range v.Users() {
		if user != basic && user != next && user.bounds[side.along(coef)] != nil {
			if next != nil {
				return false
			}
			next = user
		}
	}
	return true
}

// squeeze deals with a basic variable that no parameter can bring inside a bound.
// If it can just reach the bound, then all of them are at theirs in any solution.
func (s *System) squeeze(v *Var, side Side) bool {
	row := *v.row
	if !v.admits(row.value().real, side) {
		return false
	}
	var users []*Var
	for _, m := range row.Terms {
		b := m.Var.bounds[(Upper - side).along(m.Coef)]
		if !b.Strict && s.store.Watch != nil {
			s.reportHidden(m.Var, b.Value)
		}
		for u := m.Var.uses; u != nil; u = u.next {
			users = append(users, u.basic)
		}
		if store.Set(s.store, &m.Var.uses, nil); b.Strict || !s.setRow(m.Var, Constant(b.Value)) {
			return false
		}
	}
	// Each row is rewritten once, for all of its parameters.
	slices.SortFunc(users, func(a, b *Var) int { return a.age - b.age })
	for _, user := range slices.Compact(users) {
		if user.row != nil && !user.row.IsConstant() && !s.setRow(user, user.row.Solved()) {
			return false
		}
	}
	return true
}

// Extreme returns the infimum or the supremum of an expression as a bound, which
// is strict if no solution reaches it. It returns nil if there is none.
func (s *System) Extreme(e Expr, side Side) (b *Bound) {
	settled, goal := len(s.Settled), e
	s.store.Try(func() {
		for e = e.Solved(); s.Err == nil; e = e.Solved() {
			x := movable(e, side)
			if x == nil {
				b = &Bound{Value: e.value().real}
				return
			}
			if !s.push(x, side.along(e.Coef(x))) {
				return
			}
		}
	})
	if s.dirty = s.dirty[:0]; b != nil {
		s.store.Try(func() { b.Strict = !s.Tell(goal.Minus(Constant(b.Value)), Zero) })
	}
	s.Settled = s.Settled[:min(settled, len(s.Settled))]
	return b
}

// push moves a parameter towards a side until some variable meets a bound, and
// returns false if none ever does.
func (s *System) push(x *Var, side Side) bool {
	var blocker *Var
	var blocked Side
	var least point
	consider := func(v *Var, coef rational.Q) {
		towards := side.along(coef)
		if v.bounds[towards] == nil {
			return
		}
		gap := v.inside(towards).plus(rational.Int(-1), v.Solved().value())
		distance := point{}.plus(rational.Int(int64(side.sign())).Div(coef), gap)
		if c := distance.cmp(least); blocker == nil || c < 0 || c == 0 && v.age < blocker.age {
			blocker, blocked, least = v, towards, distance
		}
	}
	consider(x, rational.One)
	for basic, coef := range x.Users() {
		consider(basic, coef)
	}
	switch blocker {
	case nil:
		return false
	case x:
		s.move(x, x.inside(side))
	default:
		s.pivot(blocker, blocked, x)
	}
	return true
}
