package exercise

import (
	"cmp"
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("differ", Kind{Title: words.New("Tell the interpreters apart"), Optional: sideNames[:], New: newDifferTask})
}

// A differTask asks for a query on which the two interpreters differ.
type differTask struct {
	source  engine.Source
	program *engine.Program
	want    verdictPair // "" where any verdict will do
}

func newDifferTask(ctx context.Context, s Spec) (_ Task, err error) {
	t := differTask{source: s.Program}
	for side, name := range sideNames {
		if word := s.Field(name); word != "" {
			if t.want[side], err = readVerdict(word); err != nil {
				return nil, field.In(name, words.Errorf(`in the field "%s", %s`, name, err))
			}
		}
	}
	if t.want[standardSide] != "" && t.want[standardSide] == t.want[fairSide] {
		return nil, words.Errorf("the two verdicts must differ")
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
		if spent := budget.Of(ctx).Poll(); spent != nil {
			return nil, spent
		}
		if err == nil && t.objection(r).IsZero() {
			return task{t.question(), Solution{Answer: r.query, ExplanationWords: r.explanation(), Demo: r.demo(t.source, r.query)}, t.mark}, nil
		}
	}
	return nil, words.Errorf("none of %d small queries has such verdicts; add a predicate whose call has them, and see lucarne compare", len(candidates))
}

// objection says why a ruling is no answer, or says nothing.
func (t differTask) objection(r ruling) words.Message {
	switch standard, fair := r.verdicts[standardSide], r.verdicts[fairSide]; {
	case r.unproved() != nil:
		return words.New("This cannot be marked, as %s. Try a smaller query.", r.unproved())
	case standard == fair:
		return words.Sentences(words.New("On %s the two interpreters agree.", wording.Quote(r.query)), r.explanation())
	case t.want[standardSide] != "" && t.want[standardSide] != standard:
		return words.New("They differ on %s (%s), but the verdict of the standard interpreter should be %s.", wording.Quote(r.query), r.verdicts, t.want[standardSide])
	case t.want[fairSide] != "" && t.want[fairSide] != fair:
		return words.New("They differ on %s (%s), but the verdict of the fair interpreter should be %s.", wording.Quote(r.query), r.verdicts, t.want[fairSide])
	}
	return words.Message{}
}

func (t differTask) question() Question {
	var wishes words.Message
	switch standard, fair := t.want[standardSide], t.want[fairSide]; {
	case standard != "" && fair != "":
		wishes = words.New("The standard verdict must be %s, and the fair one %s.", standard, fair)
	case standard != "":
		wishes = words.New("The standard verdict must be %s.", standard)
	case fair != "":
		wishes = words.New("The fair verdict must be %s.", fair)
	}
	return Question{
		TextWords: words.Sentences(words.New("Find a query on which the standard interpreter and the fair one have different verdicts."), wishes),
		Program:   t.source.Text, AdviceWords: words.New("Write a query of one goal or more, with or without variables."),
	}
}

func (t differTask) mark(ctx context.Context, s Submission) (Result, error) {
	answer, err := typed.Clean(s.Source.Text)
	if err != nil {
		return Result{}, err
	}
	query, err := typed.Parse(t.program, answer)
	if err != nil {
		return Result{}, err
	}
	if terms.Equal(query, t.without(query, "true")) {
		return Result{Feedback: wrong(words.New("The query must call a predicate of the program."))}, nil
	}
	r, err := judgeBoth(ctx, t.program, answer, cmp.Or(s.MaxSteps, verdictSteps))
	switch {
	case err != nil:
		return Result{}, err
	case r.unproved() != nil:
		return Result{Feedback: wrong(t.objection(r)), Limit: r.limit}, nil
	case !t.objection(r).IsZero():
		return Result{Feedback: wrong(t.objection(r))}, nil
	case t.isRigged(ctx, query, r.verdicts[fairSide]):
		return Result{Feedback: wrong(words.New("The fair interpreter would reach that verdict whatever the program said. Find a query whose verdicts come from the program's clauses."))}, nil
	}
	return Result{Feedback: right(r.explanation())}, nil
}

// without puts a goal in the place of each call of the program.
func (t differTask) without(query engine.Term, goal string) engine.Term {
	switch {
	case terms.IsControl(query):
		query.Args = slices.Clone(query.Args)
		for i, arg := range query.Args {
			query.Args[i] = t.without(arg, goal)
		}
	case query.Kind == engine.Functor && t.program.KindOf(query.Name, len(query.Args)) != engine.Provided:
		return terms.New(goal)
	}
	return query
}

// isRigged reports whether a query has its fair verdict whether its calls of the
// program succeed or fail, as has "p, fail".
func (t differTask) isRigged(ctx context.Context, query engine.Term, fair semantics.Verdict) bool {
	return t.program.Options().Dialect == engine.Edinburgh && !slices.ContainsFunc([]string{"true", "fail"}, func(goal string) bool {
		j, err := semantics.Judge(ctx, t.program, t.program.Format(t.without(query, goal)), engine.FairInterpreter())
		return err != nil || j.Verdict != fair
	})
}
