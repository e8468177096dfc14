package debug_test

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/tracer"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

const program = `isort([], []).
isort([H|T], S) :- isort(T, R), insert(H, R, S).

insert(X, [], [X]).
insert(X, [Y|Ys], [X,Y|Ys]) :- X < Y.
insert(X, [Y|Ys], [Y|Zs]) :- X > Y, insert(Y, Ys, Zs).

in(X, [X|_]) :- !.
in(X, [_|T]) :- in(X, T).
pair(X, Y) :- member(X, [a,b]), in(Y, [c,d]).
`

func open(t *testing.T, query string) *uitest.Driver {
	t.Helper()
	files, err := workspace.Open(nil, []engine.Source{{Name: "sort.pl", Text: program}})
	if err != nil {
		t.Fatal(err)
	}
	look := theme.New(false)
	return uitest.New(t, look, tracer.New(t.Context(), look, tracer.Config{Workspace: files, Query: query, Debug: true}), 80, 24)
}

func TestAWrongAnswerLeadsToItsClause(t *testing.T) {
	d := open(t, "isort([3,1,2], S)")
	d.Expect("Is isort([3,1,2],[1,1,2]) right?")
	d.Press("n")
	d.Golden("question")
	d.Press("n u")
	d.Expect("Question 2", "Is isort([1,2],[1,2]) right?")
	d.Press("y n y")
	d.Golden("finding")
	d.Press("s")
	d.Expect("SLD tree", "insert(3,[1,2],S) matches clause 3")
}

func TestAPartLeadsToTheCallThatBoundIt(t *testing.T) {
	d := open(t, "isort([3,1,2], S)")
	d.Press("n p left left")
	d.Expect("isort([3,1,2],[1,«1»,2])", "clause 2 of insert/3")
	d.Press("enter")
	d.Expect("Is insert(1,[2],[1,2]) right?")
}

func TestAMissingAnswerLeadsToTheCut(t *testing.T) {
	d := open(t, "in(X, [c,d])")
	d.Press("m")
	d.Reply("X = c")
	d.Expect("is one of the answers already")
	d.Press("m")
	d.Reply("X = d")
	d.Expect("The cut in clause 1 of in/2 removes a right answer")
}

func TestTheKeyOnAnAnswerAsksAboutIt(t *testing.T) {
	d := open(t, "pair(X, Y)")
	d.Expect("Are they all right?", "2. pair(b,c)")
	d.Press("q n n D")
	d.Expect("Is pair(b,c) right?")
}

func TestRandomKeys(t *testing.T) {
	for seed, query := range []string{"isort([3,1,2], S)", "isort([2,1,2], S)", "pair(X, Y), \\+ in(X, [a])", "isort([a,1], S)"} {
		open(t, query).Monkey(uint64(seed), 150, "y n n d t u w m 1 s D V F = right left up down p space enter enter esc pgdown")
	}
}
