package marseille

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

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

// Results returns the operation that each auxiliary variable of a guard stands for.
func Results(guard term.Term, auxiliary func(*term.Var) bool) map[*term.Var]term.Term {
	results := map[*term.Var]term.Term{}
	Primitives(guard, func(_ int, c *term.Compound) bool {
		var operation term.Term
		if sides, ok := term.Match(c.Args[0], signature.Iff, 2); ok && c.Name == signature.Holds {
			c = &term.Compound{Name: signature.Equation, Args: sides}
		}
		switch c.Name {
		case signature.Equation:
			operation = c.Args[1]
		case signature.Length, signature.Concat, signature.Apply:
			operation = term.New(c.Name, c.Args[1:]...)
		}
		if v, ok := c.Args[0].(*term.Var); ok && operation != nil && auxiliary(v) && results[v] == nil {
			results[v] = operation
		}
		return true
	})
	return results
}

// Arguments takes apart a written goal or head of Prolog III. The name is nil
// unless it is an identifier with its children spelt out.
func Arguments(t term.Term) (name *term.Atom, args []term.Term) {
	label, children := t, term.Term(term.Nil)
	if parts, ok := term.Match(t, signature.Apply, 2); ok {
		label, children = parts[0], parts[1]
	}
	args, tail := term.Items(children)
	if name, ok := label.(*term.Atom); ok && tail == term.Nil {
		return name, args
	}
	return nil, nil
}
