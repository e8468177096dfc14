package fd

import (
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// deepest bounds the nesting of products, functions and connectives. A sum may be of any length.
const deepest = 20_000

// A reading turns the expressions of one comparison into sums.
type reading struct {
	*solver
	depth int

	// Inside a connective, a function that has no value makes only its comparison false.
	guarded bool
	defined []*cell // the truths on which that depends
}

// enter accounts for one subterm, and reports whether to read it.
func (r *reading) enter() bool {
	const suspicious = 1 << 12
	r.work += 4
	r.spend()
	if r.walked++; r.walked == suspicious && term.Cycles(r.constraint.Goal) != nil {
		r.raise(term.TypeError("acyclic_term", r.constraint.Goal))
	} else if r.depth > deepest {
		r.raise(term.ResourceError("expression_nesting").Advise(words.New("a constraint may nest only %d operations", deepest)))
	}
	return r.err == nil
}

// sum reads left - right. Either may be nil.
func (r *reading) sum(left, right term.Term) (e sum) {
	type part struct {
		t term.Term
		a integer
	}
	r.depth++
	var buf [8]part
	for todo := append(buf[:0], part{right, minusOne}, part{left, one}); len(todo) > 0 && r.enter(); {
		t, a := term.Deref(todo[len(todo)-1].t), todo[len(todo)-1].a
		todo = todo[:len(todo)-1]
		c, _ := t.(*term.Compound)
		switch n, isInteger := intset.OfTerm(t); {
		case t == nil:
		case isInteger:
			e.constant = e.constant.Add(a.Mul(n))
		case term.IsVar(t):
			e.terms = append(e.terms, multiple{a, r.cell(t)})
		case c == nil || len(c.Args) > 2:
			r.refuse(t)
		case c.Name == term.Plus && len(c.Args) == 2:
			todo = append(todo, part{c.Args[1], a}, part{c.Args[0], a})
		case c.Name == term.Minus && len(c.Args) == 2:
			todo = append(todo, part{c.Args[1], a.Neg()}, part{c.Args[0], a})
		case c.Name == term.Minus:
			todo = append(todo, part{c.Args[0], a.Neg()})
		default:
			e.add(a, r.function(c))
		}
	}
	r.depth--
	return e
}

func (r *reading) refuse(t term.Term) {
	err := term.DomainError("clpfd_expression", t)
	if _, ok := term.Match(t, term.Slash, 2); ok {
		err = err.Advise(words.New("divide integers with // or div, or multiply the other side"))
	}
	r.raise(err)
}

// operand returns a cell that has the value of an expression.
func (r *reading) operand(t term.Term) *cell { return r.name(r.sum(t, nil)) }

// name returns a cell that equals e.
func (s *solver) name(e sum) *cell {
	switch e = e.tidy(); {
	case len(e.terms) == 0:
		return s.constant(e.constant)
	case len(e.terms) == 1 && e.terms[0].a.Is(1) && e.constant.Is(0):
		return e.terms[0].x
	}
	z := s.newCell(intset.Range(e.bounds()))
	s.compare(e.minus(z, 0), equal)
	return z
}

// define adds the rule of a function, whose value is z. It runs at once, so that constants fold.
func (s *solver) define(f rule, on event, x, y, z *cell) sum {
	if !s.failed && !f.propagate(s) {
		s.add(f, cheap, on, x, y, z)
	}
	return total(z)
}

func (s *solver) multiply(x, y *cell) sum {
	z := s.newCell(intset.All)
	if x == y {
		two := s.constant(intset.Of(2))
		return s.define(&power{x, two, z}, onBounds, x, two, z)
	}
	return s.define(&product{x, y, z}, onBounds, x, y, z)
}

// function reads an operation other than a sum.
func (r *reading) function(c *term.Compound) (e sum) {
	if len(c.Args) == 1 {
		return r.unary(c)
	}
	switch c.Name.Name {
	case "*":
		left, right := r.sum(c.Args[0], nil).tidy(), r.sum(c.Args[1], nil).tidy()
		if len(left.terms) > 0 && len(right.terms) > 0 {
			x := r.name(left)
			if r.walked < deepest && term.Identical(c.Args[0], c.Args[1]) {
				return r.multiply(x, x)
			}
			return r.multiply(x, r.name(right))
		}
		if len(left.terms) > 0 {
			left, right = right, left
		}
		if r.affords(int64(left.constant.Bits() + right.constant.Bits())) {
			e.add(left.constant, right)
		}
		return e
	case "//", "div", "mod", "rem", "^", "min", "max", `/\`, `\/`, "xor", "<<", ">>":
		return r.binary(c.Name.Name, r.operand(c.Args[0]), r.operand(c.Args[1]))
	}
	r.refuse(c)
	return e
}

var bitOperations = map[string]func(z, x, y *big.Int) *big.Int{
	`/\`: (*big.Int).And, `\/`: (*big.Int).Or, "xor": (*big.Int).Xor, "msb": highestBit, "lsb": lowestBit, "popcount": countBits,
}

func (r *reading) binary(name string, x, y *cell) sum {
	z := r.newCell(intset.All)
	switch name {
	case "//", "div":
		y = r.require(y, nonzero)
		return r.define(&quotient{x, y, z, name == "div"}, onBounds, x, y, z)
	case "mod", "rem":
		y = r.require(y, nonzero)
		return r.define(&remainder{x, y, z, name == "mod"}, onBounds, x, y, z)
	case "min", "max":
		return r.define(&maximum{x, y, z, name == "min"}, onBounds, x, y, z)
	case "^":
		if r.guarded && y.Min().Sign() < 0 {
			natural, unit, either := r.truthOf(y, naturals), r.truthOf(x, intset.Range(minusOne, one).Without(zero)), r.newCell(booleans)
			r.reflect(sum{constant: one}.minus(natural, 0).minus(unit, 0), atMost, either)
			y = r.provided(y, either)
		}
		return r.define(&power{x, y, z}, onBounds, x, y, z)
	case "<<":
		return r.define(&bitwise{x, y, z, nil, 1}, onValue, x, y, z)
	}
	return r.define(&bitwise{x, y, z, bitOperations[name], -1}, onValue, x, y, z)
}

var nonzero = intset.All.Without(zero)

func (r *reading) unary(c *term.Compound) (e sum) {
	switch name := c.Name.Name; name {
	case "?", "#":
		return total(r.cell(c.Args[0]))
	case `\`:
		e = r.sum(nil, c.Args[0])
		e.constant = e.constant.Plus(-1)
	case "abs":
		x, z := r.operand(c.Args[0]), r.newCell(naturals)
		return r.define(&absolute{x, z}, onDomain, x, z, z)
	case "msb", "lsb", "popcount":
		allowed := naturals
		if name != "popcount" {
			allowed = naturals.Without(zero)
		}
		x, z := r.require(r.operand(c.Args[0]), allowed), r.newCell(naturals)
		return r.define(&bitwise{x, x, z, bitOperations[name], 0}, onValue, x, z, z)
	default:
		r.refuse(c)
	}
	return e
}

func (s *solver) truthOf(x *cell, in set) *cell {
	b := s.newCell(booleans)
	s.reflectMember(x, in, b)
	return b
}

// require returns the argument to give a function that has a value only on a set, which holds 1.
func (r *reading) require(x *cell, allowed set) *cell {
	if !r.guarded || x.Minus(allowed).Empty() {
		r.restrict(x, allowed)
		return x
	}
	safe := r.provided(x, r.truthOf(x, allowed))
	r.restrict(safe, allowed)
	return safe
}

// provided returns a cell that is x if the condition holds, and else 1.
func (r *reading) provided(x, condition *cell) *cell {
	r.defined = append(r.defined, condition)
	return r.name(r.multiply(x, condition).minus(condition, 1))
}

// Evaluate returns the value of a short expression that has only integers, +, - and *. It needs no solver.
func Evaluate(t term.Term) (intset.Int, bool) { return evaluate(t, 6) }

func evaluate(t term.Term, depth int) (integer, bool) {
	const longest = 1 << 14 // bits: longer products are paid for
	t = term.Deref(t)
	c, ok := t.(*term.Compound)
	if !ok || len(c.Args) != 2 || depth == 0 {
		return intset.OfTerm(t)
	}
	x, ok := evaluate(c.Args[0], depth-1)
	if !ok {
		return x, false
	}
	switch y, ok := evaluate(c.Args[1], depth-1); {
	case !ok || x.Bits()+y.Bits() > longest:
	case c.Name == term.Plus:
		return x.Add(y), true
	case c.Name == term.Minus:
		return x.Sub(y), true
	case c.Name == term.Star:
		return x.Mul(y), true
	}
	return x, false
}
