package builtin

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("The variables of a term", []machine.Builtin{{
		Name: "copy_term", Modes: "@Term, ?Copy", ISO: true, Run: copyTerm,
		Doc:     "Copy is Term with fresh variables, under the same constraints.",
		Example: "copy_term(f(X, Y, X), Copy)",
	}, {
		Name: "copy_term", Modes: "@Term, ?Copy, -Goals", Run: copyTermAndGoals,
		Doc:     "Copy is Term with fresh, unconstrained variables; Goals would constrain them as in Term.",
		Example: "copy_term(f(X), Copy, Goals)",
	}, {
		Name: "duplicate_term", Modes: "@Term, ?Copy", Run: copyTerm,
		Doc:     "The same as copy_term/2. The copy shares no part with Term, so setarg/3 changes only one of them.",
		Example: "T = f(a), duplicate_term(T, Copy), setarg(1, Copy, b)",
	}, {
		Name: "copy_term_nat", Modes: "@Term, ?Copy", Run: copyUnconstrained,
		Doc:     "Copy is Term with fresh, unconstrained variables.",
		Example: "copy_term_nat(f(X, X), Copy)",
	}, {
		Name: "term_variables", Modes: "@Term, ?Variables", ISO: true, Run: termVariables,
		Doc:     "Variables lists the variables of Term once each, from left to right.",
		Example: "term_variables(f(X, g(Y, X)), Vs)",
	}, {
		Name: "term_variables", Modes: "@Term, ?Variables, ?Tail",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return m.Unify(args[1], variableList(m, args[0], args[2])), nil
		},
		Doc:     "Like term_variables/2, with a list that ends in Tail.",
		Example: "term_variables(f(X, Y), Vs, Tail)",
	}, {
		Name: "numbervars", Modes: "?Term, +Start, -End", Run: numberVariables,
		Doc:     "Binds the variables of Term to '$VAR'(Start) and onwards, which print as A, B, and so on.",
		Example: "T = f(X, Y, X), numbervars(T, 0, End)",
	}, {
		Name: "numbervars", Modes: "?Term",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return numberVariables(m, []term.Term{args[0], term.Int(0), m.New()})
		},
		Doc:     "Like numbervars/3, starting from 0.",
		Example: "T = f(X, Y), numbervars(T)",
	}, {
		Name: "=@=", Modes: "@A, @B", Run: bySize(variantTest(true)),
		Doc:     "A and B are variants: the same but for the names of their variables.",
		Example: "f(X, Y) =@= f(Y, Z)",
	}, {
		Name: `\=@=`, Modes: "@A, @B", Run: bySize(variantTest(false)),
		Doc:     "A and B are not variants.",
		Example: `f(X, X) \=@= f(X, Y)`,
	}, {
		Name: "subsumes_term", Modes: "@General, @Specific", ISO: true, Run: subsumesTerm,
		Doc:     "General can be made identical to Specific without binding a variable of Specific. Binds nothing.",
		Example: "subsumes_term(f(_, b), f(a, b))",
	}})
}

func copyTerm(m *machine.Machine, args []term.Term) (bool, error) {
	copied, goals, err := m.CopyConstrained(args[0], m.Copy)
	if err != nil {
		return false, err
	}
	ok, err := m.Impose(goals)
	return ok && m.Unify(args[1], copied), err
}

func copyTermAndGoals(m *machine.Machine, args []term.Term) (bool, error) {
	copied, goals, err := m.CopyConstrained(args[0], m.Copy)
	return err == nil && m.Unify(args[1], copied) && m.Unify(args[2], term.List(goals...)), err
}

func copyUnconstrained(m *machine.Machine, args []term.Term) (bool, error) {
	copied, err := m.Copy(args[0])
	return err == nil && m.Unify(args[1], copied), err
}

func variableList(m *machine.Machine, t, tail term.Term) term.Term {
	for _, v := range slices.Backward(m.Variables(t)) {
		tail = term.Cons(v, tail)
	}
	return tail
}

func termVariables(m *machine.Machine, args []term.Term) (bool, error) {
	return m.Unify(args[1], variableList(m, args[0], term.Nil)), nil
}

func numberVariables(m *machine.Machine, args []term.Term) (bool, error) {
	start, err := integerArg(args[1])
	if err != nil {
		return false, err
	}
	vars := m.Variables(args[0])
	end := start + int64(len(vars))
	if end < start {
		return false, term.RepresentationError("int64_t")
	}
	for i, v := range vars {
		m.Bind(v, term.New(term.NumberVar, term.Int(start+int64(i))))
	}
	return m.Unify(args[2], term.Int(end)), nil
}

func variantTest(want bool) runner {
	return func(_ *machine.Machine, args []term.Term) (bool, error) {
		return term.Variant(args[0], args[1]) == want, nil
	}
}

func subsumesTerm(m *machine.Machine, args []term.Term) (bool, error) {
	vars := variableList(m, args[1], term.Nil)
	distinct := term.Copy(vars, &m.Vars)
	subsumes, wakes, err := tryUnifying(m, args[0], args[1], func() bool { return term.Variant(vars, distinct) })
	if wakes {
		unified := term.New(term.Comma, term.New(term.Equals, args...), term.Make("=@=", vars, distinct))
		return m.Call(term.New(term.Not, term.New(term.Not, unified)))
	}
	return subsumes, err
}
