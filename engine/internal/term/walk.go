package term

import "iter"

// Subterms yields the dereferenced subterms of the roots, left to right and
// parents first. A compound that occurs twice may be yielded only once.
func Subterms(roots ...Term) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		var guard Guard[*Compound]
		var buf [16][]Term
		stack, args := buf[:0], roots
		for {
			for len(args) == 0 {
				if len(stack) == 0 {
					return
				}
				stack, args = stack[:len(stack)-1], stack[len(stack)-1]
			}
			t := Deref(args[0])
			args = args[1:]
			c, compound := t.(*Compound)
			if compound && guard.Seen(c) {
				continue
			}
			if !yield(t) {
				return
			}
			if compound {
				if len(args) > 0 {
					stack = append(stack, args)
				}
				args = c.Args
			}
		}
	}
}

// Variables returns the free variables of the roots in order of appearance.
func Variables(roots ...Term) []*Var {
	var set VarSet
	for t := range Subterms(roots...) {
		if v, ok := t.(*Var); ok {
			set.Add(v)
		}
	}
	return set.Vars
}

// Ground reports whether t has no free variable.
func Ground(t Term) bool {
	for s := range Subterms(t) {
		if _, ok := s.(*Var); ok {
			return false
		}
	}
	return true
}

// Occurs reports whether the free variable v occurs in t.
func Occurs(v *Var, t Term) bool {
	for s := range Subterms(t) {
		if w, ok := s.(*Var); ok && w == v {
			return true
		}
	}
	return false
}

// Cycles returns compounds of the roots such that every cycle passes through
// one of them, outermost first. It returns nil for finite terms.
func Cycles(roots ...Term) []*Compound {
	if _, ok := treeSize(roots); ok {
		return nil
	}
	type visit struct {
		c    *Compound
		next int
	}
	const onPath, finished = 1, 2
	state, closes := map[*Compound]int{}, map[*Compound]bool{}
	var order, cycles []*Compound
	path := []visit{{c: &Compound{Args: roots}}}
	for len(path) > 0 {
		top := &path[len(path)-1]
		if top.next == len(top.c.Args) {
			state[top.c] = finished
			path = path[:len(path)-1]
			continue
		}
		c, ok := Deref(top.c.Args[top.next]).(*Compound)
		top.next++
		switch {
		case !ok || state[c] == finished:
		case state[c] == onPath:
			closes[c] = true
		default:
			state[c] = onPath
			order, path = append(order, c), append(path, visit{c: c})
		}
	}
	for _, c := range order {
		if closes[c] {
			cycles = append(cycles, c)
		}
	}
	return cycles
}

// Measure returns how many subterms the roots hold in memory, roughly, and whether they are finite.
func Measure(roots ...Term) (cells int, finite bool) {
	if cells, ok := treeSize(roots); ok {
		return cells, true
	}
	for range Subterms(roots...) {
		cells++
	}
	return cells, Cycles(roots...) == nil
}

// treeSize is the cheap proof that the roots are finite: a whole walk ends
// without the guard seeing anything twice.
func treeSize(roots []Term) (cells int, ok bool) {
	var guard Guard[*Compound]
	var buf [32]Term
	stack := append(buf[:0], roots...)
	for ; len(stack) > 0; cells++ {
		c, ok := Deref(stack[len(stack)-1]).(*Compound)
		stack = stack[:len(stack)-1]
		if !ok {
			continue
		}
		if guard.Seen(c) {
			return 0, false
		}
		for i := len(c.Args) - 1; i >= 0; i-- {
			stack = append(stack, c.Args[i])
		}
	}
	return cells, true
}

// A VarSet numbers variables in the order in which they are added. The zero
// VarSet is empty.
type VarSet struct {
	Vars  []*Var
	index map[*Var]int // built once a linear search would be slow
}

// Index returns the number of v, or -1.
func (s *VarSet) Index(v *Var) int {
	if s.index != nil {
		return s.index[v] - 1
	}
	for i, w := range s.Vars {
		if w == v {
			return i
		}
	}
	return -1
}

// Add returns the number of v, and whether it is new.
func (s *VarSet) Add(v *Var) (int, bool) {
	if i := s.Index(v); i >= 0 {
		return i, false
	}
	s.Vars = append(s.Vars, v)
	if s.index != nil {
		s.index[v] = len(s.Vars)
	} else if len(s.Vars) > 16 {
		s.index = make(map[*Var]int)
		for i, w := range s.Vars {
			s.index[w] = i + 1
		}
	}
	return len(s.Vars) - 1, true
}
