package engine_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func everyStrategy() (all []engine.Strategy) {
	for _, selection := range []engine.Selection{engine.Leftmost, engine.Rightmost, engine.Fair, engine.Random} {
		for _, search := range []engine.Search{engine.DepthFirst, engine.BreadthFirst, engine.Deepening} {
			all = append(all, engine.Strategy{Select: selection, Search: search, Seed: 7})
		}
	}
	return all
}

func loadText(t rapid.TB, text string, o engine.Options) *engine.Program {
	p, err := engine.Load(context.Background(), o, engine.Source{Name: "test.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// search returns at most limit answers.
func search(t rapid.TB, p *engine.Program, query string, s engine.Strategy, limit int) ([]string, engine.Outcome) {
	r, err := p.Run(query, engine.RunOptions{Strategy: s})
	if err != nil {
		t.Fatal(err)
	}
	var answers []string
	for len(answers) < limit {
		a, ok := r.Next(context.Background())
		if !ok {
			break
		}
		answers = append(answers, a.String())
	}
	return answers, r.Outcome()
}

// Finite trees of one query have the same answers under any strategy. That is
// the independence of the selection rule, and what the rules for impure goals preserve.
func TestStrategiesAgree(t *testing.T) {
	for name, features := range map[string]randprog.Features{"pure": {}, "impure": {Control: true, Arithmetic: true}} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			drawn := randprog.Programs(features).Draw(t, "program")
			p := loadText(t, drawn.Text, engine.Options{MaxSteps: 300, OccursCheck: true})
			want, outcome := search(t, p, drawn.Query, engine.Strategy{}, 1000)
			slices.Sort(want)
			for _, s := range everyStrategy() {
				// Negation that waits may rightly succeed where Prolog's fails.
				if s.Select != engine.Leftmost && strings.Contains(drawn.Text+drawn.Query, `\+`) {
					search(t, p, drawn.Query, s, 1000)
					continue
				}
				got, how := search(t, p, drawn.Query, s, 1000)
				if slices.Sort(got); outcome == engine.Exhausted && how == engine.Exhausted && !slices.Equal(got, want) {
					t.Fatalf("%s gives %q, the standard interpreter %q", s, got, want)
				}
			}
		}))
	}
}

func TestStrategies(t *testing.T) {
	const program = `
		near(X, Y) :- near(Y, X).
		near(a, b).
		len([], 0).
		len([_|T], N) :- N is M+1, len(T, M).
		taken(1). seat(1). seat(2).
		first(X) :- seat(X), !.
		deep(X) :- deep1(X).
		deep(near).
		deep1(far).
		hog(X) :- nonvar(a), hog(X).
		either(found).
		either(X) :- hog(X).
		nowhere :- \+ \+ taken(X), var_free(X).
		var_free(_).`
	fair, rightmost := engine.FairInterpreter(), engine.Strategy{Select: engine.Rightmost}
	for _, c := range []struct {
		query    string
		strategy engine.Strategy
		want     string
	}{
		{"near(b, X)", engine.Strategy{}, "step-limit"},
		{"near(b, X)", fair, "X = a; X = a; unfinished"},
		{"near(b, X)", engine.Strategy{Search: engine.Deepening}, "X = a; X = a; unfinished"},
		{"near(X, Y), fail", fair, "exhausted"},
		{"deep(X)", engine.Strategy{Search: engine.BreadthFirst}, "X = near; X = far; unfinished"},
		{"len([a,b], N)", fair, "N = 2; exhausted"},
		{`\+ taken(X), seat(X)`, fair, "X = 2; exhausted"},
		{`\+ taken(X)`, fair, "flounder"},
		{`\+ taken(_)`, fair, "exhausted"},
		{`\+ nowhere`, fair, "flounder"},
		{"first(X), X = 2", rightmost, "exhausted"},
		{"seat(X), !, X = 2", rightmost, "exhausted"},
		{"either(X), X = found", fair, "X = found; step-limit"},
		{"between(1, inf, X), X = 300", fair, "X = 300; step-limit"},
	} {
		answers, outcome := search(t, loadText(t, program, engine.Options{MaxSteps: 3000}), c.query, c.strategy, 2)
		if got := strings.Join(append(answers, string(outcome)), "; "); got != c.want {
			t.Errorf("%s, %s: got %s, want %s", c.query, c.strategy, got, c.want)
		}
	}
}

func TestDerive(t *testing.T) {
	p := loadText(t, "p(a). p(b). q(b).", engine.Options{})
	for _, c := range []struct {
		moves []engine.Move
		want  string
	}{
		{nil, `p(Y), q(Y), Y\==c`},
		{[]engine.Move{{1, 1}}, `p(b), b\==c`},
		{[]engine.Move{{0, 2}, {0, 1}, {0, 1}}, ""},
		{[]engine.Move{{1, 1}, {0, 1}}, "clause 1 does not apply to p(b): in argument 1, b clashes with a"},
		{[]engine.Move{{0, 3}}, "p(Y) has no clause 3"},
		{[]engine.Move{{2, 1}}, `Y\==c ` + string(engine.UntilLeftmost)},
		{[]engine.Move{{3, 1}}, "the resolvent has no atom 4"},
	} {
		var got string
		if _, n, err := p.Derive(t.Context(), `p(Y), q(Y), Y \== c`, c.moves); err != nil {
			got = err.Error()
		} else {
			goals, _, _ := n.Goals(0, 0)
			got = strings.Join(goals, ", ")
		}
		if got != c.want {
			t.Errorf("%v: got %q, want %q", c.moves, got, c.want)
		}
	}
}
