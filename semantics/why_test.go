package semantics

import (
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/randlogic"
)

func TestWhyOnStudentsLoops(t *testing.T) {
	const (
		ancestor = "a(X,Y) :- p(X,Y). a(X,Y) :- a(X,Z), p(Z,Y). p(x,y). p(y,z)."
		reverse  = "rev([],[]). rev([H|T],R) :- rev(T,S), append(S,[H],R)."
		sort     = "sort(L) :- perm(L,[1,2]), up([1,2]). up([A,B]) :- A < B. perm([],[]). perm(L,[H|T]) :- select(H,L,R), perm(R,T)."
	)
	for _, c := range []struct {
		program, query string
		end            Verdict
		infinite       bool
	}{
		{ancestor, "a(x,W)", Loop, true},
		{reverse, "rev(X,[a,b])", Loop, true},
		{"sub(S,L) :- append(_,S,P), append(P,_,L).", "sub([c],[a,b])", Loop, true},
		{"f(0,1). f(N,F) :- M is N-1, f(M,G), F is N*G.", "f(3,F)", Loop, true},
		{sort, "sort(L)", Unknown, true},
		{"len([],0). len([_|T],N) :- len(T,M), N is M+1.", "len(L,2)", Unknown, true},
		{"e --> [n]. e --> e, [+], e.", "phrase(e,[n,+,n])", Unknown, true},
		{"n(0). n(s(X)) :- n(X).", "n(X)", Unknown, true},
		{"", "length(L,N), N < 0", Unknown, true},
		{"", "length(L,N), N > 5000, !", Unknown, false},
		{"n(0). n(N) :- n(M), N is M+1.", "n(N), N > 5000, !", Unknown, false},
	} {
		x, err := Why(t.Context(), loadLogic(t, c.program, engine.Options{MaxSteps: 1500}), c.query, engine.Strategy{})
		if err != nil || x.End != c.end || (x.Fragment != nil) != c.infinite || x.Infinite != c.infinite {
			t.Errorf("%s ?- %s: the end is %s, infinite %t, with the slice %v (%v)", c.program, c.query, x.End, x.Infinite, x.Fragment, err)
		}
	}
}

func TestWhyNamesANegationThatComesTooEarly(t *testing.T) {
	p := loadLogic(t, `single(X) :- \+ wed(X), man(X). wed(a). man(a). man(b). none(X) :- \+ man(X), wed(X).`, engine.Options{})
	for query, early := range map[string]bool{"single(Who)": true, "single(a)": false, "none(Who)": false, `\+ \+ wed(f(Who)), man(Who)`: false} {
		x, err := Why(t.Context(), p, query, engine.Strategy{})
		if err != nil || strings.Contains(x.DeadEnds[0].Reason, "Who is still unbound") != early {
			t.Errorf("%s: %+v (%v)", query, x.DeadEnds, err)
		}
	}
}

func TestWhyStrikesNothingThatAWaitingTestSees(t *testing.T) {
	for text, strikes := range map[string]bool{
		"p(X,Y) :- freeze(X, Y == 1), q(Y), X = a. q(2).":                                     false,
		"p(X,Y) :- w(X,Y), q(Y), X = a. q(2). w(X,Y) :- when(nonvar(X), nonvar(Y) -> Y = 1).": false,
		"p(X,Y) :- call(freeze(X), Y == 1), q(Y), X = a. q(2).":                               false,
		"p(X,Y) :- freeze(X, fail), q(Y), X = a. q(2).":                                       true,
		"p(X,Y) :- q(Y), X is random(6), X > 9. q(2).":                                        false,
	} {
		x, err := Why(t.Context(), loadLogic(t, text, engine.Options{}), "p(X,Y)", engine.Strategy{})
		if err != nil || x.Fragment == nil {
			t.Fatal(text, err)
		}
		struck := func(g EditedGoal) bool { return g.Edit == StruckOut }
		if slices.ContainsFunc(x.Fragment.Clauses, func(c EditedClause) bool { return slices.ContainsFunc(c.Body, struck) }) != strikes {
			t.Errorf("%s: %+v", text, x.Fragment)
		}
	}
}

func TestEndsGivesItsProof(t *testing.T) {
	const count = "c(N) :- M is N+1, c(M)."
	for _, c := range []struct {
		program, query string
		ending         Ending
		kind           LoopArgument
		unavoidable    bool
	}{
		{"p(1). p(2).", "p(X)", Ended, "", false},
		{"p :- halt.", "p", Aborted, "", false},
		{count, "c(0)", Endless, ByRepeat, true},
		{"a :- b(X), c(X). b(z). b(f(X)) :- b(X). c(f(X)) :- c(X).", "a", Endless, ByMeaning, true},
		{"n(0). n(s(X)) :- n(X).", "n(X)", More, BySlice, true},
		{"c(N) :- N >= 100000, finish. " + count, "c(0)", Unsettled, BySlice, false},
		{"c(N) :- N >= 100000, throw(done). " + count, "catch(c(0), done, true)", Unsettled, "", false},
	} {
		end, err := Ends(t.Context(), loadLogic(t, c.program, engine.Options{MaxSteps: 1500}), c.query, engine.Strategy{}, 10)
		var proof InfiniteBranch
		if end.Infinite != nil {
			proof = *end.Infinite
		}
		if err != nil || end.Ending != c.ending || proof.Kind != c.kind || proof.Unavoidable != c.unavoidable {
			t.Errorf("%s ?- %s: %s, by %q, unavoidable %t (%v)", c.program, c.query, end.Ending, proof.Kind, proof.Unavoidable, err)
		}
	}
}

// A tree that is said to be infinite must outlast a far larger budget, and a
// search that is said to be trapped must find no new answer in it.
func TestInfiniteBranchesAgreeWithLongRuns(t *testing.T) {
	queries := []string{"q(X)", "s(X,Y)", "r(X), q(X)", "s(a,Y), !, r(Z)", `q(X), \+ r(X)`, "append(X,[Y],Z), q(Y), member(Y,[a|X])"}
	infinite, trapped := 0, 0
	for seed := range *logicPrograms {
		text := "q(a). s(a,b). r(f(b)).\n" + randlogic.Program(seed, randlogic.Options{Control: seed%4 < 2, Flat: seed%3 == 0})
		o := engine.Options{OccursCheck: seed%2 == 0, UnknownFails: true, MaxSteps: 150}
		p, query := loadLogic(t, text, o), queries[seed/3%uint64(len(queries))]
		j, err := Ends(t.Context(), p, query, engine.Strategy{}, 0)
		if err != nil {
			t.Fatal(err)
		}
		if j.Infinite == nil {
			continue
		}
		infinite++
		if j.Verdict == Loop && j.Trace.At(j.Event).Kind != engine.Loop {
			trapped++
		}
		var known []string
		for _, n := range j.Answers {
			known = append(known, n.Answer().String())
		}
		o.MaxSteps = 1500
		run, _ := p.WithOptions(o).Run(query, engine.RunOptions{})
		for a, ok := run.Next(t.Context()); ok; a, ok = run.Next(t.Context()) {
			if j.Verdict == Loop && !slices.Contains(known, a.String()) {
				t.Fatalf("seed %d: %s finds %s after: %s\n%s", seed, query, a, j.Words, text)
			}
		}
		if run.Outcome() != engine.StepLimit {
			t.Fatalf("seed %d: %s is said to be infinite, but ends: %s\n%s", seed, query, run.Outcome(), text)
		}
	}
	if t.Logf("%d infinite, %d trapped", infinite, trapped); infinite == 0 {
		t.Error("nothing was proved")
	}
}
