package toplevel

import (
	"context"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
)

// A Dialogue is the [Text] printer for one run after another, with a user who
// may type in between.
type Dialogue struct{ text }

// NewDialogue returns a dialogue at the start of a line.
func NewDialogue(c *console.Console) *Dialogue { return &Dialogue{text{console: c}} }

// Ask is [Print], but after an answer that leaves a choice point it goes on
// only if more says so.
func (d *Dialogue) Ask(ctx context.Context, r *engine.Run, more func() bool) engine.Outcome {
	_, outcome := printWhile(ctx, d, r, func(int) bool {
		if !r.HasChoices() {
			return true
		}
		d.console.Flush()
		if !more() {
			return false
		}
		d.closeAnswer(" ;")
		return true
	})
	return outcome
}

// StartLine ends the line of output that the program has left open, if any.
func (d *Dialogue) StartLine() { d.startLine() }

// Yield returns the line of output that the program has left open, for a
// caller that will end it.
func (d *Dialogue) Yield() string {
	line := string(d.openOutput)
	d.openOutput = d.openOutput[:0]
	return line
}
