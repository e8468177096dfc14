package reduction

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/inequation"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

const rounds = 3000

// A sample is a random system over a few variables, some of them perhaps bound.
type sample struct {
	*rand.Rand
	store  store.Store
	vars   term.Vars
	pool   []term.Term
	system System
}

func newSample(seed uint64, bindings, inequations int) *sample {
	s := &sample{Rand: rand.New(rand.NewPCG(seed, 6))}
	for range 5 {
		s.pool = append(s.pool, s.vars.New())
	}
	for range s.IntN(bindings + 1) {
		s.store.Unify(s.term(0), s.term(3))
	}
	for range 1 + s.IntN(3) {
		s.system = append(s.system, Constraint{s.term(s.IntN(3)), s.term(2), false})
	}
	for range s.IntN(inequations + 1) {
		s.system = append(s.system, Constraint{s.term(1), s.term(1), true})
	}
	s.Shuffle(len(s.system), func(i, j int) { s.system[i], s.system[j] = s.system[j], s.system[i] })
	return s
}

func (s *sample) term(depth int) term.Term {
	switch n := s.IntN(16); {
	case n == 0:
		return term.Int(s.IntN(2))
	case depth == 0 || n < 6:
		return s.pool[s.IntN(len(s.pool))]
	case n < 8:
		return term.Make("f", s.term(depth-1))
	}
	return term.Make("f", s.term(depth-1), s.term(depth-1))
}

// solve gives constraints to the engine's solver, and takes them back. If they
// have a solution it returns what they make of the variables.
func (s *sample) solve(systems ...System) (values term.Term, ok bool) {
	s.store.Try(func() {
		for _, c := range slices.Concat(systems...) {
			if c.Differ && !inequation.Post(&s.store, c.Left, c.Right) || !c.Differ && !s.store.Unify(c.Left, c.Right) {
				return
			}
		}
		ok, _ = s.store.Propagate()
		values = term.Copy(term.List(s.pool...), &s.vars)
	})
	return values, ok
}

// agree checks that the solver makes the same of two systems, alone and then with
// random equations, which bring out a difference between inequations.
func (s *sample) agree(t *testing.T, seed uint64, a, b System) {
	t.Helper()
	var probe System
	for range 4 {
		want, wantOK := s.solve(a, probe)
		got, ok := s.solve(b, probe)
		if ok != wantOK || ok && !term.Variant(want, got) {
			t.Fatalf("seed %d: %s and %s differ under %s", seed, show(a), show(b), show(probe))
		}
		probe = append(probe, Constraint{Left: s.term(0), Right: s.term(s.IntN(2))})
	}
}

func show(s System) string {
	var terms []term.Term
	for _, c := range s {
		terms = append(terms, term.Make(map[bool]string{false: "=", true: "dif"}[c.Differ], c.Left, c.Right))
	}
	return syntax.Format(term.List(terms...), syntax.Style{Width: 300})
}

// isReduced is the definition of §3.1.
func isReduced(s System) bool {
	value := map[term.Term]term.Term{}
	var equations System
	for _, c := range s {
		if !c.Differ {
			if !term.IsVar(c.Left) || value[c.Left] != nil {
				return false
			}
			value[c.Left], equations = c.Right, append(equations, c)
		}
	}
	for _, c := range s {
		if c.Differ {
			ys, _ := term.Items(c.Left)
			ts, _ := term.Items(c.Right)
			parts := Constraint{Left: term.Make("t", ys...), Right: term.Make("t", ts...)}.parts()
			if len(parts) == 0 || !isReduced(slices.Concat(equations, parts)) {
				return false
			}
			continue
		}
		for t, n := c.Left, 0; t != nil; t, n = value[t], n+1 {
			if n > len(s)+1 {
				return false
			}
		}
	}
	return true
}

func TestReduceAgreesWithTheSolver(t *testing.T) {
	outcomes, cyclic := map[Outcome]int{}, 0
	for seed := range uint64(rounds) {
		s := newSample(seed, 2, 2)
		before := show(s.system)
		d := Reduce(s.system, &s.vars, term.List)
		if show(s.system) != before {
			t.Fatalf("seed %d: a variable of %s was bound", seed, before)
		}
		if _, ok := s.solve(s.system); ok != (d.Outcome == Solved) || ok && !isReduced(d.Result) {
			t.Fatalf("seed %d: %s is %s, as %s", seed, before, d.Outcome, show(d.Result))
		}
		for _, step := range d.Steps {
			s.agree(t, seed, s.system, step.System)
		}
		if d.Outcome == Solved {
			s.agree(t, seed, s.system, d.Result)
		}
		outcomes[d.Outcome]++
		cyclic += min(1, len(d.Start)-len(s.system))
	}
	if len(outcomes) != 3 || min(outcomes[Solved], outcomes[Clashed], outcomes[Violated], cyclic) < rounds/50 {
		t.Errorf("outcomes %v, with %d cyclic inputs", outcomes, cyclic)
	}
}

func TestUnifyAgreesWithTheSolver(t *testing.T) {
	outcomes := map[Outcome]int{}
	for seed := range uint64(rounds) {
		s := newSample(seed, 0, 0)
		d := Unify(s.system)
		values, ok := s.solve(s.system)
		if finite := ok && term.Cycles(values) == nil; finite != (d.Outcome == Solved) || ok && d.Outcome == Clashed {
			t.Fatalf("seed %d: %s is %s", seed, show(s.system), d.Outcome)
		}
		for _, step := range d.Steps {
			s.agree(t, seed, s.system, slices.Concat(step.System, step.Substitution))
		}
		for _, c := range d.Result {
			for _, other := range d.Result {
				if term.Occurs(c.Left.(*term.Var), other.Right) {
					t.Fatalf("seed %d: the unifier %s is not idempotent", seed, show(d.Result))
				}
			}
		}
		outcomes[d.Outcome]++
	}
	if len(outcomes) != 3 || min(outcomes[Solved], outcomes[Clashed], outcomes[Occurs]) < rounds/50 {
		t.Errorf("outcomes %v", outcomes)
	}
}

func TestLimits(t *testing.T) {
	var vars term.Vars
	var doubling, chain System // X1 = f(X0,X0), X2 = f(X1,X1), ... and X0 = X1, X1 = X2, ...
	var shared term.Term = term.Nil
	x := vars.New()
	for range 1000 {
		y := vars.New()
		doubling = append(doubling, Constraint{Left: y, Right: term.Make("f", x, x)})
		chain = append(chain, Constraint{Left: x, Right: y})
		x, shared = y, term.Make("f", shared, shared)
	}
	cyclic := term.Cons(term.Nil, nil)
	cyclic.Args[1] = cyclic
	for _, c := range []struct {
		name string
		got  *Derivation
		want Outcome
	}{
		{"a unifier that doubles", Unify(doubling), TooLarge},
		{"the same as a reduced system", Reduce(doubling, &vars, term.List), Solved},
		{"many steps of unification", Unify(chain), TooLong},
		{"many steps of reduction", Reduce(chain, &vars, term.List), TooLong},
		{"shared parts to unify", Unify(System{{Left: x, Right: shared}}), TooLarge},
		{"shared parts to reduce", Reduce(System{{Left: x, Right: shared}}, &vars, term.List), TooLarge},
		{"a cyclic term to unify", Unify(System{{Left: x, Right: cyclic}}), Infinite},
	} {
		if c.got.Outcome != c.want {
			t.Errorf("%s: %s, want %s", c.name, c.got.Outcome, c.want)
		}
	}
}
