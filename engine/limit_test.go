package engine_test

import (
	"context"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
)

func loadRunaways(t testing.TB, o engine.Options) *engine.Program {
	t.Helper()
	source, err := engine.ReadFile("testdata/runaway.pl")
	if err != nil {
		t.Fatal(err)
	}
	p, err := engine.Load(t.Context(), o, source)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// exhaust takes every answer, and returns the run.
func exhaust(ctx context.Context, t testing.TB, p *engine.Program, query string) *engine.Run {
	t.Helper()
	r, err := p.Run(query, engine.RunOptions{Output: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	for more := true; more; {
		_, more = r.Next(ctx)
	}
	return r
}

// record grows a trace to its end.
func record(ctx context.Context, t testing.TB, p *engine.Program, query string) *engine.Trace {
	t.Helper()
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for trace.Grow(ctx) {
	}
	return trace
}

// BenchmarkWorkUnit shows the time of a unit of work, which should be near 10 ns for every kind.
func BenchmarkWorkUnit(b *testing.B) {
	p := loadRunaways(b, engine.Options{})
	const work = budget.Second / 2
	for _, query := range p.Queries() {
		for name, search := range map[string]func(context.Context){
			"run":   func(ctx context.Context) { exhaust(ctx, b, p, query) },
			"trace": func(ctx context.Context) { record(ctx, b, p, query) },
		} {
			b.Run(name+"/"+query, func(b *testing.B) {
				for b.Loop() {
					search(budget.With(b.Context(), budget.Limits{Work: work}))
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N)/work, "ns/unit")
			})
		}
	}
}

func TestLimitOfWorkIsRepeatable(t *testing.T) {
	p := loadRunaways(t, engine.Options{})
	limited := func() context.Context { return budget.With(t.Context(), budget.Limits{Work: 500_000}) }
	for _, query := range p.Queries() {
		r, again := exhaust(limited(), t, p, query), exhaust(limited(), t, p, query)
		if r.Outcome() != engine.StepLimit || r.Steps() != again.Steps() {
			t.Errorf("%s: %s after %d steps, then after %d", query, r.Outcome(), r.Steps(), again.Steps())
		}
		if outcome := record(limited(), t, p, query).Outcome(); outcome != engine.StepLimit {
			t.Errorf("%s, recorded: %s", query, outcome)
		}
	}
}

// When each turn handles a longer list, sixteen times the work buys about four times the steps.
func TestLimitOfWorkCountsSizes(t *testing.T) {
	p := loadRunaways(t, engine.Options{})
	for _, query := range p.Queries() {
		if !strings.HasPrefix(query, "grow(") {
			continue
		}
		steps := func(work int64) int64 {
			return exhaust(budget.With(t.Context(), budget.Limits{Work: work}), t, p, query).Steps()
		}
		if few, many := steps(400_000), steps(16*400_000); many > 6*few {
			t.Errorf("%s: %d steps, then %d", query, few, many)
		}
	}
}

func TestLimitsNameThemselvesAndTheRecursion(t *testing.T) {
	p := loadRunaways(t, engine.Options{})
	for want, limits := range map[budget.Limit]budget.Limits{
		budget.Work: {Work: 1e5}, budget.Time: {Time: time.Millisecond}, budget.Memory: {Memory: 4 << 20},
	} {
		runtime.GC()
		r := exhaust(budget.With(t.Context(), limits), t, p, "deepen(0)")
		if got, _ := r.Outcome().Limit(); got != want {
			t.Errorf("the outcome is %s, want %v", r.Outcome(), want)
		}
		if r.Steps() > 0 && !strings.Contains(r.Explain(), "the recursion of deepen/1") {
			t.Errorf("%v: %q", want, r.Explain())
		}
	}
}

func TestLimitOfMemoryLeavesOutTheHost(t *testing.T) {
	held := make([]byte, 64<<20)
	r := exhaust(t.Context(), t, loadRunaways(t, engine.Options{MaxMemory: 16 << 20}), "between(1, 10000, _), fail")
	if runtime.KeepAlive(held); r.Outcome() != engine.Exhausted {
		t.Errorf("the outcome is %s", r.Outcome())
	}
}

// One step would take many times the limit.
func TestLimitOfMemoryHoldsInsideAStep(t *testing.T) {
	const limit = 16 << 20
	p := loadRunaways(t, engine.Options{})
	for _, query := range []string{
		"double(_)",
		"numlist(1, 150000, _L), copy_term(f(_L, _L), _A), assertz(row(_A))",
		"numlist(1, 150000, _L), assertz(row(_L)), assertz(row(_L))",
	} {
		runtime.GC()
		growth, peak := budget.Growth(), int64(0)
		r := exhaust(budget.With(t.Context(), budget.Limits{Memory: limit, Polled: func() { peak = max(peak, growth()) }}), t, p, query)
		if r.Outcome() != engine.MemoryLimit || peak > limit+limit/2 {
			t.Errorf("%s: %s, at %d MiB", query, r.Outcome(), peak>>20)
		}
	}
}

// The steps are few and cheap, but the answer has a sum for each prefix of the list.
func TestLimitsHoldWhileAnAnswerIsSimplified(t *testing.T) {
	p := loadText(t, "ups(0,s,<>) ->; ups(n,s,<x>.l) -> ups(n-1,s+x,l), {n>0, s+x >= 0};", engine.Options{Dialect: engine.PrologIII})
	r := exhaust(budget.With(t.Context(), budget.Limits{Work: 4e6}), t, p, "ups(600,0,l)")
	if r.Outcome() != engine.StepLimit || !strings.HasPrefix(r.Explain(), "An answer was found") {
		t.Errorf("%s: %q", r.Outcome(), r.Explain())
	}
}

// A host with one thread shows progress and cancels from Polled. The run can then go on.
func TestCancelFromProgress(t *testing.T) {
	r, err := loadRunaways(t, engine.Options{MaxSteps: 100_000}).Run("count(0)", engine.RunOptions{})
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var label string
	r.Next(budget.With(ctx, budget.Limits{Polled: func() {
		if label = r.Progress().String(); r.Steps() > 1000 {
			cancel()
		}
	}}))
	if r.Outcome() != engine.Unfinished || label != "in the recursion of count/1 (testdata/runaway.pl:4)" {
		t.Errorf("%s, %q", r.Outcome(), label)
	}
	if r.Next(t.Context()); r.Outcome() != engine.StepLimit {
		t.Errorf("then %s", r.Outcome())
	}
}

func TestCancelByADeadlineOrAnotherGoroutine(t *testing.T) {
	p := loadRunaways(t, engine.Options{})
	timed, stop := context.WithTimeout(t.Context(), time.Millisecond)
	defer stop()
	cancelled, cancel := context.WithCancel(t.Context())
	go cancel()
	for _, ctx := range []context.Context{cancelled, timed} {
		if r := exhaust(ctx, t, p, "count(0)"); r.Outcome() != engine.Unfinished || ctx.Err() == nil {
			t.Errorf("%s, and the context says %v", r.Outcome(), ctx.Err())
		}
	}
}

func TestFilesComeFromAnyFileSystem(t *testing.T) {
	files := fstest.MapFS{
		"week/lib/facts.pl": {Data: []byte("fact(a).")},
		"week/data.txt":     {Data: []byte("datum(b).")},
		"marks.pl":          {Data: []byte("mark(20).")},
	}
	for _, c := range []struct {
		query      string
		allowFiles bool
		want       string
	}{
		{"fact(X)", false, "X = a"},
		{"catch(consult('../marks'), error(permission_error(X, _, _), _), true)", false, "X = load"},
		{"consult(marks), mark(X)", true, "X = 20"},
		{"open('week/data.txt', read, _S), read(_S, X)", true, "X = datum(b)"},
		{"catch(open('testdata/runaway.pl', read, _), error(existence_error(X, _), _), true)", true, "X = source_sink"},
		{"catch(open(notes, write, _), error(permission_error(X, _, _), _), true)", true, "X = open"},
	} {
		p, err := engine.Load(t.Context(), engine.Options{Files: files}, engine.Source{Name: "week/main.pl", Text: ":- [lib/facts]."})
		if err != nil {
			t.Fatal(err)
		}
		answers, _ := search(t, p.WithOptions(engine.Options{AllowFiles: c.allowFiles}), c.query, engine.Strategy{}, 1)
		if strings.Join(answers, "") != c.want {
			t.Errorf("%s: %q, want %s", c.query, answers, c.want)
		}
	}
}
