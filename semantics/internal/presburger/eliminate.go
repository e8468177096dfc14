package presburger

import (
	"iter"
	"math"
	"slices"
)

// Project returns the tuples that some values of the variables put in the set.
func (s *Solver) Project(a Set, vars ...int) Set {
	for _, v := range slices.Backward(vars) {
		var shadow Set
		for _, c := range a {
			for part := range s.eliminate(c, v) {
				if s.satisfiable(part) {
					shadow = append(shadow, part)
				}
			}
		}
		a = s.Union(shadow)
	}
	return a
}

// Member returns the first point of a set's first cell, in lexicographic order.
func (s *Solver) Member(a Set) (p Point, ok bool) {
	if len(a) == 0 {
		return p, false
	}
	c := a[0]
	for v := range p {
		for s.err == nil {
			if fixed, ok := s.meet(c, Equal(Var(v), Expr{Const: p[v]})); ok {
				c = fixed
				break
			}
			p[v]++
		}
	}
	return p, s.err == nil
}

// satisfiable reports whether a normal cell has a point.
func (s *Solver) satisfiable(c Cell) bool {
	if c.Contains(Point{}) {
		return true
	}
	best, least := 0, math.MaxInt
	for v := range MaxVars {
		if c.Mentions(v) {
			if cost := c.cost(v); cost < least {
				best, least = v, cost
			}
		}
	}
	for part := range s.eliminate(c, best) {
		if s.satisfiable(part) {
			return true
		}
	}
	return false
}

// cost estimates the work of eliminating a variable.
func (c Cell) cost(v int) int {
	cost := 0
	for i := range c {
		k := abs(c[i].Coef[v])
		if k != 0 && c[i].Kind == Zero {
			return k - 1
		}
		cost += k * k
	}
	return cost * min(c.Period(v), 1<<10)
}

// eliminate yields normal cells, perhaps empty, whose union is ∃v c.
func (s *Solver) eliminate(c Cell, v int) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if !c.Mentions(v) {
			yield(c)
			return
		}
		for part := range shadows(c, v) {
			if part, ok := s.normal(part); s.err != nil || ok && !yield(part) {
				return
			}
		}
	}
}

func shadows(c Cell, v int) iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if equation, ok := c.equationOn(v); ok {
			yield(solve(c, v, equation))
			return
		}
		lower, upper, rest := c.bounds(v)
		period := c.Period(v)
		switch {
		case len(upper) == 0: // Any residue has a value above all the lower bounds.
			for r := range period {
				if !yield(rest.With(v, Expr{Const: r})) {
					return
				}
			}
		case period == 1 && (weight(lower, v) == len(lower) || weight(upper, v) == len(upper)):
			for _, l := range lower {
				for _, u := range upper {
					rest = append(rest, u.without(v, l.Expr))
				}
			}
			yield(rest)
		default: // An extreme solution lies within a period of one of the bounds on its side.
			if weight(upper, v) < weight(lower, v) {
				lower = upper
			}
			for _, bound := range lower {
				for gap := range abs(bound.Coef[v]) * period {
					if !yield(solve(c, v, bound.Plus(-gap))) {
						return
					}
				}
			}
		}
	}
}

// equationOn returns the equation in which v has the least coefficient.
func (c Cell) equationOn(v int) (equation Expr, ok bool) {
	for i := range c {
		if k := abs(c[i].Coef[v]); c[i].Kind == Zero && k != 0 && (!ok || k < abs(equation.Coef[v])) {
			equation, ok = c[i].Expr, true
		}
	}
	return equation, ok
}

// bounds sorts the constraints by how they bound v, which is at least 0.
func (c Cell) bounds(v int) (lower, upper, rest Cell) {
	lower = Cell{AtLeast(Var(v), Expr{})}
	for _, k := range c {
		switch {
		case k.Kind != NonNegative || k.Coef[v] == 0:
			rest = append(rest, k)
		case k.Coef[v] > 0:
			lower = append(lower, k)
		default:
			upper = append(upper, k)
		}
	}
	return lower, upper, rest
}

func weight(bounds Cell, v int) (sum int) {
	for i := range bounds {
		sum += abs(bounds[i].Coef[v])
	}
	return sum
}

// solve returns ∃v (c ∧ equation = 0).
func solve(c Cell, v int, equation Expr) Cell {
	solved := make(Cell, 0, len(c)+2)
	for _, k := range c {
		solved = append(solved, k.without(v, equation))
	}
	return append(solved,
		AtLeast(Var(v), Expr{}).without(v, equation),
		Divides(abs(equation.Coef[v]), equation.With(v, Expr{})))
}
