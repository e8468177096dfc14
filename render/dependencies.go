package render

import (
	"context"
	"io"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/calls"
)

// Dependencies draws which predicates of p call which, with recursion and negation marked, in any
// of the [Formats]. Given some predicates, as name/arity, it keeps only those that they depend on.
// Graphviz lays the graph out, so a build for WebAssembly has only text, JSON, DOT and Mermaid.
func Dependencies(ctx context.Context, w io.Writer, p *engine.Program, predicates []string, f Format, o Options) error {
	g, err := calls.Read(p)
	if err != nil {
		return err
	}
	if g, err = g.From(predicates); err != nil {
		return err
	}
	if len(g.Predicates) == 0 {
		return words.Errorf("there is no graph to draw: the program has no clause")
	}
	if f == FormatText {
		f = FormatSummary
	}
	return o.write(ctx, w, calls.View{Graph: g, Words: o.printer(f), Print: o.Notation.Print}, f)
}
