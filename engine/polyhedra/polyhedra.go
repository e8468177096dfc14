// Package polyhedra lends the simplex and the projection of the constraint solvers to
// code that reasons about programs.
//
// A polyhedron is a list of [Constraint]s on numbered variables, which range over the
// rationals. Each function spends on a meter; once that is spent, it gives the answer
// that claims the least.
package polyhedra

import (
	"math/big"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fourier"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

// An Expr is e[0] + e[1]·x₁ + e[2]·x₂ + ... Coefficients past its end are 0.
type Expr []int64

// A Constraint says that an expression is at least 0, or that it is 0.
type Constraint struct {
	Expr  Expr
	Equal bool
}

// MaxCoefficient bounds the numbers in a result, so that a caller can multiply two.
const MaxCoefficient = 1 << 24

// The work of telling a constraint, and of handling a monomial.
const constraintCost, monomialCost = 100, 12

// Project returns constraints on x₁ to xₙ that every solution meets, or false if there is no
// solution. They say all that can be said, unless that takes too many or too large numbers.
func Project(m *budget.Meter, constraints []Constraint, n int) (projected []Constraint, solvable bool) {
	s := newSimplex(m)
	var equations, inequalities []Constraint
	s.trail.Try(func() {
		if solvable = s.tell(constraints...); !solvable {
			return
		}
		for _, c := range constraints {
			switch solved := s.vars.expr(c.Expr).Solved(); {
			case !solved.IsConstant():
				inequalities = append(inequalities, c)
			case solved.Const.Sign() == 0:
				equations = append(equations, Constraint{c.Expr, true})
			}
		}
	})
	if s.spent() || !solvable {
		return nil, s.spent()
	}
	f := fourier.New()
	f.Meter = func(monomials int) error { return m.Spend(monomials * monomialCost) }
	vars := variables{create: f.NewVar}
	vars.grow(n)
	for _, c := range slices.Concat(equations, inequalities) {
		f.Add(vars.constraint(c))
	}
	f.Eliminate(vars.all[n:]...)
	keep := func(e linear.Expr, equal bool) {
		if whole, ok := vars.whole(e, n); ok {
			projected = append(projected, Constraint{whole, equal})
		}
	}
	for _, v := range vars.all[:n] {
		if value, ok := f.Value(v); ok {
			keep(value.Minus(linear.Of(v)), true)
		}
	}
	m.Charge(int64(constraintCost * len(f.Inequalities)))
	for _, c := range f.Irredundant(nil, slices.DeleteFunc(f.Inequalities, fourier.Constraint.IsConstant)) {
		keep(c.Times(minusOne), false)
	}
	if f.Err != nil {
		return nil, true
	}
	return projected, true
}

// Implied reports, for each claim, whether it is sure to hold in every solution of the constraints.
func Implied(m *budget.Meter, constraints []Constraint, claims ...Constraint) []bool {
	s, implied := newSimplex(m), make([]bool, len(claims))
	s.trail.Try(func() {
		solvable := s.tell(constraints...)
		for i, c := range claims {
			e := s.vars.expr(c.Expr)
			holds := !solvable || !s.allows(e, linear.Negative) && (!c.Equal || !s.allows(e.Times(minusOne), linear.Negative))
			implied[i] = holds && !s.spent()
		}
	})
	return implied
}

// Solve returns x₁ to xₙ in some solution, as numerators over the denominator at index 0.
// It makes each variable 0 if it can, from the first on, and keeps the others small.
func Solve(m *budget.Meter, constraints []Constraint, n int) (point Expr, ok bool) {
	s := newSimplex(m)
	s.vars.grow(n)
	s.trail.Try(func() {
		if !s.tell(constraints...) {
			return
		}
		for _, v := range s.vars.all[:n] {
			s.fix(v, rational.Q{})
		}
		solution := linear.Constant(rational.One)
		for _, v := range s.vars.all[:n] {
			if !s.fixSmall(v) {
				return
			}
			solution = solution.Plus(v.Solved().Const, linear.Of(v))
		}
		point, ok = s.vars.whole(solution, n)
	})
	return point, ok && !s.spent()
}

var minusOne = rational.Int(-1)

type simplex struct {
	*linear.System
	trail store.Store
	vars  variables
	meter *budget.Meter
}

func newSimplex(m *budget.Meter) *simplex {
	s := &simplex{meter: m}
	s.System = linear.New(&s.trail)
	s.trail.Meter = func(effort int) error { return m.Spend((1 + effort) * monomialCost) }
	s.vars.create = func() *linear.Var { return s.NewVar(nil) }
	return s
}

func (s *simplex) spent() bool { return s.Err != nil }

func (s *simplex) charge(work int) {
	if s.Err == nil {
		s.Err = s.meter.Spend(work)
	}
}

func (s *simplex) tell(constraints ...Constraint) bool {
	for _, c := range constraints {
		s.charge(constraintCost + len(c.Expr))
		if told := s.vars.constraint(c); !s.Tell(told.Expr, told.Relation) {
			return false
		}
	}
	return true
}

func (s *simplex) allows(e linear.Expr, r linear.Relation) (ok bool) {
	s.charge(constraintCost)
	s.trail.Try(func() { ok = s.Tell(e, r) })
	return ok
}

func (s *simplex) fix(v *linear.Var, value rational.Q) bool {
	e := linear.Of(v).Minus(linear.Constant(value))
	return s.allows(e, linear.Zero) && s.Tell(e, linear.Zero)
}

func (s *simplex) fixSmall(v *linear.Var) bool {
	if v.Solved().IsConstant() || s.fix(v, rational.One) || s.fix(v, minusOne) {
		return true
	}
	bound := s.Extreme(linear.Of(v), linear.Lower)
	if bound == nil {
		bound = s.Extreme(linear.Of(v), linear.Upper)
	}
	return bound != nil && s.fix(v, bound.Value)
}

// variables are those of one solver, in the order of their numbers and of their ages.
type variables struct {
	all    []*linear.Var
	create func() *linear.Var
}

func (vs *variables) grow(n int) {
	for len(vs.all) < n {
		vs.all = append(vs.all, vs.create())
	}
}

func (vs *variables) expr(e Expr) (out linear.Expr) {
	vs.grow(len(e) - 1)
	for i, k := range e {
		if i == 0 {
			out.Const = rational.Int(k)
		} else if k != 0 {
			out.Terms = append(out.Terms, linear.Monomial{Var: vs.all[i-1], Coef: rational.Int(k)})
		}
	}
	return out
}

func (vs *variables) constraint(c Constraint) fourier.Constraint {
	if c.Equal {
		return fourier.Constraint{Expr: vs.expr(c.Expr), Relation: linear.Zero}
	}
	return fourier.Constraint{Expr: vs.expr(c.Expr).Times(minusOne), Relation: linear.NonPositive}
}

// whole returns a positive multiple of e in small coprime integers. It fails if there is
// none, or if e holds a variable past the first n.
func (vs *variables) whole(e linear.Expr, n int) (Expr, bool) {
	values := make([]rational.Q, n+1)
	values[0] = e.Const
	for _, m := range e.Terms {
		i := slices.Index(vs.all[:n], m.Var)
		if i < 0 {
			return nil, false
		}
		values[i+1] = m.Coef
	}
	scale := rational.Q{}
	for _, q := range values {
		switch {
		case q.Sign() == 0:
		case scale.Sign() == 0:
			scale = rational.Int(int64(q.Sign())).Div(q)
		default:
			if scaled := q.Mul(scale); scaled.Floor().Cmp(scaled) != 0 {
				scale = scale.Mul(rational.FromBig(new(big.Rat).SetInt(scaled.Big().Denom())))
			}
		}
	}
	whole := make(Expr, n+1)
	for i, q := range values {
		if q.Sign() == 0 {
			continue
		}
		if q = q.Mul(scale); q.Cmp(rational.Int(MaxCoefficient)) > 0 || q.Cmp(rational.Int(-MaxCoefficient)) < 0 {
			return nil, false
		}
		whole[i] = q.Big().Num().Int64()
	}
	return whole, true
}
