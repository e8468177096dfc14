package arith

import (
	"cmp"
	"math"
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// MaxBits is the size of the largest integer that is computed, about ten
// million digits. One operation cannot be interrupted, so its result is
// estimated first and refused with a resource error.
const MaxBits = 1 << 25

// maxRationalBits bounds a numerator or a denominator. It is lower because
// reducing a fraction takes quadratic time.
const maxRationalBits = 1 << 20

func tooLarge(limit int) error {
	return term.ResourceError("memory").Advise(words.New(
		"the result would have more than %d bits; use floats, or powm/3 for a power modulo a number", limit))
}

func zeroDivisor() error   { return term.EvaluationError("zero_divisor") }
func undefined() error     { return term.EvaluationError("undefined") }
func floatOverflow() error { return term.EvaluationError("float_overflow") }

// A level is a storey of the numeric tower.
type level int

const (
	integerLevel level = iota
	rationalLevel
	floatLevel
)

func levelOf(x term.Term) level {
	switch x.(type) {
	case term.Float:
		return floatLevel
	case *term.Rat:
		return rationalLevel
	}
	return integerLevel
}

func commonLevel(x, y term.Term) level { return max(levelOf(x), levelOf(y)) }

func bothSmall(x, y term.Term) (a, b term.Int, ok bool) {
	a, aSmall := x.(term.Int)
	b, bSmall := y.(term.Int)
	return a, b, aSmall && bSmall
}

// toBig returns the integer x, which must not be modified.
func toBig(x term.Term) *big.Int {
	if n, ok := x.(term.Int); ok {
		return big.NewInt(int64(n))
	}
	return x.(*term.Big).Value()
}

// toRat returns the value of a finite number, which must not be modified.
func toRat(x term.Term) *big.Rat {
	if f, ok := x.(term.Float); ok {
		return new(big.Rat).SetFloat64(float64(f))
	}
	r, _ := term.ToRat(x)
	return r
}

// nearestFloat is infinite for an exact number beyond the floats.
func nearestFloat(x term.Term) float64 {
	switch x := x.(type) {
	case term.Int:
		return float64(x)
	case term.Float:
		return float64(x)
	case *term.Big:
		f, _ := x.Value().Float64()
		return f
	}
	f, _ := x.(*term.Rat).Value().Float64()
	return f
}

func toFloat(x term.Term) (float64, error) {
	f := nearestFloat(x)
	if math.IsInf(f, 0) && levelOf(x) != floatLevel {
		return 0, floatOverflow()
	}
	return f, nil
}

func toFloats(x, y term.Term) (a, b float64, err error) {
	if a, err = toFloat(x); err == nil {
		b, err = toFloat(y)
	}
	return a, b, err
}

// finite turns the outcome of a float operation into a number or an error.
func finite(f float64) (term.Term, error) {
	switch {
	case math.IsNaN(f):
		return nil, undefined()
	case math.IsInf(f, 0):
		return nil, floatOverflow()
	}
	return term.Float(f), nil
}

// bits returns the size of an exact number: for a rational, of its longer part.
func bits(x term.Term) int {
	if r, ok := x.(*term.Rat); ok {
		return max(r.Value().Num().BitLen(), r.Value().Denom().BitLen())
	}
	return toBig(x).BitLen()
}

// signOf is 0 for NaN.
func signOf(x term.Term) int {
	switch x := x.(type) {
	case term.Int:
		return cmp.Compare(x, 0)
	case *term.Big:
		return x.Value().Sign()
	case *term.Rat:
		return x.Value().Sign()
	}
	if isNaN(x) {
		return 0
	}
	return cmp.Compare(x.(term.Float), 0)
}

func isNaN(x term.Term) bool {
	f, ok := x.(term.Float)
	return ok && math.IsNaN(float64(f))
}

// needIntegers checks the operands of a function on integers; y may be nil.
func needIntegers(x, y term.Term) error {
	for _, n := range [...]term.Term{x, y} {
		if levelOf(n) != integerLevel {
			return term.TypeError("integer", n)
		}
	}
	return nil
}

// needAtLeast checks that x is an integer not below 0 or 1.
func needAtLeast(least int, x term.Term) error {
	if err := needIntegers(x, nil); err != nil || signOf(x) >= least {
		return err
	}
	return term.DomainError([...]string{"not_less_than_zero", "not_less_than_one"}[least], x)
}

// Compare orders two dereferenced numbers by value, returning -1, 0 or 1. As in
// ISO, an exact number that meets a float is converted first. NaN comes before
// everything: see [Unordered].
func Compare(a, b term.Term) int {
	if x, y, ok := bothSmall(a, b); ok {
		return cmp.Compare(x, y)
	}
	switch commonLevel(a, b) {
	case integerLevel:
		return toBig(a).Cmp(toBig(b))
	case rationalLevel:
		return toRat(a).Cmp(toRat(b))
	}
	x, y := nearestFloat(a), nearestFloat(b)
	if x == y && math.IsInf(x, 0) {
		// A huge exact number is still short of infinity.
		return int(math.Copysign(1, x)) * cmp.Compare(levelOf(a), levelOf(b))
	}
	return cmp.Compare(x, y)
}

// Unordered reports whether a or b is NaN, when only =\= holds between them.
func Unordered(a, b term.Term) bool { return isNaN(a) || isNaN(b) }
