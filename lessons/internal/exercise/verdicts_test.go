package exercise

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const runningExample = "a(X) :- b(X), c(X).\nb(X) :- b(f(X)).\nb(f(a)).\nc(a).\n"

// specOf makes a spec from the names and the values of its fields, in turn.
func specOf(kind, file, program string, fields ...string) Spec {
	s := Spec{kind, engine.Source{Name: file, Text: program}, map[string][]string{}}
	for i := 0; i < len(fields); i += 2 {
		s.Fields[fields[i]] = append(s.Fields[fields[i]], fields[i+1])
	}
	return s
}

// posed makes a task, whose solution must pass.
func posed(t testing.TB, s Spec) Task {
	t.Helper()
	task, err := New(t.Context(), s)
	if err != nil {
		t.Fatalf("%v\n%s", err, s.Program.Text)
	}
	accepts(t, task, task.Solution().Answer)
	return task
}

func accepts(t testing.TB, task Task, answers ...string) {
	t.Helper()
	for _, answer := range answers {
		if f, err := task.Check(t.Context(), answer); err != nil || !f.Correct {
			t.Errorf("%q is refused: %s %v", answer, f.Reason, err)
		}
	}
}

// rejects checks that an answer is wrong, with feedback that holds some phrases.
func rejects(t *testing.T, task Task, answer string, phrases ...string) {
	t.Helper()
	f, err := task.Check(t.Context(), answer)
	t.Logf("%.80q: %s\n%s", answer, f.Reason, f.Detail)
	if err != nil || f.Correct {
		t.Errorf("%q is accepted, or gives the error %v", answer, err)
	}
	for _, phrase := range phrases {
		if !strings.Contains(f.Reason+"\n"+f.Detail, phrase) {
			t.Errorf("the feedback on %.80q lacks %q", answer, phrase)
		}
	}
}

func unposable(t *testing.T, s Spec, phrase string) {
	t.Helper()
	if _, err := New(t.Context(), s); err == nil || !strings.Contains(err.Error(), phrase) {
		t.Errorf("%v gives the error %v, want one with %q", s.Fields, err, phrase)
	}
}

// fuzzCheck holds that every answer gets a reason.
func fuzzCheck(f *testing.F, s Spec, seeds ...string) {
	task := posed(f, s)
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, answer string) {
		if feedback, err := task.Check(t.Context(), answer); err != nil || feedback.Reason == "" {
			t.Errorf("got %+v, %v", feedback, err)
		}
	})
}

func TestVerdicts(t *testing.T) {
	task := posed(t, specOf("verdicts", "p.pl", runningExample, "query", "a(f(a))"))
	accepts(t, task, "loop failure", "Fair: fails\nStandard: LOOPS.", "standard=loop,fair=finite failure")
	rejects(t, task, "both loop", "standard verdict is right", "fair interpreter does not loop")
	rejects(t, task, "failure, failure", "fair verdict is right", "does not fail")
	rejects(t, task, "success loop", "reaches no answer")
	rejects(t, task, "loop", "fair interpreter is missing")
	rejects(t, task, "loop failur", `"failur" is not a verdict`)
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
