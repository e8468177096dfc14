package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// kinds is a set of kinds of tree.
type kinds uint8

const (
	identifier kinds = 1 << iota
	character
	boolean
	integer // or irrational, which a variable can always be until its value is known
	fraction
	emptyList
	longList
	node

	number   = integer | fraction
	list     = emptyList | longList
	leaf     = identifier | character | boolean | number
	anything = leaf | list | node
)

var types = map[string]kinds{
	"id": identifier, "char": character, "bool": boolean, "num": number, "irint": integer, "list": list, "leaf": leaf,
}

// kindsOf returns what a tree may be.
func kindsOf(t term.Term) kinds {
	switch t := term.Deref(t).(type) {
	case *term.Var:
		if c := cellAt(t); c != nil {
			return c.kinds
		}
		return anything
	case term.Int, *term.Big:
		return integer
	case *term.Rat:
		return fraction
	case term.String:
		return character
	case *term.Atom:
		switch t {
		case term.Nil:
			return emptyList
		case signature.True, signature.False:
			return boolean
		}
		return identifier
	case *term.Compound:
		if t.Name == term.Dot {
			return longList
		}
	}
	return node
}

// is reports whether a tree is sure to be of some kinds.
func is(t term.Term, k kinds) bool { return kindsOf(t)&^k == 0 }

// narrow constrains a tree to be of some kinds. A list has a finite length.
func (s *Solver) narrow(t term.Term, k kinds) bool {
	was := kindsOf(t)
	v, free := term.Deref(t).(*term.Var)
	switch {
	case was&k == 0:
		return false
	case !free && was == longList:
		tail := s.endOf(term.Deref(t).(*term.Compound))
		return tail == term.Nil || term.IsVar(tail) && s.narrow(tail, list)
	case !free || was&k == was:
		return true
	case was&k == emptyList:
		return s.store.Unify(v, term.Nil)
	}
	c := s.cell(v)
	store.Set(s.store, &c.kinds, was&k)
	s.wakeAll(c)
	return true
}

// A long list has a milestone every so many cells. They keep it in memory, so their number is bounded.
const milestoneGap, mostMilestones = 32, 1 << 15

// endOf returns the tail of a list, as [term.SkipList] does. A long one that ends in <> is
// left with milestones that say so, or a recursion on <x>.u would walk all of u at each step.
func (s *Solver) endOf(first *term.Compound) term.Term {
	c := first
	for i := range 2 * milestoneGap {
		if known := s.milestones[c]; known != nil && *known {
			if i >= milestoneGap { // the list grows at its front
				s.addMilestone(first)
			}
			return term.Nil
		}
		rest := term.Deref(c.Args[1])
		if c, _ = rest.(*term.Compound); c == nil || c.Name != term.Dot {
			return rest
		}
	}
	length, tail := term.SkipList(first)
	if tail == term.Nil {
		if len(s.milestones) > mostMilestones {
			clear(s.milestones)
		}
		for i := range length {
			if i%milestoneGap == 0 {
				s.addMilestone(first)
			}
			first, _ = term.Deref(first.Args[1]).(*term.Compound)
		}
	}
	return tail
}

func (s *Solver) addMilestone(c *term.Compound) {
	s.milestones[c] = new(bool)
	store.Set(s.store, s.milestones[c], true)
}
