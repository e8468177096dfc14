package exercise

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Submission is an answer in a file, with the limits of any program in it.
type Submission struct {
	Source              engine.Source
	MaxSteps, MaxMemory int64 // as in [engine.Options], but 0 leaves the kind's own limit
}

// A runner is a task whose answer is a program to run.
type runner interface {
	checkSubmission(ctx context.Context, s Submission) (f Feedback, limit engine.Outcome, err error)
}

// CheckSubmission is [Task.Check] for a file. If a limit came before a verdict, limit
// is [engine.StepLimit] or [engine.MemoryLimit].
func CheckSubmission(ctx context.Context, t Task, s Submission) (f Feedback, limit engine.Outcome, err error) {
	if r, ok := t.(runner); ok {
		return r.checkSubmission(ctx, s)
	}
	f, err = t.Check(ctx, s.Source.Text)
	return f, "", err
}
