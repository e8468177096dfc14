package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func init() {
	register("Taking terms apart", []machine.Builtin{{
		Name: "functor", Modes: "?Term, ?Name, ?Arity", ISO: true, Run: functor,
		Doc:     "Term has this name and number of arguments. If Term is unbound, it is built with fresh variables.",
		Example: "functor(date(2026, may, 4), Name, Arity)",
	}, {
		Name: "arg", Modes: "?N, +Term, ?Argument", ISO: true, Run: nthArgument,
		Doc:     "Argument is the Nth argument of Term, counting from 1.",
		Example: "arg(N, likes(ann, tea), X)",
	}, {
		Name: "=..", Modes: "?Term, ?List", ISO: true, Run: byExtent(univ),
		Doc:     "List is the name of Term followed by its arguments.",
		Example: "likes(ann, tea) =.. List",
	}, {
		Name: "compound_name_arity", Modes: "?Compound, ?Name, ?Arity", Run: compoundNameArity,
		Doc:     "Like functor/3, for compound terms only.",
		Example: "compound_name_arity(T, point, 2)",
	}, {
		Name: "compound_name_arguments", Modes: "?Compound, ?Name, ?Arguments", Run: byExtent(compoundNameArguments),
		Doc:     "Compound has this name and this list of arguments.",
		Example: "compound_name_arguments(T, point, [3, 4])",
	}, {
		Name: "setarg", Modes: "+N, +Term, +Value", Class: machine.Effect, MutatesTerms: true, Run: replacing(untilBacktracking),
		Doc:     "Replaces the Nth argument of Term by Value, until backtracking.",
		Example: "T = count(0), setarg(1, T, 5)",
	}, {
		Name: "nb_setarg", Modes: "+N, +Term, +Value", Class: machine.Effect, MutatesTerms: true, Run: replacing(forGood),
		Doc: "Replaces the Nth argument of Term by a copy of Value, which must be ground. Backtracking does not undo it, " +
			"and nor does stepping back: a trace shows the last value at every step.",
		Example: "T = count(0), (nb_setarg(1, T, 5), fail ; true)",
	}})
}

// naturalArg returns an argument that must be an integer, zero or more.
func naturalArg(t term.Term) (int64, error) {
	n, err := integerArg(t)
	if err == nil && n < 0 {
		return 0, term.DomainError("not_less_than_zero", t)
	}
	return n, err
}

// compoundArg returns an argument that must be a compound.
func compoundArg(t term.Term) (*term.Compound, error) {
	if c, ok := term.Deref(t).(*term.Compound); ok {
		return c, nil
	}
	return nil, mistyped("compound", t)
}

// freshVariables returns n new variables.
func freshVariables(m *machine.Machine, n int64) ([]term.Term, error) {
	if err := m.Reserve(n, freshArgumentBytes); err != nil {
		return nil, err
	}
	vars := make([]term.Term, n)
	for i := range vars {
		vars[i] = m.New()
	}
	return vars, nil
}

func functor(m *machine.Machine, args []term.Term) (bool, error) {
	switch t := term.Deref(args[0]).(type) {
	case *term.Compound:
		return m.Unify(args[1], t.Name) && m.Unify(args[2], term.Int(len(t.Args))), nil
	case *term.Var:
	default:
		return m.Unify(args[1], t) && m.Unify(args[2], term.Int(0)), nil
	}
	name := term.Deref(args[1])
	switch name.(type) {
	case *term.Var, *term.Compound:
		return false, mistyped("atomic", name)
	}
	n, err := naturalArg(args[2])
	if err != nil {
		return false, err
	}
	if n == 0 {
		return m.Unify(args[0], name), nil
	}
	atom, ok := name.(*term.Atom)
	if !ok {
		return false, term.TypeError("atom", name)
	}
	vars, err := freshVariables(m, n)
	return err == nil && m.Unify(args[0], &term.Compound{Name: atom, Args: vars}), err
}

