package term

import "math/big"

// FromBig returns the integer n in its normal form. It keeps n.
func FromBig(n *big.Int) Term {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return (*Big)(n)
}

// FromRat returns the rational r in its normal form. It keeps r.
func FromRat(r *big.Rat) Term {
	if r.IsInt() {
		return FromBig(r.Num())
	}
	return (*Rat)(r)
}

// Value returns the integer, which must not be modified.
func (b *Big) Value() *big.Int { return (*big.Int)(b) }

// Value returns the rational, which must not be modified.
func (r *Rat) Value() *big.Rat { return (*big.Rat)(r) }

// ToRat returns the exact value of an integer or a rational, which must not
// be modified.
func ToRat(t Term) (*big.Rat, bool) {
	switch t := Deref(t).(type) {
	case Int:
		return new(big.Rat).SetInt64(int64(t)), true
	case *Big:
		return new(big.Rat).SetInt(t.Value()), true
	case *Rat:
		return t.Value(), true
	}
	return nil, false
}

// IsInteger reports whether t is an integer of any size.
func IsInteger(t Term) bool {
	switch Deref(t).(type) {
	case Int, *Big:
		return true
	}
	return false
}

// IsNumber reports whether t is a number of any kind.
func IsNumber(t Term) bool {
	switch Deref(t).(type) {
	case Int, *Big, *Rat, Float:
		return true
	}
	return false
}
