package reference

import (
	"context"
	"maps"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// blame names the student's clause or predicate that is behind a failed test, if one is proved to be.
// It shows nothing of the reference. Otherwise it may send the student to the debugger.
//
// The exercise fixes the meaning of the predicates that it asks for, and no other: a helper may
// have the name of one of the reference's and do something else. So a helper is blamed only if
// the test passes with the reference's in its place.
func (t trial) blame(ctx context.Context) (said words.Message, ofClause bool) {
	fixed := slices.AppendSeq(t.suite.asked(), maps.Keys(t.suite.given))
	first := t.diagnose(ctx, fixed)
	if first == nil {
		return words.Message{}, false
	}
	f := first
	if f.Fault == "undecided" {
		if f = t.diagnose(ctx, nil); f == nil || !slices.Contains(fixed, f.Predicate) && !t.passesWith(ctx, f.Predicate) {
			f = first
		}
	}
	if f.Fault != "undecided" && f.Predicate != "" && t.suite.given[f.Predicate] == nil {
		return words.Paragraphs(f.Verdict, f.Grounds), f.Clause != nil
	}
	helpers := slices.DeleteFunc(first.Suspects, func(p string) bool { return slices.Contains(fixed, p) })
	if len(helpers) == 0 {
		return words.Message{}, false
	}
	return words.New("Only you know what %s should do. The debugger asks you, and finds the clause: press `D` in the tracer, or run `lucarne debug`.", words.And(words.All[words.Term](helpers)...)), false
}

// diagnose returns nil if there is no reference, no budget or no symptom.
func (t trial) diagnose(ctx context.Context, only []string) *semantics.Finding {
	ctx = budget.Share(ctx, 0.3)
	d, err := semantics.Diagnose(ctx, within(t.candidate.Program, t.short()), t.Query, semantics.Oracle{Reference: t.suite.reference, Only: only})
	if err != nil {
		return nil
	}
	f, err := d.Conclude(ctx)
	if err != nil || f.Symptom == "none" || f.Symptom == "unknown" {
		return nil
	}
	return f
}

// passesWith reports whether the test passes once a predicate has the reference's clauses.
func (t trial) passesWith(ctx context.Context, predicate string) bool {
	rules, err := t.candidate.Rules()
	if err != nil || predicate == "" {
		return false
	}
	own := map[string]bool{}
	rules = slices.DeleteFunc(rules, func(r engine.Rule) bool { return r.Clause.Predicate == predicate })
	for _, r := range rules {
		own[r.Clause.Predicate] = true
	}
	for _, r := range t.suite.model.rules {
		if !own[r.Clause.Predicate] {
			rules = append(rules, r)
		}
	}
	mended, err := t.candidate.WithRules(rules)
	return err == nil && trial{t.suite, &candidate{Program: mended}, t.Test}.run(budget.Share(ctx, 0.3), t.short()) == nil
}

// blaming has a fault explained by the clause to blame, and only failing that in its own way.
func (t trial) blaming(f *Fault) *Fault {
	otherwise := f.explain
	if t.suite.reference == nil {
		return f
	}
	f.explain = func(ctx context.Context) {
		said, ofClause := t.blame(ctx)
		if !ofClause {
			otherwise(ctx)
		}
		f.Detail = words.Paragraphs(f.Detail, said)
	}
	return f
}
