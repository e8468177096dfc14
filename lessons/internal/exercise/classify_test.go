package exercise

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

func TestClassify(t *testing.T) {
	task := posed(t, specOf("classify", "p.pl", runningExample+"d :- d.", "atoms", "a(a), a(f(a)), c(a), c(f(a)), d"))
	accepts(t, task, "SS FF SSP FFP none", "ss, ff,\nssp; ffp, None.", "d: none\nc( a ) in SS and SSP\nc(f(a)): FFP, FF\na(a) = SS, a(f(a)) ∈ FF")
	rejects(t, task, "SSP FF SSP FFP none", "a(a) is not in SSP", "4 of 5")
	rejects(t, task, "SS FF SS FF none", "c(a) is in SS, but", "3 of 5")
	rejects(t, task, "SS none SSP FFP none", "a(f(a)) is in one of the sets")
	rejects(t, task, "SS FF", "c(a) has no place yet")
	rejects(t, task, "SS SS SS SS SS SS", "more sets than atoms")
	rejects(t, task, "a(a): SS FF", "exclude each other")
	rejects(t, task, "b(a): SS", "not one of the atoms")
	rejects(t, task, "a(a): SP", "`a(a): SP` does not end")
	unposable(t, specOf("classify", "p.pl", runningExample, "atoms", "a(X)"), "ground")
	unposable(t, specOf("classify", "p.pl", "p :- \\+ q.", "atoms", "p"), "depends on a negation")
}

func TestClassifyDemoUsesFiniteTrees(t *testing.T) {
	for _, program := range []string{"p :- q(X, f(X)).\nq(Y, Y).", "p :- q."} {
		s := posed(t, specOf("classify", "p.pl", program, "atoms", "p")).Solution()
		p, err := load(t.Context(), s.Demo.Program, engine.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if j, err := semantics.Judge(t.Context(), p, s.Demo.Query, s.Demo.Strategy); err != nil || j.Verdict != semantics.Failure || s.Answer != "p: FFP" {
			t.Errorf("%s: the answer is %s, and the demo gives %s, %v", program, s.Answer, j.Verdict, err)
		}
	}
}

func TestOccursCheckIsTold(t *testing.T) {
	const cyclic = "p :- same(X, f(X)).\nsame(Y, Y)."
	for program, told := range map[string]bool{cyclic: true, "p :- same(a, b).\nsame(Y, Y).": false} {
		for _, s := range []Spec{specOf("classify", "p.pl", program, "atoms", "p"), specOf("iterate", "p.pl", program, "operator", "beta", "stage", "2", "atom-depth", "0")} {
			if got := posed(t, s).Solution().Explanation; strings.Contains(got, "occurs check") != told {
				t.Errorf("%s on %q: %s", s.Kind, program, got)
			}
		}
	}
}

func FuzzClassify(f *testing.F) {
	fuzzCheck(f, specOf("classify", "p.pl", runningExample, "atoms", "a(a), c(a)"), "SS SSP", "a(a): SS, SSP", ": none", "SS, c(a) FF", "(")
}
