package exercise

import "testing"

const runningExample = "a(X) :- b(X), c(X).\nb(X) :- b(f(X)).\nb(f(a)).\nc(a).\n"

func TestVerdicts(t *testing.T) {
	task := posed(t, specOf("verdicts", "p.pl", runningExample, "query", "a(f(a))"))
	accepts(t, task, "loop failure", "Fair: fails\nStandard: LOOPS.", "standard=loop,fair=finite failure")
	accepts(t, task, "boucle, echec", "L'interpréteur standard boucle, mais l’équitable échoue.", "Équitable : échec fini ; standard : boucle")
	rejects(t, task, "les deux bouclent", "standard verdict is right")
	rejects(t, task, "both loop", "standard verdict is right", "fair interpreter does not loop")
	rejects(t, task, "failure, failure", "fair verdict is right", "does not fail")
	rejects(t, task, "success loop", "reaches no answer")
	rejects(t, task, "loop", "fair interpreter is missing")
	rejects(t, task, "loop failur", "`failur` is not a verdict")
	rejects(t, task, "loop failure loop", "second verdict")
	unposable(t, specOf("verdicts", "p.pl", "n(X) :- Y is X+1, n(Y).", "query", "n(0)"), "is unknown")
}

func TestVerdictsPractice(t *testing.T) {
	pairs, programs := map[string]int{}, map[string]bool{}
	for seed := range uint64(100) {
		s, err := Generate(t.Context(), "verdicts", seed)
		if err != nil {
			t.Fatal(err)
		}
		pairs[posed(t, s).Solution().Answer]++
		programs[s.Program.Text] = true
		if seed < 5 {
			t.Log(s.Fields, "\n"+s.Program.Text, posed(t, s).Solution().Explanation)
			if again, _ := Generate(t.Context(), "verdicts", seed); again.Program != s.Program {
				t.Errorf("seed %d gives two programs", seed)
			}
		}
	}
	if len(pairs) != len(pureVerdicts) || len(programs) < 95 {
		t.Errorf("%d programs, with the verdicts %v", len(programs), pairs)
	}
}

func FuzzVerdicts(f *testing.F) {
	fuzzCheck(f, specOf("verdicts", "p.pl", runningExample, "query", "a(a)"), "loop success", "fair: fair", "", "both\xff")
}
