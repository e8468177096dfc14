package fd

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
)

// A sum is a linear expression.
type sum struct {
	terms    []multiple
	constant integer
}

// A multiple is a × x.
type multiple struct {
	a integer
	x *cell
}

func (m multiple) bounds() (lo, hi integer) {
	lo, hi = m.a.Mul(m.x.Min()), m.a.Mul(m.x.Max())
	if m.a.Sign() < 0 {
		return hi, lo
	}
	return lo, hi
}

func (e sum) bounds() (lo, hi integer) {
	lo, hi = e.constant, e.constant
	for _, m := range e.terms {
		from, to := m.bounds()
		lo, hi = lo.Add(from), hi.Add(to)
	}
	return lo, hi
}

// add adds a × other to e.
func (e *sum) add(a integer, other sum) {
	e.constant = e.constant.Add(a.Mul(other.constant))
	for _, m := range other.terms {
		e.terms = append(e.terms, multiple{a.Mul(m.a), m.x})
	}
}

func (e sum) negated() (opposite sum) {
	opposite.add(minusOne, e)
	return opposite
}

var minusOne = intset.Of(-1)

// total returns the sum of some cells.
func total(cells ...*cell) (e sum) {
	for _, c := range cells {
		e.terms = append(e.terms, multiple{one, c})
	}
	return e
}

// minus returns e - x + n.
func (e sum) minus(x *cell, n int64) sum {
	return sum{append(slices.Clip(e.terms), multiple{minusOne, x}), e.constant.Plus(n)}
}

// tidy returns e with each cell once, and none that is fixed or has the factor 0.
func (e sum) tidy() sum {
	const few = 12
	var places map[*cell]int
	if len(e.terms) > few {
		places = map[*cell]int{}
	}
	terms := make([]multiple, 0, len(e.terms))
	for _, m := range e.terms {
		i, met := places[m.x]
		if places == nil {
			i = slices.IndexFunc(terms, func(t multiple) bool { return t.x == m.x })
			met = i >= 0
		}
		switch {
		case m.x.fixed():
			e.constant = e.constant.Add(m.a.Mul(m.x.Min()))
		case met:
			terms[i].a = terms[i].a.Add(m.a)
		default:
			if terms = append(terms, m); places != nil {
				places[m.x] = len(terms) - 1
			}
		}
	}
	e.terms = slices.DeleteFunc(terms, func(m multiple) bool { return m.a.Is(0) })
	return e
}

// A relation compares a sum with 0.
type relation uint8

const (
	equal relation = iota
	unequal
	atMost
)

func (r relation) holds(n integer) bool {
	return r == equal && n.Is(0) || r == unequal && !n.Is(0) || r == atMost && n.Sign() <= 0
}

// reduce tidies a comparison and divides it by the common factor of its terms.
func reduce(e sum, r relation) sum {
	e = e.tidy()
	common := zero
	for _, m := range e.terms {
		for a := m.a.Abs(); !a.Is(0) && !common.Is(1); {
			common, a = a, common.Mod(a)
		}
	}
	if !one.Less(common) {
		return e
	}
	if r != atMost && !e.constant.Mod(common).Is(0) {
		return sum{constant: one} // it is never 0
	}
	for i := range e.terms {
		e.terms[i].a = e.terms[i].a.Floor(common)
	}
	e.constant = e.constant.Ceil(common)
	return e
}

// solutions returns the values that satisfy a reduced comparison with one term.
func (e sum) solutions(r relation) set {
	root := e.constant.Mul(e.terms[0].a).Neg()
	switch {
	case r == equal:
		return intset.Only(root)
	case r == unequal:
		return intset.All.Without(root)
	case e.terms[0].a.Sign() > 0:
		return intset.Range(intset.Inf, root)
	}
	return intset.Range(root, intset.Sup)
}

func (e sum) cells() []*cell {
	cells := make([]*cell, len(e.terms))
	for i, m := range e.terms {
		cells[i] = m.x
	}
	return cells
}

// units reports whether e has n terms, each with the factor 1 or -1.
func (e sum) units(n int) bool {
	return len(e.terms) == n && !slices.ContainsFunc(e.terms, func(m multiple) bool { return !m.a.Abs().Is(1) })
}

// asOffset writes x ± y + c = 0 as an offset.
func asOffset(x, y multiple, c integer) offset {
	return offset{x.x, y.x, c.Mul(x.a).Neg(), x.a.Sign() == y.a.Sign()}
}

// compare posts that e stands in a relation to 0.
func (s *solver) compare(e sum, r relation) {
	switch e = reduce(e, r); {
	case len(e.terms) == 0:
		if !r.holds(e.constant) {
			s.fail()
		}
	case len(e.terms) == 1:
		s.restrict(e.terms[0].x, e.solutions(r))
	case e.units(2) && r != atMost:
		o := asOffset(e.terms[0], e.terms[1], e.constant)
		if r == equal {
			s.add(&o, cheap, onDomain, o.x, o.y)
		} else if !o.mirrored {
			s.add(&apart{x: o.x, y: o.y, by: o.by}, cheap, onValue, o.x, o.y)
		} else {
			s.add(newLinear(e, r), cheap, onValue, o.x, o.y)
		}
	default:
		l := newLinear(e, r)
		s.add(l, l.cost(), l.event(), e.cells()...)
	}
}

