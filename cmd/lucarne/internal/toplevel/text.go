package toplevel

import (
	"bytes"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
)

// Text returns the printer that looks like a Prolog top level at which
// someone keeps typing ";".
func Text(c *console.Console) Printer { return &text{console: c} }

// keptOfLine is more bytes than a prompt has.
const keptOfLine = 1024

// An answer is printed at once, but what follows decides how its line ends.
type text struct {
	console    *console.Console
	openAnswer bool   // the last thing printed is an answer, without its ";" or "."
	openOutput []byte // the beginning of a line that the program has not ended
	steps      int64  // taken up to the last answer
}

func (t *text) Write(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	t.closeAnswer(" ;")
	line := p
	if i := bytes.LastIndexByte(p, '\n'); i >= 0 {
		t.openOutput, line = t.openOutput[:0], p[i+1:]
	}
	t.openOutput = append(t.openOutput, line[:min(len(line), keptOfLine-len(t.openOutput))]...)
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
	if len(t.openOutput) > 0 {
		t.console.Print("\n")
	}
	t.openOutput = t.openOutput[:0]
}

func (t *text) answer(a engine.Answer, r *engine.Run) {
	t.startLine()
	t.console.Print(console.Plain(a.String()))
	t.openAnswer, t.steps = true, r.Steps()
}

func (t *text) end(outcome engine.Outcome, r *engine.Run) {
	switch {
	case outcome == AnswerLimit && !r.HasChoices():
		t.closeAnswer(".")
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
