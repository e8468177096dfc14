package semantics

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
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
		atoms, _ := theory.signature.Atoms(1)
		for i, atom := range atoms {
			a := signedAtom{atom, i%2 == 0 && it.operator != Beta}
			if !it.moved(stage.set, a) {
				continue
			}
			j, err := it.Justify(t.Context(), theory.statement(a).ASCII)
			if err != nil || j.Fate != Enters && j.Fate != Leaves || len(j.Grounds) == 0 && len(theory.pure.Clauses(atom.Symbol())) > 0 {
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

func TestAnAtomOutsideTheLimitNeverEnds(t *testing.T) {
	proved := 0
	for seed := range *logicPrograms / 2 {
		text := randlogic.Program(seed, randlogic.Options{Pairs: seed%3 == 0, Control: seed%4 < 2})
		p := loadLogic(t, text, engine.Options{OccursCheck: true, UnknownFails: true, MaxSteps: 400})
		j := newJudge(p)
		for _, query := range []string{"p", "q(a)", "r(f(b))", "s(a,b)"} {
			for _, strategy := range []engine.Strategy{{}, engine.FairInterpreter()} {
				goal, _ := p.Parse(query)
				if j.outsideStages(t.Context(), logic.Import(goal, new(logic.Names)), strategy).IsZero() {
					continue
				}
				proved++
				run, err := p.Run(query, engine.RunOptions{Strategy: strategy})
				if err != nil {
					t.Fatal(err)
				}
				if _, found := run.Next(t.Context()); found || run.Outcome() == engine.Exhausted {
					t.Errorf("%s\n%s is said to loop (%s), but it ends", text, query, strategy)
				}
			}
		}
	}
	if proved == 0 {
		t.Error("no loop was proved")
	}
}

func TestAPrimeOpensNoQuotation(t *testing.T) {
	got := SplitAtoms(`p', q'(a,b), 'r, s''t'(1.5). u('x,y'), v′([a,b])`)
	if want := []string{"p'", "q'(a,b)", "'r, s''t'(1.5)", "u('x,y')", "v′([a,b])"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
