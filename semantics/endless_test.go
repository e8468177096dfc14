package semantics

import (
	"flag"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/endless"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

var logicPrograms = flag.Uint64("logic-programs", 40, "how many random pure programs to try")

func loadLogic(t *testing.T, text string, o engine.Options) *engine.Program {
	t.Helper()
	p, err := engine.Load(t.Context(), o, engine.Source{Name: "p.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestLoopsProvedFromTheMeaning(t *testing.T) {
	const twoCounters = "a :- b(X), c(X). b(z). b(f(X)) :- b(X). c(f(X)) :- c(X). "
	const cyclic = "p :- q(z). p :- n(s(s(s(s(s(s(s(s(s(z)))))))))). q(X) :- q(f(X)). q(X) :- q(g(X)). n(s(X)) :- n(X). "
	fair := engine.FairInterpreter()
	for _, c := range []struct {
		program, query string
		strategy       engine.Strategy
		occursCheck    bool
		want           Verdict
	}{
		{"b(X) :- b(f(X)). b(f(a)).", "b(f(f(a)))", fair, false, Loop},
		{"p :- p, p.", "p", fair, false, Loop},
		{"p(X) :- (p(f(X)) ; p(g(X))).", "p(a)", fair, false, Loop},
		{twoCounters, "a", fair, false, Loop},
		{twoCounters + "e :- a. e.", "e", engine.Strategy{}, false, Loop},
		{twoCounters + "e :- a. e.", "e", fair, false, Success},
		{cyclic + "n(z) :- X = f(X).", "p", fair, true, Loop},
		{cyclic + "n(z) :- X = f(X).", "p", fair, false, Unknown},
		{cyclic + "n(z) :- missing.", "p", fair, false, Unknown},
		{cyclic + "n(z) :- halt.", "p", fair, false, Loop}, // A call that may halt is searched depth-first.
	} {
		p := loadLogic(t, c.program, engine.Options{OccursCheck: c.occursCheck, MaxSteps: 300})
		if j, err := Judge(t.Context(), p, c.query, c.strategy); err != nil || j.Verdict != c.want {
			t.Errorf("%s ?- %s (%s): got %s, %v; want %s. %s", c.program, c.query, c.strategy, j.Verdict, err, c.want, j.Reason)
		}
	}
}

// Each half of a proof is held against plain runs on its own, so that neither can hide a fault of the other.
func TestProofsAgreeWithLongRuns(t *testing.T) {
	proved := 0
	for seed := range *logicPrograms {
		text := randlogic.Program(seed, randlogic.Options{Pairs: seed%3 == 0, Control: seed%4 < 2})
		p := loadLogic(t, text, engine.Options{OccursCheck: seed%2 == 0, UnknownFails: true, MaxSteps: 400})
		for _, query := range []string{"p", "q(a)", "r(f(b))", "q(X), r(X)", "s(X,X)", "s(a,f(Y))"} {
			goal, err := p.Parse(query)
			if err != nil {
				t.Fatal(err)
			}
			source, _ := logic.Read(p)
			part, err := source.PartFor(goal)
			if err != nil {
				t.Fatal(err)
			}
			prover := endless.Prover{Program: part.Definite(), OccursCheck: seed%2 == 0, Effort: 5000}
			unrefutable := prover.Unrefutable(t.Context(), logic.Query)
			_, infinite := prover.Infinite(t.Context(), logic.Query)
			if unrefutable && infinite {
				proved++
			}
			for _, s := range []engine.Strategy{{}, engine.FairInterpreter()} {
				run, err := p.Run(query, engine.RunOptions{Strategy: s})
				if err != nil {
					t.Fatal(err)
				}
				_, found := run.Next(t.Context())
				failed := !found && run.Outcome() == engine.Exhausted
				if found && unrefutable || failed && infinite {
					t.Fatalf("seed %d: %s under %s: found %t, failed %t, against a proof\n%s", seed, query, s, found, failed, text)
				}
			}
		}
	}
	if proved == 0 {
		t.Error("no loop was proved")
	}
}

func TestStandardSetsAreWithinTheFairOnes(t *testing.T) {
	counts := map[Verdict]int{}
	for seed := range *logicPrograms {
		text := randlogic.Program(seed, randlogic.Options{Control: seed%2 == 0})
		c, err := Classify(t.Context(), loadLogic(t, text, engine.Options{}), ClassifyOptions{MaxSteps: 400})
		if err != nil {
			t.Fatal(err)
		}
		for _, a := range c.Atoms {
			counts[a.Fair]++
			if (a.Standard == Success || a.Standard == Failure) && a.Fair != a.Standard && a.Fair != Unknown {
				t.Errorf("seed %d: %s: standard %s, fair %s\n%s", seed, a.Atom, a.Standard, a.Fair, text)
			}
		}
	}
	if t.Log(counts); counts[Loop] <= counts[Unknown] {
		t.Errorf("too few fair loops are proved: %v", counts)
	}
}

func TestPlaceClaimsOnlyWhatIsProved(t *testing.T) {
	for verdicts, want := range map[[2]Verdict]Place{
		{Loop, Unknown}:    {NonMember, Undecided, Undecided, NonMember},
		{Unknown, Success}: {Undecided, Member, NonMember, NonMember},
		{Failure, Unknown}: {NonMember, NonMember, Member, Member},
		{Unknown, Unknown}: {Undecided, Undecided, Undecided, Undecided},
	} {
		if got := *placeOf(verdicts[0], verdicts[1]); got != want {
			t.Errorf("%v: got %v, want %v", verdicts, got, want)
		}
	}
}
