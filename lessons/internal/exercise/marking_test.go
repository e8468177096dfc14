package exercise

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// specWith makes a spec from names and values in turn.
func specWith(kind, file, program string, fields ...string) Spec {
	s := Spec{Kind: kind, Program: engine.Source{Name: file, Text: program}, Fields: map[string][]string{}}
	for i := 0; i < len(fields); i += 2 {
		s.Fields[fields[i]] = []string{fields[i+1]}
	}
	return s
}

func taskFor(tb testing.TB, s Spec) Task {
	tb.Helper()
	task, err := New(tb.Context(), s)
	if err != nil {
		tb.Fatalf("%v: %v", s, err)
	}
	return task
}

// expectMarks checks answers, each followed by "" if it is right, or else by a
// part of the feedback.
func expectMarks(t *testing.T, s Spec, cases ...string) {
	t.Helper()
	task := taskFor(t, s)
	for i := 0; i < len(cases); i += 2 {
		answer, want := cases[i], cases[i+1]
		f, err := task.Check(t.Context(), answer)
		if err != nil || f.Correct != (want == "") || !strings.Contains(f.Reason+"\n"+f.Detail, want) {
			t.Errorf("%v: %.200q: got %+v, %v; want %q", s.Fields, answer, f, err, want)
		}
		t.Logf("%.60q: %s %s", answer, f.Reason, f.Detail)
	}
}

func expectRefusal(t *testing.T, s Spec, want string) {
	t.Helper()
	if _, err := New(t.Context(), s); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%v: got %v, want an error with %q", s.Fields, err, want)
	}
}

// fuzzMarks checks that any answer gets a reason.
func fuzzMarks(f *testing.F, s Spec, seeds ...string) {
	task := taskFor(f, s)
	for _, seed := range append(seeds, task.Solution().Answer) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, answer string) {
		if got, err := task.Check(t.Context(), answer); err != nil || got.Reason == "" {
			t.Errorf("got %+v, %v", got, err)
		}
	})
}

func TestCancelledMarking(t *testing.T) {
	task := taskFor(t, specWith("answers", "a.pl", "p(a).", "query", "p(X)"))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := task.Check(ctx, "X = a"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
