package iterate

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/descent"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// OnFiniteTrees returns a program that runs as the axioms read it, unless a directive has set a flag.
func OnFiniteTrees(p *engine.Program, maxSteps int64) *engine.Program {
	return p.WithOptions(engine.Options{OccursCheck: true, UnknownFails: true, MaxSteps: maxSteps, MaxMemory: p.Options().MaxMemory})
}

// interpreter returns what settles the atoms of a theory.
func (t *Theory) interpreter() limit.Interpreter {
	const steps = 5_000
	p, negates := OnFiniteTrees(t.Source.Loaded(), steps), t.Program.Negates()
	judge := NewJudge(p)
	return func(ctx context.Context, atom *logic.Term, fair bool) (verdict limit.Verdict, err error) {
		query := atom.Export(nil)
		switch {
		case !p.Flags().OccursCheck || fair && negates: // the fair interpreter is not fair to what follows a negation
		case fair:
			verdict, err = judgeFairly(ctx, judge, p, query)
		default:
			verdict, err = runInOrder(ctx, p, query, negates)
		}
		if err == nil && verdict == limit.Unknown {
			err = budget.Of(ctx).Poll()
		}
		return verdict, err
	}
}

// ends returns a test that every ground query of a predicate ends, or nil where the theorems would not follow.
func (t *Theory) ends(ctx context.Context) func(logic.Symbol) bool {
	p := OnFiniteTrees(t.Source.Loaded(), 0)
	source, err := horn.Read(p)
	if flags := p.Flags(); err != nil || t.Program.Negates() || !flags.OccursCheck || !flags.UnknownFails {
		return nil
	}
	ctx = budget.With(ctx, budget.Limits{Work: budget.Second})
	return func(predicate logic.Symbol) bool {
		part, err := source.From(ctx, predicate)
		if err != nil {
			return false
		}
		unnamed := func(*logic.Term, logic.Names) words.Term { return "" } // the reason is not shown
		prover := descent.New(part, descent.Options{AllNorms: true, Finite: true}, unnamed)
		_, proved := prover.Prove(ctx, slices.Repeat([]descent.Argument{descent.Ground}, predicate.Arity()))
		return proved
	}
}

var verdicts = map[termination.Outcome]limit.Verdict{
	termination.Answered: limit.Succeeds, termination.Exhausted: limit.Fails, termination.Loops: limit.Loops,
}

func judgeFairly(ctx context.Context, j *Judge, p *engine.Program, query engine.Term) (limit.Verdict, error) {
	search, err := j.Follow(ctx, p.Format(query), engine.FairInterpreter(), 0)
	return verdicts[search.Outcome], err
}

// runInOrder asks the standard interpreter, which is much the faster. Its loops prove nothing.
func runInOrder(ctx context.Context, p *engine.Program, query engine.Term, negates bool) (limit.Verdict, error) {
	run, err := p.RunTerm(query, engine.RunOptions{})
	if err != nil {
		return limit.Unknown, err
	}
	verdict := limit.Fails
	if _, found := run.Next(ctx); found {
		verdict = limit.Succeeds
	} else if run.Outcome() != engine.Exhausted {
		return limit.Unknown, nil
	}
	if !negates {
		return verdict, nil
	}
	t, err := p.TraceTerm(query, engine.TraceOptions{})
	for err == nil && len(t.Answers()) == 0 && t.Grow(ctx) {
	}
	if err != nil || len(t.Answers()) == 0 && t.Outcome() != engine.Exhausted || !NegatesSafely(t) {
		return limit.Unknown, err
	}
	return verdict, nil
}

// NegatesSafely reports whether a search by the standard interpreter has so far negated only ground goals.
func NegatesSafely(t *engine.Trace) bool {
	for pending := []engine.Node{t.Root()}; len(pending) > 0; {
		n := pending[len(pending)-1]
		pending = slices.Concat(pending[:len(pending)-1], n.Children(), n.Subsidiaries())
		if n.Status() == engine.Pruned || n.Status() == engine.Open {
			continue
		}
		goals, _, err := n.Terms()
		if err != nil {
			return false
		}
		if len(goals) > 0 && logic.IsNegation(logic.SymbolOf(goals[0])) && logic.Import(goals[0], new(logic.Names)).Vars() > 0 {
			return false
		}
	}
	return true
}
