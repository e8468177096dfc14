package semantics

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// Bounds on one observation, beside the program's step limit.
const (
	comparedAnswers = 1000
	cutLoopSteps    = 100_000
)

// An observation is what a user could see of a run.
type observation struct {
	answers   []engine.Answer // their text is the same for answers that differ by a renaming
	outcome   engine.Outcome
	exception *engine.Exception
	output    string // a digest
	effects   bool
	steps     int64
}

func observe(ctx context.Context, p *engine.Program, query string) (observation, error) {
	output := sha256.New()
	run, err := p.Run(query, engine.RunOptions{Output: output})
	if err != nil {
		return observation{}, err
	}
	var o observation
	for range comparedAnswers {
		answer, ok := run.Next(ctx)
		if !ok {
			break
		}
		slices.Sort(answer.Constraints)
		o.answers = append(o.answers, answer)
	}
	o.outcome, o.exception, o.effects, o.steps = run.Outcome(), run.Exception(), run.HadEffects(), run.Steps()
	o.output = string(output.Sum(nil))
	if !o.settled() && !o.effects && provedEndless(ctx, p, query, o.steps) {
		o.outcome = engine.Looping
	}
	return o, ctx.Err()
}

// provedEndless reports whether, within its first steps, the search enters a
// loop that gives no new answer.
func provedEndless(ctx context.Context, p *engine.Program, query string, steps int64) bool {
	options := p.Options()
	options.MaxSteps = min(steps+1, cutLoopSteps)
	t, err := p.WithOptions(options).Trace(query, engine.TraceOptions{ProveLoops: true})
	for i := 0; err == nil && (i < t.Len() || t.Grow(ctx)); i++ {
		if t.At(i).Kind == engine.Loop {
			return true
		}
	}
	return false
}

// settled reports whether the answers seen are all that the run would ever give.
func (o observation) settled() bool {
	return o.outcome == engine.Exhausted || o.outcome == engine.Raised || o.outcome == engine.Looping
}

func (o observation) ending() string {
	switch o.outcome {
	case engine.Exhausted:
		return "ends"
	case engine.Raised:
		return "raises an exception (" + o.exception.Message + ")"
	case engine.Looping:
		return "never ends"
	case engine.Unfinished:
		return fmt.Sprintf("was stopped after %d answers", len(o.answers))
	}
	return fmt.Sprintf("was stopped after %d steps", o.steps)
}

// lacks returns the answers of other that o is known never to give. It is in
// doubt about one that o gives with other constraints, which may mean the same.
func (o observation) lacks(other observation) (answers []string, doubt bool) {
	if !o.settled() {
		return nil, false
	}
	seen, bindings := map[string]bool{}, map[string]bool{}
	for _, a := range o.answers {
		seen[a.String()], bindings[engine.Answer{Bindings: a.Bindings}.String()] = true, true
	}
	for _, a := range other.answers {
		switch text := a.String(); {
		case seen[text]:
		case bindings[engine.Answer{Bindings: a.Bindings}.String()]:
			doubt = true
		default:
			seen[text], answers = true, append(answers, text)
		}
	}
	return answers, doubt
}

// colourCut compares a run with a cut and a run without it.
func colourCut(with, without observation) Cut {
	if with.effects || without.effects {
		return Cut{Colour: Undetermined, Reason: "The query uses the database, input or another side effect, so two runs cannot safely be compared."}
	}
	loses, doubtLost := with.lacks(without)
	letsThrough, doubtGained := without.lacks(with)
	if len(loses)+len(letsThrough) > 0 {
		reason := "The answers are not the same without it"
		if without.outcome != engine.Exhausted {
			reason += ", and the search " + without.ending()
		}
		return Cut{Colour: Red, Reason: reason + ".", Loses: loses, LetsThrough: letsThrough}
	}
	if doubtLost || doubtGained {
		return Cut{Colour: Undetermined, Reason: "Without it the answers differ only in their constraints, which may mean the same."}
	}
	colour, reason := compareEndings(with, without)
	return Cut{Colour: colour, Reason: reason}
}

// compareEndings is for two runs that are not known to differ in their answers.
func compareEndings(with, without observation) (CutColour, string) {
	endless := with.outcome == engine.Looping || without.outcome == engine.Looping
	onlyEnds := with.outcome == engine.Exhausted && without.outcome == engine.Looping
	switch {
	case !with.settled():
		return Undetermined, "Even with it the search " + with.ending() + ", so not all its answers are known."
	case !without.settled():
		return Undetermined, "Without it the search " + without.ending() + "; it had found no other answer, but was not proved to loop."
	case !onlyEnds && (with.outcome != without.outcome || with.exception != nil && with.exception.Term != without.exception.Term):
		return Red, "The answers are the same, but with it the search " + with.ending() + ", and without it the search " + without.ending() + "."
	case with.output != without.output && endless:
		return Undetermined, "The answers are the same, but the output of a search that never ends cannot be compared."
	case with.output != without.output:
		return Red, "The answers are the same without it, but what the program writes is not."
	case onlyEnds:
		return Green, "It only makes the search end: without it the answers are the same, but the search is proved to go on for ever."
	case endless:
		return Green, "The answers are the same without it, and the search never ends either way."
	case len(without.answers) > len(with.answers):
		return Green, fmt.Sprintf("It only removes duplicates: without it the same answers come %d times in all, instead of %d.", len(without.answers), len(with.answers))
	case without.steps > with.steps:
		return Green, fmt.Sprintf("The answers are the same without it; the search takes %d steps instead of %d.", without.steps, with.steps)
	}
	return Green, "The answers are the same without it."
}
