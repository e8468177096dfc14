package rational

import "math/big"

// The operations of big.Rat end with the divisor of two long numbers, which takes
// quadratic time. These cancel first (Knuth, 4.5.1), so that they take linear time
// when one operand is short, as a rate of interest is.

func addLarge(x, y *big.Rat) Q {
	g := divisor(x.Denom(), y.Denom())
	b, d := quotient(x.Denom(), g), quotient(y.Denom(), g)
	sum := product(x.Num(), d)
	if sum.Add(sum, product(y.Num(), b)).Sign() == 0 {
		return Q{}
	}
	h := divisor(sum, g)
	return lowest(quotient(sum, h), product(b, quotient(y.Denom(), h)))
}

func mulLarge(x, y *big.Rat) Q {
	g, h := divisor(x.Num(), y.Denom()), divisor(y.Num(), x.Denom())
	return lowest(product(quotient(x.Num(), g), quotient(y.Num(), h)), product(quotient(x.Denom(), h), quotient(y.Denom(), g)))
}

// lowest returns num/den, which is in lowest terms already.
func lowest(num, den *big.Int) Q {
	r := new(big.Rat).SetInt(num)
	r.Denom().Set(den)
	return FromBig(r)
}

func divisor(a, b *big.Int) *big.Int  { return new(big.Int).GCD(nil, nil, a, b) }
func product(a, b *big.Int) *big.Int  { return new(big.Int).Mul(a, b) }
func quotient(a, b *big.Int) *big.Int { return new(big.Int).Quo(a, b) }
