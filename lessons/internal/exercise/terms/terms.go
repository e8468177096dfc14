// Package terms builds, walks and substitutes in the terms of exercises.
//
// Its functions recurse on terms, whose depth [engine.MaxTermDepth] bounds.
package terms

import (
	"iter"
	"maps"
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

// IsControl reports whether t is a conjunction, a disjunction, a conditional or a negation.
func IsControl(t engine.Term) bool {
	return Is(t, `\+`, 1) || slices.ContainsFunc([]string{",", ";", "|", "->", "*->"}, func(name string) bool { return Is(t, name, 2) })
}

// Goals returns the goals inside some control constructs.
func Goals(body ...engine.Term) (goals []engine.Term) {
	for _, t := range body {
		if IsControl(t) {
			goals = append(goals, Goals(t.Args...)...)
		} else {
			goals = append(goals, t)
		}
	}
	return goals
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
	for t := range All(ts...) {
		if t.Kind == engine.Variable && !seen[t.Name] {
			seen[t.Name], names = true, append(names, t.Name)
		}
	}
	return names
}

// All yields the place of every subterm, from left to right.
func All(ts ...engine.Term) iter.Seq[*engine.Term] {
	return func(yield func(*engine.Term) bool) { walk(ts, yield) }
}

func walk(ts []engine.Term, yield func(*engine.Term) bool) bool {
	for i := range ts {
		if !yield(&ts[i]) || !walk(ts[i].Args, yield) {
			return false
		}
	}
	return true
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
	return walk([]engine.Term{t}, func(*engine.Term) bool { limit--; return limit >= 0 })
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

// Then returns the composition that does what s does, and then what next does.
func (s Subst) Then(next Subst) Subst {
	both := maps.Clone(next)
	for name, value := range s {
		both[name] = next.Apply(value)
	}
	maps.DeleteFunc(both, func(name string, value engine.Term) bool { return Equal(Var(name), value) })
	return both
}
