package engine_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/internal/randprog"
)

func proveLoop(t rapid.TB, p *engine.Program, query string, s engine.Strategy) *engine.Trace {
	trace, err := p.Trace(query, engine.TraceOptions{Strategy: s, ProveLoops: true})
	if err != nil {
		t.Fatal(err)
	}
	for trace.Grow(context.Background()) {
		trace.At(trace.Len() - 1).Sentence()
	}
	return trace
}

// A search that is said to loop must outlast a far larger budget, with no answer
// but those known.
func TestNoFalseLoop(t *testing.T) {
	for name, features := range map[string]randprog.Features{
		"pure": {}, "control": {Control: true, Output: true}, "all": {Control: true, Arithmetic: true, Assert: true},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			drawn := randprog.Programs(features).Draw(t, "program")
			o := engine.Options{MaxSteps: 80, OccursCheck: rapid.Bool().Draw(t, "occurs check")}
			p := loadText(t, drawn.Text, o)
			o.MaxSteps = 800
			for _, s := range []engine.Strategy{{}, {Select: engine.Rightmost}, {Select: engine.Fair}, engine.FairInterpreter()} {
				trace := proveLoop(t, p, drawn.Query, s)
				if trace.Outcome() != engine.Looping {
					continue
				}
				var known []string
				for _, n := range trace.Answers() {
					known = append(known, n.Answer().String())
				}
				r, _ := p.WithOptions(o).Run(drawn.Query, engine.RunOptions{Strategy: s})
				for a, ok := r.Next(context.Background()); ok; a, ok = r.Next(context.Background()) {
					if !slices.Contains(known, a.String()) {
						t.Fatalf("%s is said to loop after %q, but finds %s", s, known, a)
					}
				}
				if r.Outcome() != engine.StepLimit {
					t.Fatalf("%s is said to loop, but ends: %s", s, r.Outcome())
				}
			}
		}))
	}
}

func TestLoops(t *testing.T) {
	for _, c := range []struct {
		program, query string
		loops          bool
	}{
		{"a(X,Y) :- a(X,Z), e(Z,Y). e(1,2).", "a(1,2)", true},
		{"p :- write(x), !, p.", "p", true},
		{`p :- \+ p.`, "p", true},
		{"p. p :- p.", "p, fail", true},
		{"b(f(a)). b(X) :- b(f(X)).", "b(f(f(a)))", true},
		{"r([X|T],A) :- r(T,[X|A]). r([],_).", "r(L,[])", true},
		{"b(f(f(f(a)))) :- !. b(X) :- b(f(X)).", "b(a)", false},
		{"b(f(f(f(a)))). b(X) :- b(f(X)).", "b(a), !", false},
		{"n(0). n(s(X)) :- n(X).", "n(X), X = s(s(s(0))), !", false},
		{"p(a). p(b) :- p(_).", "p(b), !", false},
		{"p(X,Y) :- X @< Y, p(Y,X).", "p(A,B)", false},
		{":- dynamic t/0. t. t. t. p :- retract(t), !, p.", "p", false},
		{"p(X) :- nonvar(X). p(X) :- var(X), p(f(X)).", "p(X)", false},
		{"p(X) :- freeze(Y, X = done), q(X,Y). q(X,_) :- X == done, !. q(_,1).", "p(X)", false},
		{"p :- random(20) > 0, !, p.", "p", false},
		{"c(N) :- M is N+1, c(M).", "c(0)", false},
	} {
		p := loadText(t, c.program, engine.Options{MaxSteps: 200})
		if got := proveLoop(t, p, c.query, engine.Strategy{}).Outcome(); (got == engine.Looping) != c.loops {
			t.Errorf("%s ?- %s: the outcome is %s", c.program, c.query, got)
		}
	}
}
