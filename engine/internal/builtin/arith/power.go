package arith

import (
	"math"
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// power is both ** and ^, which SWI-Prolog does not tell apart.
func power(env *Env, x, y term.Term) (term.Term, error) {
	switch {
	case x == term.Int(1), y == term.Int(0):
		return term.Int(1), nil
	case Unordered(x, y):
		return nil, undefined()
	case signOf(x) == 0 && signOf(y) < 0:
		return nil, zeroDivisor()
	case x == term.Int(0):
		return term.Int(1 - signOf(y)), nil
	case levelOf(y) == rationalLevel:
		return fractionalPower(env, x, y.(*term.Rat).Value())
	case commonLevel(x, y) == floatLevel:
		return floatPower(x, y)
	case x == term.Int(-1):
		return term.Int(1 - 2*int(toBig(y).Bit(0))), nil
	case levelOf(x) == rationalLevel:
		return rationalPower(toRat(x), toBig(y))
	case signOf(y) < 0:
		return floatPower(x, y)
	}
	if a, b, ok := bothSmall(x, y); ok && b < 62 && math.Abs(math.Pow(float64(a), float64(b))) < 1<<62 {
		result := term.Int(1)
		for range b {
			result *= a
		}
		return result, nil
	}
	n, err := integerPower(toBig(x), toBig(y), MaxBits)
	if err != nil {
		return nil, err
	}
	return term.FromBig(n), nil
}

func floatPower(x, y term.Term) (term.Term, error) {
	a, b, err := toFloats(x, y)
	if err != nil {
		return nil, err
	}
	return finite(pow(a, b))
}

// pow is math.Pow, correctly rounded: 10.0**308 must print as 1.0e308.
func pow(x, y float64) float64 {
	rough := math.Pow(x, y)
	switch {
	case y == 2, y == 0.5, !hasLog(math.Abs(rough)), math.IsInf(x, 0), math.Abs(y) > 1<<53:
		return rough
	case y != math.Trunc(y):
		return realPower(x, y)
	}
	// A whole power may lie exactly between two floats, as 10^23 does.
	const precision = 192
	base, result := big.NewFloat(x).SetPrec(precision), big.NewFloat(1).SetPrec(precision)
	for n := int64(math.Abs(y)); n > 0; n >>= 1 {
		if n&1 == 1 {
			result.Mul(result, base)
		}
		base.Mul(base, base)
	}
	if y < 0 {
		result.Quo(big.NewFloat(1), result)
	}
	f, _ := result.Float64()
	return f
}

// integerPower raises a base other than 0 to an exponent that is not negative.
func integerPower(base, exponent *big.Int, limit int) (*big.Int, error) {
	mantissa := new(big.Float).SetPrec(53).SetInt(base)
	scale := mantissa.MantExp(mantissa)
	m, _ := mantissa.Float64()
	e, _ := exponent.Float64()
	if (math.Log2(math.Abs(m))+float64(scale))*e >= float64(limit) {
		return nil, tooLarge(limit)
	}
	return new(big.Int).Exp(base, exponent, nil), nil
}

func rationalPower(base *big.Rat, exponent *big.Int) (term.Term, error) {
	n := new(big.Int).Abs(exponent)
	num, err := integerPower(base.Num(), n, maxRationalBits)
	if err != nil {
		return nil, err
	}
	den, err := integerPower(base.Denom(), n, maxRationalBits)
	if err != nil {
		return nil, err
	}
	if exponent.Sign() < 0 {
		num, den = den, num
	}
	return term.FromRat(new(big.Rat).SetFrac(num, den)), nil
}

// fractionalPower is exact when the root is (8^(1r3) is 2), and takes odd
// roots of negative numbers.
func fractionalPower(env *Env, x term.Term, exponent *big.Rat) (term.Term, error) {
	negative := signOf(x) < 0
	if negative && exponent.Denom().Bit(0) == 0 {
		return nil, undefined()
	}
	size, err := abs(env, x, nil)
	if err != nil {
		return nil, err
	}
	var result term.Term
	if root := exactRoot(size, exponent.Denom()); root != nil {
		result, err = rationalPower(root, exponent.Num())
	} else {
		result, err = floatPower(size, (*term.Rat)(exponent))
	}
	if err != nil || !negative || exponent.Num().Bit(0) == 0 {
		return result, err
	}
	return negate(env, result, nil)
}

// exactRoot returns the nth root of a positive exact number, if that is a
// fraction whose parts a float can find, or else nil.
func exactRoot(x term.Term, n *big.Int) *big.Rat {
	if levelOf(x) == floatLevel {
		return nil
	}
	degree, _ := n.Float64()
	var roots [2]*big.Int
	for i, part := range [...]*big.Int{toRat(x).Num(), toRat(x).Denom()} {
		f, _ := part.Float64()
		if math.IsInf(f, 0) {
			return nil
		}
		roots[i], _ = big.NewFloat(math.Round(math.Pow(f, 1/degree))).Int(nil)
		if new(big.Int).Exp(roots[i], n, nil).Cmp(part) != 0 {
			return nil
		}
	}
	return new(big.Rat).SetFrac(roots[0], roots[1])
}

func modularPower(base, exponent, modulus term.Term) (term.Term, error) {
	for _, err := range [...]error{needAtLeast(0, base), needAtLeast(0, exponent), needAtLeast(1, modulus)} {
		if err != nil {
			return nil, err
		}
	}
	// Each bit of the exponent costs a product of two residues.
	const maxWork = 1 << 44
	if size := float64(bits(modulus)); size*size*float64(bits(exponent)) > maxWork {
		return nil, tooSlow("powm")
	}
	return term.FromBig(new(big.Int).Exp(toBig(base), toBig(exponent), toBig(modulus))), nil
}
