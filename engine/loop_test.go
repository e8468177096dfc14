package engine_test

import (
	"context"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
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
			for _, s := range []engine.Strategy{{}, {Select: engine.Rightmost}, {Select: engine.Fair}, engine.FairInterpreter()} {
				checkLoop(t, drawn.Text, drawn.Query, s)
			}
		}))
	}
}

func checkLoop(t *rapid.T, text, query string, s engine.Strategy) {
	o := engine.Options{MaxSteps: 80, OccursCheck: rapid.Bool().Draw(t, "occurs check")}
	p := loadText(t, text, o)
	trace := proveLoop(t, p, query, s)
	if trace.Outcome() != engine.Looping {
		return
	}
	var known []string
	for _, n := range trace.Answers() {
		known = append(known, n.Answer().String())
	}
	o.MaxSteps = 800
	r, _ := p.WithOptions(o).Run(query, engine.RunOptions{Strategy: s})
	for a, ok := r.Next(context.Background()); ok; a, ok = r.Next(context.Background()) {
		if !slices.Contains(known, a.String()) {
			t.Fatalf("%s is said to loop after %q, but finds %s", s, known, a)
		}
	}
	if r.Outcome() != engine.StepLimit {
		t.Fatalf("%s is said to loop, but ends: %s", s, r.Outcome())
	}
}

// These programs count, and many of them meet a test or a base case only after dozens of turns.
func TestNoFalseLoopByCounting(t *testing.T) {
	fillings := map[byte][]string{
		'#': {"0", "1", "2", "3", "-1", "-7", "24", "-31"},
		'$': {"N", "A", "N", "#", "N+#", "A-N", "N*#", "A mod #", "N//#", "#//N"},
		'@': {"N", "N", "N", "#", "A", "s(N)"},
		'?': {"$ < $", "$ >= $", "N > #", "N =< #", "$ =:= $", `$ =\= $`, "@ = @", `@ \= @`, "@ == @", `@ \== @`, "# is $", "d(@)"},
		'~': {"?", "?", "!", "true", "write(N)", `\+ ?`, "(? -> ~ ; ~)", "(~ ; ~)", "(?, ! -> ~)"},
		'^': {"M is N+#, c(M,A)", "M is N-1, B is $, c(M,B)", "M is N+1, c(M,s(A))", "M is N+2, c(A,M)", "c(N-1,A)", "M is N-2, c(M,_)", "M is N*2, c(M,A)", "M is N+A, c(M,N)"},
		'&': {"c(#,_).", "c(N,A) :- ~, ~.", "c(N,N) :- !, fail.", "c(N,A) :- ~, ^.", "c(N,A) :- ^, ~.", "c(N,A) :- (? -> ~ ; ^)."},
	}
	rapid.Check(t, func(t *rapid.T) {
		var fill func(pattern string) string
		fill = func(pattern string) (text string) {
			for _, c := range []byte(pattern) {
				if choices, ok := fillings[c]; ok {
					text += " " + fill(rapid.SampledFrom(choices).Draw(t, string(c)))
				} else {
					text += string(c)
				}
			}
			return text
		}
		checkLoop(t, fill("& & c(N,A) :- ~, ^. d(#). d(#)."), fill("c(#,#)"), engine.Strategy{})
	})
}

