// Package intset has the domains of the finite-domain solver: sets of integers that never change.
//
// A [Set] whose ends are less than 64 apart is a bitset, and one with no hole is its two
// ends; neither allocates. Any other is a list of intervals, whose ends are of type [Int]
// and so may be big or infinite.
package intset

import (
	"iter"
	"math"
	"math/bits"
	"slices"
	"sort"
	"strings"
)

// A Set is a set of integers. The zero Set is empty.
type Set struct {
	lo, hi int64   // the ends, if it is small; otherwise those of int64
	bits   uint64  // if not 0, bit i stands for lo+i
	spans  *[]Span // if bits is 0, and it has holes or is not small
}

// A Span is the integers from Lo to Hi.
type Span struct{ Lo, Hi Int }

// SmallLimit bounds the magnitude of the members of a small set.
const SmallLimit = 1 << 31

// All holds every integer.
var All = Range(Inf, Sup)

// Small reports whether the ends are within [SmallLimit], so that [Set.Ends] is exact.
func (s Set) Small() bool { return s.lo != math.MinInt64 }

// Ends returns the least and the greatest member of a small set.
func (s Set) Ends() (lo, hi int64) { return s.lo, s.hi }

// Empty reports whether s has no member.
func (s Set) Empty() bool { return s.bits == 0 && s.lo == s.hi }

// Single reports whether s has just one member.
func (s Set) Single() bool { return s.bits == 1 || !s.Small() && s.singleLarge() }

func (s Set) singleLarge() bool { return s.Min().Cmp(s.Max()) == 0 }

// Min returns the lower end of a set that is not empty.
func (s Set) Min() Int {
	if s.Small() {
		return Int{n: s.lo}
	}
	return (*s.spans)[0].Lo
}

// Max returns its upper end.
func (s Set) Max() Int {
	if s.Small() {
		return Int{n: s.hi}
	}
	return (*s.spans)[len(*s.spans)-1].Hi
}

// Finite reports whether both ends are integers.
func (s Set) Finite() bool { return s.Small() || s.Min().Finite() && s.Max().Finite() }

func small(a Int) bool { return a.big == nil && -SmallLimit <= a.n && a.n <= SmallLimit }

// Range returns the integers from lo to hi.
func Range(lo, hi Int) Set {
	switch {
	case hi.Less(lo) || lo == Sup || hi == Inf:
		return Set{}
	case small(lo) && small(hi):
		return interval(lo.n, hi.n)
	}
	return Set{lo: math.MinInt64, hi: math.MaxInt64, spans: &[]Span{{lo, hi}}}
}

// Only returns the set of one integer.
func Only(a Int) Set { return Range(a, a) }

func interval(lo, hi int64) Set {
	if hi-lo < 64 {
		return Set{lo: lo, hi: hi, bits: math.MaxUint64 >> (63 - uint(hi-lo))}
	}
	return Set{lo: lo, hi: hi}
}

// ofBits returns the set in which bit i of mask stands for base+i.
func ofBits(base int64, mask uint64) Set {
	if mask == 0 {
		return Set{}
	}
	zeros := bits.TrailingZeros64(mask)
	return Set{lo: base + int64(zeros), hi: base + int64(bits.Len64(mask)) - 1, bits: mask >> (zeros & 63)}
}

// ofSpans keeps spans, which are in order and do not touch.
func ofSpans(spans []Span) Set {
	if len(spans) == 0 {
		return Set{}
	}
	lo, hi := spans[0].Lo, spans[len(spans)-1].Hi
	s := Set{lo: lo.n, hi: hi.n}
	switch {
	case !small(lo) || !small(hi):
		s.lo, s.hi = math.MinInt64, math.MaxInt64
	case s.hi-s.lo < 64:
		for _, span := range spans {
			s.bits |= interval(span.Lo.n, span.Hi.n).bits << (span.Lo.n - s.lo)
		}
		return s
	case len(spans) == 1:
		return s
	}
	kept := spans
	s.spans = &kept
	return s
}

// Cover returns the union of spans that are not empty. It takes the slice over.
func Cover(spans []Span) Set {
	slices.SortFunc(spans, func(a, b Span) int { return a.Lo.Cmp(b.Lo) })
	merged := spans[:0]
	for _, span := range spans {
		if last := len(merged) - 1; last >= 0 && !merged[last].Hi.Plus(1).Less(span.Lo) {
			merged[last].Hi = Max(merged[last].Hi, span.Hi)
		} else {
			merged = append(merged, span)
		}
	}
	return ofSpans(merged)
}

