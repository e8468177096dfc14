package arith

import "math"

// A wide is a number of about 106 bits: the sum of a float and its rounding
// error, often called a double-double.
type wide struct{ hi, lo float64 }

func widen(x float64) wide { return wide{x, 0} }

func exactSum(x, y float64) wide {
	sum := x + y
	part := sum - x
	return wide{sum, (x - (sum - part)) + (y - part)}
}

func (a wide) neg() wide { return wide{-a.hi, -a.lo} }

func (a wide) add(b wide) wide {
	s := exactSum(a.hi, b.hi)
	return exactSum(s.hi, s.lo+a.lo+b.lo)
}

func (a wide) sub(b wide) wide { return a.add(b.neg()) }

func (a wide) mul(b wide) wide {
	p := float64(a.hi * b.hi) // the conversion forbids fusing this with what follows
	return exactSum(p, math.FMA(a.hi, b.hi, -p)+a.hi*b.lo+a.lo*b.hi)
}

func (a wide) div(b wide) wide {
	q := a.hi / b.hi
	return exactSum(q, a.sub(b.mul(widen(q))).hi/b.hi)
}

func (a wide) sqrt() wide {
	if a.hi == 0 {
		return a
	}
	r := widen(math.Sqrt(a.hi))
	return exactSum(r.hi, a.sub(r.mul(r)).hi/(2*r.hi))
}
