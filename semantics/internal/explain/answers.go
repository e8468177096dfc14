package explain

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// Written returns the text of each answer, as far as a small budget goes.
func Written(answers []engine.Node) (texts []string) {
	const mostBytes = 1 << 20
	size := 0
	for _, n := range answers {
		if _, _, err := n.TermsWithin(resolvent.Cells); err != nil || size > mostBytes {
			break
		}
		texts = append(texts, n.Answer().String())
		size += len(texts[len(texts)-1])
	}
	return texts
}

// A Fork is where the derivations of two equal answers part.
type Fork struct {
	Answers [2]int // their indexes
	Times   int    // that the answer is given
	At      engine.Node
	Steps   [2]engine.Node // its children
}

// Duplicates returns a fork for the first repeat of each answer, leaving out those that part at a
// goal of the text where an earlier pair did. It also counts the answers that are repeats.
func Duplicates(answers []engine.Node, texts []string) (forks []Fork, repeats int) {
	const mostForks = 3
	first, times := map[string]int{}, map[string]int{}
	for i, text := range texts {
		if times[text]++; times[text] == 1 {
			first[text] = i
			continue
		}
		if repeats++; times[text] > 2 || len(forks) == mostForks {
			continue
		}
		f, ok := forkOf(answers[first[text]], answers[i])
		if ok && !slices.ContainsFunc(forks, func(g Fork) bool { return g.At.GoalPosition() == f.At.GoalPosition() }) {
			f.Answers = [2]int{first[text], i}
			forks = append(forks, f)
		}
	}
	for i, f := range forks {
		forks[i].Times = times[texts[f.Answers[0]]]
	}
	return forks, repeats
}

func forkOf(a, b engine.Node) (Fork, bool) {
	for a.Parent() != b.Parent() {
		if a.Depth() > b.Depth() {
			a = a.Parent()
		} else {
			b = b.Parent()
		}
		if !a.Valid() || !b.Valid() {
			return Fork{}, false
		}
	}
	return Fork{At: a.Parent(), Steps: [2]engine.Node{a, b}}, a.Parent().Valid()
}

// Proved returns the atom that a step resolved as an answer instantiates it, or "" for a branch.
func Proved(step, answer engine.Node) string {
	for todo := answer.Proof(); len(todo) > 0; {
		p := todo[len(todo)-1]
		if todo = append(todo[:len(todo)-1], p.Children...); p.Step() == step {
			return p.Goal(resolvent.Width)
		}
	}
	return ""
}

// FairAnswers returns the first few answers of the fair interpreter that are not among those known.
func FairAnswers(ctx context.Context, p *engine.Program, query string, known []string) (others []string) {
	const mostSteps, mostOthers = 20_000, 3
	t, err := termination.Sealed(p, mostSteps).Trace(query, engine.TraceOptions{Strategy: engine.FairInterpreter()})
	if err != nil {
		return nil
	}
	ctx = budget.With(budget.Share(ctx, 0.3), budget.Limits{Work: budget.Second / 4})
	for seen := 0; len(others) < mostOthers && t.Grow(ctx); seen = len(t.Answers()) {
		for _, text := range Written(t.Answers()[seen:]) {
			if !slices.Contains(known, text) && !slices.Contains(others, text) {
				others = append(others, text)
			}
		}
	}
	if t.HadEffects() {
		return nil
	}
	return others
}
