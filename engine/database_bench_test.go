package engine_test

import (
	"fmt"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const changingProgram = `
:- dynamic count/1, item/2.
count(0).
counter(N) :- forall(between(1, N, _), (retract(count(C)), D is C + 1, assertz(count(D)))).
fill(N) :- forall(between(1, N, I), assertz(item(x, I))).
queue(N) :- fill(N), forall(between(1, N, I), (retract(item(x, _)), assertz(item(y, I)))).
stack(N) :- fill(N), forall(between(1, N, I), (asserta(item(y, I)), retract(item(_, _)))).
keyed(N) :- fill(N), forall(between(1, N, I), (retractall(item(_, I)), assertz(item(y, I)))).
`

// BenchmarkDatabase shows that the cost of a change does not grow with the
// size of a predicate, nor with the number of earlier changes.
func BenchmarkDatabase(b *testing.B) {
	p, err := engine.Load(b.Context(), engine.Options{}, engine.Source{Name: "changing.pl", Text: changingProgram})
	if err != nil {
		b.Fatal(err)
	}
	for _, pattern := range []string{"counter", "queue", "stack", "keyed"} {
		for _, n := range []int{1000, 100_000} {
			b.Run(fmt.Sprint(pattern, "/", n), func(b *testing.B) {
				for b.Loop() {
					r, err := p.Run(fmt.Sprintf("%s(%d)", pattern, n), engine.RunOptions{})
					if err != nil {
						b.Fatal(err)
					}
					if _, ok := r.Next(b.Context()); !ok {
						b.Fatal(r.Outcome())
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/change")
			})
		}
	}
}
