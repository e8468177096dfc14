package render_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/render"
)

func TestStepsSpendOnWhatTheyPrint(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{
		Name: "a.pl", Text: "nat(0). nat(s(X)) :- nat(X). count(0). count(N) :- N > 0, M is N-1, count(M).",
	})
	if err != nil {
		t.Fatal(err)
	}
	for query, want := range map[string]error{"nat(X)": budget.Work, "count(500)": nil} {
		trace, err := p.Trace(query, engine.TraceOptions{})
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		ctx := budget.With(t.Context(), budget.Limits{Work: budget.Second / 5})
		if err := render.Steps(ctx, &out, trace, "ports", render.Options{}, 0); !errors.Is(err, want) || out.Len() > 500_000 {
			t.Errorf("%s: %d bytes and error %v, want %v", query, out.Len(), err, want)
		}
	}
}
