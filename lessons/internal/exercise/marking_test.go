package exercise

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// specOf makes a spec from the names and the values of its fields, in turn.
func specOf(kind, file, program string, fields ...string) Spec {
	s := Spec{Kind: kind, Program: engine.Source{Name: file, Text: program}, Fields: map[string][]string{}, Format: 2}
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
	if french := (words.Printer{Language: "fr"}).Text(task.Solution().AnswerWords); french != task.Solution().Answer {
		accepts(t, task, french)
	}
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
	for _, seed := range append(seeds, task.Solution().Answer) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, answer string) {
		if feedback, err := task.Check(t.Context(), answer); err != nil || feedback.Reason == "" {
			t.Errorf("got %+v, %v", feedback, err)
		}
	})
}

// expectMarks checks answers, each followed by "" if it is right, or else by a
// part of the feedback.
func expectMarks(t *testing.T, s Spec, cases ...string) {
	t.Helper()
	task := posed(t, s)
	for i := 0; i < len(cases); i += 2 {
		answer, want := cases[i], cases[i+1]
		f, err := task.Check(t.Context(), answer)
		if err != nil || f.Correct != (want == "") || !strings.Contains(f.Reason+"\n"+f.Detail, want) {
			t.Errorf("%v: %.200q: got %+v, %v; want %q", s.Fields, answer, f, err, want)
		}
		t.Logf("%.60q: %s %s", answer, f.Reason, f.Detail)
	}
}

func TestCancelledMarking(t *testing.T) {
	task := posed(t, specOf("answers", "a.pl", "p(a).", "query", "p(X)"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := task.Check(ctx, "X = a"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
