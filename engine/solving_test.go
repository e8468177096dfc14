package engine_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func ExampleProgram_Unify() {
	p, _ := engine.Load(context.Background(), engine.Options{})
	s, _ := p.Unify("f(X, g(Y))", "f(Y, g(a))")
	for _, step := range s.Steps {
		fmt.Println(step.Rule, step.System)
	}
	fmt.Println(s.Outcome, s.Unifier)
	// Output:
	// decomposition [X = Y g(Y) = g(a)]
	// substitution [g(Y) = g(a)]
	// decomposition [Y = a]
	// substitution []
	// solved [{X a} {Y a}]
}

func ExampleProgram_Reduce() {
	p, _ := engine.Load(context.Background(), engine.Options{Dialect: engine.PrologII})
	s, _ := p.Reduce("{x=<y>, <x,z>#<<1>,2>}")
	fmt.Println(s.Outcome, s.Reduced)
	// Output: solved [x=<y> <y,z>#<1,2>]
}

func TestSolvingBoundsItsText(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.Unify("f(X, "+strings.Repeat("X,", 1000)+"Y)", "f("+strings.Repeat("a", 100_000)+", "+strings.Repeat("_,", 1000)+"b)")
	if err != nil || s.Outcome != engine.TooLarge || s.Unifier != nil || !strings.Contains(s.Reason, "MiB") {
		t.Errorf("%s (%s), %v; want the limit on text", s.Outcome, s.Reason, err)
	}
}
