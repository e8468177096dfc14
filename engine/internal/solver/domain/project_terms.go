package domain

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fourier"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// ordered returns the monomials of e in the order in which their variables are shown.
func (p *projection) ordered(e linear.Expr) []linear.Monomial {
	return slices.SortedStableFunc(slices.Values(e.Terms), func(a, b linear.Monomial) int {
		return cmp.Compare(p.columns[p.place[a.Var]].order, p.columns[p.place[b.Var]].order)
	})
}

// sum writes an expression, starting with something positive if it can: 2x+1, 1100-i.
func (p *projection) sum(e linear.Expr) term.Term {
	parts := p.ordered(e)
	if e.Const.Sign() != 0 || len(parts) == 0 {
		parts = append(parts, linear.Monomial{Coef: e.Const})
	}
	if i := slices.IndexFunc(parts, func(m linear.Monomial) bool { return m.Coef.Sign() > 0 }); i > 0 {
		parts = slices.Concat(parts[i:i+1], parts[:i], parts[i+1:])
	}
	var sum term.Term
	for _, m := range parts {
		sign, size := term.Plus, m.Coef
		if size.Sign() < 0 {
			sign, size = term.Minus, size.Neg()
		}
		switch t := p.multiple(size, m.Var); {
		case sum != nil:
			sum = term.New(sign, sum, t)
		case m.Var == nil:
			sum = m.Coef.Term()
		case sign == term.Minus:
			sum = term.New(sign, t)
		default:
			sum = t
		}
	}
	return sum
}

// multiple writes k times a column, or k alone if there is none.
func (p *projection) multiple(k rational.Q, n *linear.Var) term.Term {
	if n == nil {
		return k.Term()
	}
	t := p.expand(p.columns[p.place[n]].term)
	if k == rational.One {
		return t
	}
	if factors, ok := term.Match(t, term.Star, 2); ok {
		return term.New(term.Star, term.New(term.Star, k.Term(), factors[0]), factors[1])
	}
	return term.New(term.Star, k.Term(), t)
}

// sides writes e, which is compared with 0, as two sides to compare. The first
// variable is on the left, no variable has a minus sign, and their coefficients
// are the least whole numbers. It reports whether that turned the comparison round.
func (p *projection) sides(e linear.Expr) (left, right term.Term, turned bool) {
	numerator, denominator := new(big.Int), big.NewInt(1)
	for _, m := range e.Terms {
		q := m.Coef.Big()
		numerator.GCD(nil, nil, numerator, q.Num())
		denominator.Mul(denominator, new(big.Int).Quo(q.Denom(), new(big.Int).GCD(nil, nil, denominator, q.Denom())))
	}
	scale := rational.FromBig(new(big.Rat).SetFrac(denominator, numerator))
	if turned = p.ordered(e)[0].Coef.Sign() < 0; turned {
		scale = scale.Neg()
	}
	e = e.Times(scale)
	positive := linear.Expr{Terms: slices.DeleteFunc(slices.Clone(e.Terms), func(m linear.Monomial) bool { return m.Coef.Sign() < 0 })}
	return p.sum(positive), p.sum(positive.Minus(e)), turned
}

// relation writes an inequality, or an equation that is solved for its youngest variable.
func (p *projection) relation(c fourier.Constraint) term.Term {
	if c.Relation == linear.Zero {
		n := c.Terms[len(c.Terms)-1].Var
		return equation(p.multiple(rational.One, n), p.sum(c.SolveFor(n)))
	}
	left, right, turned := p.sides(c.Expr)
	name, converse := signature.AtMost, signature.AtLeast
	if c.Relation == linear.Negative {
		name, converse = signature.Less, signature.Greater
	}
	if turned {
		name = converse
	}
	return term.New(name, left, right)
}
