package linear

import "github.com/lucarne-lp/lucarne/engine/internal/solver/rational"

// An Expr is a constant plus a sum of monomials. It never changes.
type Expr struct {
	Const rational.Q
	Terms []Monomial // oldest variable first; no coefficient is 0
}

// A Monomial is a variable with its coefficient.
type Monomial struct {
	Var  *Var
	Coef rational.Q
}

// Constant returns the expression q.
func Constant(q rational.Q) Expr { return Expr{Const: q} }

// Of returns the expression v.
func Of(v *Var) Expr { return Expr{Terms: []Monomial{{v, rational.One}}} }

// IsConstant reports whether e has no variable.
func (e Expr) IsConstant() bool { return len(e.Terms) == 0 }

// size returns about how many words e takes.
func (e Expr) size() int {
	bits := e.Const.Bits()
	for _, m := range e.Terms {
		bits += m.Coef.Bits()
	}
	return bits / 64
}

// Coef returns the coefficient of v.
func (e Expr) Coef(v *Var) rational.Q {
	for _, m := range e.Terms {
		if m.Var == v {
			return m.Coef
		}
	}
	return rational.Q{}
}

// Plus returns e + k×f.
func (e Expr) Plus(k rational.Q, f Expr) Expr { return e.replace(nil, k, f) }

// Minus returns e - f.
func (e Expr) Minus(f Expr) Expr { return e.Plus(rational.Int(-1), f) }

// Times returns k×e.
func (e Expr) Times(k rational.Q) Expr { return Expr{}.Plus(k, e) }

// Substitute returns e with f for v, which f must not hold.
func (e Expr) Substitute(v *Var, f Expr) Expr { return e.replace(v, e.Coef(v), f) }

// Map returns e with each variable replaced by its value, unless that is nil. No
// value may hold a variable that has one. A long sum is done by halves,
// or each replacement would copy all of it.
func (e Expr) Map(value func(*Var) *Expr) Expr {
	if half := len(e.Terms) / 2; half > few {
		return Expr{e.Const, e.Terms[:half]}.Map(value).Plus(rational.One, Expr{Terms: e.Terms[half:]}.Map(value))
	}
	mapped := e
	for _, m := range e.Terms {
		if f := value(m.Var); f != nil {
			mapped = mapped.replace(m.Var, m.Coef, *f)
		}
	}
	return mapped
}

// SolveFor returns the value of v, which occurs in e, that makes e zero.
func (e Expr) SolveFor(v *Var) Expr {
	return e.Substitute(v, Expr{}).Times(rational.Int(-1).Div(e.Coef(v)))
}

// replace returns e without its monomial of v, plus k×f.
func (e Expr) replace(v *Var, k rational.Q, f Expr) Expr {
	if k.Sign() == 0 {
		return e
	}
	a, b := e.Terms, f.Terms
	sum := make([]Monomial, 0, len(a)+len(b))
	for len(a)+len(b) > 0 {
		var m Monomial
		switch {
		case len(b) == 0 || len(a) > 0 && a[0].Var.age < b[0].Var.age:
			m, a = a[0], a[1:]
		case len(a) == 0 || a[0].Var != b[0].Var:
			m, b = Monomial{b[0].Var, k.Mul(b[0].Coef)}, b[1:]
		default:
			m, a, b = Monomial{a[0].Var, a[0].Coef.Add(k.Mul(b[0].Coef))}, a[1:], b[1:]
		}
		if m.Var != v && m.Coef.Sign() != 0 {
			sum = append(sum, m)
		}
	}
	return Expr{e.Const.Add(k.Mul(f.Const)), sum}
}

// A point is real + delta×δ, for a positive δ smaller than any rational.
type point struct{ real, delta rational.Q }

func (p point) plus(k rational.Q, q point) point {
	return point{p.real.Add(k.Mul(q.real)), p.delta.Add(k.Mul(q.delta))}
}

func (p point) cmp(q point) int {
	if c := p.real.Cmp(q.real); c != 0 {
		return c
	}
	return p.delta.Cmp(q.delta)
}

// value evaluates an expression of parameters at the system's present solution.
func (e Expr) value() point {
	p := point{real: e.Const}
	for _, m := range e.Terms {
		p = p.plus(m.Coef, m.Var.at)
	}
	return p
}
