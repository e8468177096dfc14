package store

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// Charge counts work that grows with the size of what is handled: about a unit for each
// cell visited. The limits are checked after the step. The walks of this file are those
// of package term, charged for.
func (s *Store) Charge(work int) { s.Owed += int64(work) }

// Compare is [term.Compare].
func (s *Store) Compare(a, b term.Term) int {
	order, work := term.CompareAtCost(a, b)
	s.Charge(work)
	return order
}

// Occurs reports whether the free variable v occurs in t.
func (s *Store) Occurs(v *term.Var, t term.Term) bool {
	for sub := range term.Subterms(t) {
		if s.Owed++; sub == term.Term(v) {
			return true
		}
	}
	return false
}

// Ground is [term.Ground].
func (s *Store) Ground(t term.Term) bool {
	for sub := range term.Subterms(t) {
		if s.Owed++; term.IsVar(sub) {
			return false
		}
	}
	return true
}

// variableCost is the work of looking a variable up in a set.
const variableCost = 10

// Variables is [term.Variables].
func (s *Store) Variables(roots ...term.Term) []*term.Var {
	var set term.VarSet
	for sub := range term.Subterms(roots...) {
		s.Owed++
		if v, ok := sub.(*term.Var); ok {
			s.Charge(variableCost)
			set.Add(v)
		}
	}
	return set.Vars
}

// Measure is [term.Measure].
func (s *Store) Measure(roots ...term.Term) (cells int, finite bool) {
	cells, finite = term.Measure(roots...)
	s.Charge(cells)
	return cells, finite
}

// SkipList is [term.SkipList].
func (s *Store) SkipList(t term.Term) (length int, tail term.Term) {
	length, tail = term.SkipList(t)
	s.Charge(length)
	return length, tail
}
