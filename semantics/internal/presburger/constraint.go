// Package presburger computes exactly with sets of tuples of natural numbers.
//
// A [Constraint] is a linear equation, inequality or congruence, a [Cell] is a
// conjunction of them, and a [Set] is a union of cells. A [Solver] does the set
// algebra within a budget. Projection (eliminate.go) is Fourier and Motzkin's
// where that is exact on integers, and Cooper's elsewhere.
package presburger

import (
	"cmp"
	"slices"
)

// MaxVars is the number of variables, which bounds every recursion on them.
const MaxVars = 16

// A Point gives each variable a value.
type Point [MaxVars]int

// An Expr is a linear expression.
type Expr struct {
	Coef  [MaxVars]int
	Const int
}

// Var returns the variable with a number, from 0.
func Var(v int) Expr {
	var e Expr
	e.Coef[v] = 1
	return e
}

// Plus returns e + n.
func (e Expr) Plus(n int) Expr {
	e.Const += n
	return e
}

// Times returns k·e.
func (e Expr) Times(k int) Expr { return Expr{}.Add(k, e) }

// Add returns e + k·f.
func (e Expr) Add(k int, f Expr) Expr {
	for v := range e.Coef {
		e.Coef[v] += k * f.Coef[v]
	}
	return e.Plus(k * f.Const)
}

// With returns e with value in place of the variable v.
func (e Expr) With(v int, value Expr) Expr {
	k := e.Coef[v]
	e.Coef[v] = 0
	return e.Add(k, value)
}

// Last returns the greatest variable of e, or -1 if e is constant.
func (e Expr) Last() int {
	v := MaxVars - 1
	for v >= 0 && e.Coef[v] == 0 {
		v--
	}
	return v
}

// A Kind says what a constraint asks of its expression.
type Kind uint8

// The kinds of constraint.
const (
	Zero        Kind = iota // e = 0
	NonNegative             // e ≥ 0
	Multiple                // e is a multiple of the modulus
)

// A Constraint is a condition on a linear expression.
type Constraint struct {
	Expr
	Kind    Kind
	Modulus int // positive for Multiple, and otherwise 0
}

// Equal returns a = b.
func Equal(a, b Expr) Constraint { return Constraint{Expr: a.Add(-1, b), Kind: Zero} }

// AtLeast returns a ≥ b.
func AtLeast(a, b Expr) Constraint { return Constraint{Expr: a.Add(-1, b), Kind: NonNegative} }

// Divides returns e ≡ 0 modulo a positive number.
func Divides(modulus int, e Expr) Constraint {
	return Constraint{Expr: e, Kind: Multiple, Modulus: modulus}
}

// Holds reports whether a point meets the constraint.
func (c Constraint) Holds(p Point) bool {
	value := c.Const
	for v, k := range &c.Coef {
		value += k * p[v]
	}
	switch c.Kind {
	case Zero:
		return value == 0
	case NonNegative:
		return value >= 0
	default:
		return value%c.Modulus == 0
	}
}

// negations returns disjoint constraints whose union is the complement of c.
func (c Constraint) negations() []Constraint {
	switch c.Kind {
	case Zero:
		return []Constraint{AtLeast(Expr{Const: -1}, c.Expr), AtLeast(c.Expr, Expr{Const: 1})}
	case NonNegative:
		return []Constraint{AtLeast(Expr{Const: -1}, c.Expr)}
	default:
		var others []Constraint
		for r := 1; r < c.Modulus; r++ {
			others = append(others, Divides(c.Modulus, c.Plus(r)))
		}
		return others
	}
}

// without returns a constraint free of v that agrees with c wherever an equation in v holds.
func (c Constraint) without(v int, equation Expr) Constraint {
	a, b := equation.Coef[v], c.Coef[v]
	if b == 0 {
		return c
	}
	if a < 0 {
		a, b = -a, -b
	}
	c.Expr, c.Modulus = c.Times(a).Add(-b, equation), c.Modulus*a
	return c
}

// A truth is what is evident of a constraint alone.
type truth uint8

const (
	sometimes truth = iota
	always
	never
)

func truthOf(holds bool) truth {
	if holds {
		return always
	}
	return never
}

// reduce puts c in lowest terms.
func (c *Constraint) reduce() truth {
	divisor, positive, negative := c.Modulus, false, false
	for v := range c.Coef {
		if c.Coef[v] == 0 {
			continue
		}
		if c.Kind == Multiple {
			c.Coef[v] = mod(c.Coef[v], c.Modulus)
		}
		k := c.Coef[v]
		divisor, positive, negative = gcd(divisor, k), positive || k > 0, negative || k < 0
	}
	switch {
	case !positive && !negative:
		return truthOf(c.Holds(Point{}))
	case c.Kind != Multiple && (!positive && c.Const < 0 || c.Kind == Zero && !negative && c.Const > 0):
		return never
	case c.Kind == NonNegative && !negative && c.Const >= 0:
		return always
	}
	if divisor > 1 {
		rest := mod(c.Const, divisor)
		if rest != 0 && c.Kind != NonNegative {
			return never
		}
		for v := range c.Coef {
			c.Coef[v] /= divisor
		}
		c.Const, c.Modulus = (c.Const-rest)/divisor, c.Modulus/divisor
	}
	if c.Kind == NonNegative && !positive && c.Const == 0 {
		c.Kind = Zero
	}
	if c.Kind == Zero && c.Coef[c.Last()] < 0 {
		c.Expr = c.Times(-1)
	}
	if c.Kind == Multiple {
		c.Const = mod(c.Const, c.Modulus)
	}
	return sometimes
}

// CompareShapes orders constraints by all but their constants.
func CompareShapes(a, b Constraint) int {
	if order := cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Modulus, b.Modulus)); order != 0 {
		return order
	}
	return slices.Compare(b.Coef[:], a.Coef[:])
}

func mod(a, m int) int { return (a%m + m) % m }

func abs(a int) int { return max(a, -a) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}
