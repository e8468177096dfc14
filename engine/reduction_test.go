package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const constrained = `
c(a). c(b). c(c).
p(X, Y) :- dif(f(X,Y), f(a,b)), freeze(Y, c(Y)), dif(X, c), c(X), member(Y, [b,c]).
apart([]).
apart([X|Xs]) :- maplist(dif(X), Xs), apart(Xs).
`

func startTrace(t *testing.T, name, text, query string) *engine.Trace {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 500}, engine.Source{Name: name, Text: text})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func TestReductions(t *testing.T) {
	const marseille = `out(x,nil) -> ; out(x,y.l) -> out(x,l), {x#y}; first(x) -> , {x="a"};`
	for _, c := range []struct{ name, text, query, want string }{
		{"a.pl", "", "dif(a,b)", "dropped dif(a,b)"},
		{"a.pl", "", "dif(X,X)", "unsolvable dif(X,X)"},
		{"a.pl", "", "dif(X-Y,a-b), X = a, Y = b", "added dif(f(X,Y),f(a,b)); simplified dif(f(X,Y),f(a,b)); unsolvable dif(Y,b)"},
		{"a.pl", "", "dif(X,a), member(X,[a,b])", "added dif(X,a); dropped dif(X,a)"},
		{"a.pl", "", "dif(X,a), dif(X,b), member(X,[a,b])", "added dif(X,a); added dif(X,b); unsolvable dif(X,a); dropped dif(X,a); unsolvable dif(X,b)"},
		{"a.pl", "", "freeze(X,true), findall(a,true,X)", "added freeze(X,true); woken true"},
		{"a.pl", "", "dif(X,1), X is 1+1", "added dif(X,1); dropped dif(X,1)"},
		{"a.pl", "c(a). c(b).", "dif(X,b), c(X)", "added dif(X,b); dropped dif(X,b); unsolvable dif(X,b)"},
		{"a.p2", marseille, `out(x,"a".nil) first(x);`, `added x#"a"; unsolvable x#"a"`},
		{"a.p2", marseille, `first("b");`, `unsolvable "b"="a"`},
	} {
		trace := startTrace(t, c.name, c.text, c.query)
		var got []string
		for i := 0; i < trace.Len() || trace.Grow(t.Context()); i++ {
			for _, r := range trace.At(i).Reductions(0) {
				got = append(got, fmt.Sprint(r.Effect, " ", r.Constraint))
			}
		}
		if got := strings.Join(got, "; "); got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.query, got, c.want)
		}
	}
}

// Looking at any event, at any moment of the run, shows what a fresh trace shows there.
func TestWalksRestoreTheConstraints(t *testing.T) {
	view := func(e engine.Event) string {
		mismatches, _ := e.Mismatches(9)
		return fmt.Sprint(e.Kind, e.Node.System(0), e.Reductions(0), mismatches, e.Solvings(9), e.Sentence())
	}
	for seed, query := range []string{
		"p(X, Y)",
		"L = [_,_,_], apart(L), maplist(c, L)",
		`when(?=(X,Y), c(Z)), freeze(Z, dif(X,Z)), (X = Y ; c(X), c(Y), !), \+ X = b`,
		"X = f(X,A), Y = f(Y,B), dif(X,Y), c(A), c(B), length(_, N), !, sum_list([random(1000)], S), T is random(1000)",
	} {
		fresh := startTrace(t, "a.pl", constrained, query)
		for fresh.Grow(t.Context()) {
		}
		var want []string
		for i := range fresh.Len() {
			want = append(want, view(fresh.At(i)))
		}
		walked, r := startTrace(t, "a.pl", constrained, query), rand.New(rand.NewPCG(uint64(seed), 2))
		for walked.Grow(t.Context()) {
			for _, i := range []int{r.IntN(walked.Len()), walked.Len() - 1, r.IntN(walked.Len())} {
				if got := view(walked.At(i)); got != want[i] {
					t.Fatalf("%s, event %d:\n got %s\nwant %s", query, i, got, want[i])
				}
			}
		}
		if walked.Len() != fresh.Len() || len(walked.Answers()) == 0 {
			t.Errorf("%s: %d events and %d answers, want %d events and an answer", query, walked.Len(), len(walked.Answers()), fresh.Len())
		}
	}
}

func TestSolvingsChooseTheAlgorithm(t *testing.T) {
	for query, finite := range map[string]bool{"same(f(X), f(a))": true, "same(X, f(X))": false, "X = a": true} {
		trace := startTrace(t, "a.pl", "same(A, A).", query)
		trace.Grow(t.Context())
		solvings := trace.At(1).Solvings(1)
		if len(solvings) != 1 || !slices.ContainsFunc(solvings, func(s engine.StepSolving) bool { return s.Finite == finite && s.Outcome == engine.Solved }) {
			t.Errorf("%s: got %+v", query, solvings)
		}
	}
}
