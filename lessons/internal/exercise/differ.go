package exercise

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

func init() { register("differ", Kind{Optional: sideNames[:], New: newDifferTask}) }

// A differTask asks for a query on which the two interpreters differ.
type differTask struct {
	source  engine.Source
	program *engine.Program
	want    verdictPair // "" where any verdict will do
	example ruling
}

func newDifferTask(ctx context.Context, s Spec) (_ Task, err error) {
	t := differTask{source: s.Program}
	for side, name := range sideNames {
		if word := s.Field(name); word != "" {
			if t.want[side], err = readVerdict(word); err != nil {
				return nil, field.Errorf(name, "in the field %q, %w", name, err)
			}
		}
	}
	if t.want[standardSide] != "" && t.want[standardSide] == t.want[fairSide] {
		return nil, errors.New("the two verdicts must differ")
	}
	if t.program, err = load(ctx, s.Program, engine.Options{}); err != nil {
		return nil, err
	}
	candidates, err := smallQueries(t.program)
	if err != nil {
		return nil, err
	}
	const searchSteps = 150
	for _, query := range candidates {
		r, err := judgeBoth(ctx, t.program, query, searchSteps)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil && t.objection(r) == "" {
			t.example = r
			return t, nil
		}
	}
	return nil, fmt.Errorf("none of %d small queries has such verdicts; add a predicate whose call has them, and see lucarne compare", len(candidates))
}

// objection says why a ruling is no answer, or returns "".
func (t differTask) objection(r ruling) string {
	standard, fair := r.verdicts[standardSide], r.verdicts[fairSide]
	if err := r.unproved(); err != nil {
		return "This cannot be marked, as " + err.Error() + ". Try a smaller query."
	} else if standard == fair {
		return fmt.Sprintf("On %s the two interpreters agree: each %s.%s", wording.Quote(r.query), verdictVerbs[fair], strings.Replace(r.reasons[standardSide], " It finds", " The standard one finds", 1))
	}
	for side, want := range t.want {
		if want != "" && want != r.verdicts[side] {
			return fmt.Sprintf("They differ on %s (%s), but the verdict of the %s interpreter should be %s.", wording.Quote(r.query), r.verdicts, sideNames[side], want)
		}
	}
	return ""
}

func (t differTask) Question() Question {
	text := "Find a query on which the standard interpreter and the fair one have different verdicts"
	var wishes []string
	for side, want := range t.want {
		if want != "" {
			wishes = append(wishes, fmt.Sprintf("the %s one %s", sideNames[side], verdictVerbs[want]))
		}
	}
	if wishes != nil {
		text += ": " + strings.Join(wishes, " and ")
	}
	return Question{Text: text + ".", Program: t.source.Text, Advice: "Write a query of one goal or more, with or without variables."}
}

func (t differTask) Solution() Solution {
	return Solution{t.example.query, t.example.explanation(), t.example.demo(t.source, t.example.query)}
}

func (t differTask) Check(ctx context.Context, answer string) (Feedback, error) {
	f, _, err := t.checkSubmission(ctx, Submission{Source: engine.Source{Text: answer}})
	return f, err
}

func (t differTask) checkSubmission(ctx context.Context, s Submission) (f Feedback, limit engine.Outcome, err error) {
	f, err = marker(func(ctx context.Context, answer string) (Feedback, error) {
		query, err := typed.Parse(t.program, answer)
		if err != nil {
			return Feedback{}, err
		}
		if !slices.ContainsFunc(query.Conjuncts(), t.mayCallProgram) {
			return wrongBecause("The query must call a predicate of the program."), nil
		}
		r, err := judgeBoth(ctx, t.program, answer, cmp.Or(s.MaxSteps, verdictSteps))
		if err != nil {
			return Feedback{}, err
		}
		if r.unproved() != nil {
			limit = engine.StepLimit
		}
		if objection := t.objection(r); objection != "" {
			return Feedback{Reason: objection}, nil
		}
		return rightBecause("%s", r.explanation()), nil
	}).check(ctx, s.Source.Text)
	return f, limit, err
}

func (t differTask) mayCallProgram(goal engine.Term) bool {
	return goal.Kind == engine.Functor && (t.program.KindOf(goal.Name, len(goal.Args)) != engine.Provided || goal.Name == ";" || goal.Name == `\+`)
}
