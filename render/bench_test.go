package render_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

// Each of the shapes makes about as many nodes as its argument.
const shapeProgram = `
chain(N) :- N =< 0, !.
chain(N) :- M is N-3, chain(M).
bush(N) :- N > 2, K is min(N // 2, 10), M is N // K, between(1, K, _), bush(M).
nest(N) :- N =< 0, !.
nest(N) :- M is N-7, \+ \+ nest(M).`

// eachShape runs a benchmark on each shape at each size. The time and the bytes of the sizes are to be compared.
func eachShape(b *testing.B, name string, sizes []int, run func(b *testing.B, p *engine.Program, query string)) {
	b.Helper()
	p, err := engine.Load(b.Context(), engine.Options{}, engine.Source{Name: "shapes.pl", Text: shapeProgram})
	if err != nil {
		b.Fatal(err)
	}
	for _, shape := range []string{"chain", "bush", "nest"} {
		for _, size := range sizes {
			b.Run(fmt.Sprintf("%s/%s/%d", name, shape, size), func(b *testing.B) {
				b.ReportAllocs()
				run(b, p, fmt.Sprintf("%s(%d)", shape, size))
			})
		}
	}
}

func BenchmarkTree(b *testing.B) {
	for _, format := range []render.Format{"text", "json", "dot", "svg"} {
		sizes := []int{10_000, 100_000}
		if format == "svg" { // which refuses 50,000 nodes
			sizes = []int{2000, 20_000}
		}
		eachShape(b, string(format), sizes, func(b *testing.B, p *engine.Program, query string) {
			b.Helper()
			trace, err := p.Tree(b.Context(), query, engine.TraceOptions{}, 0)
			for err == nil && b.Loop() {
				err = render.Tree(b.Context(), io.Discard, trace, format, render.Options{})
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}

func BenchmarkSteps(b *testing.B) {
	for _, style := range render.Styles() {
		eachShape(b, string(style), []int{10_000, 100_000}, func(b *testing.B, p *engine.Program, query string) {
			b.Helper()
			for b.Loop() {
				trace, err := p.Trace(query, engine.TraceOptions{})
				if err == nil {
					err = render.Steps(b.Context(), io.Discard, trace, style, render.Options{}, 0)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
