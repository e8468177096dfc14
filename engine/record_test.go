package engine_test

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func TestAnErrorIsNotShownBeforeItIsRaised(t *testing.T) {
	p := loadText(t, "", engine.Options{})
	trace := proveLoop(t, p, "freeze(X, X > 0), member(X, [1,a])", engine.Strategy{})
	for i := range trace.Len() {
		if e := trace.At(i); e.Kind == engine.Resolve && e.Node.Parent().StatusAt(i) != engine.Inner {
			t.Errorf("event %d makes a child of a node that is %s", i, e.Node.Parent().StatusAt(i))
		}
	}
}

func TestTreeWritesAFileOnce(t *testing.T) {
	file := filepath.ToSlash(filepath.Join(t.TempDir(), "log"))
	p := loadText(t, "", engine.Options{AllowFiles: true})
	query := fmt.Sprintf("open('%s', append, S), write(S, x), close(S), between(1, 100, _)", file)
	if _, err := p.Tree(t.Context(), query, engine.TraceOptions{}, 10); err != nil {
		t.Fatal(err)
	}
	if text, err := os.ReadFile(file); string(text) != "x" {
		t.Errorf("the file holds %q (%v)", text, err)
	}
}

func TestFairSelectionLetsBetweenWait(t *testing.T) {
	p := loadText(t, "loop :- loop.", engine.Options{MaxSteps: 100})
	query := "loop, between(1, N, X), length([a], N), X > 1"
	if got := proveLoop(t, p, query, engine.FairInterpreter()).Outcome(); got != engine.Exhausted {
		t.Errorf("the outcome is %s", got)
	}
}

// BenchmarkRecordBySize records runs as the tree command does. Both of its own figures
// should be the same at each size.
func BenchmarkRecordBySize(b *testing.B) {
	const program = `
		app([], L, L).
		app([H|T], L, [H|R]) :- app(T, L, R).
		rev([], []).
		rev([H|T], R) :- rev(T, S), app(S, [H], R).
		wide(Steps) :- N is Steps // 497, numlist(1, 30, L), between(1, N, _), rev(L, _), fail.
		deep(Steps) :- N is Steps // 4, count(N, _).
		count(0, 0).
		count(N, C) :- N > 0, M is N-1, count(M, D), C is D+1.`
	for _, shape := range []string{"wide", "deep"} {
		for _, steps := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(shape, "/", steps), func(b *testing.B) {
				p := loadText(b, program, engine.Options{})
				var trace *engine.Trace
				for b.Loop() {
					var err error
					if trace, err = p.Tree(b.Context(), fmt.Sprintf("%s(%d)", shape, steps), engine.TraceOptions{}, 0); err != nil {
						b.Fatal(err)
					}
				}
				var heap runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&heap)
				b.ReportMetric(float64(heap.HeapAlloc)/float64(trace.Steps()), "B/step")
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(trace.Steps()), "ns/step")
			})
		}
	}
}