// A call that cuts or writes runs by the standard rule, so the fair interpreter never gets past its loop either.
func TestImpureLoopsUnderTheFairInterpreter(t *testing.T) {
	for query, loops := range map[string]bool{"w": true, "c(0)": true, "ask": true, "two(X), w": true, "two(X), stop(X)": false} {
		p := loadText(t, `:- dynamic done/0. two(a). two(b). w :- write(x), w. w. c(N) :- write(N), M is N+1, c(M).
			ask :- repeat, two(c), !. stop(b) :- assertz(done). stop(a) :- wait. wait :- done, !. wait :- wait.`, engine.Options{MaxSteps: 2000})
		trace := proveLoop(t, p, query, engine.FairInterpreter())
		if (trace.Outcome() == engine.Looping) != loops || loops && len(trace.Answers()) > 0 {
			t.Errorf("%s: the outcome is %s, with %d answers", query, trace.Outcome(), len(trace.Answers()))
		}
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
		{"c(N) :- M is N+1, c(M).", "c(0)", true},
		{"f(0,1). f(N,F) :- M is N-1, f(M,G), F is N*G.", "f(3,F)", true},
		{"f(0,1). f(N,F) :- f(N-1,G), F is N*G.", "f(3,F)", true},
		{"f(0,A,A) :- !. f(N,A,F) :- B is A*N, M is N-1, f(M,B,F).", "f(-2,1,F)", true},
		{"c(0) :- !. c(N) :- write(N), M is N-2, c(M).", "c(5)", true},
		{"c(0) :- !. c(N) :- write(N), M is N-2, c(M).", "c(5000)", false},
		{"c(N) :- N < 5000, M is N+1, c(M).", "c(0)", false},
		{"c(N,A) :- A < 5000000, B is A+N, M is N+1, c(M,B).", "c(0,0)", false},
		{"c(N) :- _ is 1 // (5000-N), M is N+1, c(M).", "c(0)", false},
		{"e(a,b,1). e(b,a,2). p(X,X,D,D). p(X,Y,C,D) :- e(X,Z,A), E is C+A, p(Z,Y,E,D).", "p(a,c,0,D)", true},
		{"ask :- repeat, write(a), up, !. up :- fail.", "ask", true},
		{`ask :- repeat, \+ up, !. up.`, "ask", true},
		{":- dynamic t/0. t. t. t. ask :- repeat, \\+ retract(t), !.", "ask", false},
		{"p :- call_nth(repeat, 5).", "p", false},
		{"p(L) :- findnsols(5, a, repeat, L), !.", "p(L)", false},
		{`e(a,b). e(b,a). e(b,c). r(X,X,_). r(X,Z,S) :- e(X,Y), \+ member(Y,[S]), r(Y,Z,[Y|S]).`, "r(a,c,[a])", true},
		{`e(a,b). e(b,a). e(b,c). r(X,X,_). r(X,Z,S) :- e(X,Y), \+ member(Z,S), r(Y,Z,[Y|S]).`, "r(a,c,[a])", true},
		{`e(a,b). e(b,a). r(X,X,_). r(X,Z,S) :- e(X,Y), not(memberchk(Y,S)), r(Y,Z,[X-Y|S]).`, "r(a,c,[])", true},
		{`in(X,[X|_]) :- !. in(X,[_|T]) :- in(X,T). r(X,S) :- \+ in(c,S), r(X,[X|S]).`, "r(a,[])", true},
		{`r(N,S) :- \+ member(40,S), M is N+1, r(M,[N|S]).`, "r(0,[])", false},
		{`r(X,S) :- \+ member(s(s(s(s(s(s(s(z))))))),S), r(s(X),[X|S]).`, "r(z,[])", false},
		{"f([X|T],S,R) :- f(T,[X|S],R). f([],S,S).", "f(L,[],L)", true},
		{"d(N) :- N > 0, N =\\= 3, M is 2*N, format(\"~w~n\", [M]), d(M).", "d(1)", true},
		{"d(N) :- N < 100000000000, M is 2*N, d(M).", "d(1)", false},
		{"e(a,b). p(X,Y) :- e(X,Y). p(X,Y) :- p(X,Z), e(Z,Y), !.", "p(a,c)", true},
		{"e(a,b). e(b,c). e(c,d). p(X,Y) :- e(X,Y). p(X,Y) :- p(X,Z), e(Z,Y), !.", "p(a,d)", false},
		{"p(0). p(N) :- p(M), N is M+1.", "p(N), N > 6, !", false},
		{"n(s(X)) :- n(X).", "X = s(X), n(X)", true},
	} {
		p := loadText(t, c.program, engine.Options{MaxSteps: 200})
		if got := proveLoop(t, p, c.query, engine.Strategy{}).Outcome(); (got == engine.Looping) != c.loops {
			t.Errorf("%s ?- %s: the outcome is %s", c.program, c.query, got)
		}
	}
}
