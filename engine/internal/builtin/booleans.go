package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/domain"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Boolean constraints", []machine.Builtin{{
		Name: "sat", Modes: "+Expression", Class: machine.Logical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) { return domain.Of(&m.Store).Sat(args[0]) },
		Doc: "Constrains a Boolean expression over 0 and 1 to be true. " +
			"The operators ~ (not) and # (exclusive or) come with use_module(library(clpb)).",
		Example: "sat(X + Y), sat(X =< Y)",
	}, {
		Name: "taut", Modes: "+Expression, ?Truth", Class: machine.MetaLogical, Run: tautology,
		Doc:     "Truth is 1 if the constraints make Expression true, and 0 if they make it false. Otherwise it fails.",
		Example: "taut(X * Y =< X, T)",
	}, {
		Name: "sat_count", Modes: "+Expression, ?Count", Class: machine.MetaLogical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			count, _, err := domain.Of(&m.Store).CountSolutions(args[0])
			return err == nil && m.Unify(args[1], term.FromBig(count)), err
		},
		Doc:     "Count is the number of assignments to the variables of Expression that make it true and that the constraints allow.",
		Example: "sat_count(X + Y, N)",
	}})
}

func tautology(m *machine.Machine, args []term.Term) (bool, error) {
	ifTrue, ifFalse, err := domain.Of(&m.Store).CountSolutions(args[0])
	switch {
	case err != nil:
		return false, err
	case ifTrue.Sign() == 0:
		return m.Unify(args[1], term.Int(0)), nil
	}
	return ifFalse.Sign() == 0 && m.Unify(args[1], term.Int(1)), nil
}
