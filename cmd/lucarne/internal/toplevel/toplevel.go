// Package toplevel prints the answers to a query as they are found: [Print]
// drives a run, and a [Printer] lays it out as [Text] or as [JSON].
package toplevel

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
)

// Outcomes that the engine does not know, because the caller stopped the run.
const (
	AnswerLimit engine.Outcome = "answer-limit"
	Interrupted engine.Outcome = "interrupted"
)

// A Printer shows one run. Its Write takes what the program writes.
type Printer interface {
	io.Writer
	answer(a engine.Answer, r *engine.Run)
	end(outcome engine.Outcome, r *engine.Run)
}

// Print shows at most limit answers (0: all), and returns how many there were
// and why there are no more. The run must write to the printer.
func Print(ctx context.Context, p Printer, r *engine.Run, limit int) (found int, outcome engine.Outcome) {
	return printWhile(ctx, p, r, func(found int) bool { return found != limit })
}

func printWhile(ctx context.Context, p Printer, r *engine.Run, more func(found int) bool) (found int, outcome engine.Outcome) {
	for outcome == "" {
		if ctx.Err() != nil {
			outcome = Interrupted
		} else if answer, ok := r.Next(ctx); ok {
			p.answer(answer, r)
			if found++; !more(found) {
				outcome = AnswerLimit
			}
		} else if outcome = r.Outcome(); outcome == engine.Unfinished {
			outcome = Interrupted
		}
	}
	p.end(outcome, r)
	return found, outcome
}
