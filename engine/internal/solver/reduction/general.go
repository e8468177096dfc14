package reduction

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Reduce brings a system to reduced form over rational trees, or finds that it has
// no solution (Prolog II manual, §3.4).
//
// The terms may be cyclic: the start of the derivation then has a variable from
// vars for each cycle, and an equation that defines it. A reduced inequation is
// between two tuples, which tuple makes from any number of terms, as [term.List] does.
func Reduce(s System, vars *term.Vars, tuple func(...term.Term) term.Term) *Derivation {
	start, ok := s.finite(term.Cycles(s.sides()...), vars)
	if !ok {
		return &Derivation{Outcome: TooLarge}
	}
	var b budget
	d := b.basic(start)
	if d.Outcome != Solved {
		return d
	}
	s, d.Result = d.Result, nil
	equations := slices.DeleteFunc(slices.Clone(s), func(c Constraint) bool { return c.Differ })
	for i := 0; i < len(s); {
		c := s[i]
		if !c.Differ {
			i++
			continue
		}
		trial := b.basic(slices.Concat(equations, System{{Left: c.Left, Right: c.Right}}))
		b.spent += trial.Start.size()
		step, violated := Step{On: System{c}, Trial: trial}, false
		switch trial.Outcome {
		case Clashed:
			step.Rule, step.System = Removal, s.splice(i)
		case Solved:
			ys, ts := trial.Result.beyond(equations)
			step.Rule, step.System = Simplification, s.splice(i, Constraint{tuple(ys...), tuple(ts...), true})
			violated = len(ys) == 0
			i++
		default:
			d.Outcome = trial.Outcome
			return d
		}
		if !b.record(d, step) {
			return d
		}
		if violated {
			d.Outcome, d.Culprit = Violated, c
			return d
		}
		s = step.System
	}
	d.Result = s
	return d
}

// beyond returns the sides of the equations of s whose variable is not defined by
// the others. Both systems are reduced.
func (s System) beyond(others System) (variables, values []term.Term) {
	defined := map[term.Term]bool{}
	for _, c := range others {
		defined[c.Left] = true
	}
	for _, c := range s {
		if !defined[c.Left] {
			variables, values = append(variables, c.Left), append(values, c.Right)
		}
	}
	return variables, values
}
