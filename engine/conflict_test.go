package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const shop = `
Basket(a, b) -> Price(a, p) Price(b, q), {p >= 0, q >= 0, p+q <= 9};
Price(tea, 4) ->;
Price(cake, 2p) ->, {p = 3};
Area(w, h, w*h) ->;
Down(n) -> Down(n-1), {n > 0};
Tail(x) -> Same(<1>.x);
Same(x) ->;
`

func traceProlog3(t *testing.T, query string, visit func(engine.Reduction)) {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{ASCII: true}, engine.Source{Name: "shop.p3", Text: shop})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < trace.Len() || trace.Grow(t.Context()); i++ {
		for _, r := range trace.At(i).Reductions(0) {
			visit(r)
		}
	}
}

func TestProlog3Reports(t *testing.T) {
	for query, want := range map[string]string{
		"{x >= y, y >= x}":      "x >= y is added; y >= x is added; x-y = 0 is a hidden equation; y = x follows",
		"{x <= 5, 2x < 4}":      "x <= 5 is added; 2x < 4 is added; x < 2 is a tighter bound",
		"{p => q, ~q}":          "p => q is added; ~q is added; p = 0' is forced; q = 0' is forced",
		"{z = x*y, x+1 = 3}":    "z = x*y is added; x*y waits until a factor is known; x+1 = 3 is added; x = 2 is fixed; z = 2y wakes",
		"Area(x,y,z) Same(z)":   "x*y waits until a factor is known",
		"Price(cake, x)":        "p_1 = 3 is added; x = 6 is fixed",
		"{x = 1, x+y = 3, y=3}": "x = 1 is added; x+y = 3 is added, that is 1+y = 3; y = 2 is fixed; y = 3 is added, that is 2 = 3; y = 3 cannot hold",
	} {
		var got []string
		traceProlog3(t, query, func(r engine.Reduction) {
			if !r.Detail {
				got = append(got, r.Text)
			}
		})
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%s:\n got %s\nwant %s", query, got, want)
		}
	}
}

func TestConflictsNameTheirOrigins(t *testing.T) {
	for query, want := range map[string][]string{
		"Basket(tea, cake)": {
			"p_1+q_1 <= 9  (rule 1 of Basket/2, step 1)", "p_1 = 4  (head of rule 1 of Price/2, step 2)",
			"q_1 = 2p_0  (head of rule 2 of Price/2, tried here)", "p_0 = 3  (rule 2 of Price/2, tried here)",
		},
		"Down(x), {y = 0, x < 1}": {
			"x < 1  (the query)",
			"x-1 = n_0  (head of rule 1 of Down/1, tried here)", "n_0 > 0  (rule 1 of Down/1, tried here)",
		},
		"Tail(3)": {"3 = x_0  (head of rule 1 of Tail/1, tried here)", "<1>.x_0 has a value  (rule 1 of Tail/1, tried here)"},
		"enum(x) g, {x > 4, x < 6, g = Price(cake, y), y < x}": {
			"x < 6  (the query)", "g = Price(cake,y)  (the query)", "y < x  (the query)",
			"g = Price(cake,2p_0)  (head of rule 2 of Price/2, tried here)", "p_0 = 3  (rule 2 of Price/2, tried here)",
		},
		"enum(x) Price(cake, y), {x > 4, x <= 6, y < x, y # x+1, x # 6}": {
			"x <= 6  (the query)", "y < x  (the query)",
			"y = 2p_0  (head of rule 2 of Price/2, tried here)", "p_0 = 3  (rule 2 of Price/2, tried here)",
		},
		"enum(x) Price(cake, y), {x > 4, x < 6, y # x+1}": {
			"y # x+1  (the query)", "x = 5  (enum/1, step 1)",
			"y = 2p_0  (head of rule 2 of Price/2, tried here)", "p_0 = 3  (rule 2 of Price/2, tried here)",
		},
		"Same(x), {x > 1, y > 0, x < 0}": {"x > 1  (the query)", "x < 0  (the query)"},
	} {
		var got []string
		traceProlog3(t, query, func(r engine.Reduction) { got = append(got, r.ConflictLines()...) })
		if !slices.Equal(got, want) {
			t.Errorf("%s:\n got %q\nwant %q", query, got, want)
		}
	}
}

// A conflict has no solution when it is run as a query, and has one without any of its constraints.
func TestReducedConflictsAreMinimal(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{Dialect: engine.PrologIII, ASCII: true})
	if err != nil {
		t.Fatal(err)
	}
	solvable := func(system []string) bool {
		trace, err := p.Trace("{"+strings.Join(system, ", ")+"}", engine.TraceOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for trace.Grow(t.Context()) {
		}
		return len(trace.Answers()) > 0
	}
	r := rand.New(rand.NewPCG(3, 3))
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	for range 150 {
		system := make([]string, 2+r.IntN(7))
		for i := range system {
			system[i] = fmt.Sprint(pick("x", "y", "x+y", "x-z", "2z+y", "|u|"), pick(" <= ", " >= ", " < ", " = ", " # "), pick("0", "1", "3", "z"))
		}
		s, err := p.Reduce(strings.Join(system, ", "))
		if err != nil || solvable(system) != (s.Outcome == engine.Solved) {
			t.Fatalf("%q: %s, %v", system, s.Outcome, err)
		}
		if s.Outcome == engine.Solved {
			continue
		}
		last := s.Steps[len(s.Steps)-1].Reductions
		conflict := last[len(last)-1].Conflict
		if solvable(conflict) {
			t.Fatalf("%q: %q has a solution", system, conflict)
		}
		for i := range conflict {
			if !solvable(slices.Delete(slices.Clone(conflict), i, i+1)) {
				t.Fatalf("%q: %q does not need %s", system, conflict, conflict[i])
			}
		}
	}
}
