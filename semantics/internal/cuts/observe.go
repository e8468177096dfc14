package cuts

import (
	"context"
	"crypto/sha256"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// Bounds on one observation, beside the program's step limit.
const (
	comparedAnswers = 1000
	eventsPastLoop  = 5000
)

// An observation is what a user could see of a run, and what its tree holds besides.
type observation struct {
	answers   []engine.Answer // their text is the same for answers that differ by a renaming
	outcome   engine.Outcome
	exception *engine.Exception
	output    string // a digest
	effects   bool
	steps     int64

	unreached []engine.Answer // in the tree, to the right of a loop
	whole     bool            // the tree is proved to hold no other answer
}

func observe(ctx context.Context, v version) (o observation) {
	output := sha256.New()
	run, err := v.program.RunTerm(v.query, engine.RunOptions{Output: output})
	if err != nil {
		return observation{outcome: engine.Unfinished}
	}
	for running := budget.Share(ctx, 0.5); len(o.answers) < comparedAnswers; {
		answer, ok := run.Next(running)
		if !ok {
			break
		}
		o.answers = append(o.answers, sorted(answer))
	}
	o.outcome, o.exception, o.effects, o.steps = run.Outcome(), run.Exception(), run.HadEffects(), run.Steps()
	o.output, o.whole = string(output.Sum(nil)), o.outcome == engine.Exhausted
	if !o.settled() && !o.effects {
		o.lookForLoop(ctx, v)
	}
	return o
}

func sorted(a engine.Answer) engine.Answer {
	slices.Sort(a.Constraints)
	return a
}

// settled reports whether the answers seen are all that the run would ever give.
func (o observation) settled() bool {
	return o.outcome == engine.Exhausted || o.outcome == engine.Raised || o.outcome == engine.Looping
}

// lookForLoop sees whether, within the steps that were run, the search enters a loop
// that gives no new answer. If so, it reads the rest of the tree.
func (o *observation) lookForLoop(ctx context.Context, v version) {
	t, err := termination.Sealed(v.program, o.steps+1).TraceTerm(v.query, engine.TraceOptions{ProveLoops: true})
	if err != nil {
		return
	}
	trap, open := -1, false
	for i := 0; (trap < 0 || i < trap+eventsPastLoop) && (i < t.Len() || t.Grow(ctx)); i++ {
		switch e := t.At(i); {
		case trap < 0 && termination.Traps(e):
			trap, o.outcome = i, engine.Looping
		case trap >= 0 && resolvent.IsHiddenAnswer(e):
			o.unreached = append(o.unreached, sorted(e.Node.Answer()))
		case trap >= 0:
			open = open || e.Kind == engine.Abandon || e.Kind == engine.Throw || e.Node.Unsure()
		}
	}
	o.whole = t.Outcome() == engine.Looping && !open && !slices.ContainsFunc(t.At(t.Len()-1).Loops(), o.mayHideAnswer)
}

// mayHideAnswer reports whether the tree below a loop may hold an answer that has not been seen.
// A search finds nothing there, but that leaves what lies to the right of each turn.
func (o *observation) mayHideAnswer(loop engine.Event) bool {
	witness, _ := loop.Node.Loop()
	choice := func(entry engine.StackEntry) bool {
		return !entry.CutMark && entry.Node.Born() >= witness.Ancestor.Born()
	}
	if !slices.ContainsFunc(loop.Stack(0), choice) {
		return false
	}
	now, values := state(loop.Node)
	before, _ := state(witness.Ancestor)
	if now == nil || before == nil {
		return true
	}
	answer := loop.Node.Answer().String()
	seen := slices.ContainsFunc(slices.Concat(o.answers, o.unreached), func(a engine.Answer) bool { return a.String() == answer })
	return !now.Equal(before) && (values.Vars() > 0 || !seen)
}

// state gives a node up to renaming, and the values of the query there. It gives nil for a node that is more than finite terms.
func state(n engine.Node) (whole, values *logic.Term) {
	_, query, _ := n.Trace().Root().Terms()
	goals, instance, err := n.TermsWithin(resolvent.Cells)
	if err != nil || len(n.Constraints(1)) > 0 || !resolvent.InMainTree(n) {
		return nil, nil
	}
	shown := engine.Term{Args: resolvent.Values(query, instance)}
	whole = logic.Import(engine.Term{Args: append(goals, shown)}, new(logic.Names))
	return whole, whole.Args()[len(goals)]
}
