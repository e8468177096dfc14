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
		_, tail := term.SkipList(t)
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
