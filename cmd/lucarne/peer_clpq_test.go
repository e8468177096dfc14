package main

import (
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

// BenchmarkPeerConstraints times whole runs of the command, each followed by
// SWI-Prolog's library(clpq) on the same problem.
func BenchmarkPeerConstraints(b *testing.B) {
	const shared = "../../../shared/"
	if _, err := exec.LookPath("swipl"); err != nil {
		b.Skip("needs swipl")
	}
	instalments := make([]string, 100)
	for i := range instalments {
		instalments[i] = fmt.Sprint(i+1, "i")
	}
	for _, c := range []struct{ name, peer, query string }{
		{"squares", "squares", "FilledRectangle(a, C), {|C| = 9}"},
		{"donald", "donald", "Solution(i, j, k)"},
		{"instalments", "instalments", "InstalmentsCapital(<" + strings.Join(instalments, ",") + ">, 1000)"},
		{"self-referential", "selfref", "Solution(X), {|X| = 20}"},
	} {
		b.Run(c.name, func(b *testing.B) {
			program, peer := shared+"cases/prolog3/programs/"+c.name+".p3", shared+"peers/bench_"+c.peer+".pl"
			for _, file := range []string{program, peer} {
				if _, err := os.Stat(file); err != nil {
					b.Skip(err)
				}
			}
			timed := func(name string, args ...string) float64 {
				start := time.Now()
				if out, err := exec.CommandContext(b.Context(), name, args...).CombinedOutput(); err != nil {
					b.Fatalf("%s: %v\n%s", name, err, out)
				}
				return time.Since(start).Seconds()
			}
			var ours, theirs float64
			for b.Loop() {
				ours += timed("lucarne", "run", program, "-q", c.query)
				theirs += timed("swipl", "-O", peer)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(ours/float64(b.N), "s/op")
			b.ReportMetric(theirs/float64(b.N), "swipl-s/op")
			b.ReportMetric(ours/theirs, "ratio")
		})
	}
}
