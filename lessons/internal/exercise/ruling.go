package exercise

import (
	"cmp"
	"context"
	"fmt"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

// The two interpreters, as indexes.
const (
	standardSide = iota
	fairSide
)

var (
	sideNames      = [2]string{"standard", "fair"}
	sideStrategies = [2]engine.Strategy{{}, engine.FairInterpreter()}
)

// verdictSteps is the budget of a recorded search for a verdict.
const verdictSteps = 20_000

// A verdictPair is what the standard interpreter and the fair one do with a query.
type verdictPair [2]semantics.Verdict

func (v verdictPair) String() string {
	return fmt.Sprintf("standard: %s, fair: %s", v[standardSide], v[fairSide])
}

// Words gives the pair in the reader's language, where String gives it as it is typed.
func (v verdictPair) Words() words.Message {
	return words.New("standard: %s, fair: %s", v[standardSide], v[fairSide])
}

// A ruling is both verdicts on a query, with their reasons.
type ruling struct {
	query    string
	verdicts verdictPair
	reasons  [2]words.Message // none where the verdict says it all
	limit    budget.Limit     // behind an unknown verdict
	steps    int64            // of the standard interpreter
}

// judgeBoth runs both interpreters. Its errors are those of [semantics.Judge].
func judgeBoth(ctx context.Context, p *engine.Program, query string, steps int64) (r ruling, err error) {
	o := p.Options()
	o.MaxSteps = steps
	for side, strategy := range sideStrategies {
		j, err := semantics.Judge(ctx, p.WithOptions(o), query, strategy)
		if err != nil {
			return ruling{}, err
		}
		r.verdicts[side], r.reasons[side] = j.Verdict, reasonOf(j)
		if j.Verdict == semantics.Unknown {
			limit, _ := j.Trace.Outcome().Limit()
			r.limit = cmp.Or(limit, budget.Work)
		}
		if side == standardSide {
			r.query, r.steps = j.Trace.Query(), j.Trace.Steps()
		}
	}
	return r, nil
}

// reasonOf says nothing where the verdict says it all.
func reasonOf(j semantics.Judgement) words.Message {
	if j.Verdict == semantics.Success {
		if a := j.Trace.Answers()[0].Answer(); len(a.Bindings)+len(a.Constraints) > 0 {
			return j.Words
		}
	}
	if j.Verdict == semantics.Success || j.Verdict == semantics.Failure {
		return words.Message{}
	}
	return Grounds(j)
}

// Grounds gives the reason for a verdict to a reader who has no tree in sight.
func Grounds(j semantics.Judgement) words.Message {
	if e := j.Trace.At(j.Event); e.Kind == engine.Loop {
		w, _ := e.Node.Loop()
		return e.LoopWords(words.Verbatim(wording.Term(w.Earlier)))
	}
	return j.Words
}

// unproved returns an error if a verdict is unknown.
func (r ruling) unproved() error {
	switch semantics.Unknown {
	case r.verdicts[standardSide]:
		return words.Errorf("the verdict of the standard interpreter on %s is unknown: it reaches none before %s, and is not proved to loop", wording.Term(r.query), r.limit.Name())
	case r.verdicts[fairSide]:
		return words.Errorf("the verdict of the fair interpreter on %s is unknown: it reaches none before %s, and is not proved to loop", wording.Term(r.query), r.limit.Name())
	}
	return nil
}

// verdictSentences says what the standard interpreter does, then the fair one, then both.
var verdictSentences = map[semantics.Verdict][3]words.Message{
	semantics.Success:  {words.New("The standard interpreter succeeds."), words.New("The fair interpreter succeeds."), words.New("Each of the two interpreters succeeds.")},
	semantics.Failure:  {words.New("The standard interpreter fails."), words.New("The fair interpreter fails."), words.New("Each of the two interpreters fails.")},
	semantics.Loop:     {words.New("The standard interpreter loops."), words.New("The fair interpreter loops.")},
	semantics.Error:    {words.New("The standard interpreter raises an error."), words.New("The fair interpreter raises an error.")},
	semantics.Flounder: {words.New("The standard interpreter flounders."), words.New("The fair interpreter flounders.")},
}

func (r ruling) explanation() words.Message {
	standard, fair := r.verdicts[standardSide], r.verdicts[fairSide]
	if both := verdictSentences[fair][2]; standard == fair && r.reasons == [2]words.Message{} && !both.IsZero() {
		return both
	}
	return words.Sentences(verdictSentences[standard][standardSide], r.reasons[standardSide], verdictSentences[fair][fairSide], r.reasons[fairSide])
}

// demo opens the fair tree when that shows something that the standard one does not.
func (r ruling) demo(program engine.Source, query string) Demo {
	d := Demo{Program: program, Query: query}
	if r.verdicts[standardSide] != r.verdicts[fairSide] {
		d.Strategy = sideStrategies[fairSide]
	}
	return d
}
