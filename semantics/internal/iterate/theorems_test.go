package iterate

import (
	"errors"
	"flag"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/ground"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
	"github.com/lucarne-lp/lucarne/semantics/internal/termset"
	"github.com/lucarne-lp/lucarne/semantics/internal/unary"
)

// A specimen is a random program, with its theory and its shallow atoms.
type specimen struct {
	*testing.T
	text   string
	theory *Theory
	atoms  []*logic.Term
}

var programs = flag.Uint64("programs", 40, "how many random programs to try")

func newSpecimen(t *testing.T, text string) specimen {
	s := specimen{T: t, text: text}
	p, err := engine.Load(t.Context(), engine.Options{OccursCheck: true, UnknownFails: true, MaxSteps: 150}, engine.Source{Name: "p.pl", Text: text})
	s.check(err)
	source, err := logic.Read(p)
	s.check(err)
	s.theory, err = NewTheory(source)
	s.check(err)
	s.atoms, err = s.theory.Signature.Atoms(1)
	s.check(err)
	return s
}

// eachSpecimen tries programs with no function symbol, with one, and with two.
func eachSpecimen(t *testing.T, test func(specimen)) {
	for seed := range *programs {
		test(newSpecimen(t, randlogic.Program(seed, randlogic.Options{Flat: seed%3 == 0, Pairs: seed%3 == 1, Control: seed%2 == 0})))
	}
}

func (s specimen) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatalf("%v in\n%s", err, s.text)
	}
}

func (s specimen) require(ok bool, claim string, atom *logic.Term) {
	s.Helper()
	if !ok {
		s.Fatalf("%s is false of %s in\n%s", claim, s.spell(atom), s.text)
	}
}

func (s specimen) spell(atom *logic.Term) string { return s.theory.Source.Format(atom, nil) }

// stage returns a stage, or nil if it is undetermined or too large.
func (s specimen) stage(op axiom.System, down bool, o Ordinal) herbrand.Set {
	it, err := s.theory.Iterate(op, down)
	s.check(err)
	stage, err := it.Stage(s.Context(), o)
	if !errors.Is(err, herbrand.ErrTooLarge) {
		s.check(err)
	}
	return stage.Set
}

// omega returns T↑ω if it is proved, and otherwise a finite stage, which is a part of it.
func (s specimen) omega(op axiom.System) (set herbrand.Set, exact bool) {
	if unary.Fits(s.theory.Signature) || len(s.theory.Signature.Functions) == 0 {
		if set := s.stage(op, false, Ordinal{Omegas: 1}); set != nil {
			return set, true
		}
	}
	return s.stage(op, false, Ordinal{Finite: 4}), false
}

// verdict asks the engine, and the loop proofs that do not rest on the operators.
func (s specimen) verdict(atom *logic.Term, strategy engine.Strategy) limit.Verdict {
	search, err := termination.New(s.theory.Source.Loaded()).Follow(s.Context(), s.spell(atom), strategy, 0)
	s.check(err)
	return verdicts[search.Outcome]
}

// Theorem 1 holds stage by stage: T_δ↑α is T_β↑α with the primed complement of T_β↓α.
func TestTheorem1(t *testing.T) {
	eachSpecimen(t, func(s specimen) {
		for _, o := range []Ordinal{{0, 1}, {0, 3}, {1, 0}, {1, 1}} {
			if o.Omegas > 0 && len(s.theory.Signature.Functions) > 0 && !unary.Fits(s.theory.Signature) {
				continue
			}
			delta, up, down := s.stage(axiom.OfDelta, false, o), s.stage(axiom.OfBeta, false, o), s.stage(axiom.OfBeta, true, o)
			for _, atom := range s.atoms {
				if delta != nil && up != nil && down != nil {
					s.require(delta.Contains(atom, false) == up.Contains(atom, false), "pos(T_δ↑α) = T_β↑α at "+string(o.Sign()), atom)
					s.require(delta.Contains(atom, true) != down.Contains(atom, false), "neg(T_δ↑α) = ∁T_β↓α at "+string(o.Sign()), atom)
				}
			}
		}
	})
}