// Spans returns the longest intervals of s, in order. The caller must not change them.
func (s Set) Spans() (spans []Span) {
	if s.spans != nil {
		return *s.spans
	}
	if s.bits == 0 && !s.Empty() {
		return []Span{{Of(s.lo), Of(s.hi)}}
	}
	for at, mask := s.lo, s.bits; mask != 0; {
		ones := bits.TrailingZeros64(^mask)
		spans = append(spans, Span{Of(at), Of(at + int64(ones) - 1)})
		gap := bits.TrailingZeros64(mask >> ones)
		at, mask = at+int64(ones+gap), mask>>ones>>gap
	}
	return spans
}

// Pieces returns the cost of an operation on s: the length of its list of intervals, if it has one.
func (s Set) Pieces() int {
	if s.spans == nil {
		return 0
	}
	return len(*s.spans)
}

func (s Set) solid() bool { return s.bits&(s.bits+1) == 0 && s.Pieces() <= 1 }

// Values yields the members of a set that has a least one, in order.
func (s Set) Values() iter.Seq[Int] {
	return func(yield func(Int) bool) {
		for mask := s.bits; mask != 0; mask &= mask - 1 {
			if !yield(Of(s.lo + int64(bits.TrailingZeros64(mask)))) {
				return
			}
		}
		if s.bits != 0 {
			return
		}
		for _, span := range s.Spans() {
			for a := span.Lo; !span.Hi.Less(a); a = a.Plus(1) {
				if !yield(a) {
					return
				}
			}
		}
	}
}

// Size returns the number of members, or Sup.
func (s Set) Size() (size Int) {
	switch {
	case s.bits != 0 || s.Empty():
		return Of(int64(bits.OnesCount64(s.bits)))
	case s.spans == nil:
		return Of(s.hi - s.lo + 1)
	}
	for _, span := range *s.spans {
		size = size.Add(span.Hi.Sub(span.Lo).Plus(1))
	}
	return size
}

// Has reports whether the integer a is a member.
func (s Set) Has(a Int) bool {
	if s.bits != 0 {
		return a.big == nil && s.bits>>uint64(a.n-s.lo)&1 != 0
	}
	return s.wideHas(a)
}

func (s Set) wideHas(a Int) bool {
	if s.spans == nil {
		return a.big == nil && s.lo <= a.n && a.n <= s.hi && !s.Empty()
	}
	spans := *s.spans
	i := search(spans, a)
	return i < len(spans) && !a.Less(spans[i].Lo)
}

// search finds the first span that does not end before a.
func search(spans []Span, a Int) int {
	return sort.Search(len(spans), func(i int) bool { return !spans[i].Hi.Less(a) })
}

// Equal reports whether two sets have the same members.
func (s Set) Equal(t Set) bool {
	return s == t || s.spans != nil && t.spans != nil &&
		slices.EqualFunc(*s.spans, *t.spans, func(a, b Span) bool { return a.Lo.Cmp(b.Lo) == 0 && a.Hi.Cmp(b.Hi) == 0 })
}

// Without returns s less a, which is a member.
func (s Set) Without(a Int) Set {
	if s.bits != 0 {
		return ofBits(s.lo, s.bits&^(1<<uint64(a.n-s.lo)))
	}
	spans := s.Spans()
	i := search(spans, a)
	rest := append(make([]Span, 0, len(spans)+1), spans[:i]...)
	if spans[i].Lo.Less(a) {
		rest = append(rest, Span{spans[i].Lo, a.Plus(-1)})
	}
	if a.Less(spans[i].Hi) {
		rest = append(rest, Span{a.Plus(1), spans[i].Hi})
	}
	return ofSpans(append(rest, spans[i+1:]...))
}

// Clip is [Set.Within] for a small set and ends that fit a word.
func (s Set) Clip(lo, hi int64) Set {
	switch lo, hi = max(lo, s.lo), min(hi, s.hi); {
	case lo > hi || s.Empty():
		return Set{}
	case s.bits != 0:
		return ofBits(lo, s.bits>>uint(lo-s.lo)&interval(lo, hi).bits)
	case s.spans == nil:
		return interval(lo, hi)
	}
	return s.wideWithin(Of(lo), Of(hi))
}

// Within returns the members from lo to hi.
func (s Set) Within(lo, hi Int) Set {
	switch {
	case s.Small() && lo.big == nil && hi.big == nil:
		return s.Clip(lo.n, hi.n)
	case s.Empty():
		return s
	}
	switch lo, hi = Max(lo, s.Min()), Min(hi, s.Max()); {
	case hi.Less(lo) || lo == Sup || hi == Inf:
		return Set{}
	case s.Small():
		return s.Clip(lo.n, hi.n)
	}
	return s.wideWithin(lo, hi)
}

