package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// differ keeps a # b as the pairs that would all have to be equal to violate it.
//
// Two numbers are equal when their difference is 0, so a pair of numeric
// variables becomes that difference, which the linear system binds as soon as it
// has one value. Every domain but the Booleans is infinite, so the constraint is
// solvable while any other pair is open; when none is, it is a Boolean one.
func (s *Solver) differ(a, b term.Term) bool {
	vars, values, unifiable := s.store.Unifier(a, b)
	if !unifiable {
		return true
	}
	var left, right []term.Term
	var someBoolean term.Term = signature.False
	onlyBooleans := true
	for i, v := range vars {
		x, y := term.Term(v), values[i]
		if kindsOf(x)&kindsOf(y) == 0 {
			return true
		}
		if term.IsVar(y) && is(x, number) && is(y, number) {
			difference, _ := s.expression(term.New(term.Minus, x, y))
			if x, y = s.name(difference), term.Int(0); x == y {
				continue
			} else if !term.IsVar(x) {
				return true
			}
		}
		if onlyBooleans = onlyBooleans && is(x, boolean) && is(y, boolean); onlyBooleans {
			someBoolean = term.New(signature.Or, term.New(signature.Not, term.New(signature.Iff, x, y)), someBoolean)
		}
		left, right = append(left, x), append(right, y)
	}
	switch {
	case len(left) == 0:
		return false
	case onlyBooleans:
		return s.holds(someBoolean)
	case len(left) == 1:
		return s.wait(term.New(signature.Differ, left[0], right[0]), left[0], right[0])
	}
	return s.wait(term.New(signature.Differ, term.List(left...), term.List(right...)), append(left, right...)...)
}
