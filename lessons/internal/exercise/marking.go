package exercise

import (
	"context"
	"fmt"
	"strconv"

	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
)

// A markedTask is a task whose answers are short texts, marked by a function.
type markedTask struct {
	question Question
	solution Solution

	// mark gets a clean answer. Its error says why it cannot read it.
	mark func(ctx context.Context, answer string) (Feedback, error)
}

func (t markedTask) Question() Question { return t.question }
func (t markedTask) Solution() Solution { return t.solution }

func (t markedTask) Check(ctx context.Context, answer string) (Feedback, error) {
	var f Feedback
	answer, err := typed.Clean(answer)
	if err == nil {
		f, err = t.mark(ctx, answer)
	}
	if ctx.Err() != nil {
		return Feedback{}, ctx.Err()
	}
	if err != nil {
		return Feedback{Reason: fmt.Sprintf("Your answer cannot be read: %v.", err)}, nil
	}
	return f, nil
}

// proven returns the task, unless its own solution is beyond what it can mark.
func (t markedTask) proven(ctx context.Context) (Task, error) {
	f, err := t.Check(ctx, t.solution.Answer)
	if err != nil {
		return nil, err
	}
	if !f.Correct {
		return nil, fmt.Errorf("its solution cannot be marked, so choose a simpler query; a student who gave it would be told: %s", f.Reason)
	}
	return t, nil
}

func rightBecause(format string, args ...any) Feedback {
	return Feedback{Correct: true, Reason: fmt.Sprintf(format, args...)}
}

func wrongBecause(format string, args ...any) Feedback {
	return Feedback{Reason: fmt.Sprintf(format, args...)}
}

// countField returns a field that is a number from 1 to limit, or 0 if it is absent.
func (s Spec) countField(name string, limit int) (int, error) {
	if s.Field(name) == "" {
		return 0, nil
	}
	n, err := strconv.Atoi(s.Field(name))
	if err != nil || n < 1 || n > limit {
		return 0, fmt.Errorf("the field %q must be a number from 1 to %d, not %q", name, limit, s.Field(name))
	}
	return n, nil
}