// An offset is x = y + by, or x = by - y if it is mirrored. It keeps holes.
type offset struct {
	x, y     *cell
	by       integer
	mirrored bool
}

// image returns the values that x can have for those of y.
func (o *offset) image() set {
	if o.mirrored {
		return o.y.Negate().Shift(o.by)
	}
	return o.y.Shift(o.by)
}

func (o *offset) propagate(s *solver) bool {
	s.restrict(o.x, o.image())
	if back := o.x.Shift(o.by.Neg()); o.mirrored {
		s.restrict(o.y, back.Negate())
	} else {
		s.restrict(o.y, back)
	}
	s.work += 4 + 25*(o.x.Pieces()+o.y.Pieces())
	return o.x.fixed()
}

// apart is x ≠ y + by, and with both also x ≠ y - by.
type apart struct {
	x, y *cell
	by   integer
	both bool
}

func (a *apart) propagate(s *solver) bool {
	from, other, by := a.y, a.x, a.by
	if !from.fixed() {
		if from, other, by = a.x, a.y, by.Neg(); !from.fixed() {
			return false
		}
	}
	if s.remove(other, from.Min().Add(by)); a.both {
		s.remove(other, from.Min().Sub(by))
	}
	return true
}

// distance is |x - y| = by.
type distance struct {
	x, y *cell
	by   integer
}

func (d *distance) propagate(s *solver) bool {
	s.restrict(d.x, d.y.Shift(d.by).Union(d.y.Shift(d.by.Neg())))
	s.restrict(d.y, d.x.Shift(d.by).Union(d.x.Shift(d.by.Neg())))
	s.work += 10
	return d.x.fixed() || d.y.fixed()
}

// A linear rule compares a sum with 0, and reasons on bounds.
type linear struct {
	sum
	relation relation
	light    bool // over small domains, no partial sum overflows a word
	ternary  bool // x ± y ± z = c, which keeps holes once one of them is fixed
}

func newLinear(e sum, r relation) *linear {
	weight := zero
	for _, m := range e.terms {
		weight = weight.Add(m.a.Abs())
	}
	return &linear{e, r, weight.Bits() < 29 && e.constant.Bits() < 60, r == equal && e.units(3)}
}

func (l *linear) cost() cost {
	if len(l.terms) > 3 {
		return moderate
	}
	return cheap
}

func (l *linear) event() event {
	switch {
	case l.relation == unequal:
		return onValue
	case l.ternary:
		return onDomain
	}
	return onBounds
}

func (l *linear) propagate(s *solver) bool {
	if l.relation == unequal {
		return l.exclude(s)
	}
	if l.ternary {
		for i, m := range l.terms {
			if m.x.fixed() {
				o := asOffset(l.terms[(i+1)%3], l.terms[(i+2)%3], l.constant.Add(m.a.Mul(m.x.Min())))
				return o.propagate(s)
			}
		}
	}
	if !l.light {
		return l.propagateWide(s)
	}
	least, _ := l.constant.Word()
	most, widest := least, int64(0)
	for i := range l.terms {
		m := &l.terms[i]
		if !m.x.Small() {
			return l.propagateWide(s)
		}
		a, _ := m.a.Word()
		lo, hi := m.x.Ends()
		lo, hi = min(a*lo, a*hi), max(a*lo, a*hi)
		least, most, widest = least+lo, most+hi, max(widest, hi-lo)
	}
	// A term can rise from its least value by up, and fall from its greatest by down.
	up, down := -least, most
	if l.relation == atMost {
		if down = widest; most <= 0 {
			return true
		}
	}
	if up < 0 || down < 0 {
		return l.propagateWide(s) // which finds the domain to blame
	}
	if widest <= min(up, down) {
		return widest == 0
	}
	for i := range l.terms {
		m := &l.terms[i]
		a, _ := m.a.Word()
		lo, hi := m.x.Ends()
		switch {
		case max(a, -a)*(hi-lo) <= min(up, down):
		case a > 0:
			s.narrow(m.x, m.x.Clip(hi-down/a, lo+up/a))
		default:
			s.narrow(m.x, m.x.Clip(hi-up/-a, lo+down/-a))
		}
	}
	return false
}

// propagateWide is propagate for numbers of any size.
func (l *linear) propagateWide(s *solver) bool {
	s.work += 6 * len(l.terms)
	if l.lower(s, one); l.relation == equal {
		l.lower(s, minusOne)
	}
	if s.failed {
		return false
	}
	lo, hi := l.bounds()
	s.work += max(lo.Bits(), hi.Bits()) / 64 * len(l.terms)
	return hi.Sign() <= 0 && (l.relation == atMost || lo.Is(0))
}

