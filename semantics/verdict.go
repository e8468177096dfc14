package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Verdict is what an interpreter does with a query.
type Verdict string

// The verdicts.
const (
	Success  Verdict = "success"  // it reaches an answer
	Failure  Verdict = "failure"  // it fails finitely
	Loop     Verdict = "loop"     // it is proved to do neither
	Error    Verdict = "error"    // it raises an exception first
	Flounder Verdict = "flounder" // it ends without an answer, at goals that all wait
	Unknown  Verdict = "unknown"  // the budget ran out, or the program halted
)

// A Judgement is a verdict with its grounds.
type Judgement struct {
	Verdict Verdict
	Reason  string        // one sentence
	Trace   *engine.Trace // the search, as far as it was needed
	Event   int           // the index of the event that settled it, or of the last one
}

const (
	shortSearch  = 1000 // events without an answer, after which a search is suspected of looping
	mostAttempts = 4    // at a proof of that, in one search
)

// Judge runs a query until its verdict is known. A loop is proved on the tree or, if
// the query depends on pure clauses only, from what they mean; then no node of the
// trace need have a witness. Its errors are those of ctx and of a query that cannot be read.
func Judge(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Judgement, error) {
	return newJudge(p).judge(ctx, query, s)
}

func isDepthFirst(s engine.Strategy) bool { return s.Search == "" || s.Search == engine.DepthFirst }

func (j judge) judge(ctx context.Context, query string, s engine.Strategy) (Judgement, error) {
	return j.judgeAfter(ctx, query, s, 0)
}

// judgeAfter passes over some answers: its verdict is Success at the next one.
func (j judge) judgeAfter(ctx context.Context, query string, s engine.Strategy, answers int) (Judgement, error) {
	t, err := j.program.Trace(query, engine.TraceOptions{Strategy: s, ProveLoops: true})
	if err != nil {
		return Judgement{}, err
	}
	search := suspect{judge: j, strategy: s}
	lastAnswer, attempts := 0, 0
	for i := 0; i < t.Len() || t.Grow(ctx); i++ {
		e := t.At(i)
		switch found := e.Answers(); {
		case found > answers:
			return Judgement{Success, "It finds " + t.Answers()[answers].Answer().String() + ".", t, i}, nil
		case found > len(search.answers):
			search.answers, lastAnswer = t.Answers()[:found], i
		case e.Kind == engine.Loop && search.infinite == "":
			witness, _ := e.Node.Loop()
			if search.infinite = witness.Reason; isDepthFirst(s) {
				return Judgement{Loop, witness.Reason, t, i}, nil
			}
		}
		if e.Kind != engine.End {
			search.at = e.Node
		}
		quiet := i - lastAnswer
		if attempts < mostAttempts && (quiet == shortSearch || quiet < shortSearch && e.Kind == engine.End && t.Outcome() == engine.StepLimit) {
			attempts++
			if reason := search.proveLoop(ctx, query); reason != "" {
				return Judgement{Loop, reason, t, i}, nil
			}
		}
	}
	return judgeEnd(ctx, t)
}

// judgeEnd gives the verdict of a search that has stopped without an answer.
func judgeEnd(ctx context.Context, t *engine.Trace) (Judgement, error) {
	if ctx.Err() != nil {
		return Judgement{}, ctx.Err()
	}
	j := Judgement{Unknown, t.At(t.Len() - 1).Sentence(), t, t.Len() - 1}
	counts, _ := t.Counts()
	switch outcome := t.Outcome(); {
	case outcome == engine.Looping:
		j.Verdict = Loop
	case outcome == engine.Raised:
		j.Verdict, j.Reason = Error, t.At(t.Len()-2).Sentence()
	case outcome == engine.Exhausted && counts[engine.Flounder] > 0:
		j.Verdict = Flounder
	case outcome == engine.Exhausted:
		j.Verdict = Failure
	}
	return j, nil
}