func nthArgument(m *machine.Machine, args []term.Term) (bool, error) {
	c, err := compoundArg(args[1])
	if err != nil {
		return false, err
	}
	switch n := term.Deref(args[0]).(type) {
	case term.Int:
		if n < 0 {
			return false, term.DomainError("not_less_than_zero", n)
		}
		return 1 <= n && n <= term.Int(len(c.Args)) && m.Unify(args[2], c.Args[n-1]), nil
	case *term.Big:
		return false, nil
	case *term.Var:
		value := args[2]
		return m.Among(len(c.Args), func(i int) bool {
			return m.Unify(value, c.Args[i]) && m.Unify(n, term.Int(i+1))
		})
	}
	return false, term.TypeError("integer", args[0])
}

func univ(m *machine.Machine, args []term.Term) (bool, error) {
	if t := term.Deref(args[0]); !term.IsVar(t) {
		if err := checkPartialList(args[1]); err != nil {
			return false, err
		}
		if c, ok := t.(*term.Compound); ok {
			err := m.Reserve(int64(len(c.Args)), listCellBytes)
			return err == nil && m.Unify(args[1], term.Cons(c.Name, term.List(c.Args...))), err
		}
		return m.Unify(args[1], term.List(t)), nil
	}
	items, err := term.Slice(args[1])
	if err != nil {
		return false, err
	}
	if len(items) == 0 {
		return false, term.DomainError("non_empty_list", term.Nil)
	}
	if len(items) == 1 {
		switch items[0].(type) {
		case *term.Var, *term.Compound:
			return false, mistyped("atomic", items[0])
		}
		return m.Unify(args[0], items[0]), nil
	}
	name, err := atomArg(items[0])
	return err == nil && m.Unify(args[0], term.New(name, items[1:]...)), err
}

// checkPartialList returns a type error unless t is, or may become, a list.
func checkPartialList(t term.Term) error {
	if _, tail := term.SkipList(t); tail != term.Nil && !term.IsVar(tail) {
		return term.TypeError("list", t)
	}
	return nil
}

func errNoArguments(culprit term.Term) error {
	return term.DomainError("compound_non_zero_arity", culprit).Advise(words.New("a compound term needs at least one argument"))
}

func compoundNameArity(m *machine.Machine, args []term.Term) (bool, error) {
	if !term.IsVar(args[0]) {
		if _, err := compoundArg(args[0]); err != nil {
			return false, err
		}
	} else if term.Deref(args[2]) == term.Int(0) {
		return false, errNoArguments(args[1])
	}
	return functor(m, args)
}

func compoundNameArguments(m *machine.Machine, args []term.Term) (bool, error) {
	if !term.IsVar(args[0]) {
		c, err := compoundArg(args[0])
		return err == nil && m.Unify(args[1], c.Name) && m.Unify(args[2], term.List(c.Args...)), err
	}
	if term.Deref(args[2]) == term.Nil {
		return false, errNoArguments(args[1])
	}
	return univ(m, []term.Term{args[0], term.Cons(args[1], args[2])})
}

// replacing makes setarg/3 or nb_setarg/3.
func replacing(set func(m *machine.Machine, cell *term.Term, value term.Term) error) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		n, err := naturalArg(args[0])
		if err != nil {
			return false, err
		}
		c, err := compoundArg(args[1])
		if err != nil || n == 0 || n > int64(len(c.Args)) {
			return false, err
		}
		return true, set(m, &c.Args[n-1], term.Deref(args[2]))
	}
}

func untilBacktracking(m *machine.Machine, cell *term.Term, value term.Term) error {
	store.Set(&m.Store, cell, value)
	return nil
}

func forGood(m *machine.Machine, cell *term.Term, value term.Term) error {
	// A new variable is younger than every choice point, so nothing would unbind it.
	if !term.Ground(value) {
		return term.InstantiationError().Advise(words.New("nb_setarg/3 keeps only a term without variables; nb_setval/2 keeps any."))
	}
	value, err := m.Copy(value)
	if err != nil {
		return err
	}
	if *cell = value; m.Remarking() {
		m.Remark = words.New("The term itself is changed, for good: other steps show its last value, not the one that it had then.")
	}
	return nil
}
