// Package rational holds exact numbers that cost no allocation while they are small.
package rational

import (
	"cmp"
	"math/big"
	"math/bits"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Q is a rational in lowest terms. It never changes, and the zero Q is 0.
type Q struct {
	num, den1 int32    // den1 is the denominator less 1
	large     *big.Rat // set, instead of those, only if they would not fit
}

// One is 1.
var One = Q{num: 1}

// Int returns the integer n.
func Int(n int64) Q { return reduced(n, 1) }

// Of returns the value of a term that is an integer or a rational.
func Of(t term.Term) (Q, bool) {
	if n, ok := term.Deref(t).(term.Int); ok {
		return Int(int64(n)), true
	}
	r, ok := term.ToRat(t)
	if !ok {
		return Q{}, false
	}
	return FromBig(r), true
}

// FromBig returns r, which it may keep.
func FromBig(r *big.Rat) Q {
	if r.Num().BitLen() < 32 && r.Denom().BitLen() < 32 {
		return Q{num: int32(r.Num().Int64()), den1: int32(r.Denom().Int64() - 1)}
	}
	return Q{large: r}
}

const small = 1<<31 - 1

func reduced(num, den int64) Q {
	if -small <= num && num <= small && den <= small {
		return Q{num: int32(num), den1: int32(den - 1)}
	}
	return Q{large: big.NewRat(num, den)}
}

// fraction returns num/den for a positive den.
func fraction(num, den int64) Q {
	if num == 0 {
		return Q{}
	}
	if den > 1 {
		g := int64(gcd(uint64(max(num, -num)), uint64(den)))
		num, den = num/g, den/g
	}
	return reduced(num, den)
}

// gcd is Stein's algorithm, for two positive numbers.
func gcd(a, b uint64) uint64 {
	twos := bits.TrailingZeros64(a | b)
	for a >>= bits.TrailingZeros64(a); b != 0; {
		b >>= bits.TrailingZeros64(b)
		a, b = min(a, b), max(a, b)-min(a, b)
	}
	return a << twos
}

func (q Q) parts() (num, den int64) { return int64(q.num), int64(q.den1) + 1 }

// Big returns q, which must not be modified.
func (q Q) Big() *big.Rat {
	if q.large != nil {
		return q.large
	}
	return big.NewRat(q.parts())
}

// Term returns q as a number of the machine.
func (q Q) Term() term.Term {
	if q.large == nil && q.den1 == 0 {
		return term.Int(q.num)
	}
	return term.FromRat(q.Big())
}

// String returns "n" or "n/d".
func (q Q) String() string { return q.Big().RatString() }

// Add returns q+r.
func (q Q) Add(r Q) Q {
	switch {
	case q == Q{}:
		return r
	case r == Q{}:
		return q
	case q.large != nil || r.large != nil:
		return addLarge(q.Big(), r.Big())
	}
	a, b := q.parts()
	c, d := r.parts()
	return fraction(a*d+c*b, b*d)
}

// Sub returns q-r.
func (q Q) Sub(r Q) Q { return q.Add(r.Neg()) }

// Mul returns q×r.
func (q Q) Mul(r Q) Q {
	switch {
	case q == One:
		return r
	case r == One:
		return q
	case q.large != nil || r.large != nil:
		return mulLarge(q.Big(), r.Big())
	}
	a, b := q.parts()
	c, d := r.parts()
	return fraction(a*c, b*d)
}

// Div returns q/r, where r is not 0.
func (q Q) Div(r Q) Q {
	if r.large != nil {
		return q.Mul(FromBig(new(big.Rat).Inv(r.large)))
	}
	num, den := r.parts()
	if num < 0 {
		num, den = -num, -den
	}
	return q.Mul(reduced(den, num))
}

// Neg returns -q.
func (q Q) Neg() Q {
	if q.large != nil {
		return Q{large: new(big.Rat).Neg(q.large)}
	}
	return Q{num: -q.num, den1: q.den1}
}

// Sign returns -1, 0 or 1.
func (q Q) Sign() int {
	if q.large != nil {
		return q.large.Sign()
	}
	return cmp.Compare(q.num, 0)
}

// Cmp returns the sign of q-r.
func (q Q) Cmp(r Q) int {
	if q.large != nil || r.large != nil {
		return q.Big().Cmp(r.Big())
	}
	a, b := q.parts()
	c, d := r.parts()
	return cmp.Compare(a*d, c*b)
}

// Floor returns the greatest integer that is at most q.
func (q Q) Floor() Q {
	r := q.Big()
	return FromBig(new(big.Rat).SetInt(new(big.Int).Div(r.Num(), r.Denom())))
}

// Bits returns about how many bits q takes.
func (q Q) Bits() int {
	if q.large == nil {
		return 64
	}
	return q.large.Num().BitLen() + q.large.Denom().BitLen()
}
