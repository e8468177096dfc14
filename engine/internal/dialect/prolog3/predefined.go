package prolog3

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/domain"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

var predefined = []machine.Builtin{marseille.SystemRule, {
	Name: marseille.Solve.Name, Modes: ":Goal", ISO: true, Class: machine.Control, Run: solve,
}, {
	Name: "enum", Modes: "?x", Run: enumerate,
	Doc: "Makes x each integer that it can be, in increasing order if it has a least one.", Example: "enum(x), {x > 0, 2x < 7}",
}, {
	Name: "minimum", Modes: "?x, ?m", Run: extreme(linear.Lower),
	Doc: "m is the greatest lower bound of the number x. It fails if there is none.", Example: "minimum(x+y, m), {x >= 1, y > 2}",
}, {
	Name: "maximum", Modes: "?x, ?m", Run: extreme(linear.Upper),
	Doc: "m is the least upper bound of the number x. It fails if there is none.", Example: "maximum(x, m), {2x <= 5}",
}}

// Rules returns the predefined rules that a program can call by name.
func Rules() []machine.Builtin {
	return slices.DeleteFunc(slices.Clone(predefined), func(b machine.Builtin) bool { return marseille.IsConstruct(term.Intern(b.Name)) })
}

func solve(m *machine.Machine, args []term.Term) (bool, error) {
	goal := marseille.CallOf(args[0])
	if _, unknown := term.Match(goal, marseille.Solve, 1); !unknown {
		return m.Call(goal)
	}
	if term.IsVar(args[0]) {
		return false, term.InstantiationError()
	}
	return false, term.TypeError("callable", args[0])
}

func extreme(side linear.Side) func(*machine.Machine, []term.Term) (bool, error) {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		b, ok, err := domain.Of(&m.Store).Extreme(args[0], side)
		return ok && b != nil && m.Unify(args[1], b.Value.Term()), err
	}
}

// enumerate goes up from the lower bound, or else down from the upper one, or
// else outwards from 0.
func enumerate(m *machine.Machine, args []term.Term) (bool, error) {
	x, solver := args[0], domain.Of(&m.Store)
	if !term.IsVar(x) {
		return term.IsInteger(x), nil
	}
	var lower, upper *linear.Bound
	var ok bool
	var err error
	m.Try(func() {
		if lower, ok, err = solver.Extreme(x, linear.Lower); ok {
			upper, ok, err = solver.Extreme(x, linear.Upper)
		}
	})
	if !ok {
		return false, err
	}
	var next rational.Q
	if lower != nil {
		next = lower.Value.Neg().Floor().Neg()
	} else if upper != nil {
		next = upper.Value.Floor()
	}
	return m.Choose(func() (ok, more bool, err error) {
		value := next
		switch {
		case lower != nil:
			next = next.Add(rational.One)
		case upper != nil:
			next = next.Sub(rational.One)
		case next.Sign() > 0:
			next = next.Neg()
		default:
			next = rational.One.Sub(next)
		}
		return m.Unify(x, value.Term()), upper == nil || next.Cmp(upper.Value) <= 0, nil
	})
}
