package termination

import (
	"context"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// On finite trees p loops; on rational ones it succeeds.
func TestTheStagesProveNothingOnRationalTrees(t *testing.T) {
	for _, text := range []string{"p :- X = f(X). p :- p.", "p :- e(X, f(X)). p :- p. e(X, X)."} {
		for _, check := range []bool{false, true} {
			p, err := engine.Load(t.Context(), engine.Options{OccursCheck: check}, engine.Source{Name: "p.pl", Text: text})
			if err != nil {
				t.Fatal(err)
			}
			s := stalled{Judge: New(p), query: engine.Term{Name: "p"}}
			s.Stages = func(context.Context, *logic.Term, engine.Strategy) words.Message { return words.Verbatim("outside") }
			if s.trace, err = p.Trace("p", engine.TraceOptions{}); err != nil {
				t.Fatal(err)
			}
			if proof := s.outsideStages(t.Context()); (proof != nil) != check {
				t.Errorf("%s with occurs check %t: got %v", text, check, proof)
			}
		}
	}
}
