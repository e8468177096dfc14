package toplevel

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine"
)

// JSON returns the printer of one JSON object. Answers are written as they
// come, one to a line, so that they need no memory and keep the order of the
// query's variables.
func JSON(c *console.Console) Printer { return &document{console: c} }

type document struct {
	bytes.Buffer // what the program wrote
	console      *console.Console
	answers      int
}

const opening = `{"version": 1, "answers": [`

func (d *document) answer(a engine.Answer, _ *engine.Run) {
	var bindings, constraints []string
	for _, b := range a.Bindings {
		bindings = append(bindings, quote(b.Variable)+": "+quote(b.Value))
	}
	for _, c := range a.Constraints {
		constraints = append(constraints, quote(c))
	}
	before := ","
	if d.answers++; d.answers == 1 {
		before = opening
	}
	d.console.Print(fmt.Sprintf("%s\n  {\"bindings\": {%s}, \"constraints\": [%s]}",
		before, strings.Join(bindings, ", "), strings.Join(constraints, ", ")))
}

func (d *document) end(outcome engine.Outcome, r *engine.Run) {
	before := "\n"
	if d.answers == 0 {
		before = opening
	}
	d.console.Print(before + `], "outcome": ` + quote(string(outcome)))
	if outcome == engine.Raised {
		e := r.Exception()
		d.console.Print(`, "error": ` + quote(e.Term) + `, "message": ` + quote(e.Message))
	}
	d.console.Print(fmt.Sprintf(", \"output\": %s, \"steps\": %d}\n", quote(d.String()), r.Steps()))
}

func quote(s string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always encodes
	return strings.TrimSuffix(b.String(), "\n")
}
