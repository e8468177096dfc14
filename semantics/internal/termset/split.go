package termset

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// An effect is what an exception asks of the hidden variables of a pattern: those
// numbered from some point on, which are existentially quantified.
type effect uint8

const (
	// ignores: it asks nothing of them.
	ignores effect = iota
	// equates: it wants a subterm of theirs to equal another subterm. In an infinite
	// universe, large and different values escape all such exceptions at once.
	equates
	// shapes: it asks only for certain symbols at certain places.
	shapes
)

// effectOf also returns, with shapes, a hidden variable of which a symbol is asked.
func effectOf(pattern, exception *logic.Term, hidden int) (effect, int) {
	values, _ := logic.Match(pattern, exception)
	seen, repeated := make([]bool, exception.Vars()), false
	result, shaped := ignores, 0
	for v, value := range values {
		value.Replace(func(w *logic.Term) *logic.Term {
			repeated = repeated || v >= hidden && seen[w.Index()]
			seen[w.Index()] = true
			return w
		})
		if v >= hidden && !value.IsVar() && result == ignores {
			result, shaped = shapes, v
		}
	}
	if repeated {
		return equates, 0
	}
	return result, shaped
}

// instantiate gives a variable of c a principal symbol. It fails as carve does.
func (s *solver) instantiate(c cell, v int, symbol logic.Symbol) (cell, bool) {
	value := logic.New(symbol, variables(c.pattern.Vars(), symbol.Arity())...)
	return s.carve(s.equate(c.pattern, logic.Var(v), value), c.except)
}

// cases returns the symbols worth trying for a hidden variable. A function symbol
// that no exception asks for does at least as well as any other.
func (s *solver) cases(c cell, v int) []logic.Symbol {
	asked := map[logic.Symbol]bool{}
	for _, e := range c.except {
		values, _ := logic.Match(c.pattern, e)
		asked[values[v].Symbol()] = true
	}
	for i, symbol := range s.symbols {
		if symbol.Arity() > 0 && !asked[symbol] {
			return s.symbols[i : i+1]
		}
	}
	return s.symbols
}

// isEmpty reports whether the exceptions cover the pattern.
func (s *solver) isEmpty(c cell) bool {
	for _, e := range c.except {
		if effect, v := effectOf(c.pattern, e, 0); effect == shapes {
			return !slices.ContainsFunc(s.cases(c, v), func(symbol logic.Symbol) bool {
				part, ok := s.instantiate(c, v, symbol)
				return ok && !s.isEmpty(part)
			})
		}
	}
	return false
}

// project returns the first width columns of r.
func (s *solver) project(r region, width int) region {
	var shadow region
	for _, c := range r {
		shadow = append(shadow, s.projectCell(c, width)...)
	}
	return s.merge(shadow)
}

func (s *solver) projectCell(c cell, width int) region {
	// A prefix of a canonical tuple is canonical, so the hidden variables come last.
	prefix := func(t *logic.Term) *logic.Term { return logic.Tuple(t.Args()[:width]...) }
	pattern, split := prefix(c.pattern), -1
	var except []*logic.Term
	for _, e := range c.except {
		switch effect, v := effectOf(c.pattern, e, pattern.Vars()); {
		case effect == ignores:
			except = append(except, prefix(e))
		case effect == shapes && split < 0:
			split = v
		}
	}
	most := s.add(nil, pattern, except)
	if split < 0 || len(most) == 0 {
		return most
	}
	var shadow region
	for _, symbol := range s.cases(c, split) {
		if part, ok := s.instantiate(c, split, symbol); ok {
			shadow = append(shadow, s.projectCell(part, width)...)
		}
		if slices.ContainsFunc(shadow, func(d cell) bool { return s.covers(d, most[0]) }) {
			return most
		}
	}
	return s.merge(shadow)
}

// witness returns a small ground tuple of c: each variable in turn takes the
// symbol of least arity that leaves the cell inhabited.
func (s *solver) witness(c cell) *logic.Term {
	for c.pattern.Vars() > 0 && s.spend(1) {
		for _, symbol := range s.symbols {
			if part, ok := s.instantiate(c, 0, symbol); ok && !s.isEmpty(part) {
				c = part
				break
			}
		}
	}
	return c.pattern
}
