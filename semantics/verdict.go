package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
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

// Words names the verdict.
func (v Verdict) Words() words.Message {
	return map[Verdict]words.Message{
		Success: words.New("success"), Failure: words.New("failure"), Loop: words.New("loop"),
		Error: words.New("error"), Flounder: words.New("flounder"), Unknown: words.New("unknown"),
	}[v]
}

var verdicts = map[termination.Outcome]Verdict{
	termination.Answered: Success, termination.Exhausted: Failure, termination.Loops: Loop, termination.Raised: Error,
	termination.Floundered: Flounder, termination.Unsettled: Unknown, termination.Halted: Unknown,
}

// A Judgement is a verdict with its grounds.
type Judgement struct {
	Verdict Verdict
	Reason  string        // Words, in English
	Trace   *engine.Trace // the search, as far as it was needed
	Event   int           // the index of the event that settled it, or of the last one
	Words   words.Message
}

// Judge runs a query until its verdict is known. A loop is proved on the tree or, if
// the query depends on pure clauses only, from what they mean; then no node of the
// trace need have a witness. Its errors are those of ctx and of a query that cannot be read.
func Judge(ctx context.Context, p *engine.Program, query string, s engine.Strategy) (Judgement, error) {
	return judge(ctx, iterate.NewJudge(p), query, s)
}

func judge(ctx context.Context, j *iterate.Judge, query string, s engine.Strategy) (Judgement, error) {
	search, err := j.Follow(ctx, query, s, 0)
	if err != nil {
		return Judgement{}, err
	}
	return Judgement{verdicts[search.Outcome], search.Words.String(), search.Trace, search.Event, search.Words}, nil
}
