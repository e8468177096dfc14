package exercise

import (
	"cmp"
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/reference"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
)

// A Submission is an answer, with the limits of any program in it.
type Submission struct {
	Source              engine.Source
	MaxSteps, MaxMemory int64 // as in [engine.Options], but 0 leaves the kind's own limit
	Reveal              bool  // the feedback may show a hidden query
}

// A Result is the whole mark of a submission.
type Result struct {
	Feedback
	Share float64      // of the exercise's points, from 0 to 1
	Limit budget.Limit // that came before a verdict, or ""

	// For a program: the kind of the fault that Feedback is about, and what became of each query.
	Fault reference.Kind
	Tests []reference.Outcome
}

// A task is the [Task] of every kind.
type task struct {
	question Question
	solution Solution

	// mark marks a submission. Its error says why it cannot read it, or which limit it met.
	mark func(ctx context.Context, s Submission) (Result, error)
}

// A doubted is a task that can look for its own weak points.
type doubted struct {
	task
	weaknesses func(ctx context.Context) []error
}

// Weaknesses returns what would let a student pass without the right answer. Each error may be a [field.Error].
func Weaknesses(ctx context.Context, t Task) []error {
	if d, ok := t.(doubted); ok {
		return d.weaknesses(budget.With(ctx, budget.ForMarking()))
	}
	return nil
}

// A marked is a task, doubted or not.
type marked interface {
	marker() func(context.Context, Submission) (Result, error)
}

func (t task) marker() func(context.Context, Submission) (Result, error) { return t.mark }

func (t task) Question() Question {
	q := t.question
	q.Text, q.Advice = quoted(q.TextWords), quoted(q.AdviceWords)
	return q
}

func (t task) Solution() Solution {
	s := t.solution
	s.Explanation, s.AnswerWords = quoted(s.ExplanationWords), cmp.Or(s.AnswerWords, words.Verbatim(s.Answer))
	return s
}

// none is the answer that there is no unifier, node or set.
var none = words.Sense("answer", "none")

// quoted gives the English of a message, with its code in backquotes.
func quoted(m words.Message) string { return words.Printer{}.Markdown(m) }

func (t task) Check(ctx context.Context, answer string) (Feedback, error) {
	answer, err := typed.Clean(answer)
	if err != nil {
		return unreadable(err).filled(), ctx.Err()
	}
	r, err := Mark(ctx, t, Submission{Source: engine.Source{Text: answer}})
	return r.Feedback, err
}

// Mark is [Task.Check] for a submission, on a budget of its own. The only error is that of ctx.
func Mark(ctx context.Context, t Task, s Submission) (Result, error) {
	limits := budget.ForMarking()
	limits.Memory = cmp.Or(s.MaxMemory, limits.Memory)
	limits.Work *= min(max(1, s.MaxSteps/maxSteps), 1<<30) // More steps are of no use without the work.
	r, err := t.(marked).marker()(budget.With(ctx, limits), s)
	switch limit, met := errors.AsType[budget.Limit](err); {
	case ctx.Err() != nil:
		return Result{}, ctx.Err()
	case met:
		r = Result{Feedback: wrong(words.New("Marking stopped at %s, so your answer may still be right.", limit.Name())), Limit: limit}
	case err != nil:
		r = Result{Feedback: unreadable(err)}
	case r.Correct:
		r.Share = 1
	}
	r.Feedback = r.filled()
	return r, nil
}

// markText adapts the marking of an answer that is typed, which it cleans of comments.
func markText(mark func(ctx context.Context, answer string) (Feedback, error)) func(context.Context, Submission) (Result, error) {
	return func(ctx context.Context, s Submission) (r Result, err error) {
		answer, err := typed.Clean(typed.Uncommented(s.Source.Text))
		if err == nil {
			r.Feedback, err = mark(ctx, answer)
		}
		if !r.Correct { // A comparison that was cut short proves nothing.
			err = cmp.Or(budget.Of(ctx).Poll(), err)
		}
		return r, err
	}
}

// proven returns the task, unless its own solution is beyond what it can mark.
func (t task) proven(ctx context.Context) (Task, error) {
	f, err := t.Check(ctx, t.solution.Answer)
	if err != nil {
		return nil, err
	}
	if !f.Correct {
		return nil, words.Errorf("its solution cannot be marked, so ask something simpler; a student who gave it would be told: %s", f.ReasonWords)
	}
	return t, nil
}

func right(reason words.Message) Feedback { return Feedback{Correct: true, ReasonWords: reason} }

func wrong(sentences ...words.Message) Feedback {
	return Feedback{ReasonWords: words.Sentences(sentences...)}
}

func unreadable(cause error) Feedback {
	return Feedback{ReasonWords: words.New("Your answer cannot be read: %s.", cause), Unreadable: true}
}

// filled gives the feedback its English.
func (f Feedback) filled() Feedback {
	f.Reason, f.Detail = quoted(f.ReasonWords), quoted(f.DetailWords)
	return f
}
