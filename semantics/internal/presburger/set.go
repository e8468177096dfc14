package presburger

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Set is a union of cells. It comes from a Solver, and has no empty cell.
type Set []Cell

// All returns the set of all tuples.
func All() Set { return Set{nil} }

// Contains reports whether a point is in the set.
func (a Set) Contains(p Point) bool {
	return slices.ContainsFunc(a, func(c Cell) bool { return c.Contains(p) })
}

// ErrBudget says that a Solver ran out of steps, or that a number grew too large.
var ErrBudget = words.Errorf("the arithmetic passed its budget")

// A Solver computes with sets, and never changes those it is given. Once it has
// failed, its methods return at once and their results mean nothing: check Err
// before believing any.
type Solver struct {
	meter *budget.Meter
	steps int
	err   error
}

// NewSolver returns a solver that may handle a number of constraints in all.
func NewSolver(ctx context.Context, steps int) *Solver {
	meter := budget.Of(ctx)
	return &Solver{meter: meter, steps: steps, err: meter.Poll()}
}

// Err returns ErrBudget or the meter's error, if the solver has failed.
func (s *Solver) Err() error { return s.err }

// Left returns how many steps it may still take.
func (s *Solver) Left() int { return s.steps }

func (s *Solver) spend(steps int) bool {
	const workPerStep = 12
	if s.steps -= steps; s.err == nil {
		if s.err = s.meter.Spend(steps * workPerStep); s.err == nil && s.steps < 0 {
			s.err = ErrBudget
		}
	}
	return s.err == nil
}

// meet adds constraints to a cell, and reports whether any point is left.
func (s *Solver) meet(c Cell, more ...Constraint) (Cell, bool) {
	c, ok := s.normal(slices.Concat(c, more))
	return c, ok && s.satisfiable(c)
}

// Where returns the part of a set that meets some constraints.
func (s *Solver) Where(a Set, constraints ...Constraint) Set {
	var part Set
	for _, c := range a {
		if c, ok := s.meet(c, constraints...); ok {
			part = append(part, c)
		}
	}
	return part
}

// Intersect returns the tuples that are in both sets.
func (s *Solver) Intersect(a, b Set) Set {
	var both Set
	for _, c := range b {
		both = append(both, s.Where(a, c...)...)
	}
	return both
}

// Union returns the tuples that are in any of the sets, with no cell inside another.
func (s *Solver) Union(sets ...Set) Set {
	var union Set
	for _, c := range slices.Concat(sets...) {
		if s.err == nil && !slices.ContainsFunc(union, func(d Cell) bool { return s.inside(c, d) }) {
			union = append(slices.DeleteFunc(union, func(d Cell) bool { return s.inside(d, c) }), c)
		}
	}
	return union
}

// Minus returns the tuples of a that are not in b. The complement is Minus(All(), b).
func (s *Solver) Minus(a, b Set) Set {
	for _, hole := range b {
		var rest Set
		for _, c := range a {
			rest = append(rest, s.cut(c, hole)...)
		}
		a = rest
	}
	return a
}

// cut returns c without a hole, as disjoint cells.
func (s *Solver) cut(c, hole Cell) Set {
	if _, ok := s.meet(c, hole...); !ok {
		return Set{c}
	}
	var rest Set
	for _, k := range hole {
		before := len(rest)
		for _, not := range s.negations(k) {
			if part, ok := s.meet(c, not); ok {
				rest = append(rest, part)
			}
		}
		if len(rest) > before {
			c = append(slices.Clip(c), k)
		}
	}
	return rest
}

func (s *Solver) negations(k Constraint) []Constraint {
	if !s.spend(k.Modulus) {
		return nil
	}
	return k.negations()
}

// Subset reports whether every tuple of a is in b.
func (s *Solver) Subset(a, b Set) bool {
	return !slices.ContainsFunc(a, func(c Cell) bool {
		known := slices.ContainsFunc(b, func(d Cell) bool { return slices.Equal(c, d) })
		return !known && len(s.Minus(Set{c}, b)) > 0
	})
}

func (s *Solver) inside(c, d Cell) bool {
	return !slices.ContainsFunc(d, func(k Constraint) bool { return !s.implies(c, k) })
}

func (s *Solver) implies(c Cell, k Constraint) bool {
	return slices.Contains(c, k) || !slices.ContainsFunc(s.negations(k), func(not Constraint) bool {
		_, ok := s.meet(c, not)
		return ok
	})
}

// Preimage returns the tuples at which the values, taken as variables 0, 1, ...,
// make a tuple of the set. The set must mention no other variable.
func (s *Solver) Preimage(a Set, values []Expr) Set {
	var image Set
	for _, c := range a {
		var moved Cell
		for _, k := range c {
			e := Expr{Const: k.Const}
			for v, value := range values {
				e = e.Add(k.Coef[v], value)
			}
			k.Expr = e
			moved = append(moved, k)
		}
		for _, value := range values {
			moved = append(moved, AtLeast(value, Expr{}))
		}
		if moved, ok := s.meet(moved); ok {
			image = append(image, moved)
		}
	}
	return image
}
