// Package modes decides whether every query of a mode ends.
//
// An [Analysis] is for one predicate. [Analysis.Judge] tries proofs of termination (package
// descent) and of a loop (package recur) in turn, the cheapest first. If the clauses only
// approximate the program, a loop must be shown on the real one: see witness.go.
// [Analysis.Frontier] finds the weakest modes that end.
package modes

import (
	"context"
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/descent"
	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/recur"
)

// A Verdict is what is known of a mode.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Terminates
	Loops
)

// A Result is a verdict with its grounds.
type Result struct {
	Inputs  []bool
	Verdict Verdict
	Words   words.Message
	Witness string // that loops

	Integers    []int // the arguments, from 0, that the proof takes to be integers
	OccursCheck bool  // the mode is proved to end with the occurs check, but not without
	MayAbort    bool  // an error may yet end the search for the witness

	suspects []string // queries that have outlasted a short run
}

// An Analysis keeps what it has found of one predicate, for the next mode.
type Analysis struct {
	source  *horn.Source
	program *horn.Program
	size    int // of the program
	provers map[method]*descent.Prover
	finder  *recur.Finder
	values  func() values
}

// A method is one way to look for a proof of termination.
type method struct {
	descent.Options
	depth, unfoldings int // of the specialisation, if any
}

var (
	basic    = method{}
	allNorms = descent.Options{AllNorms: true}
	finite   = descent.Options{AllNorms: true, Finite: true}
)

// The work that the judgement of one mode may take, and each attempt within it.
const modeWork, attemptWork = budget.Second, budget.Second / 10

// workPerSymbol is about what the plainest proof takes for each symbol of the clauses.
const workPerSymbol = 5_000

// New returns the analysis of a predicate. Its error is that of the budget.
func New(ctx context.Context, s *horn.Source, predicate logic.Symbol) (*Analysis, error) {
	p, err := s.From(ctx, predicate)
	if err != nil {
		return nil, err
	}
	values := sync.OnceValue(func() values { return newValues(p, s.Loaded.Options().Dialect) })
	return &Analysis{values: values, source: s, program: p, size: p.Size(), provers: map[method]*descent.Prover{}, finder: recur.New(p)}, nil
}

// Judge gives the verdict on the queries whose inputs are ground.
func (a *Analysis) Judge(ctx context.Context, inputs []bool) Result {
	const fewNodes, someNodes, manyNodes = 12, 150, 2500
	ctx = budget.With(ctx, budget.Limits{Work: modeWork})
	first := a.prove(ctx, inputs, basic)
	if first.Verdict == Terminates {
		return first
	}
	proof := func(m method) func() Result { return func() Result { return a.prove(ctx, inputs, m) } }
	loop := func(nodes int) func() Result {
		return func() Result { return a.unfoldedLoop(ctx, inputs, nodes) }
	}
	for _, try := range []func() Result{
		loop(fewNodes),
		proof(method{depth: 1}),
		loop(someNodes),
		func() Result { return a.quickSample(ctx, inputs) },
		proof(method{Options: allNorms}),
		proof(method{depth: 2, unfoldings: 1}),
		proof(method{Options: allNorms, depth: 2}),
		loop(manyNodes),
		proof(method{Options: allNorms, depth: 2, unfoldings: 1}),
		proof(method{depth: 3, unfoldings: 2}),
		func() Result { return a.onFiniteTrees(ctx, inputs) },
	} {
		if budget.Of(ctx).Poll() != nil {
			break
		}
		if r := try(); r.Verdict != Unknown || r.OccursCheck {
			return r
		}
	}
	if first.Words.IsZero() {
		first.Words = words.New("The program is too large for the work that Lucarne gives to one mode.")
	}
	return first
}

func attempt(ctx context.Context) context.Context {
	return budget.With(ctx, budget.Limits{Work: attemptWork})
}

// quickSample runs small queries of a program that the clauses only approximate.
func (a *Analysis) quickSample(ctx context.Context, inputs []bool) Result {
	if a.program.Exact {
		return Result{}
	}
	return a.sampledLoop(ctx, inputs)
}

// onFiniteTrees tries the proofs that need the occurs check, and runs small queries,
// which also finds the loops that only a cyclic term makes.
func (a *Analysis) onFiniteTrees(ctx context.Context, inputs []bool) Result {
	ends := a.prove(ctx, inputs, method{Options: finite, depth: 1})
	ends.OccursCheck = ends.Verdict == Terminates
	if ends.OccursCheck && a.source.Loaded.Flags().OccursCheck {
		return ends
	}
	sampled := a.sampledLoop(ctx, inputs)
	if sampled.Verdict == Loops || ends.OccursCheck && sampled.suspects != nil {
		sampled.OccursCheck = ends.OccursCheck && ends.Integers == nil
		return sampled
	}
	return ends
}

// prove takes as few inputs to be integers as it can.
func (a *Analysis) prove(ctx context.Context, inputs []bool, m method) Result {
	prover, work := a.prover(ctx, m), int64(attemptWork)
	if prover == nil {
		return Result{Inputs: inputs}
	} else if m.depth == 0 && !m.Finite { // the plain clauses take long only if they are many
		work += int64(min(workPerSymbol*a.size, modeWork/2))
	}
	with := func(integers []int) Result {
		args := make([]descent.Argument, len(inputs))
		for i, input := range inputs {
			if slices.Contains(integers, i) {
				args[i] = descent.Integer
			} else if input {
				args[i] = descent.Ground
			}
		}
		why, ok := prover.Prove(budget.With(ctx, budget.Limits{Work: work}), args)
		if !ok {
			return Result{Inputs: inputs, Words: why}
		}
		return Result{Inputs: inputs, Verdict: Terminates, Words: why, Integers: integers}
	}
	counters := slices.DeleteFunc(a.program.Counters(), func(i int) bool { return !inputs[i] })
	if len(counters) == 0 {
		return with(nil)
	}
	r := with(counters)
	for _, counter := range counters {
		if r.Verdict == Terminates {
			var others []int
			for _, i := range r.Integers {
				if i != counter {
					others = append(others, i)
				}
			}
			if weaker := with(others); weaker.Verdict == Terminates {
				r = weaker
			}
		}
	}
	return r
}

// prover returns nil if the clauses are too large to transform.
func (a *Analysis) prover(ctx context.Context, m method) *descent.Prover {
	const mostUnfolded, mostSpecialised, symbolCost = 2_000, 8_000, 50
	prover, tried := a.provers[m]
	if tried {
		return prover
	}
	a.provers[m] = nil
	p := a.program
	for range m.unfoldings {
		if p.Size() > mostUnfolded {
			return nil
		}
		p = p.Unfolded()
	}
	if m.depth > 0 {
		if p.Size() > mostSpecialised {
			return nil
		}
		p = p.Specialised(m.depth)
	}
	meter := budget.Of(ctx)
	if meter.Charge(int64(symbolCost * p.Size())); meter.Poll() != nil {
		delete(a.provers, m)
		return nil
	}
	a.provers[m] = descent.New(p, m.Options, a.format)
	return a.provers[m]
}

func (a *Analysis) format(t *logic.Term, names logic.Names) words.Term {
	return words.Term(a.source.Loaded.Format(t.Export(names)))
}
