package exercise

import (
	"context"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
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

// A ruling is both verdicts on a query, with their reasons.
type ruling struct {
	query    string
	verdicts verdictPair
	reasons  [2]string // each after a space, or "" if the verdict says it all
	steps    int64     // of the standard interpreter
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
		r.verdicts[side] = j.Verdict
		if j.Verdict != semantics.Failure && (j.Verdict != semantics.Success || j.Trace.Answers()[0].Answer().String() != "true") {
			r.reasons[side] = " " + wording.Message(j.Reason)
		}
		if side == standardSide {
			r.query, r.steps = j.Trace.Query(), j.Trace.Steps()
		}
	}
	return r, nil
}

// unproved returns an error if a verdict is unknown.
func (r ruling) unproved() error {
	for side, v := range r.verdicts {
		if v == semantics.Unknown {
			return fmt.Errorf("the verdict of the %s interpreter on %s is unknown: it reaches none within its budget, and is not proved to loop", sideNames[side], r.query)
		}
	}
	return nil
}

var verdictVerbs = map[semantics.Verdict]string{
	semantics.Success: "succeeds", semantics.Failure: "fails", semantics.Loop: "loops",
	semantics.Error: "raises an error", semantics.Flounder: "flounders",
}

func (r ruling) explanation() string {
	if v := r.verdicts[fairSide]; v == r.verdicts[standardSide] && r.reasons == [2]string{} {
		return "Each of the two interpreters " + verdictVerbs[v] + "."
	}
	var sentences []string
	for side, v := range r.verdicts {
		sentences = append(sentences, fmt.Sprintf("The %s interpreter %s.%s", sideNames[side], verdictVerbs[v], r.reasons[side]))
	}
	return strings.Join(sentences, " ")
}

// demo opens the fair tree when that shows something that the standard one does not.
func (r ruling) demo(program engine.Source, query string) Demo {
	d := Demo{Program: program, Query: query}
	if r.verdicts[standardSide] != r.verdicts[fairSide] {
		d.Strategy = sideStrategies[fairSide]
	}
	return d
}
