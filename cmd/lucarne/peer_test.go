package main

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// fastest returns the least wall time of a few runs of a command, in seconds.
func fastest(b *testing.B, runs int, command ...string) float64 {
	best := math.Inf(1)
	for range runs {
		start := time.Now()
		if output, err := exec.CommandContext(b.Context(), command[0], command[1:]...).CombinedOutput(); err != nil {
			b.Fatalf("%s: %v\n%s", command, err, output)
		}
		best = min(best, time.Since(start).Seconds())
	}
	return best
}

func written(b *testing.B, program string) (path string) {
	path = filepath.Join(b.TempDir(), "program.pl")
	if err := os.WriteFile(path, []byte(program), 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// recorder makes SWI-Prolog's tracer keep each port with its goal.
const recorder = `
:- dynamic passed/3.
user:prolog_trace_interception(Port, Frame, _, continue) :-
    prolog_frame_attribute(Frame, goal, Goal),
    prolog_frame_attribute(Frame, level, Depth),
    assertz(passed(Port, Depth, Goal)).
recorded(Goal) :- leash(-all), visible(+all), trace, Goal, notrace.
`

// gnuExamples returns classic programs that Debian's gprolog-doc holds, or none if it is not installed.
// Each is given a main that repeats it for about half a second of SWI-Prolog's time.
func gnuExamples(b *testing.B) (programs []string) {
	listing, _ := exec.CommandContext(b.Context(), "dpkg", "-L", "gprolog-doc").Output()
	rounds := map[string]int{"boyer.pl": 20, "browse.pl": 16, "meta_qsort.pl": 1200, "nand.pl": 350, "poly_10.pl": 160}
	folder := b.TempDir()
	for path := range strings.SplitSeq(string(listing), "\n") {
		name := filepath.Base(path)
		if filepath.Base(filepath.Dir(path)) != "ExamplesPl" || rounds[name] == 0 {
			continue
		}
		text, err := os.ReadFile(path)
		if err != nil {
			continue // some systems install no documentation
		}
		main := fmt.Sprintf("main :- forall(between(1, %d, _), benchmark(false)).", rounds[name])
		program := filepath.Join(folder, name)
		if err := os.WriteFile(program, []byte(strings.Replace(string(text), ":- include(common).", main, 1)), 0o600); err != nil {
			b.Fatal(err)
		}
		programs = append(programs, program)
	}
	return programs
}

// BenchmarkPeer times the whole command beside SWI-Prolog, in the same run.
func BenchmarkPeer(b *testing.B) {
	if _, err := exec.LookPath("swipl"); err != nil {
		b.Skip("swipl is not installed")
	}
	lucarne := filepath.Join(b.TempDir(), "lucarne.exe")
	fastest(b, 1, "go", "build", "-o", lucarne, ".")
	report := func(b *testing.B, ours, theirs float64) {
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(ours, "lucarne-s")
		b.ReportMetric(theirs, "swipl-s")
		b.ReportMetric(ours/theirs, "ratio")
	}
	both := func(b *testing.B, file string) (ours, theirs float64) {
		return fastest(b, 3, lucarne, "run", file, "-q", "main", "--max-steps", "0"),
			fastest(b, 3, "swipl", "-O", "-g", "main", "-t", "halt", file)
	}

	const folder = "../../engine/testdata/classic/"
	compare := func(set string, programs []string) {
		ours, theirs, timed := 1.0, 1.0, 0.0
		for _, file := range programs {
			b.Run(set+"-"+strings.TrimSuffix(filepath.Base(file), ".pl"), func(b *testing.B) {
				x, y := both(b, file)
				ours, theirs, timed = ours*x, theirs*y, timed+1
				report(b, x, y)
			})
		}
		if timed > 0 {
			b.Run(set+"-geometric-mean", func(b *testing.B) { report(b, math.Pow(ours, 1/timed), math.Pow(theirs, 1/timed)) })
		}
	}
	programs, _ := filepath.Glob(folder + "*.pl")
	compare("own", programs)
	compare("gnu", gnuExamples(b))
	problems, _ := filepath.Glob("testdata/clpq/*.pl")
	for _, file := range problems {
		b.Run("clpq-"+strings.TrimSuffix(filepath.Base(file), ".pl"), func(b *testing.B) {
			ours, theirs := both(b, file)
			report(b, ours, theirs)
		})
	}
	finiteDomains(b, lucarne)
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
		b.Run("prolog3-"+c.name, func(b *testing.B) {
			// Colmerauer's own programs are kept with the acceptance cases, where there are any.
			const shared = "../../../shared/"
			if _, err := os.Stat(shared); err != nil {
				b.Skip(err)
			}
			report(b, fastest(b, 3, lucarne, "run", shared+"cases/prolog3/programs/"+c.name+".p3", "-q", c.query),
				fastest(b, 3, "swipl", "-O", shared+"peers/bench_"+c.peer+".pl"))
		})
	}
	b.Run("start", func(b *testing.B) {
		report(b, fastest(b, 10, lucarne, "run", "-q", "true"), fastest(b, 10, "swipl", "-g", "true", "-t", "halt"))
	})
	for _, c := range []struct {
		name, clause, query string
		count               int
	}{
		{"facts", "flight(f%[1]d, 'Saint-Malo', airport(bergen, norway), %[1]d, [mon,thu]).\n", "flight(f99999, _, _, _, _)", 100_000},
		{"rules", "total%[1]d([], 0).\ntotal%[1]d([Item|Items], Total) :-\n    total%[1]d(Items, Rest),\n    Total is Rest + Item.\n", "total1([1], _)", 50_000},
	} {
		b.Run("load-"+c.name, func(b *testing.B) {
			var text strings.Builder
			for i := range c.count {
				fmt.Fprintf(&text, c.clause, i)
			}
			file := written(b, text.String())
			ours := fastest(b, 3, lucarne, "run", file, "-q", c.query)
			report(b, ours, fastest(b, 1, "swipl", "-g", c.query, "-t", "halt", file))
			b.ReportMetric(float64(text.Len())/1e6/ours, "MB/s")
		})
	}
	b.Run("record", func(b *testing.B) {
		const query = "numlist(1, 30, L), rounds(2000, L)"
		hook := written(b, recorder)
		report(b, fastest(b, 3, lucarne, "tree", folder+"nrev.pl", "-q", query, "--format", "summary", "--max-nodes", "0"),
			fastest(b, 1, "swipl", "-g", "recorded(("+query+"))", "-t", "halt", hook, folder+"nrev.pl"))
	})
}

// gnuSpellings turn a program for library(clpfd) into one for GNU Prolog. That has no all_distinct/1,
// and prunes as all_different/1 does instead.
var gnuSpellings = strings.NewReplacer(
	":- use_module(library(clpfd)).", `
:- op(700, xfx, ins).
:- op(450, xfx, ..).
Xs ins Low..High :- fd_domain(Xs, Low, High).
label(Xs) :- fd_labeling(Xs).
labeling([ff], Xs) :- fd_labelingff(Xs).
labeling([min(X)], Xs) :- fd_minimize(fd_labeling(Xs), X).
sum(Xs, #=, N) :- added(Xs, Sum), Sum #= N.
added([], 0).
added([X|Xs], X + Sum) :- added(Xs, Sum).
transpose([[]|_], []) :- !.
transpose(Rows, [Column|Columns]) :- maplist(parted, Rows, Column, Rests), transpose(Rests, Columns).
parted([X|Xs], X, Xs).`,
	"#<==>", "#<=>", "all_different", "fd_all_different", "all_distinct", "fd_all_different")

// processorTime returns the user time of a command in seconds, the least of a few runs.
func processorTime(b *testing.B, runs int, command ...string) float64 {
	best := math.Inf(1)
	for range runs {
		cmd := exec.CommandContext(b.Context(), command[0], command[1:]...)
		cmd.Env = append(os.Environ(), "CSTRSZ=131072") // GNU Prolog's stack of constraints, in kB
		if output, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%s: %v\n%s", command, err, output)
		}
		best = min(best, cmd.ProcessState.UserTime().Seconds())
	}
	return best
}

