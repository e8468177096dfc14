package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxBits bounds a product. Reducing a fraction takes quadratic time, and cannot
// be interrupted.
const maxBits = 1 << 21

// InsistOnNumbers makes it an error, not a failure, to bind a numeric variable to
// anything but a rational, as in library(clpq).
func (s *Solver) InsistOnNumbers() { s.insists = true }

// relate compares a-b with 0.
func (s *Solver) relate(a, b term.Term, r linear.Relation) bool {
	y, ok := s.expression(b)
	if !ok {
		return false
	}
	// Most equations only compute a value.
	if v, free := term.Deref(a).(*term.Var); free && r == linear.Zero && y.IsConstant() {
		return s.deduce(v, y.Const.Term(), sayFixed)
	}
	x, ok := s.expression(a)
	return ok && s.numbers.Tell(x.Minus(y), r)
}

// expression makes a term linear, and its variables numeric. A product or a
// quotient that is not linear yet becomes a new variable, and waits.
func (s *Solver) expression(t term.Term) (e linear.Expr, ok bool) {
	if !signature.IsNumeric(t) {
		return s.operand(t)
	}
	c := term.Deref(t).(*term.Compound)
	var x, y linear.Expr
	if len(c.Args) == 2 {
		if x, ok = s.expression(c.Args[0]); !ok {
			return e, false
		}
	}
	if y, ok = s.expression(c.Args[len(c.Args)-1]); !ok {
		return e, false
	}
	switch c.Name {
	case term.Plus:
		return x.Plus(rational.One, y), true
	case term.Minus:
		return x.Minus(y), true
	case term.Slash:
		return s.quotient(x, y)
	}
	if k := x.Solved(); k.IsConstant() {
		return s.scale(y, k.Const)
	}
	if k := y.Solved(); k.IsConstant() {
		return s.scale(x, k.Const)
	}
	z, a, b := s.fresh(number), s.name(x), s.name(y)
	s.wait(term.New(product, z, a, b), a, b)
	return s.operand(z)
}

func (s *Solver) scale(e linear.Expr, k rational.Q) (linear.Expr, bool) {
	bits := e.Const.Bits()
	for _, m := range e.Terms {
		bits = max(bits, m.Coef.Bits())
	}
	if bits+k.Bits() > maxBits {
		return e, s.exceeds("memory", words.New("a number may have at most %d bits", maxBits))
	}
	return e.Times(k), true
}

func (s *Solver) quotient(x, y linear.Expr) (linear.Expr, bool) {
	if k := y.Solved(); k.IsConstant() {
		if k.Const.Sign() == 0 {
			return x, false
		}
		return s.scale(x, rational.One.Div(k.Const))
	}
	z, divisor := s.fresh(number), s.name(y)
	s.wait(term.New(product, s.name(x), z, divisor), z, divisor)
	e, _ := s.operand(z)
	return e, s.differ(divisor, term.Int(0))
}

func (s *Solver) operand(t term.Term) (linear.Expr, bool) {
	v, free := term.Deref(t).(*term.Var)
	if !free {
		q, ok := rational.Of(t)
		return linear.Constant(q), ok
	}
	if !s.narrow(v, number) {
		return linear.Expr{}, false
	}
	c := s.cell(v)
	if c.number == nil {
		store.Set(s.store, &c.number, s.numbers.NewVar(v))
	}
	return linear.Of(c.number), true
}

// name returns a number or a variable that is equal to e.
func (s *Solver) name(e linear.Expr) term.Term {
	if solved := e.Solved(); solved.IsConstant() {
		return solved.Const.Term()
	}
	if m := e.Terms[0]; len(e.Terms) == 1 && e.Const.Sign() == 0 && m.Coef == rational.One {
		return m.Var.Owner
	}
	v := s.fresh(number)
	x, _ := s.operand(v)
	s.numbers.Tell(x.Minus(e), linear.Zero)
	return v
}

// multiply decides z = x*y once a factor is known.
func (s *Solver) multiply(z, x, y term.Term) bool {
	if term.IsVar(x) && term.IsVar(y) {
		return s.wait(term.New(product, z, x, y), x, y)
	}
	return s.relate(z, term.New(term.Star, x, y), linear.Zero)
}

// wakeNumber tells the system that the owner of n has been bound.
func (s *Solver) wakeNumber(value term.Term, n *linear.Var) bool {
	if v, free := term.Deref(value).(*term.Var); free && s.cell(v).number == nil {
		store.Set(s.store, &s.cell(v).number, n)
		return true
	}
	e, ok := s.operand(value)
	return ok && s.numbers.Tell(linear.Of(n).Minus(e), linear.Zero)
}

// bindNumber binds the owner of n if n is a constant, or another owned variable.
func (s *Solver) bindNumber(n *linear.Var) bool {
	e := n.Solved()
	if e.IsConstant() {
		return s.deduce(n.Owner, e.Const.Term(), sayFixed)
	}
	m := e.Terms[0]
	alias := len(e.Terms) == 1 && e.Const.Sign() == 0 && m.Coef == rational.One && m.Var.Owner != nil
	return !alias || s.deduce(n.Owner, m.Var.Owner, sayFollows)
}

// Extreme returns the infimum or the supremum of a numeric term, or nil if it has
// none. It fails if the term cannot be a number.
func (s *Solver) Extreme(t term.Term, side linear.Side) (b *linear.Bound, ok bool, err error) {
	e, ok := s.expression(t)
	if ok, err = s.settle(ok); !ok {
		return nil, false, err
	}
	b = s.numbers.Extreme(e, side)
	if ok, err = s.settle(true); !ok {
		return nil, false, err
	}
	return b, true, nil
}
