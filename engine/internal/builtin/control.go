package builtin

import (
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Control", slices.Concat(constructs, calls(), []machine.Builtin{{
		Name: "true", ISO: true, Class: machine.Logical, Run: always(true),
		Doc: "Succeeds.", Example: "true",
	}, {
		Name: "fail", ISO: true, Class: machine.Logical, Run: always(false),
		Doc: "Fails.", Example: "fail",
	}, {
		Name: "false", ISO: true, Class: machine.Logical, Run: always(false),
		Doc: "Fails.", Example: "false",
	}, {
		Name: "catch", Modes: ":Goal, ?Catcher, :Recovery", ISO: true, Class: machine.MetaLogical,
		Run:     func(m *machine.Machine, args []term.Term) (bool, error) { return m.Catch(args[0]) },
		Doc:     "Calls Goal. If it throws a ball that unifies with Catcher, undoes its bindings and calls Recovery.",
		Example: "catch(X is 1/0, error(E, _), true)",
	}, {
		Name: "throw", Modes: "+Ball", ISO: true, Class: machine.MetaLogical, Run: throw,
		Doc: "Raises an exception, for the innermost catch/3 that accepts Ball.", Example: "catch(throw(late), B, true)",
	}}))
}

// constructs are compiled in place. Their entries document them and keep a
// program from redefining them.
var constructs = []machine.Builtin{{
	Name: "!", ISO: true, Class: machine.MetaLogical, Example: "(X = 1 ; X = 2), !",
	Doc: "The cut: succeeds, and removes the choice points made since its clause was chosen, that choice included.",
}, {
	Name: ",", Modes: ":First, :Second", ISO: true, Class: machine.Control,
	Doc: "Both goals hold.", Example: "X = a, Y = X",
}, {
	Name: ";", Modes: ":Either, :Or", ISO: true, Class: machine.Control, Example: "X = a ; X = b",
	Doc: "One of the goals holds. With `->` on its left it is if-then-else.",
}, {
	Name: "|", Modes: ":Either, :Or", ISO: true, Class: machine.Control, Example: "(X = a | X = b)",
	Doc: "Another way to write `;`.",
}, {
	Name: "->", Modes: ":Condition, :Then", ISO: true, Class: machine.MetaLogical, Example: "(1 < 2 -> X = yes ; X = no)",
	Doc: "Calls Then for the first solution of Condition. In `C -> T ; E`, calls E when there is none.",
}, {
	Name: "*->", Modes: ":Condition, :Then", ISO: true, Class: machine.MetaLogical, Example: "((X = 1 ; X = 2) *-> true ; X = 0)",
	Doc: "As `->`, but keeps every solution of Condition.",
}, {
	Name: `\+`, Modes: ":Goal", ISO: true, Class: machine.Control, Example: `\+ a = b`,
	Doc: "Negation as failure: succeeds when Goal has no solution. It binds nothing.",
}}

func always(result bool) runner {
	return func(*machine.Machine, []term.Term) (bool, error) { return result, nil }
}

func calls() []machine.Builtin {
	entries := []machine.Builtin{{
		Name: "call", Modes: ":Goal", ISO: true, Class: machine.Control, Run: call, Extends: true,
		Doc: "Calls Goal. A cut inside it acts only there.", Example: "G = (X = a), call(G)",
	}}
	modes := ":Goal"
	for n := 1; n <= 10; n++ {
		modes += fmt.Sprintf(", ?A%d", n)
		entries = append(entries, machine.Builtin{
			Name: "call", Modes: modes, ISO: n < 8, Class: machine.Control, Run: call, Extends: true,
			Doc: "Calls Goal with the other arguments added to its own.", Example: "call(=(X), a)",
		})
	}
	return entries
}

func call(m *machine.Machine, args []term.Term) (bool, error) {
	goal, err := extend(args[0], args[1:]...)
	if err != nil {
		return false, err
	}
	return m.Call(goal)
}

// extend adds arguments to a goal.
func extend(goal term.Term, extra ...term.Term) (term.Term, error) {
	if len(extra) == 0 {
		return goal, nil
	}
	name, args, err := callable(term.Unqualified(goal))
	if err != nil {
		return nil, err
	}
	c := term.Alloc(name, len(args)+len(extra))
	copy(c.Args[copy(c.Args, args):], extra)
	return c, nil
}

// callable splits a goal, or returns the ISO error.
func callable(t term.Term) (*term.Atom, []term.Term, error) {
	name, args, ok := term.Callable(t)
	switch {
	case ok:
		return name, args, nil
	case term.IsVar(t):
		return nil, nil, term.InstantiationError()
	}
	return nil, nil, term.TypeError("callable", t)
}

func throw(_ *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[0]) {
		return false, term.InstantiationError()
	}
	return false, &machine.Ball{Term: args[0]}
}
