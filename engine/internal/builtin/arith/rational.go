package arith

import (
	"math"
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func needRationals(x, y term.Term) error {
	for _, n := range [...]term.Term{x, y} {
		if levelOf(n) == floatLevel {
			return term.TypeError("rational", n)
		}
	}
	return nil
}

func rationalDivide(_ *Env, x, y term.Term) (term.Term, error) {
	if err := needRationals(x, y); err != nil {
		return nil, err
	}
	if signOf(y) == 0 {
		return nil, zeroDivisor()
	}
	return onRationals((*big.Rat).Quo, x, y)
}

// fractionPart makes numerator or denominator.
func fractionPart(part func(*big.Rat) *big.Int) applier {
	return func(_ *Env, x, _ term.Term) (term.Term, error) {
		if err := needRationals(x, nil); err != nil {
			return nil, err
		}
		return term.FromBig(part(toRat(x))), nil
	}
}

func rational(_ *Env, x, _ term.Term) (term.Term, error) {
	if r := toRat(x); r != nil {
		return term.FromRat(r), nil
	}
	if isNaN(x) {
		return nil, undefined()
	}
	return nil, term.EvaluationError("rational_overflow")
}

// rationalize returns the first convergent of the continued fraction of a
// float that rounds back to it.
func rationalize(env *Env, x, _ term.Term) (term.Term, error) {
	f, ok := x.(term.Float)
	exact := toRat(x)
	if !ok || exact == nil {
		return rational(env, x, nil)
	}
	num, den := new(big.Int).Set(exact.Num()), new(big.Int).Set(exact.Denom())
	p0, q0, p1, q1 := big.NewInt(0), big.NewInt(1), big.NewInt(1), big.NewInt(0)
	for {
		digit, rest := new(big.Int).QuoRem(num, den, new(big.Int))
		p0, p1 = p1, p0.Add(p0, new(big.Int).Mul(digit, p1))
		q0, q1 = q1, q0.Add(q0, new(big.Int).Mul(digit, q1))
		convergent := new(big.Rat).SetFrac(p1, q1)
		if back, _ := convergent.Float64(); back == float64(f) {
			return term.FromRat(convergent), nil
		}
		num, den = den, rest
	}
}

// rounding makes a function that rounds to an integer as round does on floats.
func rounding(round func(float64) float64) applier {
	return func(_ *Env, x, _ term.Term) (term.Term, error) {
		switch x := x.(type) {
		case term.Float:
			f := round(float64(x))
			if math.Abs(f) < 1<<62 {
				return term.Int(f), nil
			}
			if math.IsInf(f, 0) || math.IsNaN(f) {
				return nil, undefined()
			}
			return term.FromRat(toRat(x)), nil
		case *term.Rat:
			// Only the sign of the fractional part and its side of one half
			// matter, so a float with the same two stands in for it.
			r := x.Value()
			whole, rest := new(big.Int).QuoRem(r.Num(), r.Denom(), new(big.Int))
			standIn := float64(r.Sign()) * (0.5 + 0.25*float64(rest.Lsh(rest, 1).CmpAbs(r.Denom())))
			return term.FromBig(whole.Add(whole, big.NewInt(int64(round(standIn))))), nil
		}
		return x, nil
	}
}

func integerPart(env *Env, x, _ term.Term) (term.Term, error) {
	if f, ok := x.(term.Float); ok {
		return finite(math.Trunc(float64(f)))
	}
	return rounding(math.Trunc)(env, x, nil)
}

func fractionalPart(env *Env, x, _ term.Term) (term.Term, error) {
	whole, err := integerPart(env, x, nil)
	if err != nil {
		return nil, err
	}
	return subtract(env, x, whole)
}
