package ground

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func read(t testing.TB, text string) (*engine.Program, *logic.Program, logic.Signature) {
	loaded := must(engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text}))
	source := must(logic.Read(loaded))
	return loaded, must(source.Normal()), source.Signature()
}

func start(t testing.TB, signature logic.Signature, axioms []axiom.Axiom, down bool) herbrand.Set {
	if !down {
		return Empty(signature)
	}
	var facts []axiom.Axiom
	for _, a := range axioms {
		facts = append(facts, axiom.Axiom{Relation: a.Relation})
	}
	return must(Empty(signature).Apply(t.Context(), facts))
}

// holds evaluates a formula by trying every constant for every bound variable.
func holds(s herbrand.Set, f axiom.Formula, free logic.Subst) bool {
	const variables = 200 // more than any axiom here has
	values := make(logic.Subst, variables)
	copy(values, free)
	var eval func(axiom.Formula) bool
	eval = func(f axiom.Formula) bool {
		decisive := f.Connective == axiom.Or || f.Connective == axiom.Exists
		switch {
		case f.Connective == axiom.Atom:
			return s.Contains(values.Apply(f.Atom), f.Primed)
		case f.Left != nil:
			return values.Apply(f.Left).Equal(values.Apply(f.Right)) == (f.Connective == axiom.Equal)
		case len(f.Vars) == 0:
			return decisive == slices.ContainsFunc(f.Parts, func(part axiom.Formula) bool { return eval(part) == decisive })
		}
		rest := f
		rest.Vars = f.Vars[1:]
		return decisive == slices.ContainsFunc(s.(*set).terms, func(c *logic.Term) bool {
			values[f.Vars[0]] = c
			return eval(rest) == decisive
		})
	}
	return eval(f)
}

func covers(pieces []herbrand.Piece, atom *logic.Term) bool {
	return slices.ContainsFunc(pieces, func(p herbrand.Piece) bool {
		return logic.Subsumes(p.Atom, atom) && !slices.ContainsFunc(p.Except, func(e *logic.Term) bool { return logic.Subsumes(e, atom) })
	})
}

// checkStep applies the axioms, and holds every operation against enumeration.
func checkStep(t *testing.T, text string, signature logic.Signature, before herbrand.Set, axioms []axiom.Axiom) herbrand.Set {
	after := must(before.Apply(t.Context(), axioms))
	entered, left := must(after.Minus(t.Context(), before)), must(before.Minus(t.Context(), after))
	atoms, empty := must(signature.Atoms(0)), true
	for _, a := range axioms {
		pieces, total := after.Describe(a.Relation, len(atoms))
		values, ok, err := before.Satisfy(t.Context(), a.Body)
		if err != nil || ok != (total > 0) || ok && !holds(before, a.Body, values) {
			t.Fatalf("Satisfy gives %t, %v for %v in\n%s", ok, err, a.Relation, text)
		}
		for _, atom := range atoms {
			if atom.Symbol() != a.Predicate {
				continue
			}
			was, want := before.Contains(atom, a.Primed), holds(before, a.Body, atom.Args())
			got := [...]bool{after.Contains(atom, a.Primed), covers(pieces, atom), entered.Contains(atom, a.Primed), left.Contains(atom, a.Primed)}
			if got != [...]bool{want, want, want && !was, was && !want} {
				t.Fatalf("%v, primed %t, was %t and should be %t; in, described, entered, left: %v in\n%s", atom.Export(nil), a.Primed, was, want, got, text)
			}
			empty = empty && !want
		}
	}
	if after.IsEmpty() != empty {
		t.Fatalf("IsEmpty should be %t in\n%s", empty, text)
	}
	return after
}

// database returns a program with more facts, columns and variables than those of randlogic.
func database(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 1))
	atom := func(terms string) string {
		text := []string{"e(#,#)", "t(#,#)", "w(#,#,#)", "u(#)"}[r.IntN(4)]
		for strings.Contains(text, "#") {
			text = strings.Replace(text, "#", string(terms[r.IntN(len(terms))]), 1)
		}
		return text
	}
	clauses := make([]string, 6+r.IntN(14))
	for i := range clauses {
		if clauses[i] = atom("abcdabcdX"); r.IntN(3) == 0 {
			clauses[i] = atom("XYZXYa") + " :- " + atom("XYZXYZb") + ", " + atom("XYZ")
		}
	}
	for range r.IntN(8) / 7 * (maxPlanned + 4) {
		clauses = append(clauses, "u("+string("abcd"[r.IntN(4)])+") :- "+atom("abcd"))
	}
	return strings.Join(clauses, ".\n") + ".\n"
}

func TestOperationsAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(60) {
		text := randlogic.Program(seed, randlogic.Options{Flat: true, Control: seed%2 == 0})
		if seed%9 == 0 {
			text = database(seed)
		}
		_, program, signature := read(t, text)
		systems := [][]axiom.Axiom{axiom.Beta(program), axiom.Delta(program), axiom.Theta(program)}
		for i, axioms := range systems {
			for _, down := range []bool{false, true} {
				s := start(t, signature, axioms, down)
				for range 4 {
					s = checkStep(t, text, signature, s, axioms)
				}
				// Neither a complement nor another operator need continue a chain.
				s = must(start(t, signature, axioms, true).Minus(t.Context(), s))
				for range 2 {
					s = checkStep(t, text, signature, s, systems[(i+1)%len(systems)])
				}
			}
		}
	}
}

