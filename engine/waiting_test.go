package engine_test

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// Each of these comes back to a resolvent or a call, and yet finds something new or ends.
func TestNoLoopWhileSomethingChanges(t *testing.T) {
	for _, c := range []struct {
		dialect     engine.Dialect
		text, query string
	}{
		{"", "p(_). p(X) :- freeze(_, X = 1), p(X).", "p(X)"},
		{"", "p(N) :- M is N * N, p(M).", "p(3)"},
		{engine.PrologII, "pp(x) ->; pp(x) -> geler(y,eg(x,1)) pp(x); go -> geler(z,pris(x)) pp(x);", "go"},
		{engine.PrologII, "pp ->; pp -> geler(y,qq) pp; qq ->;", "geler(y,pp)"},
	} {
		p := loadText(t, c.text, engine.Options{Dialect: c.dialect, MaxSteps: 30})
		if trace := proveLoop(t, p, c.query, engine.Strategy{}); trace.Outcome() == engine.Looping {
			t.Errorf("%s is said to loop in %s", c.query, c.text)
		}
	}
}

func TestNoStrategyPassesACallThatWakesATest(t *testing.T) {
	p := loadText(t, "a(X) :- c(X). c(1). first(Y) :- m(Y), !. m(1). m(2).", engine.Options{MaxSteps: 300})
	for _, query := range []string{
		`freeze(X, Y \== 1), a(X), Y = 1`,
		`freeze(X, first(Y)), a(X), Y = 2`,
		`freeze(X, (m(Y), !)), a(X)`,
		`when(nonvar(X), var(Y)), {X = Z + 1}, a(Z), Y = 1`,
		`freeze(X, a(Z)), freeze(Z, var(Y)), a(X), Y = 1`,
	} {
		want, _ := search(t, p, query, engine.Strategy{}, 10)
		for _, s := range everyStrategy() {
			if got, _ := search(t, p, query, s, 10); !slices.Equal(got, want) {
				t.Errorf("%s under %s: %q, want %q", query, s, got, want)
			}
		}
	}
}
