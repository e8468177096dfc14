package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// mistyped returns the ISO error for an argument that is not of a type.
func mistyped(kind string, t term.Term) error {
	if term.IsVar(t) {
		return term.InstantiationError()
	}
	return term.TypeError(kind, t)
}

// atomArg returns an argument that must be an atom.
func atomArg(t term.Term) (*term.Atom, error) {
	if a, ok := term.Deref(t).(*term.Atom); ok {
		return a, nil
	}
	return nil, mistyped("atom", t)
}

// integerArg returns an argument that must be an integer of one machine word.
func integerArg(t term.Term) (int64, error) {
	switch n := term.Deref(t).(type) {
	case term.Int:
		return int64(n), nil
	case *term.Big:
		return 0, term.RepresentationError("int64_t")
	}
	return 0, mistyped("integer", t)
}

// oneOf unifies t with each of the candidates in turn.
func oneOf(m *machine.Machine, t term.Term, candidates []term.Term) (bool, error) {
	return m.Among(len(candidates), func(i int) bool { return m.Unify(t, candidates[i]) })
}
