package unary

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

var programs = flag.Uint64("programs", 25, "how many random programs to try")

// begin returns the first stage and the axioms of beta, delta, theta or down (T_β from h).
func begin(tb testing.TB, text, operator string) (logic.Signature, herbrand.Set, []axiom.Axiom) {
	tb.Helper()
	check := func(err error) {
		if err != nil {
			tb.Fatal(err)
		}
	}
	loaded, err := engine.Load(tb.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text})
	check(err)
	source, err := logic.Read(loaded)
	check(err)
	p, err := source.Normal()
	check(err)
	signature := source.Signature()
	start, axioms := Empty(signature), axiom.Beta(p)
	switch operator {
	case "delta":
		axioms = axiom.Delta(p)
	case "theta":
		axioms = axiom.Theta(p)
	case "down":
		var everything []axiom.Axiom
		for _, a := range axioms {
			everything = append(everything, axiom.Axiom{Relation: a.Relation})
		}
		start, err = start.Apply(tb.Context(), everything)
		check(err)
	}
	return signature, start, axioms
}

func show(s herbrand.Set, axioms []axiom.Axiom) string {
	var lines []string
	for _, a := range axioms {
		pieces, _ := s.Describe(a.Relation, 20)
		for _, piece := range pieces {
			var args []string
			for _, arg := range piece.Atom.Args() {
				text := "_"
				if !arg.IsVar() {
					for ; len(arg.Args()) > 0; arg = arg.Args()[0] {
						text += arg.Symbol().Name()
					}
					text = text[1:] + arg.Symbol().Name()
				}
				for _, p := range piece.Powers {
					if arg.IsVar() && arg.Index() == p.Var {
						text = fmt.Sprintf("%s^(%s)%s", p.Function.Name(), p.Exponent, p.Base.Symbol().Name())
					}
				}
				args = append(args, text)
			}
			name := a.Predicate.Name()
			if a.Primed {
				name += "'"
			}
			for _, condition := range piece.Conditions {
				if !strings.HasSuffix(condition, ">= 0") {
					args = append(args, "if "+condition)
				}
			}
			lines = append(lines, strings.Join(append([]string{name}, args...), " "))
		}
	}
	return strings.Join(lines, "; ")
}

const (
	// Example 2 and proposition 3 of Delahaye (1988).
	example2     = "e :- a. e :- b(a). a :- b(X), c(X). b(a). b(f(X)) :- b(X). c(f(X)) :- c(X)."
	proposition3 = "p(s(X)) :- p(X). q(a) :- p(X)."

	less = "less(z,s(_)). less(s(X),s(Y)) :- less(X,Y)."
	plus = "plus(z,Y,Y). plus(s(X),Y,s(Z)) :- plus(X,Y,Z)."
)

var examples = []struct {
	name, program, operator string
	omega                   string
	added                   []string // or removed, at ω+1, ω+2, ... up to the closure
}{
	{"example 2", example2, "theta", "b f^(n)a; c' f^(n)a", []string{"a'", "e"}},
	{"proposition 3", proposition3, "delta", "p' s^(n)a; q' s^(n+1)a", []string{"q' a"}},
	{"proposition 3 down", proposition3, "down", "q a", []string{"q a"}},
	{"even", "e(z). e(s(s(X))) :- e(X).", "delta", "e s^(2n)z; e' s^(2n+1)z", nil},
	{"thirds", "t(z). t(s(s(s(X)))) :- t(X).", "theta", "t s^(3n)z; t' s^(3n+2)z; t' s^(3n+1)z", nil},
	{"mutual", "e(z). e(s(X)) :- o(X). o(s(X)) :- e(X).", "beta", "e s^(2n)z; o s^(2n+1)z", nil},
	{"constants", "p(a). p(f(X)) :- p(X). q(b).", "theta", "p f^(n)a; p' f^(n)b; q b; q' f^(n)a; q' f^(n+1)b", nil},
	{"less", less, "theta", "less s^(n)z s^(m)z if n < m; less' s^(n)z s^(m)z if m <= n", nil},
	{"plus", plus, "beta", "plus s^(n)z s^(m)z s^(n+m)z", nil},
	{"grid", "g(z,z). g(s(X),Y) :- g(X,Y). g(X,s(Y)) :- g(X,Y).", "beta", "g s^(n)z s^(m)z", nil},
	{"half", "h(z,z). h(s(s(X)),s(Y)) :- h(X,Y).", "down", "h s^(2n)z s^(n)z", nil},
	{"double", "d(z,z). d(s(X),s(s(Y))) :- d(X,Y).", "beta", "d s^(n)z s^(2n)z", nil},
}

func closure(tb testing.TB, program, operator string) (omega string, changes []string) {
	tb.Helper()
	_, start, axioms := begin(tb, program, operator)
	stage, proved, err := Limit(tb.Context(), start, axioms)
	if err != nil || !proved {
		tb.Fatalf("no limit: %v", err)
	}
	omega = show(stage, axioms)
	for range 10 {
		next := step(tb, stage, axioms)
		change := show(minus(tb, next, stage), axioms) + show(minus(tb, stage, next), axioms)
		if change == "" {
			break
		}
		stage, changes = next, append(changes, change)
	}
	return omega, changes
}

