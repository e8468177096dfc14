package descent

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/polyhedra"
)

// A ranking shows that some steps of a cycle cannot be made infinitely often.
type ranking struct {
	norm    int
	lowered []*step
	// levels gives each call a linear function of its measured arguments, which no step raises, and
	// which is not negative before a step that lowers it. It is nil if the steps cannot be made
	// at all, or if the size-change principle rules them out.
	levels   map[*call]expr
	byChange bool
}

// A demand is what a level is to do.
type demand struct {
	all  bool  // every step lowers it
	only *step // this one does, and the coefficients may be negative; if nil, any one does
}

// rank tries the plainest proofs first.
func (p *Prover) rank(cycle []*step) (ranking, bool) {
	basic := []int{length, size, value}
	try := func(d demand, norms ...int) (ranking, bool) {
		for _, norm := range norms {
			if r, ok := p.rankBy(cycle, norm, d); ok {
				return r, true
			}
		}
		return ranking{}, false
	}
	for _, d := range []demand{{all: true}, {}} {
		if r, ok := try(d, length, size); ok {
			return r, true
		}
	}
	for _, s := range cycle {
		if r, ok := try(demand{only: s}, basic...); ok {
			return r, true
		}
	}
	if p.changesDescend(cycle) {
		return ranking{lowered: cycle, byChange: true}, true
	}
	for norm := basicNorms; norm < len(p.norms); norm++ {
		if r, ok := try(demand{}, norm); ok {
			return r, true
		}
	}
	return ranking{}, false
}

func (p *Prover) rankBy(cycle []*step, norm int, d demand) (ranking, bool) {
	r, calls := ranking{norm: norm}, callsOf(cycle)
	if p.spent() || !slices.ContainsFunc(calls, func(c *call) bool { return c.measured(norm) != nil }) {
		return r, false
	}
	for _, s := range cycle {
		if p.change(s, norm).empty {
			r.lowered = append(r.lowered, s)
		}
	}
	if r.lowered != nil {
		return r, true
	}
	if r.levels = p.levels(cycle, calls, norm, d); r.levels == nil {
		return r, false
	}
	for _, s := range cycle { // the levels are checked apart from how they were found
		before, after := r.levels[s.from], r.levels[s.to]
		fall := slices.Concat(before, plus(expr{0}, -1, after)[1:])
		fall[0] -= after[0]
		claims := []polyhedra.Constraint{{Expr: fall}, {Expr: append(expr{fall[0] - 1}, fall[1:]...)}, {Expr: before}}
		holds := polyhedra.Implied(p.meter, p.changeOfNaturals(s, norm), claims...)
		if !holds[0] {
			return r, false
		}
		if holds[1] && holds[2] {
			r.lowered = append(r.lowered, s)
		}
	}
	return r, r.lowered != nil
}

// changeOfNaturals adds that no measure is negative, in case a projection has left that out.
func (p *Prover) changeOfNaturals(s *step, norm int) []polyhedra.Constraint {
	r := relation{constraints: slices.Clone(p.change(s, norm).constraints)}
	if norm != value {
		for i := range len(s.from.measured(norm)) + len(s.to.measured(norm)) {
			r.add(unit(i+1), false)
		}
	}
	return r.constraints
}

// levels finds the coefficients by linear programming: by Farkas's lemma, an inequality follows
// from others when it is a sum of multiples of them (Sohn and Van Gelder, 1991).
func (p *Prover) levels(cycle []*step, calls []*call, norm int, d demand) map[*call]expr {
	var program relation
	unknowns := 0
	fresh := func(natural bool) int {
		if unknowns++; natural {
			program.add(unit(unknowns), false)
		}
		return unknowns
	}
	// The solver makes the first unknowns 0 if it can, so the last arguments come first.
	columns := map[*call][]int{}
	for _, c := range calls {
		columns[c] = make([]int, 1+len(c.measured(norm)))
		for i := len(columns[c]) - 1; i > 0; i-- {
			columns[c][i] = fresh(d.only == nil)
		}
	}
	for _, c := range calls {
		columns[c][0] = fresh(d.only == nil)
	}
	falls, total := make([]expr, len(cycle)), expr{-1}
	for i, s := range cycle {
		if falls[i] = (expr{oneIf(d.all || d.only == s)}); d == (demand{}) {
			falls[i] = unit(fresh(true))
		}
		total = plus(total, 1, falls[i])
	}
	program.add(total, false)
	wanted := unknowns

	// follows asks that the inequality with these coefficients follow from those of a step.
	follows := func(s *step, coefficients []expr) {
		for _, c := range p.change(s, norm).constraints {
			multiplier := unit(fresh(!c.Equal))
			for i, k := range c.Expr {
				if k != 0 {
					coefficients[i] = plus(coefficients[i], -k, multiplier)
				}
			}
		}
		for i, e := range coefficients {
			program.add(e, i > 0 && norm == value)
		}
	}
	for i, s := range cycle {
		var fall, bound []expr
		for _, column := range columns[s.from] {
			fall, bound = append(fall, unit(column)), append(bound, unit(column))
		}
		for _, column := range columns[s.to][1:] {
			fall, bound = append(fall, plus(expr{0}, -1, unit(column))), append(bound, expr{0})
		}
		fall[0] = plus(plus(fall[0], -1, unit(columns[s.to][0])), -1, falls[i])
		if follows(s, fall); d.only == s {
			follows(s, bound)
		}
		if p.meter.Spend(unknowns*len(fall)) != nil {
			return nil
		}
	}
	point, ok := polyhedra.Solve(p.meter, program.constraints, wanted)
	if !ok {
		return nil
	}
	levels := map[*call]expr{}
	for _, c := range calls {
		for _, column := range columns[c] {
			levels[c] = append(levels[c], point[column])
		}
	}
	return levels
}
