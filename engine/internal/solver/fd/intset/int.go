package intset

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// An Int is an integer of any size, or one of the two infinite ends. The zero Int is 0.
// Compare two with [Int.Cmp].
type Int struct {
	n   int64    // the value; or its sign, if big is set
	big *big.Int // never modified
}

var endless = new(big.Int)

// Inf is below every integer, and Sup above.
var (
	Inf = Int{-1, endless}
	Sup = Int{1, endless}
)

// Of returns n.
func Of(n int64) Int { return Int{n: n} }

// OfBig returns n, and keeps it.
func OfBig(n *big.Int) Int {
	if n.IsInt64() {
		return Int{n: n.Int64()}
	}
	return Int{int64(n.Sign()), n}
}

// OfTerm returns the integer that a dereferenced term is, if it is one.
func OfTerm(t term.Term) (Int, bool) {
	switch t := t.(type) {
	case term.Int:
		return Int{n: int64(t)}, true
	case *term.Big:
		return OfBig(t.Value()), true
	}
	return Int{}, false
}

var infAtom, supAtom = term.Intern("inf"), term.Intern("sup")

// Term returns an integer, inf or sup.
func (a Int) Term() term.Term {
	switch {
	case a.big == nil:
		return term.Int(a.n)
	case a.Finite():
		return term.FromBig(a.big)
	case a.n < 0:
		return infAtom
	}
	return supAtom
}

func (a Int) String() string {
	switch {
	case a.big == nil:
		return strconv.FormatInt(a.n, 10)
	case a.Finite():
		return a.big.String()
	}
	return a.Term().(*term.Atom).Name
}

// Big returns a finite a, which must not be modified.
func (a Int) Big() *big.Int {
	if a.big == nil {
		return big.NewInt(a.n)
	}
	return a.big
}

// Word returns a, if it fits a machine word.
func (a Int) Word() (n int64, fits bool) { return a.n, a.big == nil }

// Is reports whether a is n.
func (a Int) Is(n int64) bool { return a.n == n && a.big == nil }

// Finite reports whether a is an integer.
func (a Int) Finite() bool { return a.big != endless }

// Sign returns -1, 0 or 1.
func (a Int) Sign() int { return cmp.Compare(a.n, 0) }

// Bits returns the length of a in binary; that of an infinite end is 0.
func (a Int) Bits() int {
	if a.big != nil {
		return a.big.BitLen()
	}
	return bits.Len64(magnitude(a.n))
}

func magnitude(n int64) uint64 { return uint64(max(n, -n)) }

// Odd reports whether a finite a is odd.
func (a Int) Odd() bool { return a.big == nil && a.n&1 == 1 || a.big != nil && a.big.Bit(0) == 1 }

// Less reports whether a < b.
func (a Int) Less(b Int) bool {
	if a.big == b.big {
		return a.n < b.n
	}
	return a.Cmp(b) < 0
}

// Cmp returns the sign of a - b.
func (a Int) Cmp(b Int) int {
	switch {
	case a.big == b.big:
		return cmp.Compare(a.n, b.n)
	case b.big == nil || !a.Finite():
		return int(a.n)
	case a.big == nil || !b.Finite():
		return -int(b.n)
	}
	return a.big.Cmp(b.big)
}

// Min returns the lesser.
func Min(a, b Int) Int {
	if b.Less(a) {
		return b
	}
	return a
}

// Max returns the greater.
func Max(a, b Int) Int {
	if a.Less(b) {
		return b
	}
	return a
}

// Neg returns -a.
func (a Int) Neg() Int {
	if a.big == nil && a.n != math.MinInt64 || !a.Finite() {
		return Int{-a.n, a.big}
	}
	return OfBig(new(big.Int).Neg(a.Big()))
}

// Abs returns |a|.
func (a Int) Abs() Int {
	if a.n < 0 {
		return a.Neg()
	}
	return a
}

