// Package cuts tells green cuts from red ones.
//
// [Judge] finds in the recorded run which of the written cuts ran (sites.go). It runs
// the query again without each of them (observe.go), and compares (colour.go).
package cuts

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Cut is a written cut, and what it does for the query.
type Cut struct {
	Clause     *engine.Clause // nil for the query
	Number, Of int
	Finding
}

// A version is a program with its query.
type version struct {
	program *engine.Program
	query   engine.Term
}

// mostSteps bounds each run of a program that has no step limit.
const mostSteps = 1_000_000

// Judge returns the cuts that the standard interpreter runs, as far as the budget lets it see.
func Judge(ctx context.Context, p *engine.Program, query engine.Term) ([]Cut, error) {
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	steps := p.Options().MaxSteps
	if steps == 0 {
		steps = mostSteps
	}
	original := version{termination.Sealed(p, steps), query}
	all := written(p, append(slices.Clone(rules), engine.Rule{Body: []engine.Term{query}}))
	if len(all) == 0 {
		return nil, nil
	}
	if p.Options().Dialect != engine.Edinburgh { // as rules, its constraints take steps of their own
		if original.program, err = original.program.WithRules(rules); err != nil {
			return nil, err
		}
	}
	record, err := recordCuts(budget.Share(ctx, 0.3), original)
	if err != nil {
		return nil, err
	}
	var cuts []Cut
	var edited []version
	finding := budget.Share(ctx, 0.5)
	meter := budget.Of(finding)
	for _, s := range all {
		cut := Cut{Number: s.number, Of: s.of}
		if s.body < len(rules) {
			cut.Clause = &rules[s.body].Clause
		}
		last := record.lastCutOf(cut.Clause)
		if last < 0 || meter.Spend(termination.WorkPerClause*len(rules)) != nil {
			continue
		}

		without, err := original.without(rules, s)
		if err != nil {
			return nil, err
		}
		if record.partsAtCut(finding, without, last) {
			cuts, edited = append(cuts, cut), append(edited, without)
		}
	}
	if len(cuts) == 0 {
		return nil, ctx.Err()
	}
	with := observe(budget.Share(ctx, 0.3), original)
	for i, without := range edited {
		cuts[i].Finding = colour(with, observe(budget.Share(ctx, 1/float64(len(edited)-i)), without))
	}
	return cuts, ctx.Err()
}
