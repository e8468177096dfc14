package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/rational"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxLength bounds a list that is made because its length is known.
const maxLength = 1 << 22

// lengthOf makes a tree a list, and returns its length. A variable gets a length
// of its own only now.
func (s *Solver) lengthOf(t term.Term) (linear.Expr, bool) {
	if !s.narrow(t, list) {
		return linear.Expr{}, false
	}
	n, tail := term.SkipList(t)
	known := linear.Constant(rational.Int(int64(n)))
	v, open := tail.(*term.Var)
	if !open {
		return known, true
	}
	c := s.cell(v)
	if c.length == nil {
		store.Set[term.Term](s.store, &c.length, s.fresh(integer))
		s.relate(term.Int(0), c.length, linear.NonPositive)
		s.wait(term.New(sized, v, c.length), c.length)
	}
	rest, ok := s.operand(c.length)
	return known.Plus(rational.One, rest), ok
}

// measure adds |t| = length.
func (s *Solver) measure(t, length term.Term) bool {
	actual, ok := s.lengthOf(t)
	if !ok {
		return false
	}
	said, ok := s.operand(length)
	return ok && s.numbers.Tell(said.Minus(actual), linear.Zero)
}

// makeList gives a list of known length a variable for each element.
func (s *Solver) makeList(t, length term.Term) bool {
	if !term.IsVar(t) {
		return true
	}
	n, small := term.Deref(length).(term.Int)
	switch {
	case term.IsVar(length):
		return s.wait(term.New(sized, t, length), length)
	case !term.IsInteger(length) || n < 0:
		return false
	case !small || n > maxLength:
		return s.exceeds("list_length", words.New("a list of unknowns may have at most %d elements", maxLength))
	}
	var made term.Term
	end := &made
	for range n {
		if !s.spend(1) {
			return false
		}
		cell := &term.Compound{Name: term.Dot, Args: []term.Term{s.store.New(), nil}}
		*end, end = cell, &cell.Args[1]
	}
	*end = term.Nil
	return s.store.Unify(t, made)
}

// addLengths adds |z| = |x| + |y|, unless z = x.y is about to be decided.
func (s *Solver) addLengths(z, x, y term.Term) bool {
	if _, tail := term.SkipList(x); tail == term.Nil {
		return s.narrow(y, list) && s.narrow(z, list)
	}
	whole, okZ := s.lengthOf(z)
	front, okX := s.lengthOf(x)
	back, okY := s.lengthOf(y)
	return okZ && okX && okY && s.numbers.Tell(whole.Minus(front).Minus(back), linear.Zero)
}

// concatenate decides z = x.y as far as x is known.
func (s *Solver) concatenate(z, x, y term.Term) bool {
	front, tail := term.Items(x)
	switch {
	case tail == term.Nil:
		return s.store.Unify(z, term.PartialList(front, y))
	case !term.IsVar(tail):
		return false
	case term.Deref(y) == term.Nil:
		return s.store.Unify(z, x)
	}
	if len(front) > 0 {
		rest := s.fresh(list)
		if !s.store.Unify(z, term.PartialList(front, rest)) {
			return false
		}
		z = rest
	}
	if !term.IsVar(tail) {
		// x ends in a part of z, and only their lengths keep it from growing for ever.
		s.woken = append(s.woken, &waiter{goal: term.New(signature.Concat, z, tail, y).(*term.Compound)})
		return s.addLengths(z, tail, y)
	}
	return s.wait(term.New(signature.Concat, z, tail, y), tail, y)
}

// apply decides x = e[u] once it is known whether x is a leaf.
func (s *Solver) apply(x, e, u term.Term) bool {
	unify := s.store.Unify
	parts, isNode := term.Match(x, signature.Node, 2)
	switch {
	case isNode:
		return unify(e, parts[0]) && unify(u, parts[1])
	case is(x, leaf) || is(u, emptyList):
		return unify(u, term.Nil) && unify(x, e)
	case is(u, longList):
		return unify(x, term.New(signature.Node, e, u))
	}
	// A tree has one label and one list of children, and they make one tree.
	for _, t := range []term.Term{x, e, u} {
		v, free := term.Deref(t).(*term.Var)
		if !free {
			continue
		}
		for w := s.cell(v).waiters; w != nil; w = w.next {
			other := w.goal.Args
			if !w.done && w.goal.Name == signature.Apply &&
				(term.Identical(x, other[0]) || term.Identical(e, other[1]) && term.Identical(u, other[2])) {
				return unify(x, other[0]) && unify(e, other[1]) && unify(u, other[2])
			}
		}
	}
	return s.wait(term.New(signature.Apply, x, e, u), x, e, u)
}
