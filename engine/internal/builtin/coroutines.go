package builtin

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/delay"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/inequation"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Goals that wait", []machine.Builtin{{
		Name: "dif", Modes: "?A, ?B", Class: machine.Logical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return inequation.Post(&m.Store, args[0], args[1]), nil
		},
		Doc:     "A and B are different terms. While that is undecided it waits, and makes any unification fail that would make them identical.",
		Example: "dif(X, a), (X = a ; X = b)",
	}, {
		Name: "freeze", Modes: "?Var, :Goal", Class: machine.MetaLogical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			delay.Freeze(&m.Store, args[0], args[1])
			return true, nil
		},
		Doc: "Calls Goal as soon as Var is not a variable.", Example: "freeze(X, Y is X + 1), X = 2",
	}, {
		Name: "when", Modes: "+Condition, :Goal", Class: machine.MetaLogical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			err := delay.When(&m.Store, args[0], args[1])
			return err == nil, err
		},
		Doc:     "Calls Goal as soon as Condition holds. A condition is made of nonvar/1, ground/1 and ?=/2, joined by `,` and `;`.",
		Example: "when(ground(X + Y), Z is X + Y), X = 1, Y = 2",
	}, {
		Name: "frozen", Modes: "@Term, -Goal",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			goals, err := m.Constraints(args[0])
			return err == nil && m.Unify(args[1], term.Conjunction(goals)), err
		},
		Doc:     "Goal is the conjunction of the constraints that wait on the variables of Term, or `true`.",
		Example: "freeze(X, write(X)), frozen(X, G)",
	}, {
		Name: "?=", Modes: "@A, @B",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			vars, _, _ := m.Unifier(args[0], args[1])
			return len(vars) == 0, nil
		},
		Doc: "A and B are identical or do not unify, so no binding can change how they compare.", Example: "?=(f(X), g(X))",
	}, {
		Name: "unifiable", Modes: "@A, @B, -Unifier", Run: unifiable,
		Doc:     "Unifier lists the bindings `Var = Value` that unifying A and B would make, the last one first.",
		Example: "unifiable(f(X, b), f(a, Y), U)",
	}})
}

func unifiable(m *machine.Machine, args []term.Term) (bool, error) {
	vars, values, ok := m.Unifier(args[0], args[1])
	equations := make([]term.Term, len(vars))
	for i, v := range vars {
		equations[i] = term.New(term.Equals, v, values[i])
	}
	slices.Reverse(equations)
	return ok && m.Unify(args[2], term.List(equations...)), nil
}
