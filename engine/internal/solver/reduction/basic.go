package reduction

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// basic is the basic algorithm (Prolog II manual, §3.3). It reduces the equations
// of s, and stops as soon as one of them is trivially unsolvable.
func (b *budget) basic(s System) *Derivation {
	d := &Derivation{Start: s}
	for {
		if i := slices.IndexFunc(s, Constraint.clashes); i >= 0 {
			d.Outcome, d.Culprit = Clashed, s[i]
			return d
		}
		step, ok := transform(s)
		if !ok {
			d.Outcome, d.Result = Solved, s
			return d
		}
		if step.System = step.System.set(); !b.record(d, step) {
			return d
		}
		s = step.System
	}
}

// transform applies a transformation to the first equation that allows one.
// No equation of s clashes.
func transform(s System) (Step, bool) {
	occurrences := map[*term.Var]int{}
	walk(s.sides(), func(t term.Term) {
		if x, ok := t.(*term.Var); ok {
			occurrences[x]++
		}
	})
	defined := map[*term.Var]int{} // where x = t was seen, t being no variable
	for i, c := range s {
		if c.Differ {
			continue
		}
		step := Step{On: System{c}}
		switch x, t := c.Binding(); {
		case x == nil && arguments(t) != nil:
			step.Rule, step.System = Explosion, s.splice(i, c.parts()...)
		case x == nil || t == x:
			step.Rule, step.System = Absorption, s.splice(i)
		case c.Left != x:
			step.Rule, step.System = Anteposition, s.splice(i, Constraint{Left: x, Right: t})
		case term.IsVar(t):
			if occurrences[x] == 1 {
				continue
			}
			step.Rule, step.System = Elimination, s.replace(x, t).splice(i, c)
		default:
			if earlier, ok := defined[x]; ok {
				return confront(s, earlier, i), true
			}
			defined[x] = i
			continue
		}
		return step, true
	}
	return Step{}, false
}

// confront turns x = t1, x = t2 into x = t1, t1 = t2, where t1 is not larger than
// t2. Without that test the algorithm may loop.
func confront(s System, small, large int) Step {
	if size(s[small].Right) > size(s[large].Right) {
		small, large = large, small
	}
	return Step{
		Rule:   Confrontation,
		On:     System{s[small], s[large]},
		System: s.splice(large, Constraint{Left: s[small].Right, Right: s[large].Right}),
	}
}

// set drops the constraints that repeat an earlier one, as a system is a set.
func (s System) set() System {
	symbol := func(t term.Term) term.Term {
		if c, ok := t.(*term.Compound); ok {
			return c.Name
		}
		if term.IsNumber(t) {
			return nil // equal numbers need not be the same pointer
		}
		return t
	}
	alike := map[Constraint]System{}
	var out System
	for _, c := range s {
		key := Constraint{symbol(c.Left), symbol(c.Right), c.Differ}
		same := func(d Constraint) bool { return term.Identical(c.Left, d.Left) && term.Identical(c.Right, d.Right) }
		if !slices.ContainsFunc(alike[key], same) {
			alike[key], out = append(alike[key], c), append(out, c)
		}
	}
	return out
}
