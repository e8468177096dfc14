// Package domain solves Prolog III's constraints on numbers, Booleans, lists and
// trees (Colmerauer, 1990), in the terms of package signature.
//
// A constrained variable has one cell. It holds the kinds of tree that the
// variable may still be (kinds.go), its unknown in the linear system
// (numbers.go), its place in a Boolean function (booleans.go) and its length
// (lists.go). Whatever a solver finds to have one value is bound, and that is how
// it reaches the others.
//
// What cannot be decided yet waits on variables, and is tried again when one of
// them is bound or narrowed: products, concatenations, e[u] and # (differ.go).
package domain

import (
	"cmp"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Solver holds the constraints of one store.
type Solver struct {
	store    *store.Store
	numbers  *linear.System
	booleans booleans
	woken    []*waiter
	insists  bool     // see InsistOnNumbers
	pending  *waiters // all but those of sized, newest first; some are done
	err      error    // a limit that was passed, for which the solver has failed

	milestones map[*term.Compound]*bool // true of cells that begin a list which ends in <>
}

// Of returns the solver of a store.
func Of(s *store.Store) *Solver {
	return store.Use(s, store.Domains, func(s *store.Store) *Solver {
		return &Solver{store: s, numbers: linear.New(s), milestones: map[*term.Compound]*bool{}}
	})
}

type cell struct {
	kinds   kinds
	number  *linear.Var
	boolean *proposition
	length  term.Term
	waiters *waiters
}

func (*cell) Solver() int { return store.Domains }

// A waiter is a primitive constraint, or one of those below, that is undecided.
type waiter struct {
	goal *term.Compound
	done bool
}

type waiters struct {
	*waiter
	next *waiters
}

var (
	product = term.Intern("z=x*y")
	sized   = term.Intern("sized") // sized(List, Length) makes the list once the length is known
)

// cellAt returns the cell of a free variable, or nil.
func cellAt(v *term.Var) *cell {
	for a := v.Attr; a != nil; a = a.Next {
		if c, ok := a.Value.(*cell); ok {
			return c
		}
	}
	return nil
}

func (s *Solver) cell(v *term.Var) *cell {
	c := cellAt(v)
	if c == nil {
		c = &cell{kinds: anything}
		s.store.Attach(v, c)
	}
	return c
}

// fresh returns a new variable of some kinds.
func (s *Solver) fresh(k kinds) *term.Var {
	v := s.store.New()
	v.Attr = &term.Attr{Value: &cell{kinds: k}}
	return v
}

// Tell adds a primitive constraint. The caller then has the store propagate.
func (s *Solver) Tell(primitive *term.Compound) (bool, error) { return s.settle(s.tell(primitive)) }

func (s *Solver) tell(c *term.Compound) bool {
	a := c.Args
	switch c.Name {
	case term.Equals:
		return s.store.Unify(a[0], a[1])
	case signature.Typed:
		return s.narrow(a[0], types[term.Deref(a[1]).(*term.Atom).Name])
	case signature.Equation:
		return s.relate(a[0], a[1], linear.Zero)
	case signature.AtMost:
		return s.relate(a[0], a[1], linear.NonPositive)
	case signature.Less:
		return s.relate(a[0], a[1], linear.Negative)
	case signature.Holds:
		return s.holds(a[0])
	case signature.Length:
		return s.measure(a[1], a[0])
	case signature.Concat:
		return s.addLengths(a[0], a[1], a[2]) && s.try(c)
	case signature.Apply:
		return s.narrow(a[0], leaf|node) && s.narrow(a[1], leaf) && s.narrow(a[2], list) && s.try(c)
	}
	return s.try(c)
}

// try decides a constraint that can wait, or makes it wait.
func (s *Solver) try(c *term.Compound) bool {
	a := c.Args
	switch c.Name {
	case product:
		return s.multiply(a[0], a[1], a[2])
	case sized:
		return s.makeList(a[0], a[1])
	case signature.Concat:
		return s.concatenate(a[0], a[1], a[2])
	case signature.Apply:
		return s.apply(a[0], a[1], a[2])
	}
	return s.differ(a[0], a[1])
}

// wait keeps a constraint on those of some terms that are variables.
func (s *Solver) wait(goal term.Term, on ...term.Term) bool {
	w := &waiter{goal: goal.(*term.Compound)}
	if w.goal.Name != sized {
		rest := s.pending
		for rest != nil && rest.done {
			rest = rest.next
		}
		store.Set(s.store, &s.pending, &waiters{w, rest})
	}
	if s.store.Watch != nil {
		s.reportWaiter(store.Suspended, w.goal)
	}
	for _, t := range on {
		if v, ok := term.Deref(t).(*term.Var); ok {
			c := s.cell(v)
			store.Set(s.store, &c.waiters, &waiters{w, c.waiters})
		}
	}
	return true
}

func (s *Solver) wakeAll(c *cell) {
	for w := c.waiters; w != nil; w = w.next {
		if !w.done {
			s.woken = append(s.woken, w.waiter)
		}
	}
	if c.waiters != nil {
		store.Set(s.store, &c.waiters, nil)
	}
}

// Wake implements [store.Solver].
func (s *Solver) Wake(v *term.Var, a term.Attribute) (bool, error) {
	c := a.(*cell)
	if s.insists && c.kinds == number && kindsOf(v)&number == 0 {
		return false, term.TypeError("rational", term.Deref(v))
	}
	s.wakeAll(c)
	return s.settle(s.narrow(v, c.kinds) &&
		(c.number == nil || s.wakeNumber(v, c.number)) &&
		(c.boolean == nil || s.wakeBoolean(v, c.boolean)) &&
		(c.length == nil || s.measure(v, c.length)))
}

// settle binds the numbers that have become known, and tries what has been woken.
func (s *Solver) settle(ok bool) (bool, error) {
	for ok && len(s.numbers.Settled)+len(s.woken) > 0 {
		if n := len(s.numbers.Settled); n > 0 {
			v := s.numbers.Settled[n-1]
			s.numbers.Settled = s.numbers.Settled[:n-1]
			ok = s.bindNumber(v)
			continue
		}
		w := s.woken[len(s.woken)-1]
		if s.woken = s.woken[:len(s.woken)-1]; !w.done {
			if store.Set(s.store, &w.done, true); s.store.Watch != nil {
				s.reportWaiter(store.Woken, w.goal)
			}
			ok = s.spend(1) && s.try(w.goal)
		}
	}
	err := cmp.Or(s.numbers.Err, s.err)
	s.numbers.Settled, s.numbers.Err, s.woken, s.err = s.numbers.Settled[:0], nil, s.woken[:0], nil
	return ok && err == nil, err
}

// spend reports whether the limits of the run allow some more effort.
func (s *Solver) spend(effort int) bool {
	if s.err == nil {
		s.err = s.store.Spend(effort)
	}
	return s.err == nil
}

// exceeds notes that a limit has been passed, and fails.
func (s *Solver) exceeds(resource string, advice words.Message) bool {
	s.err = term.ResourceError(resource).Advise(advice)
	return false
}
