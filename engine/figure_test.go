package engine_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const guarded = `
item(a). item(b). item(c).
odd(b).
first(X) :- item(X), !.
first(none).
even(X) :- item(X), \+ odd(X), !.
even(L) :- findall(X, item(X), L).
even(X) :- ( X = left ; X = right ), !.
pair(X-Y) :- first(X), !, even(Y).
pair(X) :- member(X, [d, e]), item(_), !.
noisy(X) :- item(X), !.
noisy(X) :- write(lost), assertz(item(d)), X = d.
ping(X) :- pong(X).
ping(done).
pong(X) :- write(round), ping(X).
`

func treeOf(t *testing.T, source, query string, o engine.TraceOptions) *engine.Trace {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 10_000}, engine.Source{Name: "test.pl", Text: source})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Tree(t.Context(), query, o, 0)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

// successes lists the answers below a node from left to right, those that a cut removed included.
func successes(n engine.Node) (answers []string) {
	status, below := n.Status(), n.Children()
	if status == engine.Pruned {
		lost := n.Lost()
		status, below = lost.Status, slices.DeleteFunc(slices.Clone(lost.Below), engine.Node.Subsidiary)
	}
	if status == engine.Success {
		return []string{n.Answer().String()}
	}
	for _, child := range below {
		answers = append(answers, successes(child)...)
	}
	return answers
}

func TestWhatCutsLoseIsWhatTheProgramFindsWithoutThem(t *testing.T) {
	for _, query := range []string{"first(X)", "even(X)", "pair(X)", "first(X), odd(X)", "even(X), first(X)"} {
		got := successes(treeOf(t, guarded, query, engine.TraceOptions{}).Root())
		want := successes(treeOf(t, strings.ReplaceAll(guarded, "!", "true"), query, engine.TraceOptions{}).Root())
		if len(want) == 0 || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}

func TestLostBranchesLeaveTheRunAlone(t *testing.T) {
	trace := treeOf(t, guarded, "noisy(X)", engine.TraceOptions{})
	events, pruned := trace.Len(), trace.Root().Children()[1]
	if lost := pruned.Lost(); lost.Status != engine.Open || !lost.Effect || !lost.Cut.Valid() {
		t.Errorf("the branch that would write is %+v", lost)
	}
	if got := successes(trace.Root()); len(got) != 3 {
		t.Errorf("the successes are %q", got)
	}
	if output := trace.At(events - 1).Output(); output != "" || trace.HadEffects() || trace.Len() != events || len(trace.Answers()) != 1 {
		t.Errorf("the run has changed, and its output is %q", output)
	}
}

func TestUnrollCountsRoundsOfSeveralSteps(t *testing.T) {
	for rounds := 1; rounds <= 4; rounds++ {
		trace := treeOf(t, guarded, "ping(X)", engine.TraceOptions{Unroll: rounds})
		last := trace.At(trace.Len() - 1)
		if loops := last.Loops(); len(loops) != 1 || loops[0].Node.Depth() != 3*rounds || last.Output() != strings.Repeat("round", rounds) {
			t.Errorf("%d rounds give %d loops and write %q", rounds, len(loops), last.Output())
		}
	}
}
