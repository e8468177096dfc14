package termination

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
)

// The budgets. One trial gets a multiple of the steps that the original run took.
const (
	leastTrialSteps = 3_000
	mostTrialSteps  = 150_000
	trialFactor     = 4

	testWork  = budget.Second / 2 // for all the trials of one test
	testShare = 0.5               // of the budget that is left, if that is less

	// WorkPerClause is what it costs to compile and analyse a clause of an edited program.
	WorkPerClause = 1_000
)

// Trials run edited versions of a program and its query. They read no input and open no file.
type Trials struct {
	Program       *engine.Program // with the options of a trial
	Whole         slice.Fragment  // nil if the program cannot be edited
	PrunesNothing bool            // no goal of Whole can stop another from giving its solutions

	strategy engine.Strategy
	maxSteps int64 // of the original run
}

// NewTrials prepares to edit the query of a trace, in p. Each trial may go some way beyond so many steps.
func NewTrials(p *engine.Program, t *engine.Trace, steps int64) *Trials {
	_, query, err := t.Root().Terms()
	if err != nil {
		return &Trials{Program: p}
	}
	return trialsOf(p, query, t.Options().Strategy, steps)
}

func trialsOf(p *engine.Program, query engine.Term, s engine.Strategy, steps int64) *Trials {
	t := &Trials{Program: Sealed(p, min(leastTrialSteps+trialFactor*steps, mostTrialSteps)), strategy: s, maxSteps: p.Options().MaxSteps}
	if p.Options().Dialect != engine.Edinburgh { // the edits are goals of Edinburgh Prolog
		return t
	}
	if rules, err := p.Rules(); err == nil {
		t.Whole = slice.New(p, query, rules)
		t.PrunesNothing = slice.PrunesNothing(p, t.Whole)
	}
	return t
}

// Sealed returns p with another step limit, for a run that must leave no mark.
func Sealed(p *engine.Program, maxSteps int64) *engine.Program {
	o := p.Options()
	o.MaxSteps, o.AllowFiles, o.Input = maxSteps, false, nil
	return p.WithOptions(o)
}

// A Follower judges the trace of one trial.
type Follower func(context.Context, *engine.Trace) Search

// Past follows a trial past so many answers.
func Past(answers int) Follower {
	return func(ctx context.Context, t *engine.Trace) Search {
		j := New(t.Program())
		j.edited = true
		return j.follow(ctx, t, answers)
	}
}

// PastIfItEnds is [Past] for a trial that is of no use unless it ends or, with no answer to pass,
// finds one. A plain run, which is many times faster, first rules out most of the others.
func PastIfItEnds(answers int) Follower {
	return func(ctx context.Context, t *engine.Trace) Search {
		_, query, err := t.Root().Terms()
		if err != nil || !t.Options().Strategy.IsStandard() {
			return Past(answers)(ctx, t)
		}
		if answers > 0 { // no answer need be written out
			query = engine.Term{Name: ",", Args: []engine.Term{query, {Name: "fail"}}}
		}
		if run, err := t.Program().RunTerm(query, engine.RunOptions{}); err == nil {
			if _, found := run.Next(ctx); !found && run.Outcome() == engine.StepLimit {
				return Search{Trace: t, Limit: budget.Work}
			}
		}
		return Past(answers)(ctx, t)
	}
}

// Is accepts the searches that have an outcome.
func Is(o Outcome) func(Search) bool { return func(s Search) bool { return s.Outcome == o } }

// Test gives a test, with a budget of its own, for the fragments whose search is wanted.
func (t *Trials) Test(ctx context.Context, follow Follower, wanted func(Search) bool) slice.Test {
	ctx = budget.With(budget.Share(ctx, testShare), budget.Limits{Work: testWork})
	meter := budget.Of(ctx)
	return func(f slice.Fragment) (holds, more bool) {
		if meter.Spend(WorkPerClause*len(f)) == nil {
			s, ok := t.run(ctx, t.Program, f, follow)
			holds = ok && wanted(s)
		}
		return holds, meter.Poll() == nil
	}
}

// Confirm runs a fragment that is to be shown, with as many steps as the original had.
// It fails if the fragment is no program.
func (t *Trials) Confirm(ctx context.Context, f slice.Fragment, follow Follower) (Search, bool) {
	return t.run(budget.Share(ctx, 0.8), Sealed(t.Program, max(t.maxSteps, t.Program.Options().MaxSteps)), f, follow)
}

func (t *Trials) run(ctx context.Context, p *engine.Program, f slice.Fragment, follow Follower) (Search, bool) {
	p, err := p.WithRules(f.Rules())
	if err != nil {
		return Search{}, false
	}
	trace, err := p.TraceTerm(f.Query(), engine.TraceOptions{Strategy: t.strategy, ProveLoops: true})
	if err != nil {
		return Search{}, false
	}
	return follow(ctx, trace), true
}
