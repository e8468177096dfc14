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

// Judge runs a query until its verdict is known. Its errors are those of ctx and
// of a query that cannot be read.
func Judge(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Judgement, error) {
	t, err := p.Trace(query, engine.TraceOptions{Strategy: s, ProveLoops: true})
	if err != nil {
		return Judgement{}, err
	}
	depthFirst := s.Search == "" || s.Search == engine.DepthFirst
	for i := 0; i < t.Len() || t.Grow(ctx); i++ {
		switch e := t.At(i); {
		case e.Answers() > 0:
			return Judgement{Success, "It finds " + t.Answers()[0].Answer().String() + ".", t, i}, nil
		case e.Kind == engine.Loop && depthFirst:
			witness, _ := e.Node.Loop()
			return Judgement{Loop, witness.Reason, t, i}, nil
		}
	}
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
