package bdd

import "slices"

// An Op is the principal sign of a formula.
type Op uint8

// The signs. And and Or have two arguments or more.
const (
	Variable  Op = iota
	Auxiliary    // a variable that names a part of the function
	Not
	And
	Or
	Implies
	Iff
)

// A Formula is a function as it is written. It has no constants.
type Formula struct {
	Op   Op
	Var  Var // of a Variable or an Auxiliary
	Args []*Formula
}

func apply(op Op, args ...*Formula) *Formula {
	if len(args) == 1 && op != Not {
		return args[0]
	}
	return &Formula{Op: op, Args: args}
}

func not(f *Formula) *Formula {
	if f.Op == Not {
		return f.Args[0]
	}
	return apply(Not, f)
}

func (l Literal) formula() *Formula {
	if l.Value {
		return &Formula{Var: l.Var}
	}
	return not(&Formula{Var: l.Var})
}

// length counts the occurrences of variables.
func length(formulas ...*Formula) (n int) {
	for _, f := range formulas {
		if n += length(f.Args...); len(f.Args) == 0 {
			n++
		}
	}
	return n
}

// A cube is a conjunction of literals.
type cube []Literal

// maxCubes bounds a cover: a longer one would not be read.
const maxCubes = 200

// cover returns an irredundant sum of prime cubes that is true wherever on is, and
// false wherever off is (Minato and Morreale). It fails beyond maxCubes.
func (t *Table) cover(on, off Node) (cubes []cube, ok bool) {
	var walk func(lower, upper Node, path cube) Node
	walk = func(lower, upper Node, path cube) Node {
		switch {
		case lower == False || len(cubes) > maxCubes || t.Full:
			return False
		case upper == True:
			cubes = append(cubes, slices.Clone(path))
			return True
		}
		v := min(t.Top(lower), t.Top(upper))
		l0, l1 := t.Cofactors(lower, v)
		u0, u1 := t.Cofactors(upper, v)
		high := walk(t.If(u0, False, l1), u1, append(path, Literal{v, true}))
		low := walk(t.If(u1, False, l0), u0, append(path, Literal{v, false}))
		rest := walk(t.Or(t.If(low, False, l0), t.If(high, False, l1)), t.And(u0, u1), path)
		return t.Or(t.make(v, low, high), rest)
	}
	walk(on, t.Not(off), nil)
	return cubes, len(cubes) <= maxCubes && !t.Full
}

// excluded returns the clause that forbids a cube, as an implication if it can be one.
func (c cube) excluded() *Formula {
	var conditions, conclusions []*Formula
	for _, l := range c {
		if l.Value {
			conditions = append(conditions, &Formula{Var: l.Var})
		} else {
			conclusions = append(conclusions, &Formula{Var: l.Var})
		}
	}
	switch {
	case conditions == nil:
		return apply(Or, conclusions...)
	case conclusions == nil:
		return not(apply(And, conditions...))
	}
	return apply(Implies, apply(And, conditions...), apply(Or, conclusions...))
}

// normalForm writes a cover as a sum of products, or its negation as a product of sums.
func normalForm(cubes []cube, negated bool) *Formula {
	outer, inner := Or, And
	if negated {
		outer, inner = And, Or
	}
	parts := make([]*Formula, len(cubes))
	for i, c := range cubes {
		literals := make([]*Formula, len(c))
		for j, l := range c {
			literals[j] = Literal{l.Var, l.Value != negated}.formula()
		}
		parts[i] = apply(inner, literals...)
	}
	return apply(outer, parts...)
}

// diagram writes f node by node, in a length proportional to its size. A node
// that is more than a literal has an auxiliary variable, so no formula is deep.
func (t *Table) diagram(f Node) (formulas []*Formula) {
	no, yes := new(Formula), new(Formula)
	root := fold(t, f, no, yes, func(v Var, low, high *Formula) *Formula {
		is, isNot := Literal{v, true}.formula(), Literal{v, false}.formula()
		var body *Formula
		switch {
		case low == no && high == yes:
			return is
		case low == yes && high == no:
			return isNot
		case low == no:
			body = apply(And, is, high)
		case high == no:
			body = apply(And, isNot, low)
		case low == yes:
			body = apply(Implies, is, high)
		case high == yes:
			body = apply(Or, is, low)
		default:
			body = apply(Or, apply(And, is, high), apply(And, isNot, low))
		}
		name := &Formula{Op: Auxiliary, Var: Var(len(formulas))}
		formulas = append(formulas, apply(Iff, name, body))
		return name
	})
	if root == yes {
		return nil
	} else if root.Op != Auxiliary {
		return []*Formula{root}
	}
	slices.Reverse(formulas)
	formulas[0] = formulas[0].Args[1]
	return formulas
}
