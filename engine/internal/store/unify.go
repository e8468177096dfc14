package store

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// Unify solves a = b, over rational trees unless the occurs check is on. Of two
// variables the older one stays. On failure the caller undoes the bindings made.
func (s *Store) Unify(a, b term.Term) bool { return s.unify(a, b, shallow) }

// shallow bounds the recursion of the quick path. A wider bound would let a
// pair of cyclic terms unfold exponentially before the guarded walk takes over.
const shallow = 3

func (s *Store) unify(a, b term.Term, depth int) bool {
	a, b = term.Deref(a), term.Deref(b)
	if v, ok := a.(*term.Var); ok {
		return s.Assign(v, b)
	}
	switch y := b.(type) {
	case *term.Var:
		return s.Assign(y, a)
	case *term.Atom:
		x, ok := a.(*term.Atom)
		return ok && x == y
	case *term.Compound:
		x, ok := a.(*term.Compound)
		if !ok || x.Name != y.Name || len(x.Args) != len(y.Args) {
			return false
		}
		if x == y {
			return true
		}
		if depth == 0 {
			_, _, ok := s.Solve(x, y)
			return ok
		}
		for i, arg := range x.Args {
			if !s.unify(arg, y.Args[i], depth-1) {
				return false
			}
		}
		return true
	}
	return term.SameAtomic(b, a)
}

// Solve is [Store.Unify] that also returns, on failure, the two subterms that
// clash. One of them is a variable when the occurs check failed.
func (s *Store) Solve(a, b term.Term) (left, right term.Term, ok bool) {
	var pairs term.Pairs
	a, b = term.Deref(a), term.Deref(b)
	for more := true; more; a, b, more = pairs.Next() {
		if v, free := a.(*term.Var); free {
			ok = s.Assign(v, b)
		} else if v, free := b.(*term.Var); free {
			ok = s.Assign(v, a)
		} else if x, compound := a.(*term.Compound); !compound {
			ok = term.SameAtomic(a, b)
		} else if y, _ := b.(*term.Compound); y != nil && x.Name == y.Name && len(x.Args) == len(y.Args) {
			pairs.Enter(x, y)
			ok = true
		} else {
			ok = false
		}
		if !ok {
			s.Charge(pairs.Work())
			return a, b, false
		}
	}
	s.Charge(pairs.Work())
	return nil, nil, true
}

// Assign unifies the free variable v with the dereferenced term t.
func (s *Store) Assign(v *term.Var, t term.Term) bool {
	if w, ok := t.(*term.Var); ok {
		if w.ID > v.ID {
			s.Bind(w, v)
		} else if w != v {
			s.Bind(v, w)
		}
		return true
	}
	if s.OccursCheck && s.Occurs(v, t) {
		return false
	}
	s.Bind(v, t)
	return true
}

// Unifier returns the bindings that a = b would make, as pairs of a variable
// and its value, without making them or waking a solver.
func (s *Store) Unifier(a, b term.Term) (vars []*term.Var, values []term.Term, ok bool) {
	s.Try(func() {
		from := len(s.Trail)
		if ok = s.Unify(a, b); ok {
			for _, v := range s.Trail[from:] {
				vars, values = append(vars, v), append(values, v.Ref)
			}
		}
	})
	return vars, values, ok
}
