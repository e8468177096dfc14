package system

import (
	"context"
	"errors"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// A Difference says how an answer departs from another. The zero Difference is none.
type Difference struct {
	Variable    string // the first of the query whose value differs
	Sharing     bool   // that value differs only in which variables are the same
	Constraints bool   // the values agree, but the constraints were not found equivalent
}

// Constrained reports whether the answer says more than the values of its variables.
func (s System) Constrained() bool { return len(s.constraints)+len(s.delayed) > 0 }

// Arithmetic reports whether the answer has a constraint of library(clpq).
func (s System) Arithmetic() bool {
	return slices.ContainsFunc(s.constraints, func(c engine.Term) bool { return terms.Is(c, "{}", 1) })
}

// Compare compares two answers. It is exact on trees, but for the rounding of floats. Constraints are found
// equivalent if they reduce alike, or if the solvers prove that they have the same solutions.
func (r *Reader) Compare(ctx context.Context, got, want System) Difference {
	d := r.compare(ctx, got, want)
	if d != (Difference{}) && got.Constrained() && want.Constrained() && r.Covered(ctx, got, want) && r.Covered(ctx, want, got) {
		return Difference{}
	}
	return d
}

func (r *Reader) compare(ctx context.Context, got, want System) Difference {
	m := matcher{got: got.values, want: want.values, forth: map[string]string{}, back: map[string]string{}}
	var d Difference
	for _, v := range r.variables {
		if !m.match(terms.Var(v), terms.Var(v)) {
			d = Difference{Variable: v, Sharing: m.sharing}
			break
		}
	}
	tries := maxTries
	if d.Variable == "" {
		if m.matchAll(slices.Concat(got.constraints, got.delayed), slices.Concat(want.constraints, want.delayed), &tries) {
			return d
		}
		d.Constraints = true
	}
	// In Prolog III even a value may be an expression, which has many spellings.
	if (d.Constraints || r.dialect == engine.PrologIII) && m.matchAll(got.delayed, want.delayed, &tries) {
		renamed := r.rename(got, want, m.forth)
		if s, err := r.solve(ctx, renamed); err == nil && r.implies(ctx, want, renamed) && r.implies(ctx, s, want.written) {
			return Difference{}
		}
	}
	return d
}

// rename gives the items of got the local variables of want where they correspond,
// and new ones elsewhere.
func (r *Reader) rename(got, want System, forth map[string]string) []engine.Term {
	locals := r.locals(got.written)
	s := r.fresh(locals, terms.Variables(want.written...))
	for _, v := range locals {
		if name, ok := forth[v]; ok && !hidden(name) {
			s[v] = terms.Var(name)
		}
	}
	return s.Apply(terms.New("", got.written...)).Args
}

// implies reports whether it can prove each item from s: adding the item changes
// nothing, or adding its negation leaves no solution.
func (r *Reader) implies(ctx context.Context, s System, items []engine.Term) bool {
	with := func(item engine.Term) (System, error) { return r.solve(ctx, append(slices.Clip(s.written), item)) }
	for _, item := range items {
		if both, err := with(item); err != nil {
			return false
		} else if slices.Equal(both.printed, s.printed) {
			continue
		}
		// Arithmetic also says that its operands are numbers, so its negation is
		// tried only on variables that s already constrains.
		negation, ok := r.negate(item)
		known := terms.Variables(s.constraints...)
		if !ok || slices.ContainsFunc(terms.Variables(item), func(v string) bool { return !slices.Contains(known, v) }) {
			return false
		}
		if _, err := with(negation); !errors.Is(err, ErrUnsolvable) {
			return false
		}
	}
	return true
}

var opposites = map[string]string{"<": ">=", ">=": "<", ">": "=<", "=<": ">", "<=": ">", "=:=": `=\=`, `=\=`: "="}

// negate returns the negation of an equation, an inequality or an inequation.
func (r *Reader) negate(item engine.Term) (engine.Term, bool) {
	switch {
	case r.dialect == engine.Edinburgh && isReifiable(item):
		return terms.New(`#\`, item), true
	case terms.Is(item, "{}", 1) && terms.Is(item.Args[0], "=", 2):
		return terms.New("{}", terms.New(`=\=`, item.Args[0].Args...)), true
	case terms.Is(item, "=", 2) && r.dialect == engine.Edinburgh:
		return terms.New("dif", item.Args...), true
	case terms.Is(item, "=", 2):
		return terms.New("#", item.Args...), true
	case terms.Is(item, "{}", 1):
		negation, ok := r.negate(item.Args[0])
		return terms.New("{}", negation), ok
	case terms.Is(item, "dif", 2), terms.Is(item, "#", 2):
		return terms.New("=", item.Args...), true
	case terms.Is(item, ">", 2) && r.dialect != engine.Edinburgh:
		return terms.New("<=", item.Args...), true
	}
	name, ok := opposites[item.Name]
	return terms.New(name, item.Args...), ok && len(item.Args) == 2
}

// maxTries bounds the search for a pairing of constraints.
const maxTries = 2000

// A matcher pairs the free variables of two systems one to one.
type matcher struct {
	got, want   terms.Subst
	forth, back map[string]string
	sharing     bool // the last failure was between two variables
}

// match compares two rational trees, by assuming equal the pairs of places that
// it has met.
func (m *matcher) match(a, b engine.Term) bool {
	type pair struct{ a, b *engine.Term }
	seen := map[pair]bool{}
	for todo := []pair{{&a, &b}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[p] {
			continue
		}
		seen[p] = true
		x, y := resolve(m.got, *p.a), resolve(m.want, *p.b)
		if m.sharing = x.Kind == engine.Variable && y.Kind == engine.Variable; m.sharing {
			if m.forth[x.Name] == "" && m.back[y.Name] == "" {
				m.forth[x.Name], m.back[y.Name] = y.Name, x.Name
			}
			if m.forth[x.Name] != y.Name {
				return false
			}
		} else if !terms.SameSymbol(x, y) && !areClose(x, y) {
			return false
		}
		for i := range slices.Backward(x.Args) {
			todo = append(todo, pair{&x.Args[i], &y.Args[i]})
		}
	}
	return true
}

// areClose reports whether two floats differ by no more than the order of their operations explains.
func areClose(a, b engine.Term) bool {
	if a.Kind != engine.Number || b.Kind != engine.Number || !strings.Contains(a.Name, ".") || !strings.Contains(b.Name, ".") {
		return false
	}
	x, xErr := strconv.ParseFloat(a.Name, 64)
	y, yErr := strconv.ParseFloat(b.Name, 64)
	return xErr == nil && yErr == nil && math.Abs(x-y) <= 1e-12*max(math.Abs(x), math.Abs(y))
}

func resolve(values terms.Subst, t engine.Term) engine.Term {
	for range values {
		value, ok := values[t.Name]
		if !ok || t.Kind != engine.Variable {
			break
		}
		t = value
	}
	return t
}

// matchAll pairs two lists of constraints in any order, and leaves m as it was.
func (m *matcher) matchAll(got, want []engine.Term, tries *int) bool {
	if len(got) != len(want) || len(got) == 0 {
		return len(got) == len(want)
	}
	spellings := []engine.Term{got[0]}
	if c := got[0]; terms.Is(c, "dif", 2) || terms.Is(c, "#", 2) {
		spellings = append(spellings, terms.New(c.Name, c.Args[1], c.Args[0]))
	}
	for i := range want {
		for _, c := range spellings {
			if *tries--; *tries < 0 {
				return false
			}
			trial := matcher{got: m.got, want: m.want, forth: maps.Clone(m.forth), back: maps.Clone(m.back)}
			if trial.match(c, want[i]) && trial.matchAll(got[1:], slices.Delete(slices.Clone(want), i, i+1), tries) {
				return true
			}
		}
	}
	return false
}
