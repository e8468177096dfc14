package engine_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// BenchmarkClassic is for profiling. The figures of the manual come from the
// whole command, beside SWI-Prolog: see cmd/lucarne.
func BenchmarkClassic(b *testing.B) {
	files, _ := filepath.Glob("testdata/classic/*.pl")
	for _, file := range files {
		b.Run(strings.TrimSuffix(filepath.Base(file), ".pl"), func(b *testing.B) {
			source, err := engine.ReadFile(file)
			if err != nil {
				b.Fatal(err)
			}
			p := loadText(b, source.Text, engine.Options{})
			for b.Loop() {
				r, _ := p.Run("main", engine.RunOptions{})
				if _, ok := r.Next(b.Context()); !ok {
					b.Fatal(r.Outcome())
				}
				b.ReportMetric(float64(r.Steps()), "steps")
			}
		})
	}
}

// BenchmarkLoad loads a table of facts and some rules.
func BenchmarkLoad(b *testing.B) {
	var text strings.Builder
	for i := range 100_000 {
		fmt.Fprintf(&text, "road(town%d, town%d, %d, 'Route %d').\n", i, i*7%100_000, i%97, i)
	}
	for i := range 5_000 {
		fmt.Fprintf(&text, "near%d(From, To) :- road(From, Via, D, _), D < %d, road(Via, To, _, _).\n", i, i)
	}
	b.SetBytes(int64(text.Len()))
	for b.Loop() {
		loadText(b, text.String(), engine.Options{})
	}
}

// BenchmarkRecord records a million steps.
func BenchmarkRecord(b *testing.B) {
	source, err := engine.ReadFile("testdata/classic/nrev.pl")
	if err != nil {
		b.Fatal(err)
	}
	p := loadText(b, source.Text, engine.Options{})
	for b.Loop() {
		t, err := p.Tree(b.Context(), "numlist(1, 30, L), rounds(2000, L)", engine.TraceOptions{}, 0)
		if err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(t.Steps()), "steps")
	}
}
