package tracer

import (
	"math/rand/v2"
	"strconv"
	"testing"
	"time"
)

const longRuns = `
down(0).
down(N) :- N > 0, M is N-1, down(M).
len([], 0).
len([_|T], N) :- len(T, M), N is M+1.
keep(N) :- N > 0, M is N-1, keep(M).
keep(_).
bits(0).
bits(N) :- N > 0, bit(_), M is N-1, bits(M).
bit(0).
bit(1).
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
`

// eachLongRun opens runs of about a million steps, at their ends.
func eachLongRun(b *testing.B, measure func(*testing.B, fixture)) {
	for _, c := range [][2]string{
		{"deep", "down(333333)"},
		{"pending", "length(L, 500000), len(L, N)"},
		{"choices", "keep(333333), !"},
		{"list", "numlist(1, 1000000, L), app(L, [], R)"},
		{"wide", "between(1, 1000000, X), X >= 1000000"},
		{"answers", "between(1, 1000000, X)"},
		{"bushy", "bits(17), fail"},
		{"output", "between(1, 333333, X), write(X), nl, fail"},
		{"asserts", "between(1, 500000, X), assertz(seen(X)), fail"},
	} {
		b.Run(c[0], func(b *testing.B) {
			d := open(b, longRuns, c[1])
			d.Resize(140, 40)
			d.Press("end")
			measure(b, d)
		})
	}
}

// timed reports the slowest of some actions with their screens, beside the mean.
func (d fixture) timed(b *testing.B, prepare, act func(i int)) {
	var worst time.Duration
	for i := 0; b.Loop(); i++ {
		b.StopTimer()
		prepare(i)
		b.StartTimer()
		start := time.Now()
		act(i)
		d.Styled()
		worst = max(worst, time.Since(start))
	}
	b.ReportMetric(worst.Seconds()*1000, "worst-ms")
}

// BenchmarkKey measures a key and its screen, at places all over a long run: in the
// SLD tree, among the calls, and among the calls of some predicates.
func BenchmarkKey(b *testing.B) {
	keys := []string{"left", "left", "right", "right", "up", "down", "pgup", "pgdown", "p", "tab"}
	measure := func(d fixture) func(*testing.B) {
		return func(b *testing.B) {
			r, events := rand.New(rand.NewPCG(1, 0)), d.tracer.Run().Trace().Len()
			d.timed(b, func(i int) {
				if i%len(keys) == 0 {
					d.tracer.focus = treePane
					if i == 0 {
						d.tracer.show(events - 1)
					} else {
						d.tracer.show(r.IntN(events))
					}
					d.Press("esc")
				}
			}, func(i int) { d.Press(keys[i%len(keys)]) })
		}
	}
	eachLongRun(b, func(b *testing.B, d fixture) {
		b.Run("tree", measure(d))
		d.Press("V")
		b.Run("calls", measure(d))
		d.Press("F")
		d.Reply("down len keep app bits between")
		b.Run("filtered", measure(d))
	})
}

// BenchmarkJump measures a jump and its screen: to the start, to the end, and to any node by its number.
func BenchmarkJump(b *testing.B) {
	eachLongRun(b, func(b *testing.B, d fixture) {
		r, steps := rand.New(rand.NewPCG(1, 0)), int(d.tracer.Run().Trace().Steps())
		d.timed(b, func(i int) {
			if i%4 >= 2 {
				d.Press("#")
				d.Type(strconv.Itoa(r.IntN(steps)))
			}
		}, func(i int) { d.Press([]string{"home", "end", "enter", "enter"}[i%4]) })
	})
}
