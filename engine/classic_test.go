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
