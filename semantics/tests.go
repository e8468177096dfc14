package semantics

import (
	"context"
	"iter"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// RunTests is [engine.Program.RunTests], but a test that is proved to loop ends at once, with its proof.
func RunTests(ctx context.Context, p *engine.Program, o engine.TestOptions) iter.Seq[engine.TestResult] {
	o.Prove = func(ctx context.Context, r engine.TestResult) words.Message {
		all, most := r.Expect == engine.ExpectAll || r.Expect == engine.ExpectSet, 1
		if all {
			most = 0
		}
		t, ok := GlanceAtEnd(ctx, r.Program, r.Query, most)
		if !ok || len(t.Answers) > 0 && !all || t.Ending != Endless && (!all || !t.Infinite.Unavoidable) {
			return words.Message{}
		}
		return t.Infinite.Words
	}
	return p.RunTests(ctx, o)
}

// GlanceAtEnd is a short [Ends] for a query that has just run long under the standard strategy. It reads
// no input and opens no file. It reports whether it has proved an infinite branch, in a search without
// side effects, which must therefore be the same as the long one.
func GlanceAtEnd(ctx context.Context, p *engine.Program, query string, maxAnswers int) (Termination, bool) {
	const steps, work = 20_000, budget.Second / 2
	t, err := Ends(budget.With(ctx, budget.Limits{Work: work}), termination.Sealed(p, steps), query, engine.Strategy{}, maxAnswers)
	return t, err == nil && t.Infinite != nil && !t.Trace.HadEffects()
}
