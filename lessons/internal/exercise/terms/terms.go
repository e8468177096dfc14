// Package terms substitutes in and compares the finite terms of exercises.
//
// Its functions recurse on terms, whose depth [engine.MaxTermDepth] bounds.
package terms

import (
	"iter"
	"slices"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Subst gives variables values, by name.
type Subst map[string]engine.Term

// Var returns a variable.
func Var(name string) engine.Term { return engine.Term{Kind: engine.Variable, Name: name} }

// New returns an atom or a compound.
func New(name string, args ...engine.Term) engine.Term { return engine.Term{Name: name, Args: args} }

// Tuple returns one term that holds the variables in order.
func Tuple(variables []string) engine.Term {
	t := New("tuple")
	for _, name := range variables {
		t.Args = append(t.Args, Var(name))
	}
	return t
}

// Conjunction joins goals by commas; that of none is true.
func Conjunction(goals []engine.Term) engine.Term {
	if len(goals) == 0 {
		return New("true")
	}
	t := goals[len(goals)-1]
	for _, g := range slices.Backward(goals[:len(goals)-1]) {
		t = New(",", g, t)
	}
	return t
}

// Is reports whether t has a name and an arity.
func Is(t engine.Term, name string, arity int) bool {
	return t.Kind == engine.Functor && t.Name == name && len(t.Args) == arity
}

// SameSymbol reports whether two terms agree apart from their arguments.
func SameSymbol(a, b engine.Term) bool {
	return a.Kind == b.Kind && a.Name == b.Name && len(a.Args) == len(b.Args)
}

// Equal reports whether two terms are identical.
func Equal(a, b engine.Term) bool { return SameSymbol(a, b) && slices.EqualFunc(a.Args, b.Args, Equal) }

// Variables returns the variables of the terms in order of first appearance.
func Variables(ts ...engine.Term) (names []string) {
	seen := map[string]bool{}
	var walk func(engine.Term)
	walk = func(t engine.Term) {
		if t.Kind == engine.Variable && !seen[t.Name] {
			seen[t.Name], names = true, append(names, t.Name)
		}
		for _, arg := range t.Args {
			walk(arg)
		}
	}
	walk(New("", ts...))
	return names
}

// All yields the place of every subterm, level by level.
func All(ts ...engine.Term) iter.Seq[*engine.Term] {
	return func(yield func(*engine.Term) bool) {
		for pending := [][]engine.Term{ts}; len(pending) > 0; pending = pending[1:] {
			for i := range pending[0] {
				if !yield(&pending[0][i]) {
					return
				}
				pending = append(pending, pending[0][i].Args)
			}
		}
	}
}

// Size counts the symbols of a term.
func Size(t engine.Term) (count int) {
	for range All(t) {
		count++
	}
	return count
}

// IsGround reports whether a term has no variable.
func IsGround(t engine.Term) bool { return len(Variables(t)) == 0 }

// Indicator returns name/arity.
func Indicator(t engine.Term) string { return t.Name + "/" + strconv.Itoa(len(t.Args)) }

// Fits reports whether t has at most limit symbols, in time bounded by limit.
func Fits(t engine.Term, limit int) bool {
	var walk func(engine.Term) bool
	walk = func(t engine.Term) bool {
		limit--
		return limit >= 0 && !slices.ContainsFunc(t.Args, func(arg engine.Term) bool { return !walk(arg) })
	}
	return walk(t)
}

// Apply replaces all the variables of t at once.
func (s Subst) Apply(t engine.Term) engine.Term {
	if value, ok := s[t.Name]; ok && t.Kind == engine.Variable {
		return value
	}
	t.Args = slices.Clone(t.Args)
	for i, arg := range t.Args {
		t.Args[i] = s.Apply(arg)
	}
	return t
}

// Match returns the substitution that turns general into t, if there is one.
func Match(general, t engine.Term) (Subst, bool) {
	s := Subst{}
	var match func(general, t engine.Term) bool
	match = func(general, t engine.Term) bool {
		if general.Kind != engine.Variable {
			return SameSymbol(general, t) && slices.EqualFunc(general.Args, t.Args, match)
		}
		if value, ok := s[general.Name]; ok {
			return Equal(value, t)
		}
		s[general.Name] = t
		return true
	}
	return s, match(general, t)
}

// Variant reports whether two terms differ only by a renaming of their variables.
func Variant(a, b engine.Term) bool {
	_, forth := Match(a, b)
	_, back := Match(b, a)
	return forth && back
}
