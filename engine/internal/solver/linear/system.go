// Package linear solves linear equations and inequalities over the rationals.
//
// A [System] is a tableau. Each variable is a parameter, or is basic and has a
// row: its value in terms of the parameters. An equation makes a parameter basic
// for good (Gauss). An inequality is a bound on a variable, a slack one if need
// be, and the simplex of Dutertre and de Moura (2006), with Bland's rule, keeps
// a solution that respects the bounds.
//
// That solution is kept strictly inside every bound, even one that is not
// strict. When that is impossible, the bounds that block it are either
// unsolvable or all hidden equations, which are then solved as such. So the
// parameters are always independent, and an expression has one possible value
// exactly when it is a constant in terms of them.
//
// Every change goes through the store's trail.
package linear

import (
	"iter"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A System is a solvable set of constraints.
type System struct {
	// Settled gathers the owned variables that have become a constant, or equal
	// to another variable. The caller empties it.
	Settled []*Var

	// Err is set once the store has refused more effort. All fails until the caller clears it.
	Err error

	store   *store.Store
	ages    int
	dirty   []*Var // basic variables that may be out of their bounds
	repairs int    // how many have begun
}

// A Var is an unknown of a system.
type Var struct {
	Owner *term.Var // that it stands for; nil for a slack variable

	written *Expr // what a slack variable stands for

	age    int
	row    *Expr
	bounds [2]*Bound // by side
	at     point     // the value of a parameter
	uses   *use      // of a parameter: the rows that hold it, and some that once did
	slid   int       // the last repair in which it slid
}

type use struct {
	basic *Var
	next  *use
	count int // from here on
}

func (u *use) len() int {
	if u == nil {
		return 0
	}
	return u.count
}

// A Bound is a limit on one side of a variable.
type Bound struct {
	Value  rational.Q
	Strict bool
}

// A Side is the lower or the upper one.
type Side int

// The sides.
const (
	Lower Side = iota
	Upper
)

// sign is the direction in which one moves towards the side.
func (s Side) sign() int { return 2*int(s) - 1 }

// along returns the side towards which a variable must move for a multiple of it
// to move towards s.
func (s Side) along(coef rational.Q) Side {
	if coef.Sign() < 0 {
		return Upper - s
	}
	return s
}

// A Relation compares an expression with 0.
type Relation uint8

// The relations.
const (
	Zero Relation = iota
	NonPositive
	Negative
)

// New returns an empty system that backtracks with s.
func New(s *store.Store) *System { return &System{store: s} }

// NewVar returns a variable without constraints.
func (s *System) NewVar(owner *term.Var) *Var {
	s.ages++
	return &Var{Owner: owner, age: s.ages}
}

// Age orders the variables of a system: smaller is older.
func (v *Var) Age() int { return v.age }

// Bound returns a bound of the variable, or nil.
func (v *Var) Bound(side Side) *Bound { return v.bounds[side] }

func (v *Var) bounded() bool { return v.bounds != [2]*Bound{} }

// Solved returns v in terms of the parameters.
func (v *Var) Solved() Expr {
	if v.row != nil {
		return *v.row
	}
	return Of(v)
}

// Solved returns e in terms of the parameters.
func (e Expr) Solved() Expr { return e.Map(func(v *Var) *Expr { return v.row }) }

// Users yields each basic variable whose row holds the parameter v, perhaps
// more than once, with v's coefficient there.
func (v *Var) Users() iter.Seq2[*Var, rational.Q] {
	return func(yield func(*Var, rational.Q) bool) {
		for u := v.uses; u != nil; u = u.next {
			if u.basic.row == nil {
				continue
			}
			if coef := u.basic.row.Coef(v); coef.Sign() != 0 && !yield(u.basic, coef) {
				return
			}
		}
	}
}

// Tell adds a constraint, and reports whether the system is still solvable. If it
// is not, the caller must backtrack.
func (s *System) Tell(e Expr, r Relation) bool {
	ok := s.spend(sweeps * e.size()) // It may be all constants, which reach no row.
	if ok && r == Zero {
		ok = s.equate(e)
	} else if ok {
		ok = s.limit(e, r == Negative)
	}
	if ok = ok && s.Err == nil && s.repair(); !ok {
		s.Settled = s.Settled[:0]
	}
	s.dirty = s.dirty[:0]
	return ok
}

// equate solves e = 0 for one of its parameters.
func (s *System) equate(e Expr) bool {
	if e = e.Solved(); e.IsConstant() {
		return e.Const.Sign() == 0
	}
	x := subject(e)
	return s.define(x, e.SolveFor(x))
}

// few is how many rows or monomials are not worth avoiding.
const few = 8

// subject chooses the parameter for which to solve an equation: the youngest, and
// an unbounded one if it can, unless the tableau would then grow without need.
func subject(e Expr) *Var {
	chosen, rival := e.Terms[0].Var, (*Var)(nil)
	for _, m := range e.Terms[1:] {
		switch v := m.Var; {
		case v.bounded() && !chosen.bounded():
		case v.bounded() == chosen.bounded() && v.uses.len() > chosen.uses.len()+few:
		default:
			chosen, rival = v, chosen
		}
	}
	// In a running total s' = s+x, each row would be the last one and a monomial
	// more. Solving for x ends that, and one cannot tell which is x: so take turns.
	if n := len(e.Terms); n > few && n%2 == 0 && rival != nil && rival.uses == nil && rival.bounded() == chosen.bounded() {
		return rival
	}
	return chosen
}

// define makes the parameter x basic.
func (s *System) define(x *Var, row Expr) bool {
	for basic, coef := range x.Users() {
		if !s.setRow(basic, basic.row.replace(x, coef, row)) {
			return false
		}
	}
	store.Set(s.store, &x.uses, nil)
	return s.setRow(x, row)
}

func (s *System) setRow(v *Var, row Expr) bool {
	if !s.spend(row.size()) {
		return false
	}
	var old []Monomial
	if v.row != nil {
		old = v.row.Terms
	}
	for _, m := range row.Terms {
		for len(old) > 0 && old[0].Var.age < m.Var.age {
			old = old[1:]
		}
		if len(old) == 0 || old[0].Var != m.Var {
			store.Set(s.store, &m.Var.uses, &use{v, m.Var.uses, m.Var.uses.len() + 1})
		}
	}
	store.Set(s.store, &v.row, &row)
	alias := len(row.Terms) == 1 && row.Const.Sign() == 0 && row.Terms[0].Coef == rational.One
	if v.Owner != nil && (alias || row.IsConstant()) {
		s.Settled = append(s.Settled, v)
	}
	if row.IsConstant() {
		return v.admits(row.Const, Lower) && v.admits(row.Const, Upper)
	}
	s.suspect(v)
	return true
}

func (s *System) suspect(v *Var) {
	if v.bounded() {
		s.dirty = append(s.dirty, v)
	}
}

// admits reports whether a value respects one of v's bounds.
func (v *Var) admits(value rational.Q, side Side) bool {
	b := v.bounds[side]
	if b == nil {
		return true
	}
	beyond := value.Cmp(b.Value) * side.sign()
	return beyond < 0 || beyond == 0 && !b.Strict
}

// limit makes e ≤ 0, or e < 0, the bound of a variable.
func (s *System) limit(e Expr, strict bool) bool {
	solved := e.Solved()
	if solved.IsConstant() {
		return solved.Const.Sign() < 0 || solved.Const.Sign() == 0 && !strict
	}
	if len(solved.Terms) == 1 {
		e = solved
	} else if len(e.Terms) > 1 {
		slack := s.NewVar(nil)
		slack.written = new(e)
		s.setRow(slack, solved)
		e = Of(slack)
	}
	m := e.Terms[0]
	return s.tighten(m.Var, Upper.along(m.Coef), Bound{e.Const.Neg().Div(m.Coef), strict})
}

func (s *System) tighten(v *Var, side Side, b Bound) bool {
	if !v.admits(b.Value, side) || !b.Strict && v.bounds[side] != nil && v.bounds[side].Value.Cmp(b.Value) == 0 {
		return true
	}
	if !v.admits(b.Value, Upper-side) {
		return false
	}
	if other := v.bounds[Upper-side]; other != nil && other.Value.Cmp(b.Value) == 0 {
		if !b.Strict && s.store.Watch != nil {
			s.reportHidden(v, b.Value)
		}
		return !b.Strict && s.equate(Of(v).Minus(Constant(b.Value)))
	}
	old := v.bounds[side]
	if store.Set(s.store, &v.bounds[side], &b); s.store.Watch != nil {
		s.reportBound(v, side, old)
	}
	if v.row != nil {
		s.suspect(v)
	} else if v.room(v.at, side) < 0 {
		s.move(v, v.inside(side))
	}
	return true
}

// sweeps is about how often a new expression, or a row whose value has changed, is gone through.
const sweeps = 4

// spend reports whether the limits of the run allow some more effort.
func (s *System) spend(effort int) bool {
	if s.Err == nil {
		s.Err = s.store.Spend(effort)
	}
	return s.Err == nil
}
