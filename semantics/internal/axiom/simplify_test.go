package axiom_test

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termset"
)

func TestSimplifyKeepsTheOperator(t *testing.T) {
	for seed := range uint64(100) {
		text := randlogic.Program(seed, randlogic.Options{Control: true, Pairs: seed%3 == 0})
		program := must(engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text}))
		source := must(logic.Read(program))
		pure := must(source.Normal())
		for _, literal := range [][]axiom.Axiom{axiom.Delta(pure), axiom.Theta(pure)} {
			simple := slices.Clone(literal)
			for i := range simple {
				simple[i].Body = simple[i].Body.Simplify()
			}
			set := termset.Empty(source.Signature())
			for stage := range 3 {
				want, got := must(set.Apply(t.Context(), literal)), must(set.Apply(t.Context(), simple))
				if !must(want.Minus(t.Context(), got)).IsEmpty() || !must(got.Minus(t.Context(), want)).IsEmpty() {
					t.Fatalf("the simplified axioms change stage %d of\n%s", stage+1, text)
				}
				set = want
			}
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
