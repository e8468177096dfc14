package term

// Copy returns t with its bindings resolved and a fresh, unconstrained
// variable for each free one.
func Copy(t Term, vars *Vars) Term {
	copied, _ := CopyWithin(t, vars, nil)
	return copied
}

// CopyWithin is [Copy] for [SubstituteWithin].
func CopyWithin(t Term, vars *Vars, afford func(work int) error) (Term, error) {
	var old VarSet
	var fresh []Term
	return SubstituteWithin(t, afford, func(v *Var) Term {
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
	out, _ := SubstituteWithin(t, nil, value)
	return out
}

// SubstituteWithin is [Substitute] that tells afford of its work as it goes, in the
// units of package budget, and gives up at the first error of afford.
func SubstituteWithin(t Term, afford func(work int) error, value func(*Var) Term) (Term, error) {
	if out, err := substitute(t, afford, value, nil); out != nil || err != nil {
		return out, err
	}
	return substitute(t, afford, value, map[*Compound]*Compound{})
}

// What it costs to copy an argument, and more for a variable or a compound that is remembered.
const copyCost, lookUpCost, reportEvery = 7, 25, 1 << 12

// substitute returns nil when it has no memo and meets a compound twice.
func substitute(t Term, afford func(work int) error, value func(*Var) Term, memo map[*Compound]*Compound) (Term, error) {
	type job struct{ from, to []Term }
	var guard Guard[*Compound]
	var buf [16]job
	var root [1]Term
	stack, now, work := buf[:0], job{[]Term{t}, root[:]}, 0
	for {
		for len(now.from) == 0 {
			if len(stack) == 0 && afford != nil {
				return root[0], afford(work)
			} else if len(stack) == 0 {
				return root[0], nil
			}
			stack, now = stack[:len(stack)-1], stack[len(stack)-1]
		}
		if work += copyCost; work > reportEvery && afford != nil {
			if err := afford(work); err != nil {
				return nil, err
			}
			work = 0
		}
		from, to := Deref(now.from[0]), &now.to[0]
		now = job{now.from[1:], now.to[1:]}
		switch from := from.(type) {
		case *Var:
			*to, work = value(from), work+lookUpCost
		case *Compound:
			if memo == nil && guard.Seen(from) {
				return nil, nil
			}
			if c := memo[from]; c != nil {
				*to = c
				continue
			}
			c := Alloc(from.Name, len(from.Args))
			if memo != nil {
				memo[from], work = c, work+lookUpCost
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
