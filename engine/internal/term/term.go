// Package term holds the terms that the machine computes with.
//
// A [Term] is an [*Atom], a [*Var], a [*Compound], a number ([Int], [*Big],
// [*Rat], [Float]) or a [String]. A bound variable points to its value, so
// every inspection starts with [Deref]. Terms may be cyclic and millions of
// cells deep: nothing here recurses on a term, and every walk ends (see
// [Guard]).
package term

import "math/big"

// A Term is a finite or rational tree.
type Term interface{ isTerm() }

// A Var is a logical variable. Only the store binds one, so that the binding
// can be undone.
type Var struct {
	Ref  Term  // nil while the variable is free
	ID   int64 // smaller is older
	Attr *Attr // the constraints that wait on it, or nil
}

// An Attr is one link of the immutable list of things that solvers have
// attached to a variable.
type Attr struct {
	Value Attribute
	Next  *Attr
}

// An Attribute is a solver's own note on a variable.
type Attribute interface {
	// Solver names the solver that is woken when the variable is bound.
	Solver() int
}

// A Compound is a name applied to one or more arguments.
type Compound struct {
	Name *Atom
	Args []Term
}

// An Int is an integer that fits a machine word.
type Int int64

// A Big is an integer that does not fit an [Int]. It is never modified.
type Big big.Int

// A Rat is a rational that is not an integer. It is never modified.
type Rat big.Rat

// A Float is a floating-point number.
type Float float64

// A String is SWI-Prolog's string: text that is neither an atom nor a list.
type String string

func (*Var) isTerm()      {}
func (*Atom) isTerm()     {}
func (*Compound) isTerm() {}
func (Int) isTerm()       {}
func (*Big) isTerm()      {}
func (*Rat) isTerm()      {}
func (Float) isTerm()     {}
func (String) isTerm()    {}

// Vars hands out variables, each younger than the last.
type Vars struct{ Next int64 }

// New returns a fresh variable.
func (s *Vars) New() *Var {
	s.Next++
	return &Var{ID: s.Next - 1}
}

// Deref follows bindings to a free variable or a non-variable.
func Deref(t Term) Term {
	for {
		// Asserting twice compiles to less than keeping the first assertion's value.
		if _, ok := t.(*Var); !ok {
			return t
		}
		ref := t.(*Var).Ref
		if ref == nil {
			return t
		}
		t = ref
	}
}

// New returns name(args...), or the atom itself when there is no argument.
func New(name *Atom, args ...Term) Term {
	if len(args) == 0 {
		return name
	}
	c := Alloc(name, len(args))
	copy(c.Args, args)
	return c
}

// Make is [New] for a name that is not interned yet.
func Make(name string, args ...Term) Term { return New(Intern(name), args...) }

// Match returns the arguments of t if it is a compound name/arity.
func Match(t Term, name *Atom, arity int) ([]Term, bool) {
	if c, ok := Deref(t).(*Compound); ok && c.Name == name && len(c.Args) == arity {
		return c.Args, true
	}
	return nil, false
}

// Callable splits an atom or a compound into its name and arguments.
func Callable(t Term) (name *Atom, args []Term, ok bool) {
	switch t := Deref(t).(type) {
	case *Atom:
		return t, nil, true
	case *Compound:
		return t.Name, t.Args, true
	}
	return nil, nil, false
}

// Indicator returns the term name/arity.
func Indicator(name *Atom, arity int) Term { return New(Slash, name, Int(arity)) }

// IsVar reports whether t is a free variable.
func IsVar(t Term) bool {
	_, ok := Deref(t).(*Var)
	return ok
}
