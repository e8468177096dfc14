package presburger

import "slices"

// Simplify returns the same set with neighbouring cells merged, no redundant
// constraint, and the constraints of each cell in the order of CompareShapes.
func (s *Solver) Simplify(a Set) Set {
	var simple Set
	for _, c := range a {
		c = s.trim(c)
		for i := len(simple) - 1; i >= 0 && s.err == nil; i-- {
			if merged, ok := s.merge(simple[i], c); ok {
				c, simple = merged, slices.Delete(simple, i, i+1)
				i = len(simple)
			}
		}
		simple = append(simple, c)
	}
	return simple
}

// trim turns tight bounds into equations, and drops what the rest implies.
func (s *Solver) trim(c Cell) Cell {
	c = slices.Clone(c)
	for i := range c {
		if c[i].Kind == NonNegative && s.implies(c, AtLeast(Expr{}, c[i].Expr)) {
			c[i].Kind = Zero
		}
	}
	for v := range MaxVars {
		if c.Mentions(v) && s.implies(c, AtLeast(Expr{}, Var(v))) {
			c = append(c, Equal(Var(v), Expr{}))
		}
	}
	c, _ = s.normal(c)
	for i := len(c) - 1; i >= 0; i-- {
		if c[i].Kind == Zero {
			continue
		}
		if others := slices.Concat(c[:i], c[i+1:]); s.implies(others, c[i]) {
			c = others
		}
	}
	slices.SortFunc(c, CompareShapes)
	return c
}

// merge returns the union of two cells, if the constraints that both meet describe it.
func (s *Solver) merge(c, d Cell) (Cell, bool) {
	ofC, lostC := s.common(c, d)
	if lostC == 0 {
		return c, true
	}
	ofD, lostD := s.common(d, c)
	if lostD == 0 {
		return d, true
	}
	if min(lostC, lostD) > 1 { // They can hardly share a face.
		return nil, false
	}
	hull, _ := s.normal(slices.Concat(ofC, ofD))
	if !s.Subset(s.cut(hull, c), Set{d}) {
		return nil, false
	}
	return s.trim(hull), true
}

// common returns the constraints of c that hold in d, taking an equation as two
// bounds, and the number of the others.
func (s *Solver) common(c, d Cell) (kept Cell, lost int) {
	for _, k := range c {
		halves := Cell{k}
		if k.Kind == Zero && !slices.Contains(d, k) {
			halves = Cell{AtLeast(k.Expr, Expr{}), AtLeast(Expr{}, k.Expr)}
		}
		for _, half := range halves {
			if s.implies(d, half) {
				kept = append(kept, half)
			} else {
				lost++
			}
		}
	}
	return kept, lost
}

// Minimise returns the same set as a few large cells, which may overlap. It costs
// more than Simplify, but sees that some points continue a pattern.
func (s *Solver) Minimise(a Set) Set {
	outside := s.Minus(All(), a)
	var large Set
	for _, c := range a {
		large = append(large, s.widen(c, outside))
	}
	large = s.Union(large)
	for i := len(large) - 1; i >= 0; i-- {
		if others := slices.Concat(large[:i], large[i+1:]); s.Subset(large[i:i+1], others) {
			large = others
		}
	}
	return s.Simplify(large)
}

// widen drops and loosens the constraints of c for as long as it misses outside.
func (s *Solver) widen(c Cell, outside Set) Cell {
	fits := func(c Cell) bool { return len(s.Where(outside, c...)) == 0 && s.err == nil }
	c = slices.Clone(c)
	for i := len(c) - 1; i >= 0; i-- {
		if others := slices.Concat(c[:i], c[i+1:]); fits(others) {
			c = others
		} else if c[i].Kind == NonNegative {
			for fits(c) {
				c[i].Const++
			}
			c[i].Const--
		}
	}
	return s.trim(c)
}
