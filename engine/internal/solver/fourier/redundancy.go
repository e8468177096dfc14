package fourier

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
)

// Irredundant returns some of the constraints, in order, that say as much as all
// of them where the given ones hold. Unless they are too many to test, none that
// it returns follows from the rest. All must be solvable together.
func (s *System) Irredundant(given, constraints []Constraint) (kept []Constraint) {
	switch {
	case len(constraints) > maxTested:
		return s.besides(given, constraints)
	case len(constraints) > 0:
		s.assuming(given, func() { kept = s.needed(constraints) })
	}
	return kept
}

// besides takes out only what needs no pivot to be seen: the equations that follow
// from the given equations, and the inequalities that are given.
func (s *System) besides(given, constraints []Constraint) (kept []Constraint) {
	var equations, inequalities []Constraint
	for _, g := range given {
		if g.Relation == linear.Zero {
			equations = append(equations, g)
		} else {
			inequalities = append(inequalities, Constraint{s.Solved(g.Expr), g.Relation})
		}
	}
	s.assuming(equations, func() {
		kept = slices.DeleteFunc(slices.Clone(constraints), func(c Constraint) bool {
			if c.Relation == linear.Zero {
				return s.Spend(len(c.Terms)) && s.implies(c)
			}
			return s.Spend(len(inequalities)) && slices.ContainsFunc(inequalities, func(g Constraint) bool {
				return g.Relation == c.Relation && g.Const == c.Const && slices.Equal(g.Terms, c.Terms)
			})
		})
	})
	return kept
}

// needed sifts each half of the constraints with the other half assumed, so that
// a constraint is told to the simplex a logarithmic number of times.
func (s *System) needed(constraints []Constraint) []Constraint {
	if len(constraints) == 1 {
		if s.implies(constraints[0]) {
			return nil
		}
		return []Constraint{constraints[0]}
	}
	front, back := constraints[:len(constraints)/2], constraints[len(constraints)/2:]
	s.assuming(front, func() { back = s.needed(back) })
	s.assuming(back, func() { front = s.needed(front) })
	return append(front, back...)
}

func (s *System) implies(c Constraint) bool {
	opposite := c.Times(rational.Int(-1))
	switch c.Relation {
	case linear.Negative:
		return !s.allows(opposite, linear.NonPositive)
	case linear.NonPositive:
		return !s.allows(opposite, linear.Negative)
	}
	return c.Solved().IsConstant()
}

// assuming runs f with some constraints in the simplex.
func (s *System) assuming(constraints []Constraint, f func()) {
	s.trail.Try(func() {
		for _, c := range constraints {
			s.simplex.Tell(c.Expr, c.Relation)
		}
		f()
	})
}

// allows reports whether a constraint is solvable with those that are assumed.
func (s *System) allows(e linear.Expr, r linear.Relation) (ok bool) {
	s.trail.Try(func() { ok = s.simplex.Tell(e, r) })
	return ok
}

// Excludes reports, for each set of expressions, whether the inequalities keep
// them from all being 0. It reports none if there are too many to test.
func (s *System) Excludes(sets [][]linear.Expr) []bool {
	excluded := make([]bool, len(sets))
	if len(s.Inequalities) == 0 || len(s.Inequalities)+len(sets) > maxTested {
		return excluded
	}
	s.assuming(s.Inequalities, func() {
		for i, set := range sets {
			s.trail.Try(func() {
				excluded[i] = slices.ContainsFunc(set, func(e linear.Expr) bool { return !s.simplex.Tell(e, linear.Zero) })
			})
		}
	})
	return excluded
}
