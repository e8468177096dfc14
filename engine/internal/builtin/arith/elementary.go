package arith

import "math"

// The elementary functions of package math are often off in the last digit:
// its log(3) and sin(2) are not the ones that other Prologs print. These work
// in wide numbers and round once, and leave extreme arguments to math.

var (
	one    = widen(1)
	ln2    = wide{math.Ln2, 2.3190468138462996e-17}
	halfPi = [...]float64{math.Pi / 2, 6.123233995736766e-17, -1.4973849048591698e-33} // their sum
)

// inverseFactorial holds 1/n!.
var inverseFactorial = func() (table [24]wide) {
	table[0] = one
	for n := 1; n < len(table); n++ {
		table[n] = table[n-1].div(widen(float64(n)))
	}
	return table
}()

// series sums x^i / (first + i*stride)! for i from 0.
func series(x wide, first, stride int) (sum wide) {
	for n := first + len(inverseFactorial) - stride; n >= first; n -= stride {
		sum = sum.mul(x).add(inverseFactorial[n])
	}
	return sum
}

// wideExp returns e^x as m * 2^scale.
func wideExp(x wide) (m wide, scale int) {
	k := math.Round(x.hi / math.Ln2)
	return series(x.sub(ln2.mul(widen(k))), 0, 1), int(k)
}

// wideLog takes one Newton step from math's logarithm.
func wideLog(x float64) wide {
	m, scale := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, scale = 2*m, scale-1
	}
	y := widen(math.Log(m))
	step := series(y.neg(), 0, 1).mul(widen(m)).sub(one)
	return y.add(step).add(ln2.mul(widen(float64(scale))))
}

func wideSinCos(x float64) (s, c wide) {
	quarters, r := math.Round(x/halfPi[0]), widen(x)
	for _, part := range halfPi {
		r = r.sub(widen(part).mul(widen(quarters)))
	}
	square := r.mul(r).neg()
	s, c = series(square, 1, 2).mul(r), series(square, 0, 2)
	for range int64(quarters) & 3 {
		s, c = c, s.neg()
	}
	return s, c
}

// angle takes one Newton step from math's arc tangent.
func angle(y, x wide) float64 {
	a := math.Atan2(y.hi, x.hi)
	if !ordinary(x.hi) || !ordinary(y.hi) {
		return a
	}
	s, c := wideSinCos(a)
	return a + y.mul(c).sub(x.mul(s)).hi/(x.hi*c.hi+y.hi*s.hi)
}

// ordinary reports that x is far from both zero and infinity.
func ordinary(x float64) bool { return 1e-290 < math.Abs(x) && math.Abs(x) < 1e290 }

func exp(x float64) float64 {
	if math.Abs(x) < 750 {
		m, scale := wideExp(widen(x))
		return math.Ldexp(m.hi, scale)
	}
	return math.Exp(x)
}

// realPower wants a positive x and a result within the floats.
func realPower(x, y float64) float64 {
	m, scale := wideExp(wideLog(x).mul(widen(y)))
	return math.Ldexp(m.hi, scale)
}

func hasLog(x float64) bool { return 0 < x && x <= math.MaxFloat64 }

func log(x float64) float64 {
	if hasLog(x) {
		return wideLog(x).hi
	}
	return math.Log(x)
}

// logarithm is exact on whole powers of the base, so truncating it counts digits.
func logarithm(base, x float64) float64 {
	if hasLog(base) && hasLog(x) && base != 1 {
		return wideLog(x).div(wideLog(base)).hi
	}
	return math.Log(x) / math.Log(base)
}

// circular makes a function of the sine and the cosine of an angle.
func circular(rough func(float64) float64, of func(s, c wide) wide) func(float64) float64 {
	return func(x float64) float64 {
		if ordinary(x) && math.Abs(x) < 1e12 {
			return of(wideSinCos(x)).hi
		}
		return rough(x)
	}
}

var (
	sin = circular(math.Sin, func(s, _ wide) wide { return s })
	cos = circular(math.Cos, func(_, c wide) wide { return c })
	tan = circular(math.Tan, wide.div)
)

// otherSide returns the square root of 1 - x*x.
func otherSide(x float64) wide { return exactSum(1, x).mul(exactSum(1, -x)).sqrt() }

func asin(x float64) float64     { return angle(widen(x), otherSide(x)) }
func acos(x float64) float64     { return angle(otherSide(x), widen(x)) }
func atan(x float64) float64     { return atan2(x, 1) }
func atan2(y, x float64) float64 { return angle(widen(y), widen(x)) }
