package arith

import (
	"math"
	"math/big"
	mathbits "math/bits"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// divMod divides integers of any size, rounding down or else towards zero.
func divMod(x, y term.Term, down bool) (q, r term.Term, err error) {
	if err := needIntegers(x, y); err != nil {
		return nil, nil, err
	}
	if signOf(y) == 0 {
		return nil, nil, zeroDivisor()
	}
	divisor := toBig(y)
	quo, rem := new(big.Int).QuoRem(toBig(x), divisor, new(big.Int))
	if down && rem.Sign() == -divisor.Sign() {
		quo.Sub(quo, big.NewInt(1))
		rem.Add(rem, divisor)
	}
	return term.FromBig(quo), term.FromBig(rem), nil
}

func quotient(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok && b != 0 && b != -1 {
		return a / b, nil
	}
	q, _, err := divMod(x, y, false)
	return q, err
}

func remainder(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok && b != 0 {
		return a % b, nil
	}
	_, r, err := divMod(x, y, false)
	return r, err
}

func flooredQuotient(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok && b > 0 {
		if a%b < 0 {
			return a/b - 1, nil
		}
		return a / b, nil
	}
	q, _, err := divMod(x, y, true)
	return q, err
}

func modulo(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok && b > 0 {
		if a %= b; a < 0 {
			a += b
		}
		return a, nil
	}
	_, r, err := divMod(x, y, true)
	return r, err
}

func gcd(_ *Env, x, y term.Term) (term.Term, error) {
	if a, b, ok := bothSmall(x, y); ok && a >= 0 && b >= 0 {
		for b != 0 {
			a, b = b, a%b
		}
		return a, nil
	}
	if err := needIntegers(x, y); err != nil {
		return nil, err
	}
	if min(bits(x), bits(y)) > maxRationalBits {
		return nil, tooSlow("gcd")
	}
	return term.FromBig(new(big.Int).GCD(nil, nil, toBig(x), toBig(y))), nil
}

func tooSlow(function words.Term) error {
	return term.ResourceError("time").Advise(words.New("these numbers are too long for %s; use shorter ones", function))
}

func lcm(env *Env, x, y term.Term) (term.Term, error) {
	g, err := gcd(env, x, y)
	if err != nil || signOf(g) == 0 {
		return g, err
	}
	q, _ := quotient(env, x, g)
	product, err := multiply(env, q, y)
	if err != nil {
		return nil, err
	}
	return abs(env, product, nil)
}

// bitwise makes a function of two integers in two's complement.
func bitwise(small func(a, b term.Int) term.Int, large func(z, x, y *big.Int) *big.Int) applier {
	return func(_ *Env, x, y term.Term) (term.Term, error) {
		if a, b, ok := bothSmall(x, y); ok {
			return small(a, b), nil
		}
		if err := needIntegers(x, y); err != nil {
			return nil, err
		}
		return term.FromBig(large(new(big.Int), toBig(x), toBig(y))), nil
	}
}

func complement(env *Env, x, _ term.Term) (term.Term, error) {
	if err := needIntegers(x, nil); err != nil {
		return nil, err
	}
	return subtract(env, term.Int(-1), x)
}

// shift makes << (direction 1) or >> (direction -1).
func shift(direction int) applier {
	return func(_ *Env, x, y term.Term) (term.Term, error) {
		if err := needIntegers(x, y); err != nil {
			return nil, err
		}
		left := direction * bitIndex(y)
		if a, ok := x.(term.Int); ok {
			if left <= 0 {
				return a >> -left, nil
			}
			if a<<left>>left == a {
				return a << left, nil
			}
		}
		if left <= 0 {
			return term.FromBig(new(big.Int).Rsh(toBig(x), uint(-left))), nil
		}
		if bits(x)+left > MaxBits {
			return nil, tooLarge(MaxBits)
		}
		return term.FromBig(new(big.Int).Lsh(toBig(x), uint(left))), nil
	}
}

// bitIndex clamps an integer to a range far wider than any number.
func bitIndex(n term.Term) int {
	const far = 1 << 30
	return int(math.Max(-far, math.Min(far, nearestFloat(n))))
}

// measure makes a function that counts something in an integer not below least.
func measure(least int, count func(*big.Int) int) applier {
	return func(_ *Env, x, _ term.Term) (term.Term, error) {
		if err := needAtLeast(least, x); err != nil {
			return nil, err
		}
		return term.Int(count(toBig(x))), nil
	}
}

func popcount(n *big.Int) (ones int) {
	for _, word := range n.Bits() {
		ones += mathbits.OnesCount(uint(word))
	}
	return ones
}

func getbit(_ *Env, x, y term.Term) (term.Term, error) {
	for _, n := range [...]term.Term{x, y} {
		if err := needAtLeast(0, n); err != nil {
			return nil, err
		}
	}
	return term.Int(toBig(x).Bit(bitIndex(y))), nil
}

func random(env *Env, x, _ term.Term) (term.Term, error) {
	env.Consulted = true
	if err := needAtLeast(1, x); err != nil {
		return nil, err
	}
	if n, ok := x.(term.Int); ok {
		return term.Int(env.Rand.Int64N(int64(n))), nil
	}
	// 64 spare bits make the bias of the remainder negligible.
	digits := make([]byte, bits(x)/8+9)
	for i := range digits {
		digits[i] = byte(env.Rand.Uint32())
	}
	n := new(big.Int).SetBytes(digits)
	return term.FromBig(n.Mod(n, toBig(x))), nil
}
