// Package fourier projects a system of linear constraints on some of its
// variables: by Gauss's method for the equations, and by that of Fourier and
// Motzkin for the inequalities.
//
// Elimination can square the number of inequalities, so those that the others
// imply are taken out as it goes, and it has a budget. Past the budget a variable
// stays: a [System] always has exactly the solutions that it should.
package fourier

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
)

const (
	maxTests  = 1500 // of redundancy, during the eliminations of one system
	thinFrom  = 16   // inequalities, above which the easy variables go first
	maxTested = 300  // inequalities that are tested together
)

// A Constraint compares an expression with 0.
type Constraint struct {
	linear.Expr
	Relation linear.Relation
}

// A System is a solvable set of constraints in solved form.
type System struct {
	// Inequalities hold only variables that have no value.
	Inequalities []Constraint

	// Meter, if set, is told of the work done, in monomials. After its first error, which
	// is kept in Err, the system does no more work and what it says means nothing.
	Meter func(monomials int) error
	Err   error

	values  map[*linear.Var]linear.Expr
	users   map[*linear.Var][]*linear.Var // the variables whose values may hold this one
	trail   store.Store
	simplex *linear.System // empty between calls
	tests   int
}

// New returns an empty system.
func New() *System {
	s := &System{values: map[*linear.Var]linear.Expr{}, users: map[*linear.Var][]*linear.Var{}}
	s.simplex = linear.New(&s.trail)
	s.trail.Meter = func(effort int) error { s.Spend(effort); return s.Err }
	return s
}

// Spend reports whether there is room for the work of so many monomials.
func (s *System) Spend(monomials int) bool {
	if s.Err == nil && s.Meter != nil {
		s.Err = s.Meter(monomials)
	}
	return s.Err == nil
}

// NewVar returns a variable that is younger than the others.
func (s *System) NewVar() *linear.Var { return s.simplex.NewVar(nil) }

// Value returns what the equations make of v, in terms of older variables.
func (s *System) Value(v *linear.Var) (linear.Expr, bool) {
	e, ok := s.values[v]
	return e, ok
}

// Solved returns e in terms of the variables that have no value.
func (s *System) Solved(e linear.Expr) linear.Expr {
	return e.Map(func(v *linear.Var) *linear.Expr {
		if value, ok := s.values[v]; ok && s.Spend(len(value.Terms)+len(e.Terms)) {
			return &value
		}
		return nil
	})
}

// Add adds a constraint, which must leave the system solvable. An equation gives
// a value to its youngest variable.
func (s *System) Add(c Constraint) {
	if c.Expr = s.Solved(c.Expr); c.IsConstant() || !s.Spend(len(c.Terms)+len(s.Inequalities)) {
		return
	}
	if c.Relation != linear.Zero {
		s.Inequalities = append(s.Inequalities, c)
		return
	}
	v := c.Terms[len(c.Terms)-1].Var
	value := c.SolveFor(v)
	s.values[v] = linear.Of(v)
	for _, user := range append(s.users[v], v) {
		if old := s.values[user]; old.Coef(v).Sign() != 0 && s.Spend(len(old.Terms)+len(value.Terms)) {
			s.values[user] = old.Substitute(v, value)
			for _, m := range value.Terms {
				s.users[m.Var] = append(s.users[m.Var], user)
			}
		}
	}
	for i, other := range s.Inequalities {
		if other.Coef(v).Sign() != 0 && s.Spend(len(other.Terms)+len(value.Terms)) {
			s.Inequalities[i].Expr = other.Substitute(v, value)
		}
	}
}

// split sorts inequalities by what they are for v.
func split(inequalities []Constraint, v *linear.Var) (lower, upper, rest []Constraint) {
	for _, c := range inequalities {
		switch c.Coef(v).Sign() {
		case -1:
			lower = append(lower, c)
		case 1:
			upper = append(upper, c)
		default:
			rest = append(rest, c)
		}
	}
	return lower, upper, rest
}

// between returns what says that there is a v between a lower and an upper bound.
func between(v *linear.Var, lower, upper Constraint) Constraint {
	sum := lower.Times(rational.One.Div(lower.Coef(v).Neg())).Plus(rational.One.Div(upper.Coef(v)), upper.Expr)
	if lower.Relation == linear.Negative {
		return Constraint{sum, linear.Negative}
	}
	return Constraint{sum, upper.Relation}
}

// combine returns what the bounds of v say without it.
func (s *System) combine(v *linear.Var, lower, upper []Constraint) (constraints []Constraint) {
	for _, l := range lower {
		for _, u := range upper {
			if !s.Spend(len(l.Terms) + len(u.Terms)) {
				return nil
			}
			if c := between(v, l, u); !c.IsConstant() {
				constraints = append(constraints, c)
			}
		}
	}
	return constraints
}

// Eliminate takes variables out of the inequalities, as far as the budget goes.
func (s *System) Eliminate(vars ...*linear.Var) {
	if len(s.Inequalities) > thinFrom {
		s.thin(vars)
	}
	for pruned := false; ; {
		v, growth := s.cheapest(vars)
		affordable := len(s.Inequalities)+growth <= min(maxTested, maxTests-s.tests)
		switch {
		case v == nil || s.Err != nil:
			return
		case growth > 0 && !pruned && len(s.Inequalities) <= maxTested && s.tests < maxTests:
			s.tests += len(s.Inequalities)
			s.Inequalities, pruned = s.Irredundant(nil, s.Inequalities), true
			continue
		case growth > 0 && !affordable:
			return
		}
		lower, upper, rest := split(s.Inequalities, v)
		s.Inequalities, pruned = slices.Concat(rest, s.combine(v, lower, upper)), false
	}
}

// cheapest returns the one of vars whose elimination adds the fewest inequalities,
// and how many. It returns nil if none of them occurs.
func (s *System) cheapest(vars []*linear.Var) (best *linear.Var, growth int) {
	lower, upper := map[*linear.Var]int{}, map[*linear.Var]int{}
	for _, c := range s.Inequalities {
		s.Spend(len(c.Terms))
		for _, m := range c.Terms {
			if m.Coef.Sign() < 0 {
				lower[m.Var]++
			} else {
				upper[m.Var]++
			}
		}
	}
	for _, v := range vars {
		l, u := lower[v], upper[v]
		if added := l*u - l - u; l+u > 0 && (best == nil || added < growth) {
			best, growth = v, added
		}
	}
	return best, growth
}

// Loose reports whether v, which has no value, is sure to range over a whole
// interval, whatever solution the other variables are taken from.
func (s *System) Loose(v *linear.Var) bool {
	lower, upper, _ := split(s.Inequalities, v)
	strict := func(c Constraint) bool { return c.Relation == linear.Negative }
	lower, upper = slices.DeleteFunc(lower, strict), slices.DeleteFunc(upper, strict)
	pairs := len(lower) * len(upper)
	if pairs == 0 {
		return true
	}
	if s.tests += pairs + len(s.Inequalities); s.tests > maxTests {
		return false
	}
	loose := true
	s.assuming(s.Inequalities, func() {
		for _, l := range lower {
			for _, u := range upper {
				loose = loose && !s.allows(between(v, l, u).Expr, linear.Zero)
			}
		}
	})
	return loose
}