// lower narrows each cell so that sign × sum can be at most 0.
func (l *linear) lower(s *solver, sign integer) {
	least, unbounded := l.constant.Mul(sign), -1
	for i, m := range l.terms {
		if lo, _ := (multiple{m.a.Mul(sign), m.x}).bounds(); lo.Finite() {
			least = least.Add(lo)
		} else if unbounded < 0 {
			unbounded = i
		} else {
			return
		}
	}
	// If the sum is too great, any cell could be left empty: let it be a variable that had a choice.
	if unbounded < 0 && least.Sign() > 0 {
		if unbounded = slices.IndexFunc(l.terms, func(m multiple) bool { return m.x.v != nil && !m.x.fixed() }); unbounded < 0 {
			s.fail()
			return
		}
	}
	for i, m := range l.terms {
		if unbounded >= 0 && i != unbounded {
			continue
		}
		m.a = m.a.Mul(sign)
		room := least.Neg()
		if lo, _ := m.bounds(); lo.Finite() {
			room = room.Add(lo)
		}
		if m.a.Sign() > 0 {
			s.atMost(m.x, room.Floor(m.a))
		} else {
			s.atLeast(m.x, room.Ceil(m.a))
		}
	}
}

// lastFree returns the one term that is not fixed, or none, and the sum of the rest.
func (e sum) lastFree() (free multiple, rest integer, ok bool) {
	rest = e.constant
	for _, m := range e.terms {
		switch {
		case m.x.fixed():
			rest = rest.Add(m.a.Mul(m.x.Min()))
		case free.x != nil:
			return free, rest, false
		default:
			free = m
		}
	}
	return free, rest, true
}

// exclude propagates sum ≠ 0.
func (l *linear) exclude(s *solver) bool {
	free, rest, ok := l.lastFree()
	switch {
	case !ok:
	case free.x == nil && rest.Is(0):
		s.fail()
	case free.x != nil && rest.Mod(free.a).Is(0):
		s.remove(free.x, rest.Neg().Floor(free.a))
	}
	return ok
}

// reflect posts that b, a cell of 0..1, is the truth of a comparison.
func (s *solver) reflect(e sum, r relation, b *cell) {
	e = reduce(e, r)
	contrary, opposite := e, unequal
	switch r {
	case unequal:
		opposite = equal
	case atMost:
		contrary, opposite = e.negated(), atMost
		contrary.constant = contrary.constant.Plus(1)
	}
	switch {
	case b.fixed() && b.Has(one):
		s.compare(e, r)
	case b.fixed():
		s.compare(contrary, opposite)
	case len(e.terms) == 0:
		s.decide(b, r.holds(e.constant))
	case len(e.terms) == 1:
		s.reflectMember(e.terms[0].x, e.solutions(r), b)
	default:
		on, yes := onDomain, newLinear(e, r)
		if r == atMost {
			on = onBounds
		}
		s.add(&reified{b, yes, newLinear(contrary, opposite)}, yes.cost(), on, append(e.cells(), b)...)
	}
}

// A reified rule enforces yes if b is 1 and no if it is 0, and sets b as soon as one of them cannot hold.
type reified struct {
	b       *cell
	yes, no *linear
}

func (r *reified) active() *linear {
	switch {
	case !r.b.fixed():
		return nil
	case r.b.Has(one):
		return r.yes
	}
	return r.no
}

func (r *reified) propagate(s *solver) bool {
	if l := r.active(); l != nil && l.relation == equal && l.units(2) {
		o := asOffset(l.terms[0], l.terms[1], l.constant)
		return o.propagate(s)
	} else if l != nil {
		return l.propagate(s)
	}
	s.work += 2 * len(r.yes.terms)
	truth, known := r.yes.truth()
	if known {
		s.decide(r.b, truth)
	}
	return known
}

// truth decides the comparison, if the domains do.
func (l *linear) truth() (holds, known bool) {
	lo, hi := l.bounds()
	if l.relation == atMost {
		return hi.Sign() <= 0, hi.Sign() <= 0 || lo.Sign() > 0
	}
	never := lo.Sign() > 0 || hi.Sign() < 0
	if !never && l.units(2) {
		o := asOffset(l.terms[0], l.terms[1], l.constant)
		never = o.x.Intersect(o.image()).Empty()
	}
	return never == (l.relation == unequal), never || lo.Is(0) && hi.Is(0)
}

// A member rule makes b the truth of x being in a set.
type member struct {
	x, b *cell
	of   set
}

func (s *solver) reflectMember(x *cell, of set, b *cell) {
	if m := (&member{x, b, of}); !m.propagate(s) {
		s.add(m, cheap, onDomain, x, b)
	}
}

func (m *member) propagate(s *solver) bool {
	switch inside := m.x.Intersect(m.of); {
	case m.b.fixed() && m.b.Has(one):
		s.change(m.x, inside)
	case m.b.fixed():
		s.change(m.x, m.x.Minus(inside))
	case inside.Empty() || inside.Equal(m.x.set):
		s.decide(m.b, !inside.Empty())
	default:
		return false
	}
	return true
}
