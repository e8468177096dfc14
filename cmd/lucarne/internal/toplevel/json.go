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
	console *console.Console
	answers int
	// What the program wrote is kept in pieces: output that fills the memory
	// limit leaves no room to copy it whole.
	pieces []string
	latest bytes.Buffer
}

const pieceSize = 64 << 10

func (d *document) Write(p []byte) (int, error) {
	for _, r := range string(p) {
		if d.latest.WriteRune(r); d.latest.Len() >= pieceSize {
			d.pieces = append(d.pieces, d.latest.String())
			d.latest.Reset()
		}
	}
	return len(p), nil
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
	d.console.Print(`, "output": "`)
	for _, piece := range append(d.pieces, d.latest.String()) {
		quoted := quote(piece)
		d.console.Print(quoted[1 : len(quoted)-1])
	}
	d.console.Print(fmt.Sprintf("\", \"steps\": %d}\n", r.Steps()))
}

func quote(s string) string {
	var b strings.Builder
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(s) // a string always encodes
	return strings.TrimSuffix(b.String(), "\n")
}
