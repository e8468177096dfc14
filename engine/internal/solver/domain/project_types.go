package domain

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// types returns the type constraints on some variables that neither the terms nor
// the other constraints imply.
func (p *projection) types(vars []*term.Var, roots, constraints []term.Term) (unsaid []term.Term) {
	var excluded map[*term.Var]kinds
	for _, v := range vars {
		k := kindsOf(v)
		if k == anything || p.defined[v] != nil {
			continue
		}
		if excluded == nil {
			excluded = p.exclusions(slices.Concat(roots, constraints))
		}
		if k == integer && p.unknown[v] != nil {
			k = number // the rest is among the constraints that wait
		}
		i := slices.IndexFunc(signature.Types, func(name string) bool { return types[name] == k })
		if i >= 0 && k|excluded[v] != anything {
			unsaid = append(unsaid, typed(v, signature.Types[i]))
		}
	}
	return unsaid
}

// exclusions returns what variables cannot be, for the places that they have in
// some terms, which may be cyclic.
func (p *projection) exclusions(todo []term.Term) map[*term.Var]kinds {
	excluded, seen := map[*term.Var]kinds{}, map[*term.Compound]bool{}
	for len(todo) > 0 {
		t := term.Deref(todo[len(todo)-1])
		todo = todo[:len(todo)-1]
		if v, ok := t.(*term.Var); ok {
			t = p.defined[v]
		}
		c, ok := t.(*term.Compound)
		if !ok || seen[c] {
			continue
		}
		seen[c], todo = true, append(todo, c.Args...)
		for i, arg := range c.Args {
			if v, ok := term.Deref(arg).(*term.Var); ok {
				excluded[v] |= anything &^ operandKinds(c, i)
			}
		}
	}
	return excluded
}

// operandKinds returns what the i-th argument of a tree, an operation or a
// constraint has to be.
func operandKinds(c *term.Compound, i int) kinds {
	switch c.Name {
	case signature.Less, signature.AtMost, signature.Greater, signature.AtLeast:
		return number
	case term.Equals:
		return resultKinds(c.Args[len(c.Args)-1-i])
	case signature.Typed:
		if name, ok := term.Deref(c.Args[len(c.Args)-1]).(*term.Atom); ok && types[name.Name] != 0 {
			return types[name.Name]
		}
	case signature.Length, signature.Concat:
		return list
	case term.Dot:
		if i > 0 {
			return list
		}
	case signature.Apply, signature.Node:
		if i > 0 {
			return list
		}
		return leaf
	}
	return resultKinds(c)
}

// resultKinds returns what the value of a term has to be, if it is an operation.
func resultKinds(t term.Term) kinds {
	name, _, _ := term.Callable(t)
	switch {
	case signature.IsNumeric(t) || name == signature.Length:
		return number
	case signature.IsBoolean(t):
		return boolean
	case name == signature.Concat:
		return list
	}
	return anything
}
