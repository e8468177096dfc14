package unary

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/presburger"
)

// minRounds is how many times a pattern must be seen: twice to fit it, once to test it.
const minRounds = 3

// guess returns what the n stages after base seem to add to a relation, or remove
// from it, as a formula in n. It is empty if they show no pattern. Nothing here
// need be right, as a guess counts only once it is proved.
func (q *sequence) guess(solver *presburger.Solver, r axiom.Relation, base int) presburger.Set {
	g := guesser{Solver: solver, round: firstArg + r.Predicate.Arity()}
	if g.place = g.round + 1; g.place >= presburger.MaxVars {
		return nil
	}
	var changes []presburger.Set
	for _, change := range q.changes[base:] {
		changes = append(changes, change[r])
	}
	for period := 1; period*minRounds <= len(changes); period++ {
		if changed, ok := g.periodic(changes, period); ok {
			return changed
		}
	}
	return nil
}

// A guesser fits templates, which have two variables beyond a relation's own.
type guesser struct {
	*presburger.Solver
	round int // counts periods
	place int // counts the cells of a run
}

// periodic returns the union of the first n changes, if each residue has a template.
func (g guesser) periodic(changes []presburger.Set, period int) (presburger.Set, bool) {
	var changed presburger.Set
	for residue := range period {
		var rounds []presburger.Set
		for i := residue; i < len(changes); i += period {
			rounds = append(rounds, changes[i])
		}
		template, ok := g.fit(rounds)
		if !ok {
			return nil, false
		}
		reached := presburger.AtLeast(presburger.Var(stageVar), presburger.Var(g.round).Times(period).Plus(residue+1))
		changed = append(changed, g.Project(g.Where(template, reached), g.round)...)
	}
	return changed, true
}

// fit returns a set that is rounds[k] when the round is k.
func (g guesser) fit(rounds []presburger.Set) (presburger.Set, bool) {
	var template presburger.Set
	missing, seconds := slices.Clone(rounds), runs(rounds[1])
	done := func() bool {
		return !slices.ContainsFunc(missing, func(m presburger.Set) bool { return len(m) > 0 })
	}
	for _, first := range runs(rounds[0]) {
		for _, second := range seconds {
			if done() || g.Err() != nil {
				return template, done()
			}
			if !sameShape(first.cell, second.cell) || !slices.Equal(first.step, second.step) || second.count < first.count {
				continue
			}
			if part := g.extrapolate(first, second); g.covers(part, rounds, missing) {
				template = append(template, part...)
			}
		}
	}
	return template, done()
}

// covers reports whether a template stays within each round and supplies
// something missing. If so, it takes that out of missing.
func (g guesser) covers(template presburger.Set, rounds, missing []presburger.Set) bool {
	useful, instances := false, make([]presburger.Set, len(rounds))
	for k := range slices.Backward(rounds) {
		at := presburger.Equal(presburger.Var(g.round), presburger.Expr{Const: k})
		instances[k] = g.Project(g.Where(template, at), g.round)
		if len(instances[k]) == 0 || !g.Subset(instances[k], rounds[k]) {
			return false
		}
		useful = useful || len(g.Intersect(instances[k], missing[k])) > 0
	}
	for k := range missing {
		missing[k] = g.Minus(missing[k], instances[k])
	}
	return useful
}

// extrapolate returns the template that is first in round 0 and second in round 1.
func (g guesser) extrapolate(first, second run) presburger.Set {
	cell := slices.Clone(first.cell)
	for i, slope := range difference(first.cell, second.cell) {
		cell[i].Coef[g.round] = slope
	}
	for i, step := range first.step {
		cell[i].Coef[g.place] = step
	}
	last := presburger.Var(g.round).Times(second.count - first.count).Plus(first.count - 1)
	return g.Project(g.Where(presburger.All(), append(cell, presburger.AtLeast(last, presburger.Var(g.place)))...), g.place)
}

// A run is cells whose constants go up in equal steps, such as the points of x+y = n.
type run struct {
	cell  presburger.Cell
	step  []int // nil for a single cell
	count int
}

// runs returns each cell alone, and then the runs that cannot be made longer.
func runs(cells presburger.Set) []run {
	var single, long []run
	has := func(c presburger.Cell) bool {
		return slices.ContainsFunc(cells, func(d presburger.Cell) bool { return slices.Equal(c, d) })
	}
	for _, c := range cells {
		single = append(single, run{cell: c, count: 1})
		var nearest []int
		for _, d := range cells {
			if !sameShape(c, d) {
				continue
			}
			step := difference(c, d)
			if slices.Compare(step, make([]int, len(c))) > 0 && (nearest == nil || length(step) < length(nearest)) {
				nearest = step
			}
		}
		if nearest != nil && !has(moved(c, nearest, -1)) {
			r := run{cell: c, step: nearest, count: 2}
			for has(moved(c, nearest, r.count)) {
				r.count++
			}
			long = append(long, r)
		}
	}
	return append(single, long...)
}

func sameShape(c, d presburger.Cell) bool {
	return slices.CompareFunc(c, d, presburger.CompareShapes) == 0
}

func difference(from, to presburger.Cell) []int {
	step := make([]int, len(from))
	for i := range step {
		step[i] = to[i].Const - from[i].Const
	}
	return step
}

func length(step []int) (sum int) {
	for _, k := range step {
		sum += max(k, -k)
	}
	return sum
}

func moved(c presburger.Cell, step []int, times int) presburger.Cell {
	c = slices.Clone(c)
	for i := range c {
		c[i].Const += times * step[i]
	}
	return c
}
