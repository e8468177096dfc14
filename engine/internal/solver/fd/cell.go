package fd

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A cell is an unknown integer: its domain, and the propagators that depend on it.
type cell struct {
	set
	v           *term.Var // nil for a constant or a part of an expression
	savedIn     uint64    // the last round that trailed the domain
	narrowings  int32     // in that round
	order       bool      // v is the first argument of zcompare/3, and -1, 0 and 1 stand for <, = and >
	subscribers [events][]*propagator
	born        uint64
	first       *set // in a recorded run, its first small domain
}

func (*cell) Solver() int { return store.Finite }

// An event is a kind of narrowing. Each is also of the kinds before it.
type event uint8

const (
	onDomain event = iota
	onBounds
	onValue
	events
)

func (c *cell) fixed() bool { return c.Single() }

// cellAt returns the cell of a variable, or nil.
func cellAt(v *term.Var) *cell {
	for a := v.Attr; a != nil; a = a.Next {
		if c, ok := a.Value.(*cell); ok {
			return c
		}
	}
	return nil
}

func (s *solver) newCell(domain set) *cell {
	s.work += 10
	return &cell{set: domain, savedIn: s.round, born: s.round}
}

func (s *solver) constant(n integer) *cell { return s.newCell(intset.Only(n)) }

// cell returns the cell of a variable or an integer of the constraint at hand.
func (s *solver) cell(t term.Term) *cell {
	t = term.Deref(t)
	if v, ok := t.(*term.Var); ok {
		return s.variable(v, intset.All, false)
	}
	n, ok := intset.OfTerm(t)
	if !ok {
		s.raise(term.TypeError("integer", t))
	}
	return s.constant(n)
}

func (s *solver) variable(v *term.Var, domain set, order bool) *cell {
	c := cellAt(v)
	if c == nil {
		c = s.newCell(domain)
		c.v, c.order = v, order
		s.store.Attach(v, c)
	} else if c.order != order {
		s.fail()
	}
	s.constraint.cells = append(s.constraint.cells, c)
	return c
}

var orders = []term.Term{term.Intern("<"), term.Equals, term.Intern(">")}

// read returns what a value of the cell's variable stands for.
func (c *cell) read(t term.Term) (integer, bool) {
	if c.order {
		i := slices.Index(orders, t)
		return intset.Of(int64(i - 1)), i >= 0
	}
	return intset.OfTerm(t)
}

// bind gives the variable of a fixed cell its value, unless it has one that the solver has yet to hear of.
func (s *solver) bind(c *cell) {
	switch lo, _ := c.Ends(); {
	case c.v == nil || c.v.Ref != nil:
	case c.order:
		s.store.Bind(c.v, orders[lo+1])
	case c.v.Attr.Next == nil:
		s.store.BindQuietly(c.v, c.Min().Term())
	default:
		s.store.Bind(c.v, c.Min().Term())
	}
}

// A subscription is the [store.Change] that adds a propagator to a list.
type subscription struct {
	list   *[]*propagator
	p      *propagator
	undone bool
}

func (u *subscription) Swap() {
	if u.undone = !u.undone; u.undone {
		*u.list = (*u.list)[:len(*u.list)-1]
	} else {
		*u.list = append(*u.list, u.p)
	}
}

func (s *solver) subscribe(c *cell, on event, p *propagator) {
	if c.fixed() {
		return
	}
	list := &c.subscribers[on]
	if *list = append(*list, p); c.born != s.round {
		s.store.Changes = append(s.store.Changes, &subscription{list: list, p: p})
	}
}

// saved is the [store.Change] of a domain. One that will never be redone is used again once it is undone.
type saved struct {
	cell  *cell
	other set
	owner *solver // nil in a recorded run
	next  *saved
}

func (u *saved) Swap() {
	u.cell.set, u.other = u.other, u.cell.set
	if s := u.owner; s != nil {
		u.next, s.spare = s.spare, u
	}
}

func (s *solver) save(c *cell) {
	u := s.spare
	if u != nil {
		s.spare = u.next
	} else if u = new(saved); s.store.Place == nil {
		u.owner = s
	} else {
		s.work += 30 // it is kept with the tree
	}
	u.cell, u.other = c, c.set
	c.savedIn, c.narrowings = s.round, 0
	s.store.Changes = append(s.store.Changes, u)
}

// narrow gives c a domain that is a proper subset of its own, and wakes what depends on it.
func (s *solver) narrow(c *cell, to set) {
	if s.failed {
		return
	}
	watched := s.store.Watch != nil
	if watched {
		s.reportNarrowing(c, to)
	}
	if s.failed = to.Empty(); s.failed {
		return
	}
	if c.savedIn != s.round {
		s.save(c)
	}
	happened := onDomain
	lo, hi := c.Ends()
	switch from, upTo := to.Ends(); {
	case to.Single():
		happened = onValue
	case lo != from || hi != upTo || !to.Small() && (c.Min().Less(to.Min()) || to.Max().Less(c.Max())):
		happened = onBounds
	}
	if c.set = to; s.store.Place != nil && c.first == nil && to.Small() {
		store.Set(s.store, &c.first, new(to))
	}
	if s.work += 3; to.Pieces() > 0 {
		s.work += 50 + 4*to.Pieces()
	}
	if happened == onValue {
		s.bind(c)
	} else if c.narrowings++; c.narrowings >= patienceWithBig && s.drifts(c) {
		return
	}
	for _, list := range c.subscribers[:happened+1] {
		s.work += len(list) / 4
		for _, p := range list {
			if watched && !p.dead {
				p.causes = append(p.causes, s.effects...)
			}
			if !p.queued && !p.dead {
				s.enqueue(p)
			}
		}
	}
}

func (s *solver) change(c *cell, to set) {
	if !to.Equal(c.set) {
		s.narrow(c, to)
	}
}

func (s *solver) restrict(c *cell, to set) { s.change(c, c.Intersect(to)) }

func (s *solver) within(c *cell, lo, hi integer) {
	if c.Min().Less(lo) || hi.Less(c.Max()) {
		s.narrow(c, c.Within(lo, hi))
	}
}

func (s *solver) atLeast(c *cell, lo integer) { s.within(c, lo, c.Max()) }

func (s *solver) atMost(c *cell, hi integer) { s.within(c, c.Min(), hi) }

func (s *solver) assign(c *cell, n integer) { s.within(c, n, n) }

func (s *solver) remove(c *cell, n integer) {
	if c.Has(n) {
		s.narrow(c, c.Without(n))
	}
}

// decide gives a cell of 0..1 a truth value.
func (s *solver) decide(c *cell, truth bool) {
	if truth {
		s.assign(c, one)
	} else {
		s.assign(c, zero)
	}
}

var (
	zero, one = intset.Of(0), intset.Of(1)
	booleans  = intset.Range(zero, one)
)
