package engine

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func TestNoTwoVariablesPrintAlike(t *testing.T) {
	// Names that the tracer could have made up itself.
	lookalikes := rapid.SampledFrom([]string{"Z", "X_1", "X_2", "Y_1_", "X_0c2", "_A", "_B", "_G0", "_P0"})
	rapid.Check(t, func(t *rapid.T) {
		drawn := randprog.Programs(randprog.Features{Control: true, Arithmetic: true}).Draw(t, "program")
		text := strings.ReplaceAll(drawn.Text, "Z", lookalikes.Draw(t, "Z in the program"))
		query := strings.ReplaceAll(drawn.Query, "Z", lookalikes.Draw(t, "Z in the query"))
		p, err := Load(t.Context(), Options{MaxSteps: 60}, Source{Name: "random.pl", Text: text})
		if err != nil {
			t.Fatal(err)
		}
		trace, err := p.Tree(t.Context(), query, TraceOptions{}, 0)
		if err != nil {
			t.Fatal(err)
		}
		owners := map[string]*term.Var{}
		for todo := []Node{trace.Root()}; len(todo) > 0; todo = todo[1:] {
			n := todo[0]
			todo = append(append(todo, n.Children()...), n.Subsidiaries()...)
			printer := trace.at(n.id, 0)
			for _, v := range term.Variables(n.roots()...) {
				name := printer.Term(v)
				if owner := owners[name]; owner != nil && owner != v {
					t.Fatalf("two variables print as %s, one of them at node %d", name, n.Number())
				}
				owners[name] = v
			}
		}
	})
}
