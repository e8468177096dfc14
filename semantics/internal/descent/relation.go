package descent

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/polyhedra"
)

// An expr is nil where it is not known, and then no constraint is made of it.
type expr = polyhedra.Expr

func unit(unknown int) expr {
	e := make(expr, unknown+1)
	e[unknown] = 1
	return e
}

// plus returns a + k·b, or nil if its numbers grow too large.
func plus(a expr, k int64, b expr) expr {
	if a == nil || b == nil {
		return nil
	}
	sum := make(expr, max(len(a), len(b)))
	copy(sum, a)
	for i, coefficient := range b {
		if sum[i] += k * coefficient; max(sum[i], -sum[i]) > polyhedra.MaxCoefficient {
			return nil
		}
	}
	return sum
}

// A relation is a convex polyhedron. The zero relation says nothing.
type relation struct {
	constraints []polyhedra.Constraint
	empty       bool
}

func (r *relation) add(e expr, equal bool) {
	if e != nil {
		r.constraints = append(r.constraints, polyhedra.Constraint{Expr: e, Equal: equal})
	}
}

func (r *relation) equal(a, b expr)   { r.add(plus(a, -1, b), true) }
func (r *relation) atLeast(a, b expr) { r.add(plus(a, -1, b), false) }

func (r *relation) equations() (n int) {
	for _, c := range r.constraints {
		n += int(oneIf(c.Equal))
	}
	return n
}

func (p *Prover) projected(constraints []polyhedra.Constraint, n int) relation {
	const mostConstraints = 24
	projected, solvable := polyhedra.Project(p.meter, constraints, n)
	return relation{projected[:min(len(projected), mostConstraints)], !solvable}
}

// implies reports whether an expression is sure to be at least 0.
func (p *Prover) implies(r relation, e expr) bool {
	return r.empty || e != nil && polyhedra.Implied(p.meter, r.constraints, polyhedra.Constraint{Expr: e})[0]
}

func (p *Prover) includes(outer, inner relation) bool {
	return inner.empty || !outer.empty && !slices.Contains(polyhedra.Implied(p.meter, inner.constraints, outer.constraints...), false)
}

// hull writes a point as y + z, with y in λ·a and z in (1-λ)·b, and projects y and λ
// away (Benoy, King and Mesnard, 2005).
func (p *Prover) hull(a, b relation, n int) relation {
	if a.empty || p.includes(b, a) {
		return b
	}
	lambda := 2*n + 1
	var both relation
	both.atLeast(unit(lambda), expr{0})
	both.atLeast(expr{1}, unit(lambda))
	scaled := func(e expr) expr {
		s := make(expr, lambda+1)
		s[lambda] = e[0]
		copy(s[n+1:], e[1:])
		return s
	}
	for _, c := range a.constraints {
		both.add(scaled(c.Expr), c.Equal)
	}
	for _, c := range b.constraints {
		both.add(plus(c.Expr, -1, scaled(c.Expr)), c.Equal)
	}
	return p.projected(both.constraints, n)
}

// widen keeps the old constraints that still hold, and the comparisons of two arguments that do.
func (p *Prover) widen(old, next relation, n int) relation {
	candidates := relation{constraints: slices.Clone(old.constraints)}
	for i := 1; i <= n; i++ {
		for gap := range int64(2) {
			candidates.atLeast(unit(i), expr{gap})
			for j := 1; j <= n; j++ {
				if i != j {
					candidates.atLeast(unit(i), plus(expr{gap}, 1, unit(j)))
				}
			}
		}
	}
	var kept []polyhedra.Constraint
	for i, holds := range polyhedra.Implied(p.meter, next.constraints, candidates.constraints...) {
		if holds {
			kept = append(kept, candidates.constraints[i])
		}
	}
	return p.projected(kept, n)
}
