package tracer

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

func openCalls(t *testing.T, query string) *uitest.Driver {
	t.Helper()
	files, err := workspace.Open(nil, []engine.Source{{Name: "calls.pl", Text: `
:- spy(small/1).
sum([], 0).
sum([X|Xs], S) :- sum(Xs, T), S is T + X.
small(1).
small(2).
total(S) :- findall(X, small(X), L), \+ small(3), sum(L, S).
`}})
	if err != nil {
		t.Fatal(err)
	}
	look := theme.New(false)
	return uitest.New(t, look, New(t.Context(), look, Config{Workspace: files, Query: query}), 80, 24)
}

func TestCallView(t *testing.T) {
	d := openCalls(t, "total(S)")
	d.Press("right right right")
	d.Expect("✓ X_1 = 1")
	d.Press("g V right s")
	d.Expect("returned L_1 = [1,2]")
	d.Press("n down space down space down down space z")
	d.Golden("calls")
	d.Press("F")
	d.Reply("sum")
	d.Expect("Calls of sum", "sum([1,2],S) → 3")
	d.Reject("findall")
	d.Press("down enter z")
	d.Expect("sum([1,2],S)", "0 answers")
}

func TestCallViewAtDepth(t *testing.T) {
	d := openCalls(t, "numlist(1, 1000, L), sum([a|L], S)")
	d.Press("V G")
	d.Expect("⚠ type_error")
	d.Press("up space down space down =")
	d.Expect("301,302")
}

func TestSpySetsABreakpoint(t *testing.T) {
	d := openCalls(t, "total(S)")
	d.Press("c")
	d.Expect("goal     small(X_1)")
	d = openCalls(t, "spy([sum]), nospy(small/1), total(S)")
	d.Press("c")
	d.Expect("to prove sum([1,2],S)")
}
