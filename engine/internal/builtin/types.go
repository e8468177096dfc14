package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	const iso, extra = true, false
	register("Type tests", []machine.Builtin{
		typeTest("var", iso, "Term is a free variable.", "var(X)", is[*term.Var]),
		typeTest("nonvar", iso, "Term is not a free variable.", "nonvar(f(X))", func(t term.Term) bool { return !is[*term.Var](t) }),
		typeTest("atom", iso, "Term is an atom.", "atom(tea)", is[*term.Atom]),
		typeTest("number", iso, "Term is a number.", "number(2.5)", term.IsNumber),
		typeTest("integer", iso, "Term is an integer.", "integer(1+1)", term.IsInteger),
		typeTest("float", iso, "Term is a floating-point number.", "float(2.0)", is[term.Float]),
		typeTest("rational", extra, "Term is an integer or a rational.", "rational(1r3)",
			func(t term.Term) bool { return term.IsInteger(t) || is[*term.Rat](t) }),
		typeTest("string", extra, "Term is a string.", `string("tea")`, is[term.String]),
		typeTest("atomic", iso, "Term is an atom, a number or a string.", "atomic(7)",
			func(t term.Term) bool { return !is[*term.Var](t) && !is[*term.Compound](t) }),
		typeTest("compound", iso, "Term has arguments.", "compound([a])", is[*term.Compound]),
		typeTest("callable", iso, "Term is an atom or a compound.", "callable(f(X))",
			func(t term.Term) bool { return is[*term.Atom](t) || is[*term.Compound](t) }),
		deepTest("is_list", extra, "Term is a list that ends in [].", "is_list([a|T])", func(m *machine.Machine, t term.Term) bool {
			_, tail := m.SkipList(t)
			return tail == term.Nil
		}),
		deepTest("ground", iso, "Term holds no free variable.", "ground(f(a, X))", (*machine.Machine).Ground),
		deepTest("acyclic_term", iso, "Term is a finite tree.", "X = f(X), acyclic_term(X)",
			func(m *machine.Machine, t term.Term) bool { _, finite := m.Measure(t); return finite }),
		deepTest("cyclic_term", extra, "Term is an infinite tree.", "X = f(X), cyclic_term(X)",
			func(m *machine.Machine, t term.Term) bool { _, finite := m.Measure(t); return !finite }),
	})
}

func is[T term.Term](t term.Term) bool {
	_, ok := t.(T)
	return ok
}

func typeTest(name string, iso bool, doc, example string, test func(term.Term) bool) machine.Builtin {
	return machine.Builtin{
		Name: name, Modes: "@Term", ISO: iso, Doc: doc, Example: example, Test: test,
		Run: func(_ *machine.Machine, args []term.Term) (bool, error) { return test(term.Deref(args[0])), nil },
	}
}

// deepTest is a type test that walks the term, and pays for it.
func deepTest(name string, iso bool, doc, example string, test func(*machine.Machine, term.Term) bool) machine.Builtin {
	return machine.Builtin{
		Name: name, Modes: "@Term", ISO: iso, Doc: doc, Example: example,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) { return test(m, args[0]), nil },
	}
}
