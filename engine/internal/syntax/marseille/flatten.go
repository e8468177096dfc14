package marseille

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// A flattener takes the operations out of Prolog III terms. Each becomes a new
// variable and a primitive constraint on it, so that trees unify as they do in
// any Prolog.
type flattener struct {
	vars       *term.Vars
	primitives []term.Term
}

func compile3(goals, constraints []term.Term, vars *term.Vars) (calls []term.Term, guard term.Term) {
	f := flattener{vars: vars}
	for _, goal := range goals {
		calls = append(calls, CallOf(f.tree(goal)))
	}
	if len(f.primitives)+len(constraints) == 0 {
		return calls, nil
	}
	groups := [][]term.Term{f.primitives}
	for _, c := range constraints {
		f.primitives = nil
		f.constraint(c)
		groups = append(groups, f.primitives)
	}
	return calls, Guard(groups)
}

// CallOf turns a Prolog III tree into the call that it stands for, or into
// [Solve] of it when it is not an identifier with a known list of children.
func CallOf(t term.Term) term.Term {
	label, children := term.Deref(t), term.Term(term.Nil)
	if parts, ok := term.Match(t, signature.Node, 2); ok {
		label, children = term.Deref(parts[0]), parts[1]
	}
	args, tail := term.Items(children)
	if id, ok := label.(*term.Atom); ok && tail == term.Nil && id != term.Nil && id != signature.True && id != signature.False {
		return term.New(id, args...)
	}
	return term.New(Solve, t)
}

func (f *flattener) add(name *term.Atom, args ...term.Term) {
	f.primitives = append(f.primitives, term.New(name, args...))
}

// result adds a primitive whose first argument is a new variable, and returns that.
func (f *flattener) result(name *term.Atom, args ...term.Term) term.Term {
	v := f.vars.New()
	f.add(name, append([]term.Term{v}, args...)...)
	return v
}

var listType = term.Intern("list")

func (f *flattener) tree(t term.Term) term.Term {
	c, ok := t.(*term.Compound)
	switch {
	case !ok:
		return t
	case c.Name == term.Dot:
		return term.List(f.items(c)...)
	case signature.IsNumeric(c):
		return f.result(signature.Equation, f.expression(c, signature.IsNumeric))
	case signature.IsBoolean(c):
		v := f.vars.New()
		f.add(signature.Holds, term.New(signature.Iff, v, f.expression(c, signature.IsBoolean)))
		return v
	case c.Name == signature.Length:
		return f.result(signature.Length, f.tree(c.Args[0]))
	case c.Name == signature.Concat && isList(c.Args[0]):
		items, tail := f.items(c.Args[0]), f.tree(c.Args[1])
		if !isList(tail) {
			f.add(signature.Typed, tail, listType)
		}
		return term.PartialList(items, tail)
	}
	left, right := f.tree(c.Args[0]), f.tree(c.Args[1])
	if _, known := left.(*term.Atom); c.Name == signature.Apply && known && left != term.Nil && isList(right) && right != term.Nil {
		return term.New(signature.Node, left, right)
	}
	return f.result(c.Name, left, right)
}

func isList(t term.Term) bool {
	_, cell := term.Match(t, term.Dot, 2)
	return cell || t == term.Nil
}

func (f *flattener) items(list term.Term) []term.Term {
	items, _ := term.Items(list)
	for i, item := range items {
		items[i] = f.tree(item)
	}
	return items
}

// expression keeps the operations of one kind, and makes trees of their operands.
func (f *flattener) expression(t term.Term, keeps func(term.Term) bool) term.Term {
	if !keeps(t) {
		return f.tree(t)
	}
	c := t.(*term.Compound)
	args := make([]term.Term, len(c.Args))
	for i, arg := range c.Args {
		args[i] = f.expression(arg, keeps)
	}
	return term.New(c.Name, args...)
}

func (f *flattener) constraint(t term.Term) {
	c, ok := t.(*term.Compound)
	if !ok || signature.IsBoolean(c) {
		f.add(signature.Holds, f.expression(t, signature.IsBoolean))
		return
	}
	a, b := c.Args[0], c.Args[1]
	numeric := func(name *term.Atom, a, b term.Term) {
		f.add(name, f.expression(a, signature.IsNumeric), f.expression(b, signature.IsNumeric))
	}
	switch {
	case c.Name == signature.Less || c.Name == signature.AtMost:
		numeric(c.Name, a, b)
	case c.Name == signature.Greater:
		numeric(signature.Less, b, a)
	case c.Name == signature.AtLeast:
		numeric(signature.AtMost, b, a)
	case c.Name == term.Equals && (signature.IsNumeric(a) || signature.IsNumeric(b)):
		numeric(signature.Equation, a, b)
	case c.Name == term.Equals && (signature.IsBoolean(a) || signature.IsBoolean(b)):
		f.add(signature.Holds, term.New(signature.Iff, f.expression(a, signature.IsBoolean), f.expression(b, signature.IsBoolean)))
	default:
		f.add(c.Name, f.tree(a), f.tree(b))
	}
}
