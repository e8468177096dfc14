package exercise

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() {
	register("model", Kind{Title: words.New("Judge an interpretation"), Required: []string{"interpretation"}, Optional: []string{"operator"}, New: newModel})
}

// A standing is whether an interpretation is a model, and whether it is a fixpoint.
type standing struct{ model, fixpoint bool }

// standings gives the ways to say each standing, without their small words. The first is the usual one.
var standings = map[standing][]string{
	{true, true}:   {"fixpoint", "both", "both model fixpoint", "model fixpoint", "fixpoint model", "yes yes", "model yes fixpoint yes", "fixpoint yes model yes"},
	{true, false}:  {"model", "model not fixpoint", "not fixpoint model", "yes no", "model yes fixpoint no", "fixpoint no model yes"},
	{false, false}: {"neither", "none", "not model", "no no", "model no fixpoint no", "fixpoint no model no", "not model not fixpoint", "not model nor fixpoint", "neither model nor fixpoint"},
	{false, true}:  {"fixpoint not model", "not model fixpoint", "no yes", "model no fixpoint yes", "fixpoint yes model no"},
}

var standingNames = map[standing]words.Message{
	{true, true}: words.Sense("answer", "fixpoint"), {true, false}: words.Sense("answer", "model"), {false, false}: words.Sense("answer", "neither"),
}

var standingSpellings = strings.NewReplacer("fixed point", "fixpoint", "fix point", "fixpoint")

func newModel(ctx context.Context, s Spec) (Task, error) {
	name, err := s.choiceField("operator", string(semantics.Beta), string(semantics.Delta), string(semantics.Theta))
	if err != nil {
		return nil, err
	}
	p, err := load(ctx, s.Program, finiteTrees)
	if err != nil {
		return nil, err
	}
	theory, err := semantics.NewTheory(p)
	if err != nil {
		return nil, field.Error{Name: "program", Err: err}
	}
	op := semantics.Operator(name)
	a, err := theory.Apply(ctx, op, s.Field("interpretation"), 1)
	if err != nil {
		return nil, err
	}
	want, image := standing{a.IsModel(), a.IsFixpoint()}, op.Sign()+"(I)"
	why := words.New("%s is I itself, so I is a fixpoint, and a model.", image)
	if !want.model {
		why = words.New("%s is in %s but not in I, so I is neither a model nor a fixpoint.", words.Formula(a.Gained.Atom), image)
	} else if !want.fixpoint {
		why = words.New("I contains %[2]s, so it is a model. But %[1]s is in I and not in %[2]s, so I is not a fixpoint.", words.Formula(a.Lost.Atom), image)
	}
	text := words.New("Is the interpretation I a model of the program? Is it a fixpoint of %s?", op.Sign())
	if op != semantics.Beta {
		text = words.New("Is the interpretation I a model of %s? Is it a fixpoint of %s?", semantics.System(op).Sign(), op.Sign())
	}
	mark := func(_ context.Context, answer string) (Feedback, error) {
		got, err := readStanding(answer)
		switch {
		case err != nil:
			return Feedback{}, err
		case got == want:
			return right(why), nil
		case got.model != want.model:
			return wrong(words.New("Work out %s. I is a model exactly when it contains every atom of that set.", image)), nil
		}
		return wrong(words.New("You are right about the model. I is a fixpoint exactly when %s has the same atoms as I, no more and no fewer.", image)), nil
	}
	return task{Question{
		TextWords: words.Sentences(text, theory.NoteWords()), Program: s.Program.Text,
		Figure:      "I = {" + strings.Trim(s.Field("interpretation"), "{} \n") + "}",
		AdviceWords: words.New("Write `fixpoint` if it is both, `model` if it is only a model, or `neither`."),
	}, Solution{Answer: standings[want][0], AnswerWords: standingNames[want], ExplanationWords: why, Demo: Demo{Program: onFiniteTrees(s.Program, p)}}, markText(mark)}.proven(ctx)
}

func readStanding(text string) (standing, error) {
	said := standingSpellings.Replace(strings.Join(wordsOf(text, "i", "it", "is", "a", "and", "but", "only", "also", "so", "that"), " "))
	for s, ways := range standings {
		if slices.Contains(ways, said) {
			return s, nil
		}
	}
	return standing{}, words.Errorf("write fixpoint, model or neither")
}
