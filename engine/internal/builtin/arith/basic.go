package arith

import (
	"math"
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A tower is one operation at each level of the numeric tower.
type tower struct {
	bits     func(x, y int) int // a lower estimate of the size of an integer result
	integer  func(z, x, y *big.Int) *big.Int
	rational func(z, x, y *big.Rat) *big.Rat
	float    func(x, y float64) float64
}

func longer(x, y int) int { return max(x, y) }

var (
	addition       = tower{longer, (*big.Int).Add, (*big.Rat).Add, func(x, y float64) float64 { return x + y }}
	subtraction    = tower{longer, (*big.Int).Sub, (*big.Rat).Sub, func(x, y float64) float64 { return x - y }}
	multiplication = tower{func(x, y int) int { return x + y - 1 },
		(*big.Int).Mul, (*big.Rat).Mul, func(x, y float64) float64 { return x * y }}
)

func (op *tower) apply(x, y term.Term) (term.Term, error) {
	switch commonLevel(x, y) {
	case integerLevel:
		a, b := toBig(x), toBig(y)
		if op.bits(a.BitLen(), b.BitLen()) > MaxBits {
			return nil, tooLarge(MaxBits)
		}
		return term.FromBig(op.integer(new(big.Int), a, b)), nil
	case rationalLevel:
		return onRationals(op.rational, x, y)
	}
	a, b, err := toFloats(x, y)
	if err != nil {
		return nil, err
	}
	return finite(op.float(a, b))
}

func onRationals(op func(z, x, y *big.Rat) *big.Rat, x, y term.Term) (term.Term, error) {
	if bits(x)+bits(y) > maxRationalBits {
		return nil, tooLarge(maxRationalBits)
	}
	return term.FromRat(op(new(big.Rat), toRat(x), toRat(y))), nil
}

func add(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok {
		if sum := a + b; (sum > a) == (b > 0) {
			return sum, nil
		}
	}
	return addition.apply(x, y)
}

func subtract(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok {
		if difference := a - b; (difference < a) == (b > 0) {
			return difference, nil
		}
	}
	return subtraction.apply(x, y)
}

func multiply(_ *Env, x, y term.Term) (term.Term, error) {
	// The rounding of the float product is far less than the margin left.
	if a, b, ok := bothSmall(x, y); ok && math.Abs(float64(a)*float64(b)) < 1<<62 {
		return a * b, nil
	}
	return multiplication.apply(x, y)
}

// divide is exact when it can be: 4/2 is 2, and 7/2 is 3.5.
func divide(env *Env, x, y term.Term) (term.Term, error) {
	switch commonLevel(x, y) {
	case integerLevel:
		rest, err := remainder(env, x, y)
		if err != nil {
			return nil, err
		}
		if signOf(rest) == 0 {
			return quotient(env, x, y)
		}
	case rationalLevel:
		return rationalDivide(env, x, y)
	}
	a, b, err := toFloats(x, y)
	if err != nil {
		return nil, err
	}
	if b == 0 && a != 0 {
		return nil, zeroDivisor()
	}
	return finite(a / b)
}

func identity(_ *Env, x, _ term.Term) (term.Term, error) { return x, nil }

func negate(env *Env, x, _ term.Term) (term.Term, error) {
	if f, ok := x.(term.Float); ok {
		return -f, nil
	}
	return subtract(env, term.Int(0), x)
}

func abs(env *Env, x, _ term.Term) (term.Term, error) {
	if f, ok := x.(term.Float); ok {
		return term.Float(math.Abs(float64(f))), nil
	}
	if signOf(x) < 0 {
		return negate(env, x, nil)
	}
	return x, nil
}

func sign(_ *Env, x, _ term.Term) (term.Term, error) {
	switch {
	case isNaN(x):
		return x, nil
	case levelOf(x) == floatLevel:
		return term.Float(signOf(x)), nil
	}
	return term.Int(signOf(x)), nil
}

// extremum makes max (side 1) or min (side -1). Between equal values it
// takes the float, and it passes over NaN.
func extremum(side int) applier {
	return func(_ *Env, x, y term.Term) (term.Term, error) {
		order := side * Compare(x, y)
		if order == 0 && levelOf(x) == levelOf(y) {
			order = side * term.Compare(x, y) // tells -0.0 from 0.0
		}
		if !isNaN(y) && (isNaN(x) || order < 0 || order == 0 && levelOf(y) == floatLevel) {
			return y, nil
		}
		return x, nil
	}
}
