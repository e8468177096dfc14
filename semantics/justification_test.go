package semantics

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

func TestAnAtomRestsOnEarlierOnes(t *testing.T) {
	premises := 0
	for seed := range *logicPrograms / 2 {
		text := randlogic.Program(seed, randlogic.Options{Control: seed%2 == 0})
		theory, err := NewTheory(loadLogic(t, text, engine.Options{}))
		if err != nil {
			t.Fatal(err)
		}
		it, err := theory.Iterate(Operators()[seed%3], seed%5 == 0)
		if err != nil {
			t.Fatal(err)
		}
		stage, err := it.Stage(t.Context(), Ordinal{Finite: 3})
		if err != nil {
			t.Fatal(err)
		}
		atoms, _ := theory.theory.Signature.Atoms(1)
		for i, atom := range atoms {
			a := iterate.Atom{Term: atom, Primed: i%2 == 0 && it.Operator() != Beta}
			if stage.stage.Set.Contains(atom, a.Primed) == it.Down() {
				continue
			}
			j, err := it.Justify(t.Context(), theory.statement(a).ASCII)
			if err != nil || j.Fate != Enters && j.Fate != Leaves || len(j.Grounds) == 0 && len(theory.theory.Program.Clauses(atom.Symbol())) > 0 {
				t.Fatalf("%s\ngot %+v, %v", text, j, err)
			}
			for _, g := range j.Grounds {
				for _, p := range g.Premises {
					if premises++; p.Atom != "" && (p.Stage == nil || p.Stage.Compare(j.Stage) >= 0) {
						t.Errorf("%s\n%s rests on %s, which is not earlier", text, j.Atom.ASCII, p.ASCII)
					}
				}
			}
		}
	}
	if premises == 0 {
		t.Error("no atom had a premise")
	}
}

func TestAPrimeOpensNoQuotation(t *testing.T) {
	got := SplitAtoms(`p', q'(a,b), 'r, s''t'(1.5). u('x,y'), v′([a,b])`)
	if want := []string{"p'", "q'(a,b)", "'r, s''t'(1.5)", "u('x,y')", "v′([a,b])"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
