package engine_test

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
)

// These tests hold the short cuts of a plain run against a recorded run, which takes none.

// longRun is one step of so much work that a run then reuses its terms after backtracking.
const longRun = `\+ \+ functor(_, f, 50000), `

const reusingProgram = `
:- dynamic seen/1.
pick(X, [X|T], T).
pick(X, [H|T], [H|R]) :- pick(X, T, R).
arrange([], []).
arrange(L, [p(X, _)|P]) :- pick(X, L, R), arrange(R, P).
upto(N, N, [N]) :- !.
upto(I, N, [I|T]) :- J is I + 1, upto(J, N, T).
wrap([], nil).
wrap([X|Xs], T) :- functor(T, node, 2), arg(1, T, X), arg(2, T, U), wrap(Xs, U), true.
thrown(P) :- catch((arrange([a,b,c,d], Q), Q = [p(c,_)|_], throw(got(Q))), got(P), true).
noted(P) :- arrange([a,b,c], Q), assertz(seen(Q)), fail ; seen(P).
long(N, T) :- pick(N, [700, 300, 900], _), upto(1, N, L), wrap(L, W), arg(2, W, V), arg(1, V, T).
waits(P) :- arrange([a,b,c], P), P = [p(_,X),p(Y,_)|_], dif(X, Y), pick(X, [a,b], _).
`

func TestALongRunReusesOnlyWhatIsDead(t *testing.T) {
	p := loadText(t, reusingProgram, engine.Options{})
	for _, query := range []string{
		"arrange([a,b,c,d], P)", "findall(P, arrange([a,b,c,d], P), All)", "thrown(P), arrange([x,y], Q)", "noted(P)",
		"long(N, T)", "waits(P)", "between(1, 3, I), upto(I, 4, L), arrange(L, P), wrap(P, W)",
		"arrange([a,b,c], P), \\+ arrange([x,y,z], [p(w,_)|_]), (arrange([u,v], Q) *-> wrap(Q, W) ; true)",
	} {
		compareRunAndTrace(t, p, longRun+query)
	}
}

func TestQuickGoalsAgreeWithTheirBuiltins(t *testing.T) {
	operand := rapid.SampledFrom([]string{"A", "B", "C", "D", "A", "B", "C", "D", "f", "0", "1", "2", "f(A, g(B))", "1.5"})
	shapes := []string{
		"functor(%s, %s, %s)", "arg(%s, %s, %s)", "functor(%s, f, 2), arg(2, %[1]s, %s), arg(1, %[1]s, %s)",
		"(%s = %s -> true ; %s = 1)", "(%s == %s -> fail ; %s = f)", "(%s \\= %s, nonvar(%s) -> ! ; true)",
		"(integer(%s), integer(%s) -> %s is %[1]s << 62 \\/ %[2]s ; true)", "(%s @< %s -> %s = 2 ; true)",
	}
	rapid.Check(t, func(t *rapid.T) {
		var text strings.Builder
		for range 12 {
			var goals []string
			for range rapid.IntRange(1, 3).Draw(t, "goals") {
				shape := rapid.SampledFrom(shapes).Draw(t, "shape")
				goals = append(goals, fmt.Sprintf(shape, operand.Draw(t, "x"), operand.Draw(t, "y"), operand.Draw(t, "z")))
			}
			name := fmt.Sprint("p", strings.Count(text.String(), "\n"))
			fmt.Fprintf(&text, "%[1]s(A, B) :- %[2]s. t(A, B) :- catch(%[1]s(A, B), error(E, _), A = E).\n", name, strings.Join(goals, ", "))
		}
		p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "quick.pl", Text: text.String()})
		if err != nil {
			t.Fatal(err)
		}
		compareRunAndTrace(t, p, "member(X-Y, [_-_, 1-f(_, a), f(_, _)-_, 2-1]), t(X, Y)")
	})
}

func TestIndexesFindEveryClause(t *testing.T) {
	var tree func(t *rapid.T, depth int) string
	tree = func(t *rapid.T, depth int) string {
		switch shape := rapid.IntRange(0, 11).Draw(t, "shape"); {
		case shape == 11:
			return "_"
		case shape < 8 && depth > 0:
			return "s(" + tree(t, depth-1) + "," + tree(t, depth-1) + ")"
		}
		return rapid.SampledFrom([]string{"a", "b", "1", "2", "0.5", `"a"`, `"b"`, "s(a)"}).Draw(t, "leaf")
	}
	rapid.Check(t, func(t *rapid.T) {
		var text strings.Builder
		text.WriteString(":- dynamic q/2.\n")
		for i := range 50 {
			fmt.Fprintf(&text, "q(%s, %d).\n", tree(t, 2), i)
		}
		p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "facts.pl", Text: text.String()})
		if err != nil {
			t.Fatal(err)
		}
		var query string
		for i := range 3 {
			query += fmt.Sprintf("findall(N, q(%s, N), L%d), asserta(q(%s, new)), retractall(q(%s, _)), ", tree(t, 2), i, tree(t, 2), tree(t, 2))
		}
		compareRunAndTrace(t, p, query+"true")
	})
}
