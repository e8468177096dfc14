package presburger

import "slices"

// A Cell is the tuples of natural numbers that meet all its constraints.
type Cell []Constraint

// maxNumber keeps sums of products of two numbers of a constraint from overflowing.
const maxNumber = 1 << 28

// Contains reports whether a point is in the cell.
func (c Cell) Contains(p Point) bool {
	return !slices.ContainsFunc(c, func(k Constraint) bool { return !k.Holds(p) })
}

// Mentions reports whether a variable occurs in the cell.
func (c Cell) Mentions(v int) bool {
	for i := range c {
		if c[i].Coef[v] != 0 {
			return true
		}
	}
	return false
}

// With returns the cell with value in place of the variable v.
func (c Cell) With(v int, value Expr) Cell {
	c = slices.Clone(c)
	for i := range c {
		c[i].Expr = c[i].With(v, value)
	}
	return c
}

// Period returns the least step of v that changes the truth of no congruence,
// or a number too large for any budget.
func (c Cell) Period(v int) int {
	period := 1
	for i := range c {
		if k := &c[i]; k.Kind == Multiple {
			step := k.Modulus / gcd(k.Modulus, k.Coef[v])
			period = min(period/gcd(period, step)*step, maxNumber)
		}
	}
	return period
}

// normal rewrites c, in place, with its equations in echelon form and with no
// two parallel bounds. It reports false if that shows the cell to be empty.
func (s *Solver) normal(c Cell) (Cell, bool) {
	for s.spend(1 + len(c)) {
		kept := c[:0]
		for i := range c {
			switch c[i].reduce() {
			case never:
				return nil, false
			case sometimes:
				s.checkSize(&c[i])
				kept = append(kept, c[i])
			case always:
			}
		}
		if c = kept; pivot(c) {
			continue
		}
		if !mergeBounds(c) {
			return c, s.err == nil
		}
	}
	return nil, false
}

func (s *Solver) checkSize(c *Constraint) {
	size := abs(c.Const) | c.Modulus
	for _, k := range &c.Coef {
		size |= abs(k)
	}
	if size >= maxNumber {
		s.err = ErrBudget
	}
}

// pivot removes the last variable of one equation from the other constraints,
// and reports whether there was any to remove.
func pivot(c Cell) (changed bool) {
	for i := range c {
		if c[i].Kind != Zero {
			continue
		}
		v := c[i].Last()
		for j := range c {
			if j != i && c[j].Coef[v] != 0 {
				c[j], changed = c[j].without(v, c[i].Expr), true
			}
		}
		if changed {
			return true
		}
	}
	return false
}

// mergeBounds combines parallel constraints, and reports whether there were any.
// It leaves a constant constraint in place of each one that it has used up.
func mergeBounds(c Cell) (changed bool) {
	for i := range c {
		for j := range i {
			a, b := &c[j], &c[i]
			if a.Kind != b.Kind || a.Kind == Zero || a.Modulus != b.Modulus {
				continue
			}
			switch {
			case a.Coef == b.Coef && a.Kind == Multiple:
				*b = Constraint{Expr: Expr{Const: a.Const - b.Const}}
			case a.Coef == b.Coef:
				a.Const, *b = min(a.Const, b.Const), Constraint{}
			case a.Kind == NonNegative && a.Const+b.Const <= 0 && a.Add(1, b.Expr).Last() < 0:
				a.Kind, *b = Zero, Constraint{Expr: Expr{Const: a.Const + b.Const}}
			default:
				continue
			}
			changed = true
		}
	}
	return changed
}
