package marseille

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// GuardOf returns the guard that adds one written constraint of Prolog III.
func GuardOf(constraint term.Term, vars *term.Vars) term.Term {
	_, guard := compile3(nil, []term.Term{constraint}, vars)
	return guard
}

// OperationsOf returns the guard that computes the operations in a written term of
// Prolog III, or nil if it has none.
func OperationsOf(t term.Term, vars *term.Vars) term.Term {
	_, guard := compile3([]term.Term{t}, nil, vars)
	return guard
}

// Arguments takes apart a written goal or head of Prolog III. The name is nil
// unless it is an identifier with its children spelt out.
func Arguments(t term.Term) (name *term.Atom, args []term.Term) {
	label, children := t, term.Term(term.Nil)
	if parts, ok := term.Match(t, Apply, 2); ok {
		label, children = parts[0], parts[1]
	}
	args, tail := term.Items(children)
	if name, ok := label.(*term.Atom); ok && tail == term.Nil {
		return name, args
	}
	return nil, nil
}
