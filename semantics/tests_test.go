package semantics_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

func TestTestsBecomeExamples(t *testing.T) {
	for test, want := range map[string]string{
		"test(t) :- p(1, a).":                             "p(1,a) [p(1,a)] false",
		"test(t) :- p(1, _).":                             "",
		"test(t, fail) :- p(2, _X).":                      "p(2,_X) [] true",
		`test(t) :- \+ p(1, a).`:                          "p(1,a) [] true",
		"test(t, X == b) :- p(1, X).":                     "p(1,X) [p(1,b)] true",
		"test(t, X == a) :- p(1, X).":                     "p(1,X) [p(1,a)] false",
		"test(t) :- p(1, X), !, c == X.":                  "p(1,X) [p(1,c)] false",
		"test(t, all(X-Y == [1-a])) :- p(X, Y).":          "p(X,Y) [p(1,a)] true",
		"test(t, all(X == [1])) :- p(X, _).":              "",
		"test(t, X =:= 1+1) :- p(X, a).":                  "",
		"test(t, setup(assertz(q))) :- p(1, a).":          "",
		"h(1). test(t) :- h(1).":                          "",
		"test(t, forall(member(X, [c]))) :- p(1, X).":     "p(1,c) [p(1,c)] false",
		"test(t, throws(_)) :- p(1, a).":                  "",
		"test(t, [X == b, nondet]) :- p(1, X), p(1, _Y).": "",
	} {
		text := "p(1, a). p(1, b).\n:- begin_tests(u).\n" + test + "\n:- end_tests(u)."
		p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text})
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for _, e := range semantics.ExamplesOf(p, slices.Collect(semantics.RunTests(t.Context(), p, engine.TestOptions{}))) {
			var answers []string
			for _, a := range e.Answers {
				answers = append(answers, p.Format(a))
			}
			got += fmt.Sprint(p.Format(e.Goal), " ", answers, " ", e.All)
		}
		if got != want {
			t.Errorf("%s gives %q, want %q", test, got, want)
		}
	}
}