func (s Set) wideWithin(lo, hi Int) Set {
	if lo.Cmp(s.Min()) == 0 && hi.Cmp(s.Max()) == 0 {
		return s
	}
	spans := *s.spans
	if len(spans) == 1 {
		return Range(lo, hi)
	}
	spans = spans[search(spans, lo):]
	spans = slices.Clone(spans[:sort.Search(len(spans), func(i int) bool { return hi.Less(spans[i].Lo) })])
	if last := len(spans) - 1; last >= 0 {
		spans[0].Lo, spans[last].Hi = Max(spans[0].Lo, lo), Min(spans[last].Hi, hi)
	}
	return ofSpans(spans)
}

// Intersect returns the members of both.
func (s Set) Intersect(t Set) Set {
	switch {
	case s.Empty() || t.Empty():
		return Set{}
	case s.bits != 0 && t.bits != 0:
		base := max(s.lo, t.lo)
		return ofBits(base, s.bits>>uint64(base-s.lo)&(t.bits>>uint64(base-t.lo)))
	case t.solid():
		return s.Within(t.Min(), t.Max())
	case s.solid():
		return t.Within(s.Min(), s.Max())
	}
	var both []Span
	for a, b := s.Spans(), t.Spans(); len(a) > 0 && len(b) > 0; {
		if b[0].Hi.Less(a[0].Hi) {
			a, b = b, a
		}
		if lo := Max(a[0].Lo, b[0].Lo); !a[0].Hi.Less(lo) {
			both = append(both, Span{lo, a[0].Hi})
		}
		a = a[1:]
	}
	return ofSpans(both)
}

// Union returns the members of either.
func (s Set) Union(t Set) Set {
	switch base := min(s.lo, t.lo); {
	case s.Empty():
		return t
	case t.Empty():
		return s
	case s.bits != 0 && t.bits != 0 && max(s.hi, t.hi)-base < 64:
		return ofBits(base, s.bits<<uint64(s.lo-base)|t.bits<<uint64(t.lo-base))
	}
	return Cover(slices.Concat(s.Spans(), t.Spans()))
}

// Minus returns the members that t lacks.
func (s Set) Minus(t Set) Set {
	switch {
	case s.bits != 0 && t.bits != 0 && s.lo <= t.lo:
		return ofBits(s.lo, s.bits&^(t.bits<<uint64(t.lo-s.lo)))
	case s.bits != 0 && t.bits != 0:
		return ofBits(s.lo, s.bits&^(t.bits>>uint64(s.lo-t.lo)))
	}
	var gaps []Span
	from := Inf
	for _, span := range t.Spans() {
		if span.Lo.Finite() {
			gaps = append(gaps, Span{from, span.Lo.Plus(-1)})
		}
		from = span.Hi.Plus(1)
	}
	if from != Sup {
		gaps = append(gaps, Span{from, Sup})
	}
	return s.Intersect(ofSpans(gaps))
}

// Shift adds the integer by to each member.
func (s Set) Shift(by Int) Set {
	if s.Empty() || by.Is(0) {
		return s
	}
	if lo, hi := Of(s.lo+by.n), Of(s.hi+by.n); s.spans == nil && small(by) && small(lo) && small(hi) {
		return Set{lo: lo.n, hi: hi.n, bits: s.bits}
	}
	spans := slices.Clone(s.Spans())
	for i, span := range spans {
		spans[i] = Span{span.Lo.Add(by), span.Hi.Add(by)}
	}
	return ofSpans(spans)
}

// Negate returns the opposites of the members.
func (s Set) Negate() Set {
	if s.spans == nil {
		return Set{lo: -s.hi, hi: -s.lo, bits: bits.Reverse64(s.bits) >> bits.LeadingZeros64(s.bits)}
	}
	spans := make([]Span, len(*s.spans))
	for i, span := range *s.spans {
		spans[len(spans)-1-i] = Span{span.Hi.Neg(), span.Lo.Neg()}
	}
	return ofSpans(spans)
}

// String writes s as a program would: 1..3\/5. The empty set is 1..0.
func (s Set) String() string {
	if s.Empty() {
		return "1..0"
	}
	var parts []string
	for _, span := range s.Spans() {
		switch lo, hi := span.Lo.String(), span.Hi.String(); {
		case lo == hi && hi[0] == '-' && len(parts) > 0:
			parts = append(parts, " "+lo)
		case lo == hi:
			parts = append(parts, lo)
		default:
			if lo[0] == '-' && len(parts) > 0 {
				lo = " " + lo
			}
			if hi[0] == '-' {
				hi = " " + hi
			}
			parts = append(parts, lo+".."+hi)
		}
	}
	return strings.Join(parts, `\/`)
}
