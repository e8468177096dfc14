package reduction

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// Unify looks for the most general unifier of some equations over finite trees.
// It always takes the first equation, and from X = Y it replaces X.
func Unify(equations System) *Derivation {
	if term.Cycles(equations.sides()...) != nil {
		return &Derivation{Outcome: Infinite}
	}
	start, ok := equations.finite(nil, nil)
	if !ok {
		return &Derivation{Outcome: TooLarge}
	}
	d := &Derivation{Start: start}
	var b budget
	step := Step{System: start}
	for len(step.System) > 0 {
		if step = unifyFirst(step.System, step.Substitution); !b.record(d, step) {
			return d
		}
		switch step.Rule {
		case Clash:
			d.Outcome, d.Culprit = Clashed, step.On[0]
			return d
		case OccursCheck:
			d.Outcome, d.Culprit = Occurs, step.On[0]
			return d
		}
	}
	d.Outcome, d.Result = Solved, step.Substitution
	return d
}

// Binding returns the variable of an equation that has one for a side, the left
// for preference, and the other side. Otherwise the variable is nil.
func (c Constraint) Binding() (*term.Var, term.Term) {
	if x, ok := c.Left.(*term.Var); ok {
		return x, c.Right
	}
	x, _ := c.Right.(*term.Var)
	return x, c.Left
}

func unifyFirst(s, theta System) Step {
	step := Step{On: s[:1:1], System: s, Substitution: theta}
	switch x, t := s[0].Binding(); {
	case s[0].clashes():
		step.Rule = Clash
	case x == nil:
		step.Rule, step.System = Decomposition, s.splice(0, s[0].parts()...)
	case t == x:
		step.Rule, step.System = Deletion, s[1:]
	case term.Occurs(x, t):
		step.Rule = OccursCheck
	default:
		step.Rule, step.System = Substitution, s[1:].replace(x, t)
		step.Substitution = append(theta.replace(x, t), Constraint{Left: x, Right: t})
	}
	return step
}