func TestTheorem2(t *testing.T) {
	eachSpecimen(t, func(s specimen) {
		deltaAxioms := axiom.OfDelta.Axioms(s.theory.Program)
		thetaAxioms := axiom.OfTheta.Axioms(s.theory.Program)
		within := func(a, b herbrand.Set) bool {
			rest, err := a.Minus(s.Context(), b)
			s.check(err)
			return rest.IsEmpty()
		}
		for n := range 3 {
			o := Ordinal{Finite: n + 1}
			// Going down gives sets that hold both an atom and its primed form.
			i := s.stage(axiom.OfDelta, n%2 == 0, o)
			byTheta, err := i.Apply(s.Context(), thetaAxioms)
			s.check(err)
			byDelta, err := i.Apply(s.Context(), deltaAxioms)
			s.check(err)
			if !within(byTheta, byDelta) || !within(s.stage(axiom.OfTheta, false, o), s.stage(axiom.OfDelta, false, o)) {
				t.Fatalf("T_θ is not within T_δ at stage %s of\n%s", o.Sign(), s.text)
			}
		}
	})
}

// The corollary of theorem 1 is T_δ↑ω = SS ∪ FF′; theorem 3 is SSP ∪ FFP′ ⊂ T_θ↑ω ⊂ SS ∪ FF′.
func TestTheorems1And3AgainstTheEngine(t *testing.T) {
	seen := map[limit.Verdict]int{}
	eachSpecimen(t, func(s specimen) {
		delta, deltaExact := s.omega(axiom.OfDelta)
		theta, thetaExact := s.omega(axiom.OfTheta)
		for _, atom := range s.atoms {
			fair, standard := s.verdict(atom, engine.FairInterpreter()), s.verdict(atom, engine.Strategy{})
			for primed, verdict := range map[bool]limit.Verdict{false: limit.Succeeds, true: limit.Fails} {
				inDelta, inTheta := delta.Contains(atom, primed), theta.Contains(atom, primed)
				s.require(!inDelta || fair == verdict || fair == limit.Unknown, "T_δ↑ω ⊂ SS ∪ FF′", atom)
				s.require(inDelta || fair != verdict || !deltaExact, "SS ∪ FF′ ⊂ T_δ↑ω", atom)
				s.require(!inTheta || fair == verdict || fair == limit.Unknown, "T_θ↑ω ⊂ SS ∪ FF′", atom)
				s.require(inTheta || standard != verdict || !thetaExact, "SSP ∪ FFP′ ⊂ T_θ↑ω", atom)
			}
			if deltaExact && thetaExact {
				seen[fair]++
			}
		}
	})
	if seen[limit.Succeeds] == 0 || seen[limit.Fails] == 0 || seen[limit.Loops] == 0 {
		t.Errorf("the programs are not varied enough: %v", seen)
	}
}

// All three kinds of set apply to a program without function symbols. An unused function
// gives two of them infinitely many more terms, and a few unused constants do as well for ground.
func TestRepresentationsAgree(t *testing.T) {
	eachSpecimen(t, func(s specimen) {
		infinite := s.theory.Signature
		var sets []herbrand.Set
		if len(infinite.Functions) == 0 {
			finite := infinite
			for _, name := range []string{"k", "l", "m"} { // more than the variables of a clause
				finite.Constants = append(finite.Constants[:len(finite.Constants):len(finite.Constants)], logic.Functor(name, 0))
			}
			infinite.Functions, sets = []logic.Symbol{logic.Functor("f", 1)}, append(sets, ground.Empty(finite))
		}
		if !unary.Fits(infinite) {
			return
		}
		sets = append(sets, termset.Empty(infinite), unary.Empty(infinite))
		for _, op := range []axiom.System{axiom.OfDelta, axiom.OfTheta} {
			axioms := op.Axioms(s.theory.Program)
			stages := append([]herbrand.Set(nil), sets...)
			for range 3 {
				for i := range stages {
					var err error
					stages[i], err = stages[i].Apply(s.Context(), axioms)
					s.check(err)
					for _, atom := range s.atoms {
						s.require(stages[i].Contains(atom, false) == stages[0].Contains(atom, false) &&
							stages[i].Contains(atom, true) == stages[0].Contains(atom, true), "agreement on "+string(op), atom)
					}
				}
			}
		}
	})
}

func TestAnAtomOutsideTheLimitNeverEnds(t *testing.T) {
	proved := 0
	eachSpecimen(t, func(s specimen) {
		j := NewJudge(s.theory.Source.Loaded())
		for _, atom := range s.atoms {
			for _, strategy := range []engine.Strategy{{}, engine.FairInterpreter()} {
				if !j.outsideStages(t.Context(), atom, strategy).IsZero() {
					proved++
					verdict := s.verdict(atom, strategy)
					s.require(verdict != limit.Succeeds && verdict != limit.Fails, "the loop under "+strategy.String(), atom)
				}
			}
		}
	})
	if proved == 0 {
		t.Error("no loop was proved")
	}
}