// finiteDomains times library(clpfd) beside SWI-Prolog's, and beside GNU Prolog if it is installed.
func finiteDomains(b *testing.B, lucarne string) {
	_, noGNU := exec.LookPath("gprolog")
	programs, _ := filepath.Glob("testdata/clpfd/*.pl")
	products, timed := [3]float64{1, 1, 1}, 0.0
	report := func(b *testing.B, times [3]float64) {
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(times[0], "lucarne-s")
		b.ReportMetric(times[1], "swipl-s")
		if b.ReportMetric(times[0]/times[1], "ratio"); noGNU == nil {
			b.ReportMetric(times[2], "gprolog-s")
			b.ReportMetric(times[0]/times[2], "gprolog-ratio")
		}
	}
	for _, file := range programs {
		b.Run("clpfd-"+strings.TrimSuffix(filepath.Base(file), ".pl"), func(b *testing.B) {
			times := [3]float64{
				processorTime(b, 3, lucarne, "run", file, "-q", "main", "--max-steps", "0"),
				processorTime(b, 1, "swipl", "-O", "-g", "main", "-t", "halt", file),
			}
			if text, _ := os.ReadFile(file); noGNU == nil {
				times[2] = processorTime(b, 3, "gprolog", "--consult-file", written(b, gnuSpellings.Replace(string(text))),
					"--entry-goal", "catch(main, _, fail) -> halt ; halt(1)")
			}
			for i, t := range times {
				products[i] *= t
			}
			timed++
			report(b, times)
		})
	}
	b.Run("clpfd-geometric-mean", func(b *testing.B) {
		report(b, [3]float64{math.Pow(products[0], 1/timed), math.Pow(products[1], 1/timed), math.Pow(products[2], 1/timed)})
	})
}
