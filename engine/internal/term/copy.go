package term

// Copy returns t with its bindings resolved and a fresh, unconstrained
// variable for each free one.
func Copy(t Term, vars *Vars) Term {
	var old VarSet
	var fresh []Term
	return Substitute(t, func(v *Var) Term {
		i, added := old.Add(v)
		if added {
			fresh = append(fresh, vars.New())
		}
		return fresh[i]
	})
}

// Resolve returns t with its bindings resolved and the same free variables,
// so that undoing those bindings does not change the result.
func Resolve(t Term) Term { return Substitute(t, func(v *Var) Term { return v }) }

// Substitute returns a copy of t in which each free variable v is replaced by
// value(v), called left to right and perhaps more than once for an occurrence.
// The copy of a cyclic term is cyclic.
func Substitute(t Term, value func(*Var) Term) Term {
	if out, ok := substitute(t, value, nil); ok {
		return out
	}
	out, _ := substitute(t, value, map[*Compound]*Compound{})
	return out
}

// substitute gives up when it has no memo and meets a compound twice.
func substitute(t Term, value func(*Var) Term, memo map[*Compound]*Compound) (Term, bool) {
	type job struct{ from, to []Term }
	var guard Guard[*Compound]
	var buf [16]job
	var root [1]Term
	stack, now := buf[:0], job{[]Term{t}, root[:]}
	for {
		for len(now.from) == 0 {
			if len(stack) == 0 {
				return root[0], true
			}
			stack, now = stack[:len(stack)-1], stack[len(stack)-1]
		}
		from, to := Deref(now.from[0]), &now.to[0]
		now = job{now.from[1:], now.to[1:]}
		switch from := from.(type) {
		case *Var:
			*to = value(from)
		case *Compound:
			if memo == nil && guard.Seen(from) {
				return nil, false
			}
			if c := memo[from]; c != nil {
				*to = c
				continue
			}
			c := Alloc(from.Name, len(from.Args))
			if memo != nil {
				memo[from] = c
			}
			if len(now.from) > 0 {
				stack = append(stack, now)
			}
			*to, now = c, job{from.Args, c.Args}
		default:
			*to = from
		}
	}
}
