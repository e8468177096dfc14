package exercise

import (
	"context"
	"fmt"

	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// A marker marks a clean answer. Its error says why it cannot read it.
type marker func(ctx context.Context, answer string) (Feedback, error)

// check is [Task.Check] for every kind.
func (mark marker) check(ctx context.Context, answer string) (Feedback, error) {
	var f Feedback
	answer, err := typed.Clean(answer)
	if err == nil {
		f, err = mark(ctx, answer)
	}
	if ctx.Err() != nil {
		return Feedback{}, ctx.Err()
	}
	if err != nil {
		return wrongBecause("Your answer cannot be read: %s", wording.Sentence(err.Error())), nil
	}
	return f, nil
}

// A markedTask is a task whose question and solution are computed once.
type markedTask struct {
	question Question
	solution Solution
	mark     marker
}

func (t markedTask) Question() Question { return t.question }
func (t markedTask) Solution() Solution { return t.solution }

func (t markedTask) Check(ctx context.Context, answer string) (Feedback, error) {
	return t.mark.check(ctx, typed.Uncommented(answer))
}

// proven returns the task, unless its own solution is beyond what it can mark.
func (t markedTask) proven(ctx context.Context) (Task, error) {
	f, err := t.Check(ctx, t.solution.Answer)
	if err != nil {
		return nil, err
	}
	if !f.Correct {
		return nil, fmt.Errorf("its solution cannot be marked, so ask something simpler; a student who gave it would be told: %s", f.Reason)
	}
	return t, nil
}

func rightBecause(format string, args ...any) Feedback {
	return Feedback{Correct: true, Reason: fmt.Sprintf(format, args...)}
}

func wrongBecause(format string, args ...any) Feedback {
	return Feedback{Reason: fmt.Sprintf(format, args...)}
}
