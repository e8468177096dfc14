package term

import (
	"cmp"
	"math"
	"math/big"
	"strings"
)

// Pairs walks two terms in step. The zero Pairs is ready.
type Pairs struct {
	guard Guard[[2]*Compound]
	now   argPair
	stack []argPair
	pairs int
}

type argPair struct{ a, b []Term }

// Enter schedules the arguments of two compounds of the same arity, unless
// this pair is known to have been entered before.
func (p *Pairs) Enter(a, b *Compound) {
	if a == b || p.guard.Seen([2]*Compound{a, b}) {
		return
	}
	if len(p.now.a) > 0 {
		p.stack = append(p.stack, p.now)
	}
	p.now, p.pairs = argPair{a.Args, b.Args}, p.pairs+len(a.Args)
}

// Work returns what the walk has cost so far, in the units of package budget.
func (p *Pairs) Work() int { return 2*p.pairs + p.guard.Work() }

// Next returns the next pair of arguments, dereferenced.
func (p *Pairs) Next() (a, b Term, ok bool) {
	if len(p.now.a) == 0 {
		n := len(p.stack) - 1
		if n < 0 {
			return nil, nil, false
		}
		p.now, p.stack = p.stack[n], p.stack[:n]
	}
	a, b = Deref(p.now.a[0]), Deref(p.now.b[0])
	p.now = argPair{p.now.a[1:], p.now.b[1:]}
	return a, b, true
}

// Compare orders terms in the standard order, as SWI-Prolog has it:
// variable < number < string < atom < compound.
func Compare(a, b Term) int {
	order, _ := CompareAtCost(a, b)
	return order
}

// CompareAtCost is [Compare] that also returns its work, in the units of package budget.
func CompareAtCost(a, b Term) (order, work int) {
	a, b = Deref(a), Deref(b)
	switch x := a.(type) {
	case Int:
		if y, ok := b.(Int); ok {
			return cmp.Compare(x, y), 0
		}
	case *Compound:
		return compareTrees(a, b)
	}
	return compareRoots(a, b), 0
}

func compareTrees(a, b Term) (order, work int) {
	var pairs Pairs
	for more := true; more; a, b, more = pairs.Next() {
		if c := compareRoots(a, b); c != 0 {
			return c, pairs.Work()
		}
		if x, ok := a.(*Compound); ok {
			pairs.Enter(x, b.(*Compound))
		}
	}
	return 0, pairs.Work()
}

// Identical reports whether a == b.
func Identical(a, b Term) bool { return Compare(a, b) == 0 }

// SameAtomic reports whether the dereferenced term b is the atomic term a.
func SameAtomic(a, b Term) bool {
	switch a := a.(type) {
	case *Atom:
		b, ok := b.(*Atom)
		return ok && a == b
	case Int:
		b, ok := b.(Int)
		return ok && a == b
	}
	return compareRoots(a, b) == 0
}

func rank(t Term) int {
	switch t.(type) {
	case *Var:
		return 0
	case String:
		return 2
	case *Atom:
		return 3
	case *Compound:
		return 4
	}
	return 1
}

// compareRoots ignores the arguments of compounds.
func compareRoots(a, b Term) int {
	if c := rank(a) - rank(b); c != 0 {
		return cmp.Compare(c, 0)
	}
	switch a := a.(type) {
	case *Var:
		return cmp.Compare(a.ID, b.(*Var).ID)
	case *Atom:
		return strings.Compare(a.Name, b.(*Atom).Name)
	case String:
		return cmp.Compare(a, b.(String))
	case *Compound:
		b := b.(*Compound)
		if c := cmp.Compare(len(a.Args), len(b.Args)); c != 0 || a.Name == b.Name {
			return c
		}
		return strings.Compare(a.Name.Name, b.Name.Name)
	case Int:
		if b, ok := b.(Int); ok {
			return cmp.Compare(a, b)
		}
	}
	return compareNumbers(a, b)
}

// compareNumbers orders by value, and puts a float before an equal integer.
func compareNumbers(a, b Term) int {
	x, aFloat := a.(Float)
	y, bFloat := b.(Float)
	switch {
	case aFloat && bFloat:
		if x == 0 && y == 0 {
			return cmp.Compare(math.Copysign(1, float64(x)), math.Copysign(1, float64(y)))
		}
		return cmp.Compare(x, y)
	case bFloat:
		return -compareNumbers(b, a)
	}
	s, _ := ToRat(b)
	if !aFloat {
		r, _ := ToRat(a)
		return r.Cmp(s)
	}
	r := new(big.Rat).SetFloat64(float64(x))
	if r == nil { // infinite, or not a number
		return cmp.Compare(x, 0)
	}
	return cmp.Or(r.Cmp(s), -1)
}

// Variant reports whether a and b are equal up to the names of their variables.
func Variant(a, b Term) bool {
	var left, right VarSet
	var pairs Pairs
	// Pairs skips a compound paired with itself, which would hide its variables.
	a, b = Deref(a), Resolve(b)
	for more := true; more; a, b, more = pairs.Next() {
		x, aVar := a.(*Var)
		y, bVar := b.(*Var)
		if aVar && bVar {
			i, _ := left.Add(x)
			if j, _ := right.Add(y); i != j {
				return false
			}
		} else if compareRoots(a, b) != 0 {
			return false
		} else if c, ok := a.(*Compound); ok {
			pairs.Enter(c, b.(*Compound))
		}
	}
	return true
}

// Subsumes reports whether specific is an instance of general, treating the
// variables of specific as constants even where the two terms share them.
func Subsumes(general, specific Term) bool {
	var vars VarSet
	var values []Term
	var pairs Pairs
	a, b := Resolve(general), Deref(specific)
	for more := true; more; a, b, more = pairs.Next() {
		if v, ok := a.(*Var); ok {
			if i, added := vars.Add(v); added {
				values = append(values, b)
			} else if !Identical(values[i], b) {
				return false
			}
		} else if compareRoots(a, b) != 0 {
			return false
		} else if c, ok := a.(*Compound); ok {
			pairs.Enter(c, b.(*Compound))
		}
	}
	return true
}