// Add returns a + b, which must not be opposite ends.
func (a Int) Add(b Int) Int {
	switch sum := a.n + b.n; {
	case a.big == nil && b.big == nil && (sum > a.n) == (b.n > 0):
		return Int{n: sum}
	case !a.Finite():
		return a
	case !b.Finite():
		return b
	}
	return OfBig(new(big.Int).Add(a.Big(), b.Big()))
}

// Sub returns a - b.
func (a Int) Sub(b Int) Int { return a.Add(b.Neg()) }

// Plus returns a + n.
func (a Int) Plus(n int64) Int { return a.Add(Int{n: n}) }

// Mul returns a × b. Zero times an infinite end is zero.
func (a Int) Mul(b Int) Int {
	if a.big == nil && b.big == nil {
		if high, low := bits.Mul64(magnitude(a.n), magnitude(b.n)); high == 0 && low <= math.MaxInt64 {
			return Int{n: a.n * b.n}
		}
	}
	switch {
	case a.n == 0 || b.n == 0:
		return Int{}
	case !a.Finite() || !b.Finite():
		return Int{int64(a.Sign() * b.Sign()), endless}
	}
	return OfBig(new(big.Int).Mul(a.Big(), b.Big()))
}

// Floor returns a / b rounded down, for b other than 0. With an infinite end it is the limit.
func (a Int) Floor(b Int) Int {
	switch {
	case a.big == nil && b.big == nil && b.n != -1:
		q := a.n / b.n
		if q*b.n != a.n && (a.n < 0) != (b.n < 0) {
			q--
		}
		return Int{n: q}
	case !a.Finite():
		return Int{a.n * int64(b.Sign()), endless}
	case !b.Finite():
		return Int{n: int64(min(a.Sign()*b.Sign(), 0))}
	}
	q, r := new(big.Int).QuoRem(a.Big(), b.Big(), new(big.Int))
	if r.Sign() == -b.Sign() {
		return OfBig(q).Plus(-1)
	}
	return OfBig(q)
}

// Ceil is [Int.Floor] rounded up.
func (a Int) Ceil(b Int) Int { return a.Neg().Floor(b).Neg() }

// Quo is [Int.Floor] rounded towards zero.
func (a Int) Quo(b Int) Int {
	if a.Sign() == b.Sign() {
		return a.Floor(b)
	}
	return a.Ceil(b)
}

// Mod returns what [Int.Floor] leaves of finite numbers.
func (a Int) Mod(b Int) Int { return a.Sub(a.Floor(b).Mul(b)) }

// Rem returns what [Int.Quo] leaves of finite numbers.
func (a Int) Rem(b Int) Int { return a.Sub(a.Quo(b).Mul(b)) }

// Pow returns a to the power n, which is not negative.
func (a Int) Pow(n int64) Int {
	result := Of(1)
	for ; n > 1; n >>= 1 {
		if n&1 == 1 {
			result = result.Mul(a)
		}
		a = a.Mul(a)
	}
	if n == 1 {
		return result.Mul(a)
	}
	return result
}

// Root returns the greatest integer whose nth power is at most a. If a is negative, n is odd.
func (a Int) Root(n int64) Int {
	switch {
	case !a.Finite() || n == 1 || a.n == 0:
		return a
	case a.n < 0:
		return a.Neg().RootUp(n).Neg()
	case n == 2 && a.big == nil && a.n < 1<<52:
		return Of(int64(math.Sqrt(float64(a.n))))
	case n == 2:
		return OfBig(new(big.Int).Sqrt(a.Big()))
	case n >= int64(a.Bits()):
		return Of(1)
	}
	for x := Of(2).Pow(int64(a.Bits())/n + 1); ; { // Newton's method, from above
		next := x.Mul(Of(n - 1)).Add(a.Floor(x.Pow(n - 1))).Floor(Of(n))
		if !next.Less(x) {
			return x
		}
		x = next
	}
}

// RootUp returns the least integer whose nth power is at least a; for an even n, the least that is not negative.
func (a Int) RootUp(n int64) Int {
	if a.n <= 0 {
		return a.Neg().Root(n).Neg()
	}
	return a.Plus(-1).Root(n).Plus(1)
}
