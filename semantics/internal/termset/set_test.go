package termset

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

const (
	appendText  = "app([],L,L). app([H|T],L,[H|R]) :- app(T,L,R).\n"
	reverseText = appendText + "rev([],[]). rev([H|T],R) :- rev(T,S), app(S,[H],R).\n"
	timesText   = "add(0,Y,Y). add(s(X),Y,s(Z)) :- add(X,Y,Z). mul(0,_,0). mul(s(X),Y,Z) :- mul(X,Y,W), add(W,Y,Z).\n"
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

func stage(ctx context.Context, signature logic.Signature, axioms []axiom.Axiom, n int) (s herbrand.Set, err error) {
	for s = Empty(signature); n > 0 && err == nil; n-- {
		s, err = s.Apply(ctx, axioms)
	}
	return s, err
}

func TestFailuresAreDescribedBriefly(t *testing.T) {
	for text, want := range map[string]string{
		"p(a). p(b). q(f(c),d).":       "p(X) but p(a) but p(b)",
		"p(f(_)). q(a).":               "p(a)",
		"p(X,X). q(f(a)).":             "p(X,Y) but p(X,X)",
		"p(a). p(f(_)).":               "",
		"p(X) :- X = g(Y,Y). q(a).":    "p(X) but p(g(Y,Y))",
		"p(X) :- f(X) = f(_). q(a).":   "",
		"p(X) :- X = f(X). q(a).":      "p(X)",
		"p(a,_). p(_,a). q(f(a)).":     "p(f(X),f(Y))",
		"p(X,f(X)). p(a,_). q(b,c,d).": "p(X,Y) but p(X,f(X)) but p(a,Y)",
	} {
		loaded, program, signature := read(t, text)
		s := must(stage(t.Context(), signature, axiom.Delta(program), 1))
		pieces, _ := s.Describe(axiom.Relation{Predicate: program.Predicates[0], Primed: true}, 10)
		var lines []string
		for _, piece := range pieces {
			line := loaded.Format(piece.Atom.Export(nil))
			for _, e := range piece.Except {
				line += " but " + loaded.Format(e.Export(nil))
			}
			lines = append(lines, line)
		}
		if got := strings.Join(lines, "; "); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

// holds evaluates a closed formula directly. Only to find an example or a counterexample
// for a quantifier does it ask the solver, and then it checks what it is given. When there is
// said to be none, it tries the sample terms.
func holds(t *testing.T, s herbrand.Set, f axiom.Formula, sample []*logic.Term) bool {
	switch f.Connective {
	case axiom.Atom:
		return s.Contains(f.Atom, f.Primed)
	case axiom.Equal, axiom.Differ:
		return f.Left.Equal(f.Right) == (f.Connective == axiom.Equal)
	case axiom.And, axiom.Or:
		decisive := f.Connective == axiom.Or
		return decisive == slices.ContainsFunc(f.Parts, func(part axiom.Formula) bool { return holds(t, s, part, sample) == decisive })
	}
	decisive, body := f.Connective == axiom.Exists, f.Parts[0]
	e, free := s.(*set).evaluator(t.Context()), body.Free()
	found := e.where(body, decisive, free, everything(len(free)))
	values := make(logic.Subst, slices.Max(f.Vars)+1)
	for try := range 12 {
		for i, v := range free {
			values[v] = sample[try/(1+2*i)%len(sample)]
			if len(found) > 0 {
				values[v] = e.witness(found[0]).Args()[i]
			}
		}
		if got := holds(t, s, body.Substitute(values), sample) == decisive; got != (len(found) > 0) {
			t.Fatalf("a quantifier has %d cells of examples, but a trial gives %t", len(found), got)
		} else if got {
			return decisive
		}
	}
	return !decisive
}

func TestOperationsAgreeWithEnumeration(t *testing.T) {
	for seed := range uint64(150) {
		text := randlogic.Program(seed, randlogic.Options{Pairs: seed%2 == 0, Control: seed%3 == 0}) + "\nsample(f(a)).\n"
		_, program, signature := read(t, text)
		atoms := must(signature.Atoms(1))
		var sample []*logic.Term
		for _, atom := range atoms {
			if atom.Symbol().Name() == "sample" {
				sample = append(sample, atom.Args()[0])
			}
		}
		for _, axioms := range [][]axiom.Axiom{axiom.Delta(program), axiom.Theta(program)} {
			before := must(stage(t.Context(), signature, axioms, 1+int(seed/6%3)))
			after := must(before.Apply(t.Context(), axioms))
			added := must(after.Minus(t.Context(), before))
			if !must(before.Minus(t.Context(), after)).IsEmpty() {
				t.Fatalf("a stage shrinks in\n%s", text)
			}
			for _, a := range axioms {
				pieces, _ := after.Describe(a.Relation, maxCells)
				if _, ok, err := before.Satisfy(t.Context(), a.Body); err != nil || ok != (len(pieces) > 0) {
					t.Fatalf("Satisfy gives %t, %v for %v in\n%s", ok, err, a.Relation, text)
				}
				for _, atom := range atoms {
					if atom.Symbol() != a.Predicate {
						continue
					}
					want := holds(t, before, a.Body.Substitute(atom.Args()), sample)
					described := slices.ContainsFunc(pieces, func(p herbrand.Piece) bool {
						return logic.Subsumes(p.Atom, atom) && !anySubsumes(p.Except, atom)
					})
					if after.Contains(atom, a.Primed) != want || described != want ||
						added.Contains(atom, a.Primed) != (want && !before.Contains(atom, a.Primed)) {
						t.Fatalf("%v, primed %t, should be %t in\n%s", atom.Export(nil), a.Primed, want, text)
					}
				}
			}
		}
	}
}

func TestLimits(t *testing.T) {
	_, program, signature := read(t, "p(a). p(g(X,X)) :- p(X).")
	if _, err := stage(t.Context(), signature, axiom.Beta(program), 40); !errors.Is(err, herbrand.ErrTooLarge) {
		t.Errorf("terms that double: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := stage(ctx, signature, axiom.Beta(program), 1); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func BenchmarkTenStages(b *testing.B) {
	for _, c := range [][2]string{{"append", appendText}, {"reverse", reverseText}, {"times", timesText}} {
		_, program, signature := read(b, c[1])
		run := func(axioms []axiom.Axiom) func(*testing.B) {
			return func(b *testing.B) {
				for b.Loop() {
					if _, err := stage(b.Context(), signature, axioms, 10); err != nil {
						b.Fatal(err)
					}
				}
			}
		}
		b.Run(c[0]+"/delta", run(axiom.Delta(program)))
		b.Run(c[0]+"/theta", run(axiom.Theta(program)))
	}
}
