package toplevel

import (
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
)

// Text returns the printer that looks like a Prolog top level at which
// someone keeps typing ";".
func Text(c *console.Console) Printer { return &text{console: c} }

// An answer is printed at once, but what follows decides how its line ends.
type text struct {
	console    *console.Console
	openAnswer bool  // the last thing printed is an answer, without its ";" or "."
	openOutput bool  // the last thing printed is the program's, without a newline
	steps      int64 // taken up to the last answer
}

func (t *text) Write(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	t.closeAnswer(" ;")
	t.openOutput = p[len(p)-1] != '\n'
	if t.console.Terminal {
		t.console.Print(console.Plain(string(p)))
		return len(p), nil
	}
	return t.console.Write(p)
}

func (t *text) closeAnswer(mark string) {
	if t.openAnswer {
		t.console.Print(mark + "\n")
	}
	t.openAnswer = false
}

func (t *text) startLine() {
	t.closeAnswer(" ;")
	if t.openOutput {
		t.console.Print("\n")
	}
	t.openOutput = false
}

func (t *text) answer(a engine.Answer, r *engine.Run) {
	t.startLine()
	t.console.Print(console.Plain(a.String()))
	t.openAnswer, t.steps = true, r.Steps()
}

func (t *text) end(outcome engine.Outcome, r *engine.Run) {
	switch {
	case outcome == AnswerLimit:
		t.closeAnswer(" .")
	case outcome != engine.Exhausted:
		t.startLine()
	case t.openAnswer && r.Steps() == t.steps:
		t.closeAnswer(".") // nothing was left to try
	default:
		t.startLine()
		t.console.Print("false.\n")
	}
}
