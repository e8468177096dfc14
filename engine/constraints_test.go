package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func loadScale(tb testing.TB, o engine.Options) *engine.Program {
	tb.Helper()
	source, err := engine.ReadFile("testdata/scale/constraints.p3")
	if err != nil {
		tb.Fatal(err)
	}
	o.Dialect, o.ASCII = engine.PrologIII, true
	return loadText(tb, source.Text, o)
}

func TestLimitsStopOneLongStep(t *testing.T) {
	for query, steps := range map[string]int64{"Same(l, l), {|l| = 4000000}": 5, "SqueezeN(900)": 910} {
		r, err := loadScale(t, engine.Options{MaxSteps: steps}).Run(query, engine.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if _, ok := r.Next(t.Context()); ok || r.Outcome() != engine.StepLimit {
			t.Errorf("%s: answered %v, outcome %s", query, ok, r.Outcome())
		}
	}
}

func TestLongSystems(t *testing.T) {
	p := loadScale(t, engine.Options{})
	for query, want := range map[string]string{
		"InequalitiesN(400, x, z)":                 "x <= z",
		"Between(40, 0, y) Between(40, y, 0)":      "y = 0",
		"Between(40, 1, y) Between(40, y, 3)":      "y >= 1, y <= 3",
		"ConcatenationsN(60, u, <1,2>), {|u| = 2}": "u = <1,2>",
		"ForcedN(400, z)":                          "z = 1'",
		"Triangle(40, s)":                          "s = 820",
	} {
		r, err := p.Run(query, engine.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if answer, _ := r.Next(t.Context()); answer.String() != want {
			t.Errorf("%s gives %s, want %s", query, answer, want)
		}
	}
}

// BenchmarkConstraints finds the first answer of each kind of system at two sizes.
func TestLongAnswerOmitsWhatIsEvident(t *testing.T) {
	r, err := loadScale(t, engine.Options{}).Run("ConcatenationsN(120, u, w), {|w| >= 7}", engine.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	answer, _ := r.Next(t.Context())
	if text := answer.String(); strings.Count(text, ">=")+strings.Count(text, "<=") != 1 || len(text) > 4000 {
		t.Errorf("want one inequality in a short answer, got %.4000s", text)
	}
}

// What is remembered of a long list must not outlast the binding that closed it.
func TestLongListsAreCheckedAgainAfterBacktracking(t *testing.T) {
	p := loadText(t, `
		End(<>, u) ->;
		End(u, u) ->;
		Front(0, v, v) ->;
		Front(n, <n>.u, v) -> Front(n-1, u, v), {n > 0};
		IsList(u) ->, {u : list};`, engine.Options{Dialect: engine.PrologIII, ASCII: true})
	for _, n := range []int{3, 40, 200} {
		r, err := p.Run(fmt.Sprintf("Front(%d, u, v) End(v, u) IsList(u)", n), engine.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		if _, ok := r.Next(t.Context()); !ok {
			t.Fatalf("a list of %d elements is refused: %s", n, r.Outcome())
		}
		if _, ok := r.Next(t.Context()); ok || r.Outcome() != engine.Exhausted {
			t.Errorf("a cycle of %d elements: answered %v, outcome %s", n, ok, r.Outcome())
		}
	}
}

func BenchmarkConstraints(b *testing.B) {
	p := loadScale(b, engine.Options{})
	for _, kind := range []struct {
		name, others string
		size         int
	}{
		{"Equations", "", 1000}, {"Inequalities", ",x,z", 1000}, {"Squeeze", "", 100}, {"Sum", "", 1000},
		{"Instalments", ",i", 1000}, {"Differences", ",x", 1000}, {"Implications", ",x,z", 1000}, {"Forced", ",z", 1000},
		{"Adder", ",x,z", 1000}, {"Concatenations", ",u,w", 100}, {"Period", ",z", 1000},
	} {
		for _, n := range []int{kind.size, 10 * kind.size} {
			query := fmt.Sprintf("%sN(%d%s)", kind.name, n, kind.others)
			b.Run(fmt.Sprintf("%s/%d/run", kind.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					r, _ := p.Run(query, engine.RunOptions{})
					answer, ok := r.Next(b.Context())
					if !ok {
						b.Fatal(r.Outcome())
					}
					b.ReportMetric(float64(len(answer.String())), "answer-bytes")
				}
			})
			b.Run(fmt.Sprintf("%s/%d/recorded", kind.name, n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					t, _ := p.Trace(query, engine.TraceOptions{MaxAnswers: 1})
					for t.Grow(b.Context()) {
					}
					if len(t.Answers()) != 1 {
						b.Fatal(t.Outcome())
					}
				}
			})
		}
	}
}
