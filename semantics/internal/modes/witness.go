package modes

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

const (
	shortRun, longRun = 500, 5_000 // steps
	proofSteps        = 3_000
	mostSuspects      = 6 // queries that are given to the loop prover
	runCost           = 10_000
)

// unfoldedLoop looks for a witness among the links of the clauses.
func (a *Analysis) unfoldedLoop(ctx context.Context, inputs []bool, nodes int) Result {
	const mostGuesses = 24
	var guesses []*logic.Term
	for loop := range a.finder.Loops(attempt(ctx), inputs, nodes) {
		query := a.values().fill(a.program.Written(loop.Query), inputs)
		if a.program.Exact && a.outlasts(ctx, query, shortRun) {
			return Result{Inputs: inputs, Verdict: Loops, Witness: string(a.format(query, nil)), Words: loop.Words(a.source.Loaded)}
		}
		if !slices.ContainsFunc(guesses, query.Equal) {
			if guesses = append(guesses, query); len(guesses) == mostGuesses {
				break
			}
		}
	}
	return a.firstLoop(ctx, inputs, guesses)
}

// sampledLoop runs small queries of the mode. Last come those that give an output a value too.
func (a *Analysis) sampledLoop(ctx context.Context, inputs []bool) Result {
	const mostSamples = 100
	values := a.values()
	var queries []*logic.Term
	for _, given := range [][]bool{inputs, slices.Repeat([]bool{true}, len(inputs))} {
		pools := make([][]*logic.Term, len(inputs))
		for i := range pools {
			if pools[i] = []*logic.Term{logic.Var(i)}; given[i] {
				pools[i] = values.samples(i)
			}
		}
		for _, args := range smallestChoices(pools, mostSamples) {
			if query := a.program.Written(logic.New(a.program.Entry(), args...)).Canonical(); !slices.ContainsFunc(queries, query.Equal) {
				queries = append(queries, query)
			}
		}
	}
	return a.firstLoop(ctx, inputs, queries)
}

// smallestChoices picks an item of each pool, in the order of the sum of their places.
func smallestChoices(pools [][]*logic.Term, most int) (choices [][]*logic.Term) {
	type choice struct {
		places []int
		last   int // only this place and later ones may still be raised, so each is met once
	}
	for queue := []choice{{places: make([]int, len(pools))}}; len(queue) > 0 && len(choices) < most; queue = queue[1:] {
		c, items := queue[0], make([]*logic.Term, len(pools))
		for i, place := range c.places {
			if items[i] = pools[i][place]; i >= c.last && place+1 < len(pools[i]) {
				next := choice{slices.Clone(c.places), i}
				next.places[i]++
				queue = append(queue, next)
			}
		}
		choices = append(choices, items)
	}
	return choices
}

// firstLoop returns the first query that is proved to loop in the real program.
func (a *Analysis) firstLoop(ctx context.Context, inputs []bool, queries []*logic.Term) Result {
	judge, suspects := termination.New(termination.Sealed(a.source.Loaded, proofSteps)), []string(nil)
	ctx = budget.With(ctx, budget.Limits{Work: 2 * attemptWork})
	for _, query := range queries {
		if len(suspects) == mostSuspects || !a.outlasts(ctx, query, shortRun) {
			continue
		}
		const answers = 10
		text := string(a.format(query, nil))
		suspects = append(suspects, text)
		s, err := judge.Ends(budget.Share(ctx, 0.5), text, engine.Strategy{}, answers)
		if err != nil || s.Infinite == nil || s.Trace.HadEffects() || s.Infinite.MayAbort && !a.outlasts(ctx, query, longRun) {
			continue
		}
		return Result{Inputs: inputs, Verdict: Loops, Witness: text, Words: s.Infinite.Words, MayAbort: s.Infinite.MayAbort}
	}
	return Result{Inputs: inputs, suspects: suspects}
}

// outlasts reports whether the search for the answers of a query is still going after so many steps.
func (a *Analysis) outlasts(ctx context.Context, query *logic.Term, steps int64) bool {
	meter := budget.Of(ctx)
	if meter.Charge(runCost); meter.Poll() != nil {
		return false
	}
	// With fail after it no answer is printed, which for a long one costs more than its steps.
	goal := query.Export(nil)
	if a.source.Loaded.Options().Dialect == engine.Edinburgh {
		goal = engine.Term{Name: ",", Args: []engine.Term{goal, {Name: "fail"}}}
	}
	run, err := termination.Sealed(a.source.Loaded, steps).RunTerm(goal, engine.RunOptions{})
	if err != nil {
		return false
	}
	ctx = budget.Share(ctx, 0.5)
	for more := true; more; {
		_, more = run.Next(ctx)
	}
	return run.Outcome() == engine.StepLimit
}
