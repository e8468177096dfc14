package semantics_test

import (
	"context"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Property tests draw the same cases on every run, unless -rapid.seed is given.
func init() {
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		_ = seed.Set("1") // a valid number cannot be refused
	}
}

func loadWithCuts(t rapid.TB, text string) *engine.Program {
	p, err := engine.Load(context.Background(), engine.Options{MaxSteps: 5000}, engine.Source{Name: "cuts.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestCuts(t *testing.T) {
	const facts = "\nn(1). n(2).\n"
	const larger = "max(X,Y,X) :- X >= Y, !. max(_,Y,Y)."
	for _, c := range []struct{ text, query, want, reason string }{
		{larger, "max(2,1,M)", "red [M = 1] []", "not the same"},
		{larger, "max(1,2,M)", "", ""},
		{larger, "maplist(max(2), [1], L)", "red [L = [1]] []", ""},
		{larger, `\+ (max(2,1,M), M = 1)`, "red [] [true]", ""},
		{larger, "aggregate_all(count, max(2,1,_), N)", "red [N = 2] [N = 1]", ""},
		{"max(X,Y,X) :- X >= Y, !. max(X,Y,Y) :- X < Y.", "max(2,1,M)", "green [] []", "steps instead"},
		{"", "n(X), !", "red [X = 2] []", ""},
		{"", "n(_), !", "green [] []", "only removes duplicates"},
		{"", "findall(X, (n(X), !), L)", "red [L = [1,2]] [L = [1]]", ""},
		{"p(X) :- ( n(X), ! ; X = 3, ! ).", "p(X)", "red [X = 2 X = 3] []", ""},
		{"p(f(_), !) :- !. p(f(_), !).", "p(X, Y)", "green [] []", "duplicates"},
		{"p(X,Y) :- X = Y, !. p(X,Y) :- Y = X.", "p(A, B)", "green [] []", "duplicates"},
		{"p :- !. p :- q. q :- q.", "p", "green [] []", "only makes the search end"},
		{"p(1) :- !. p(X) :- p(X).", "p(X)", "green [] []", "only makes the search end"},
		{"p(1) :- !. p(X) :- q(X). q(X) :- q(X).", "p(X), X = 1 ; X = 2", "red [] [X = 2]", "never ends"},
		{"f(0) :- !. f(N) :- M is N-1, abs(M) >= 0, f(M).", "f(2)", "undetermined [] []", "not proved to loop"},
		{"nat(0) :- !. nat(s(X)) :- nat(X). p :- !.", "p, between(1, inf, X)", "undetermined [] []", "Even with it"},
		{"p :- !. p :- _ is a+1.", "p", "red [] []", "raises"},
		{"p :- !. p :- write(no), fail.", "p", "red [] []", "writes"},
		{"p :- !. p :- assertz(m).", "p", "undetermined [] []", "side effect"},
		{"p(X) :- dif(X,a), !. p(X) :- dif(f(X),f(a)), dif(X,b).", "p(X)", "undetermined [] []", "constraints"},
		{"p(1) :- !. p(2) :- p(2). p(3).", "p(X)", "red [X = 3] []", "before it reached them"},
		{"f(0,1) :- !. f(N,F) :- M is N-1, f(M,G), F is N*G.", "f(3,F)", "green [] []", "only makes the search end"},
		{"f(0,z) :- !. f(N,F) :- M is N-1, f(M,F). f(-50,y).", "f(1,F)", "undetermined [] []", "may hold others"},
		{"p(1) :- !. p(2).", "p(X), X > a", "undetermined [] []", "may hold others"},
		{"p(X) :- ( X = 1, ! ; X = 2, ! ).", "p(2)", "green [] []", ""},
		{"s(true) :- !. s((A,B)) :- !, s(A), s(B). s(!). s(a) :- clause(a,B), s(B). a :- !.", "s(a)", "", ""},
		{"s --> [a], !. s --> [a,b].", "phrase(s, L)", "red [L = [a,b]] []", ""},
	} {
		cuts, err := semantics.Cuts(t.Context(), loadWithCuts(t, c.text+facts), c.query)
		var got, reasons string
		for _, cut := range cuts {
			got, reasons = got+fmt.Sprint(cut.Colour, " ", cut.Loses, cut.LetsThrough), reasons+cut.Reason
		}
		if err != nil || got != c.want || !strings.Contains(reasons, c.reason) {
			t.Errorf("%s ?- %s.\n got %s %s %v\nwant %s %s", c.text, c.query, got, reasons, err, c.want, c.reason)
		}
	}
}

// drawLayers draws one clause a line. Each predicate calls only the one before,
// so every search ends.
func drawLayers(t *rapid.T) string {
	text := "p0(1). p0(2).\n"
	goals := rapid.SampledFrom([]string{"$(X)", "$(X)", "$(_)", "!", "!", "X = 2", `\+ $(X)`, "($(X), ! ; X = 4)", "($(X) -> ! ; true)", "call(($(X), !))"})
	for layer := 1; layer <= 2; layer++ {
		for range 2 {
			body := strings.Join(rapid.SliceOfN(goals, 1, 4-layer).Draw(t, "body"), ", ")
			text += fmt.Sprintf("p%d(X) :- %s.\n", layer, strings.ReplaceAll(body, "$", fmt.Sprint("p", layer-1)))
		}
	}
	return text
}

func TestCutsAgreeWithEditingTheText(t *testing.T) {
	const query = "p2(X)"
	solve := func(t *rapid.T, text string) (answers []string, halted bool) {
		run, err := loadWithCuts(t, text).WithOptions(engine.Options{}).Run(query, engine.RunOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for a, ok := run.Next(t.Context()); ok; a, ok = run.Next(t.Context()) {
			if !slices.Contains(answers, a.String()) {
				answers = append(answers, a.String())
			}
		}
		return answers, run.Outcome() == engine.Halted
	}
	minus := func(a, b []string) []string {
		return slices.DeleteFunc(slices.Clone(a), func(s string) bool { return slices.Contains(b, s) })
	}
	rapid.Check(t, func(t *rapid.T) {
		text := drawLayers(t)
		with, _ := solve(t, text)
		var got, want []string
		for i, r := range text {
			if r != '!' {
				continue
			}
			if _, reached := solve(t, text[:i]+"halt"+text[i+1:]); reached {
				without, _ := solve(t, text[:i]+"true"+text[i+1:])
				loses, letsThrough := minus(without, with), minus(with, without)
				want = append(want, fmt.Sprint(1+strings.Count(text[:i], "\n"), len(loses)+len(letsThrough) == 0, loses, letsThrough))
			}
		}
		cuts, err := semantics.Cuts(t.Context(), loadWithCuts(t, text).WithOptions(engine.Options{}), query)
		for _, cut := range cuts {
			got = append(got, fmt.Sprint(cut.Clause.Start.Line, cut.Colour == semantics.Green, cut.Loses, cut.LetsThrough))
		}
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("%s got %q, %v\nwant %q", text, got, err, want)
		}
	})
}
