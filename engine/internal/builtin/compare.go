package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Unification and comparison", []machine.Builtin{{
		Name: "=", Modes: "?A, ?B", ISO: true, Class: machine.Logical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) { return m.Unify(args[0], args[1]), nil },
		Doc: "Unifies A and B. There is no occurs check unless --occurs-check is given.", Example: "f(X, b) = f(a, Y)",
	}, {
		Name: `\=`, Modes: "@A, @B", ISO: true, Run: notUnifiable,
		Doc: "A and B do not unify now. dif/2 is the version that stays true.", Example: `f(a) \= f(b)`,
	}, {
		Name: "unify_with_occurs_check", Modes: "?A, ?B", ISO: true, Class: machine.Logical, Run: unifyFinitely,
		Doc: "Unifies A and B, but never binds a variable to a term that contains it.", Example: "unify_with_occurs_check(X, f(X))",
	}, {
		Name: "compare", Modes: "?Order, @A, @B", ISO: true, Run: compare,
		Doc:     "Order is <, = or > in the standard order: variables, numbers, strings, atoms, compounds.",
		Example: "compare(Order, 2, a)",
	},
		ordering("==", "A and B are the same term, with no variable bound to make them so.", "f(X) == f(X)", func(c int) bool { return c == 0 }),
		ordering(`\==`, "A and B are not the same term.", `X \== Y`, func(c int) bool { return c != 0 }),
		ordering("@<", "A comes before B in the standard order.", "apple @< pear", func(c int) bool { return c < 0 }),
		ordering("@=<", "A does not come after B in the standard order.", "1 @=< a", func(c int) bool { return c <= 0 }),
		ordering("@>", "A comes after B in the standard order.", "f(a) @> z", func(c int) bool { return c > 0 }),
		ordering("@>=", "A does not come before B in the standard order.", "b @>= b", func(c int) bool { return c >= 0 }),
	})
}

func ordering(name, doc, example string, accepts func(int) bool) machine.Builtin {
	return machine.Builtin{
		Name: name, Modes: "@A, @B", ISO: true, Doc: doc, Example: example,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return accepts(m.Compare(args[0], args[1])), nil
		},
	}
}

func notUnifiable(m *machine.Machine, args []term.Term) (bool, error) {
	unifies, wakes, err := tryUnifying(m, args[0], args[1], func() bool { return true })
	if wakes {
		return m.Call(term.New(term.Not, term.New(term.Equals, args...)))
	}
	return !unifies, err
}

// tryUnifying reports whether a and b unify under the constraints, in a way that passes a test,
// and binds nothing. If that wakes a goal, only running the goal can tell.
func tryUnifying(m *machine.Machine, a, b term.Term, test func() bool) (unifies, wakes bool, err error) {
	m.Try(func() {
		if m.Unify(a, b) && test() {
			unifies, err = m.Propagate()
			wakes = unifies && len(m.Ready) > 0
		}
	})
	return unifies, wakes, err
}

func unifyFinitely(m *machine.Machine, args []term.Term) (bool, error) {
	was := m.OccursCheck
	m.OccursCheck = true
	ok := m.Unify(args[0], args[1])
	m.OccursCheck = was
	return ok, nil
}

var orders = [3]term.Term{term.Intern("<"), term.Equals, term.Intern(">")}

func compare(m *machine.Machine, args []term.Term) (bool, error) {
	switch order := term.Deref(args[0]).(type) {
	case *term.Var:
	case *term.Atom:
		if order != orders[0] && order != orders[1] && order != orders[2] {
			return false, term.DomainError("order", order)
		}
	default:
		return false, term.TypeError("atom", order)
	}
	return m.Unify(args[0], orders[1+m.Compare(args[1], args[2])]), nil
}
