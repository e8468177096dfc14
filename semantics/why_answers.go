package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/explain"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Duplicate is an answer that is given more than once.
type Duplicate struct {
	Answer string `json:"answer"`
	Times  int    `json:"times"`
	Fork   Stop   `json:"fork"` // the goal at which its first two proofs part
	Ways   [2]Way `json:"ways"`
}

// A Way is how one proof goes on from a fork.
type Way struct {
	Answer int    `json:"answer"`           // its number, from 1
	Atom   string `json:"atom,omitempty"`   // as that proof has it; "" after a disjunction
	Clause *Quote `json:"clause,omitempty"` // nil for a built-in or a disjunction
	Branch string `json:"branch,omitempty"` // of the disjunction
}

// Proving returns the explanation with the proof of another answer, counted from 1, as its First.
func (x Explanation) Proving(answer int) (Explanation, error) {
	switch {
	case answer < 1:
		return x, words.Errorf("answers are counted from 1")
	case answer > len(x.found):
		return x, words.Errorf("%s", words.Count(len(x.found), "there is no answer %[2]d: %[1]d was found", "there is no answer %[2]d: %[1]d were found", answer))
	}
	x.First, x.Proved = x.found[answer-1], answer
	return x, nil
}

// compareAnswers finds the answers that repeat, and those that only the fair interpreter reaches.
func (x *Explanation) compareAnswers(ctx context.Context, p *engine.Program, query string, s termination.Search) {
	texts := explain.Written(s.Answers)
	forks, repeats := explain.Duplicates(s.Answers, texts)
	x.Repeats = repeats
	for _, f := range forks {
		d := Duplicate{Answer: texts[f.Answers[0]], Times: f.Times, Fork: stopAt(f.At, words.Message{})}
		for i, step := range f.Steps {
			way := Way{Answer: f.Answers[i] + 1, Atom: explain.Proved(step, s.Answers[f.Answers[i]])}
			if c, ok := step.Clause(); ok {
				way.Clause = new(quoteOf(c))
			} else if way.Atom == "" {
				way.Branch = step.Edge(1).Label
			}
			d.Ways[i] = way
		}
		x.Duplicates = append(x.Duplicates, d)
	}
	endless := x.End == Loop || x.End == Unknown && !x.Halted
	if endless && len(texts) == len(s.Answers) && s.Trace.Options().Strategy.IsStandard() && !s.Trace.HadEffects() {
		x.FairAnswers = explain.FairAnswers(ctx, p, query, texts)
	}
}
