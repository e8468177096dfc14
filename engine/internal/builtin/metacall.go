package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Calling goals", []machine.Builtin{{
		Name: "once", Modes: ":Goal", ISO: true,
		Run: callWithin(func(g term.Term) term.Term { return term.New(term.Comma, g, term.Cut) }),
		Doc: "Gives the first solution of Goal only.", Example: "once((X = 1 ; X = 2))",
	}, {
		Name: "ignore", Modes: ":Goal",
		Run: callWithin(func(g term.Term) term.Term {
			return term.New(term.Semicolon, term.New(term.Arrow, g, term.True), term.True)
		}),
		Doc: "As once/1, but succeeds even when Goal fails.", Example: "ignore(1 > 2)",
	}, {
		Name: "not", Modes: ":Goal", Class: machine.Control,
		Run: callWithin(func(g term.Term) term.Term { return term.New(term.Not, g) }),
		Doc: "The older name of `\\+`.", Example: "not(a = b)",
	}, {
		Name: "apply", Modes: ":Goal, +Arguments", Run: applyToList,
		Doc: "Calls Goal with the elements of a list added to its arguments.", Example: "apply(=, [X, a])",
	}, {
		Name: "repeat", ISO: true, Run: repeatForEver,
		Doc: "Succeeds again each time it is backtracked into.", Example: "repeat, !",
	}, {
		Name: "halt", ISO: true, Class: machine.Effect, Run: halt,
		Doc: "Ends the run.", Example: "(1 > 2 -> halt ; true)",
	}, {
		Name: "halt", Modes: "+Status", ISO: true, Class: machine.Effect, Run: halt,
		Doc: "Ends the run. Status must be an integer, and is not used.", Example: "(1 > 2 -> halt(1) ; true)",
	}})
}

// callWithin makes a built-in that calls its argument inside a control construct.
func callWithin(construct func(goal term.Term) term.Term) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		if _, _, err := callable(args[0]); err != nil {
			return false, err
		}
		return m.Call(construct(args[0]))
	}
}

func applyToList(m *machine.Machine, args []term.Term) (bool, error) {
	extra, err := term.Slice(args[1])
	if err != nil {
		return false, err
	}
	return call(m, append([]term.Term{args[0]}, extra...))
}

func repeatForEver(m *machine.Machine, _ []term.Term) (bool, error) {
	return m.Choose(func() (ok, more bool, err error) { return true, true, nil })
}

func halt(_ *machine.Machine, args []term.Term) (bool, error) {
	for _, status := range args {
		if _, err := integerArg(status); err != nil {
			return false, err
		}
	}
	return false, machine.Halted
}
