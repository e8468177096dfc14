package fd

import (
	"math/big"
	"math/bits"
	"sort"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// The rules of this file make z a function of x and y. They reason on bounds, and are exact once x and y are fixed.

// mostBits is the length of the longest integer that is computed, as for is/2.
const mostBits = 1 << 25

// affords pays for a number of some length, or raises an error.
func (s *solver) affords(length int64) bool {
	if s.work += int(min(length, mostBits) / 16); length > mostBits {
		s.raise(term.ResourceError("memory").Advise(words.New("a bound or a value would have more than %d bits", mostBits)))
	}
	return !s.failed
}

type span struct{ lo, hi integer }

var nowhere = span{intset.Sup, intset.Inf}

func (c *cell) span() span { return span{c.Min(), c.Max()} }

func (a span) empty() bool { return a.hi.Less(a.lo) }

func (a span) negated() span { return span{a.hi.Neg(), a.lo.Neg()} }

func (a span) hull(b span) span { return span{intset.Min(a.lo, b.lo), intset.Max(a.hi, b.hi)} }

func (a span) meet(b span) span { return span{intset.Max(a.lo, b.lo), intset.Min(a.hi, b.hi)} }

func (a span) bits() int64 { return int64(max(a.lo.Bits(), a.hi.Bits())) }

// corners returns the extremes of a function that is monotone in each argument.
func corners(a, b span, f func(x, y integer) integer) span {
	p, q, r, t := f(a.lo, b.lo), f(a.lo, b.hi), f(a.hi, b.lo), f(a.hi, b.hi)
	return span{intset.Min(intset.Min(p, q), intset.Min(r, t)), intset.Max(intset.Max(p, q), intset.Max(r, t))}
}

// magnitudes returns those of the positive values of c, or of the negative ones.
func (c *cell) magnitudes(negative bool) span {
	lo, hi := one, c.Max()
	if negative {
		lo, hi = c.Min(), minusOne
	}
	part := c.Within(lo, hi)
	switch {
	case part.Empty():
		return nowhere
	case negative:
		return span{part.Min(), part.Max()}.negated()
	}
	return span{part.Min(), part.Max()}
}

func (s *solver) bound(c *cell, to span) { s.within(c, to.lo, to.hi) }

type product struct{ x, y, z *cell }

func (p *product) propagate(s *solver) bool {
	x, y := p.x.span(), p.y.span()
	if s.work += 20; !s.affords(x.bits() + y.bits()) {
		return false
	}
	s.bound(p.z, corners(x, y, integer.Mul))
	if p.x.fixed() && (p.y.fixed() || x.lo.Is(0)) || p.y.fixed() && y.lo.Is(0) {
		return true
	}
	if !p.z.Has(zero) {
		s.remove(p.x, zero)
		s.remove(p.y, zero)
	}
	s.factor(p.x, p.y, p.z)
	s.factor(p.y, p.x, p.z)
	return false
}

// factor narrows x to z / y.
func (s *solver) factor(x, y, z *cell) {
	if y.Has(zero) && z.Has(zero) {
		return
	}
	allowed := nowhere
	for _, negative := range [...]bool{false, true} {
		by, of := y.magnitudes(negative), z.span()
		if by.empty() {
			continue
		}
		if negative {
			of = of.negated()
		}
		lo, hi := intset.Min(of.lo.Ceil(by.lo), of.lo.Ceil(by.hi)), intset.Max(of.hi.Floor(by.lo), of.hi.Floor(by.hi))
		if part := (span{lo, hi}).meet(x.span()); !part.empty() {
			allowed = allowed.hull(part)
		}
	}
	s.bound(x, allowed)
}

// A quotient is x // y, or x div y if it is floored.
type quotient struct {
	x, y, z *cell
	floored bool
}

func (q *quotient) propagate(s *solver) bool {
	s.remove(q.y, zero)
	s.work += 30
	divide := integer.Quo
	if q.floored {
		divide = integer.Floor
	}
	done, xs, zs := q.x.fixed() && q.y.fixed(), nowhere, nowhere
	for _, negative := range [...]bool{false, true} {
		x, y := q.x.span(), q.y.magnitudes(negative)
		if y.empty() {
			continue
		}
		if negative {
			x = x.negated()
		}
		z := corners(x, y, divide).meet(q.z.span())
		if z.empty() {
			continue
		}
		// The dividends of z are z×y and the y-1 above it; or below it, when rounding is upwards.
		x = corners(z, y, integer.Mul)
		if !q.floored && z.lo.Sign() <= 0 {
			x.lo = z.lo.Plus(-1).Mul(y.hi).Plus(1)
		}
		if q.floored || z.hi.Sign() >= 0 {
			x.hi = intset.Max(z.hi.Plus(1).Mul(y.lo), z.hi.Plus(1).Mul(y.hi)).Plus(-1)
		}
		if negative {
			x = x.negated()
		}
		xs, zs = xs.hull(x), zs.hull(z)
	}
	done = done || q.y.fixed() && q.z.fixed()
	s.bound(q.z, zs)
	s.bound(q.x, xs)
	return done
}

// A remainder is x rem y, or x mod y if it is floored.
type remainder struct {
	x, y, z *cell
	floored bool
}

func (r *remainder) propagate(s *solver) bool {
	if s.remove(r.y, zero); s.failed {
		return false
	}
	s.work += 15
	x, y, z := r.x.span(), r.y.span(), r.z.span()
	divide, rest := integer.Quo, integer.Rem
	if r.floored {
		divide, rest = integer.Floor, integer.Mod
	}
	if r.y.fixed() && r.x.Finite() && divide(x.lo, y.lo).Cmp(divide(x.hi, y.lo)) == 0 {
		o := offset{x: r.z, y: r.x, by: rest(x.lo, y.lo).Sub(x.lo)}
		return o.propagate(s)
	}
	if r.floored {
		s.within(r.z, intset.Min(y.lo.Plus(1), zero), intset.Max(y.hi.Plus(-1), zero))
		if x.lo.Sign() >= 0 && y.lo.Sign() > 0 {
			s.atMost(r.z, x.hi)
		}
		if z.lo.Sign() > 0 {
			s.atLeast(r.y, z.lo.Plus(1))
		} else if z.hi.Sign() < 0 {
			s.atMost(r.y, z.hi.Plus(-1))
		}
	} else {
		most := intset.Max(y.lo.Abs(), y.hi.Abs()).Plus(-1)
		s.bound(r.z, span{most.Neg(), most}.meet(x.hull(span{})))
		if z.lo.Sign() > 0 {
			s.atLeast(r.x, z.lo)
		} else if z.hi.Sign() < 0 {
			s.atMost(r.x, z.hi)
		}
	}
	if x, m := r.x.span(), r.y.Min().Abs(); r.y.fixed() && r.z.fixed() {
		if x.lo.Finite() {
			x.lo = x.lo.Add(r.z.Min().Sub(x.lo).Mod(m))
		}
		if x.hi.Finite() {
			x.hi = x.hi.Sub(x.hi.Sub(r.z.Min()).Mod(m))
		}
		s.bound(r.x, x)
	}
	return false
}

type absolute struct{ x, z *cell }

func (a *absolute) propagate(s *solver) bool {
	s.work += 10
	s.restrict(a.z, a.x.Union(a.x.Negate()).Intersect(naturals))
	s.restrict(a.x, a.z.Union(a.z.Negate()))
	return a.z.fixed()
}

// A maximum is max(x, y), or min(x, y) if it is the least.
type maximum struct {
	x, y, z *cell
	least   bool
}

func (m *maximum) propagate(s *solver) bool {
	see := func(a span) span { // as if the maximum were wanted
		if m.least {
			return a.negated()
		}
		return a
	}
	s.work += 12
	done := m.x.fixed() && m.y.fixed()
	x, y := see(m.x.span()), see(m.y.span())
	s.bound(m.z, see(span{intset.Max(x.lo, y.lo), intset.Max(x.hi, y.hi)}))
	z := see(m.z.span())
	forX, forY := span{intset.Inf, z.hi}, span{intset.Inf, z.hi}
	if y.hi.Less(z.lo) {
		forX = z
	}
	if x.hi.Less(z.lo) {
		forY = z
	}
	s.bound(m.x, see(forX))
	s.bound(m.y, see(forY))
	return done
}

// A power is x ^ y. It has no value for a negative y, unless x is 1 or -1.
type power struct{ x, y, z *cell }

// longestBound is the length in bits past which a power is not computed merely to be a bound.
const longestBound = 1 << 14

func (p *power) propagate(s *solver) bool {
	s.work += 12
	if p.y.Min().Sign() < 0 && !p.x.Has(one) && !p.x.Has(minusOne) {
		s.atLeast(p.y, zero)
	}
	x, y := p.x.span(), p.y.span()
	if y.hi.Sign() < 0 {
		s.restrict(p.x, intset.Range(minusOne, one).Without(zero))
		x, y = p.x.span(), p.y.span()
	}
	n, fits := y.lo.Word()
	switch {
	case s.failed:
	case p.x.fixed() && x.lo.Is(1), p.y.fixed() && y.lo.Is(0):
		s.assign(p.z, one)
		return true
	case p.x.fixed() && p.y.fixed():
		if x.bits() <= 1 {
			n = 2
			if y.lo.Odd() {
				n = 1
			}
		} else if !fits || n > mostBits {
			n = mostBits
		}
		if s.affords(x.bits() * n) {
			s.assign(p.z, x.lo.Pow(n))
		}
		return true
	case p.y.fixed() && fits && n > 0 && n < longestBound && s.affords(x.bits()*n):
		return p.byExponent(s, n)
	case x.lo.Sign() > 0 && y.lo.Sign() >= 0:
		p.increasing(s)
	case x.bits() <= 1 && p.x.Finite():
		s.within(p.z, intset.Min(x.lo, zero), one)
	case x.lo.Sign() >= 0:
		s.atLeast(p.z, zero)
	}
	return false
}

// byExponent propagates x ^ n.
func (p *power) byExponent(s *solver, n int64) bool {
	x := p.x.span()
	if n%2 == 0 && x.lo.Sign() < 0 {
		if x = p.x.magnitudes(false).hull(p.x.magnitudes(true)); p.x.Has(zero) {
			x.lo = zero
		}
	}
	if s.within(p.z, x.lo.Pow(n), x.hi.Pow(n)); s.failed {
		return false
	}
	roots := span{p.z.Min().RootUp(n), p.z.Max().Root(n)}
	if n%2 == 1 || p.x.Min().Sign() >= 0 {
		s.bound(p.x, roots)
	} else {
		positive := intset.Range(roots.lo, roots.hi)
		s.restrict(p.x, positive.Union(positive.Negate()))
	}
	return p.z.fixed()
}

// increasing propagates a power whose base is positive and whose exponent is not negative.
func (p *power) increasing(s *solver) {
	raised := func(x, y, tooLong integer) integer {
		n, fits := y.Word()
		if !fits || n > longestBound || !x.Finite() || int64(x.Bits())*n > longestBound {
			return tooLong
		}
		s.work += x.Bits() * int(n) / 16
		return x.Pow(n)
	}
	x, y := p.x.span(), p.y.span()
	s.within(p.z, raised(x.lo, y.lo, one), raised(x.hi, y.hi, intset.Sup))
	z := p.z.span()
	if s.failed || z.bits() > longestBound {
		return
	}
	// logarithm returns the least exponent that takes a base of 2 or more above n.
	logarithm := func(base, n integer) integer {
		return intset.Of(int64(sort.Search(n.Bits()/(base.Bits()-1)+1, func(i int) bool { return n.Less(base.Pow(int64(i))) })))
	}
	if one.Less(x.lo) && z.hi.Finite() {
		s.atMost(p.y, logarithm(x.lo, z.hi).Plus(-1))
	}
	if one.Less(x.hi) && x.hi.Finite() {
		s.atLeast(p.y, logarithm(x.hi, z.lo.Plus(-1)))
	}
	if n, fits := y.lo.Word(); fits && n > 0 {
		s.atMost(p.x, z.hi.Root(n))
	}
}

// A bitwise rule waits until x and y are fixed. For a function of one argument, y is x.
type bitwise struct {
	x, y, z *cell
	apply   func(z, x, y *big.Int) *big.Int
	shifts  int64 // 1 for <<, and -1 for >>
}

func (b *bitwise) propagate(s *solver) bool {
	if !b.x.fixed() || !b.y.fixed() {
		return false
	}
	x, y := b.x.Min(), b.y.Min()
	if b.apply != nil {
		s.assign(b.z, intset.OfBig(b.apply(new(big.Int), x.Big(), y.Big())))
		return true
	}
	left, _ := intset.Min(intset.Max(y.Mul(intset.Of(b.shifts)), intset.Of(-2*mostBits)), intset.Of(2*mostBits)).Word()
	if left <= 0 || x.Is(0) {
		s.assign(b.z, intset.OfBig(new(big.Int).Rsh(x.Big(), uint(max(-left, 0)))))
	} else if s.affords(int64(x.Bits()) + left) {
		s.assign(b.z, intset.OfBig(new(big.Int).Lsh(x.Big(), uint(left))))
	}
	return true
}

func highestBit(z, x, _ *big.Int) *big.Int { return z.SetInt64(int64(x.BitLen() - 1)) }

func lowestBit(z, x, _ *big.Int) *big.Int { return z.SetInt64(int64(x.TrailingZeroBits())) }

func countBits(z, x, _ *big.Int) *big.Int {
	ones := 0
	for _, word := range x.Bits() {
		ones += bits.OnesCount(uint(word))
	}
	return z.SetInt64(int64(ones))
}
