package store

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// Unify solves a = b, over rational trees unless the occurs check is on. Of two
// variables the older one stays. On failure the caller undoes the bindings made.
func (s *Store) Unify(a, b term.Term) bool {
	a, b = term.Deref(a), term.Deref(b)
	if v, free := a.(*term.Var); free {
		return s.Assign(v, b)
	}
	if v, free := b.(*term.Var); free {
		return s.Assign(v, a)
	}
	if x, compound := a.(*term.Compound); compound {
		y, _ := b.(*term.Compound)
		return y != nil && s.unifyCompounds(x, y, unguarded) >= 0
	}
	return term.SameAtomic(a, b)
}

// unguarded is how many pairs of compounds the quick path enters. The terms
// may be cyclic or very deep, so the guarded walk takes over from there.
const unguarded = 32

// unifyCompounds returns what is left of room, or -1 for a failure.
func (s *Store) unifyCompounds(x, y *term.Compound, room int) int {
	switch {
	case x == y:
		return room
	case x.Name != y.Name || len(x.Args) != len(y.Args):
		return -1
	case room == 0:
		if _, _, ok := s.Solve(x, y); !ok {
			return -1
		}
		return 0
	}
	room--
	s.Charge(len(x.Args) / 2)
	for i, arg := range x.Args {
		a, b := term.Deref(arg), term.Deref(y.Args[i])
		v, free := a.(*term.Var)
		if w, also := b.(*term.Var); also && (!free || w.ID > v.ID) {
			v, b, free = w, a, true
		}
		if free {
			if w, _ := b.(*term.Var); w == v {
				continue
			}
			if s.OccursCheck && s.Occurs(v, b) {
				return -1
			}
			s.Bind(v, b)
		} else if c, compound := a.(*term.Compound); compound {
			d, _ := b.(*term.Compound)
			if d == nil {
				return -1
			}
			if room = s.unifyCompounds(c, d, room); room < 0 {
				return -1
			}
		} else if !term.SameAtomic(a, b) {
			return -1
		}
	}
	return room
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