func step(tb testing.TB, s herbrand.Set, axioms []axiom.Axiom) herbrand.Set {
	tb.Helper()
	next, err := s.Apply(tb.Context(), axioms)
	if err != nil {
		tb.Fatal(err)
	}
	return next
}

func minus(tb testing.TB, a, b herbrand.Set) herbrand.Set {
	tb.Helper()
	rest, err := a.Minus(tb.Context(), b)
	if err != nil {
		tb.Fatal(err)
	}
	return rest
}

func TestClosedForms(t *testing.T) {
	for _, c := range examples {
		t.Run(c.name, func(t *testing.T) {
			omega, added := closure(t, c.program, c.operator)
			if omega != c.omega || fmt.Sprint(added) != fmt.Sprint(c.added) {
				t.Errorf("got  %q then %q\nwant %q then %q", omega, added, c.omega, c.added)
			}
		})
	}
}

func BenchmarkClosure(b *testing.B) {
	for _, c := range examples {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				closure(b, c.program, c.operator)
			}
		})
	}
}

func TestLimitsOfArithmeticWithFailure(t *testing.T) {
	for _, program := range []string{plus, plus + " even(X) :- plus(Y,Y,X).", less + " q(a). two(X,Z) :- less(X,Y), less(Y,Z)."} {
		for _, operator := range []string{"down", "delta", "theta"} {
			_, start, axioms := begin(t, program, operator)
			if _, proved, err := Limit(t.Context(), start, axioms); !proved {
				t.Errorf("no limit of %s for %s: %v", operator, program, err)
			}
		}
	}
}

func TestSecondLimit(t *testing.T) {
	_, stage, axioms := begin(t, proposition3+" r(a) :- p(_). r(s(X)) :- r(X).", "down")
	for _, want := range []string{"q a; r s^(n)a", ""} {
		limit, proved, err := Limit(t.Context(), stage, axioms)
		if err != nil || !proved || show(limit, axioms) != want {
			t.Fatalf("proved %v, error %v; want %q", proved, err, want)
		}
		stage = limit
	}
}

func TestNoLimitIsClaimedForPowersOfTwo(t *testing.T) {
	_, start, axioms := begin(t, "d(z,z). d(s(X),s(s(Y))) :- d(X,Y). p(s(z)). p(Y) :- p(X), d(X,Y).", "beta")
	if _, proved, err := Limit(t.Context(), start, axioms); proved || err != nil {
		t.Errorf("proved %v, error %v", proved, err)
	}
}

func TestSatisfy(t *testing.T) {
	signature, start, axioms := begin(t, less, "beta")
	f := axiom.Formula{Connective: axiom.Atom, Atom: logic.New(signature.Predicates[0], logic.Var(2), logic.Var(0))}
	if _, ok, err := start.Satisfy(t.Context(), f); ok || err != nil {
		t.Errorf("the empty set gives %v, %v", ok, err)
	}
	values, ok, err := step(t, start, axioms).Satisfy(t.Context(), f)
	if !ok || err != nil || values[2].Depth() != 0 || values[0].Depth() != 1 {
		t.Errorf("got %v, %v, %v; want z and s(z)", values, ok, err)
	}
}

// The shallow atoms of these small programs have all settled by the late stage.
func TestLimitsAgreeWithLateStages(t *testing.T) {
	const late, depth = 20, 2
	tried, unproved := 0, 0
	for seed := range *programs {
		text := randlogic.Program(seed, randlogic.Options{Control: seed%2 == 0})
		for _, operator := range []string{"beta", "down", "delta", "theta"} {
			if !strings.Contains(text, "f(") {
				continue
			}
			signature, stage, axioms := begin(t, text, operator)
			limit, proved, err := Limit(t.Context(), stage, axioms)
			if tried++; err != nil {
				t.Fatal(err)
			}
			if !proved {
				unproved++
				t.Logf("no limit of %s for\n%s", operator, text)
				continue
			}
			for range late {
				stage = step(t, stage, axioms)
			}
			beyond := minus(t, stage, limit)
			if operator == "down" {
				beyond = minus(t, limit, stage)
			}
			if !beyond.IsEmpty() {
				t.Fatalf("%s passes its limit for\n%s", operator, text)
			}
			atoms, err := signature.Atoms(depth)
			if err != nil {
				t.Fatal(err)
			}
			for _, atom := range atoms {
				if limit.Contains(atom, false) != stage.Contains(atom, false) || limit.Contains(atom, true) != stage.Contains(atom, true) {
					t.Fatalf("%s: limit %s, late stage %s, for\n%s", operator, show(limit, axioms), show(stage, axioms), text)
				}
			}
		}
	}
	t.Logf("%d of %d limits are not proved", unproved, tried)
	if unproved*10 > tried {
		t.Error("too few limits are proved")
	}
}
