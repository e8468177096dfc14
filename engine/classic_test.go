package engine_test

import (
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