func TestDescriptionsAreShort(t *testing.T) {
	for _, c := range []struct {
		text   string
		primed bool
		want   string
	}{
		{"p(a,b).", true, "p(X,Y) but p(a,b)"},
		{"p(a,b). p(b,c). p(c,a).", false, "p(a,b); p(b,c) and 1 more"},
		{"p(a,b). p(b,c). p(c,a).", true, "p(X,Y) but p(a,b) but p(b,c) but p(c,a)"},
		{"p(X,X). q(a,b,c).", false, "p(X,X)"},
		{"p(X,X). q(a,b,c).", true, "p(X,Y) but p(X,X)"},
		{"p(a). p(b). q(c).", true, "p(c)"},
		{"p(a). q(b,c).", true, "p(b); p(c)"},
		{"p(a). q(b,c,d).", true, "p(X) but p(a)"},
		{"p(a).", false, "p(a)"},
		{"p(a). p(b).", true, ""},
		{"p(a,_). q(b,c).", false, "p(a,Y)"},
	} {
		loaded, program, signature := read(t, c.text)
		s := must(Empty(signature).Apply(t.Context(), axiom.Delta(program)))
		pieces, total := s.Describe(axiom.Relation{Predicate: program.Predicates[0], Primed: c.primed}, 2)
		var lines []string
		for _, piece := range pieces {
			line := loaded.Format(piece.Atom.Export(nil))
			for _, e := range piece.Except {
				line += " but " + loaded.Format(e.Export(nil))
			}
			lines = append(lines, line)
		}
		got := strings.Join(lines, "; ")
		if total > len(pieces) {
			got += fmt.Sprintf(" and %d more", total-len(pieces))
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

const closureRules = "path(X,Y) :- edge(X,Y). path(X,Y) :- edge(X,Z), path(Z,Y).\n"

// chain returns the edges from n0 to n1, from n1 to n2, and so on, in no order.
func chain(nodes int) string {
	var text strings.Builder
	for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(nodes - 1) {
		fmt.Fprintf(&text, "edge(n%d,n%d).\n", i, i+1)
	}
	return text.String()
}

func fixpoint(t testing.TB, s herbrand.Set, axioms []axiom.Axiom, down bool) herbrand.Set {
	for {
		next := must(s.Apply(t.Context(), axioms))
		larger, smaller := next, s
		if down {
			larger, smaller = s, next
		}
		if must(larger.Minus(t.Context(), smaller)).IsEmpty() {
			return s
		}
		s = next
	}
}

func TestClosureOfAChain(t *testing.T) {
	const nodes = 70
	_, program, signature := read(t, closureRules+chain(nodes))
	path, axioms := program.Predicates[0], axiom.Theta(program)
	for _, down := range []bool{false, true} {
		s := fixpoint(t, start(t, signature, axioms, down), axioms, down)
		for _, primed := range []bool{false, true} {
			pieces, _ := s.Describe(axiom.Relation{Predicate: path, Primed: primed}, nodes*nodes)
			for i := range nodes * nodes {
				from, to := i/nodes, i%nodes
				atom := logic.New(path, logic.New(logic.Functor(fmt.Sprint("n", from), 0)), logic.New(logic.Functor(fmt.Sprint("n", to), 0)))
				if want := from < to != primed; s.Contains(atom, primed) != want || i%11 == 0 && covers(pieces, atom) != want {
					t.Fatalf("down %t: %v, primed %t, should be %t", down, atom.Export(nil), primed, want)
				}
			}
		}
	}
}

func TestLimits(t *testing.T) {
	_, program, signature := read(t, chain(64)+"wide(A,B,C,D) :- from(A), from(B), from(C), from(D). from(X) :- edge(X,_).")
	axioms := axiom.Beta(program)
	s := must(must(Empty(signature).Apply(t.Context(), axioms)).Apply(t.Context(), axioms))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Apply(ctx, axioms); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	if _, err := s.Apply(t.Context(), axioms); !errors.Is(err, herbrand.ErrTooLarge) {
		t.Errorf("a product of fifteen million tuples: got %v", err)
	}
}

func BenchmarkFixpoint(b *testing.B) {
	for _, c := range []struct {
		name, text string
		system     func(*logic.Program) []axiom.Axiom
		down       bool
	}{
		{"chain-beta", closureRules + chain(1000), axiom.Beta, false},
		{"chain-beta-down", closureRules + chain(1000), axiom.Beta, true},
		{"chain-delta", closureRules + chain(1000), axiom.Delta, false},
		{"chain-theta", closureRules + chain(1000), axiom.Theta, false},
		{"facts-delta", chain(10_000), axiom.Delta, false},
		{"facts-theta", chain(10_000), axiom.Theta, false},
	} {
		b.Run(c.name, func(b *testing.B) {
			_, program, signature := read(b, c.text)
			for b.Loop() {
				axioms := c.system(program)
				fixpoint(b, start(b, signature, axioms, c.down), axioms, c.down)
			}
		})
	}
}
