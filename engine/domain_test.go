package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

const puzzles = `:- use_module(library(clpfd)).
queens(Qs) :- length(Qs, 5), Qs ins 1..5, safe(Qs).
safe([]).
safe([Q|Qs]) :- spares(Qs, Q, 1), safe(Qs).
spares([], _, _).
spares([R|Rs], Q, D) :- Q #\= R, abs(Q - R) #\= D, E is D + 1, spares(Rs, Q, E).
square(Rows) :- Rows = [[1,_,_],[_,_,_],[_,_,_]], append(Rows, Cells), Cells ins 1..3,
    maplist(all_distinct, Rows), transpose(Rows, Columns), maplist(all_distinct, Columns), labeling([ff], Cells).
two(2).
apart(Xs, X) :- maplist(#\=(X), Xs).
`

func tracePuzzle(t *testing.T, query string, each func(engine.Event)) *engine.Trace {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "puzzles.pl", Text: puzzles})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Trace(query, engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for i := 0; i < trace.Len() || trace.Grow(t.Context()); i++ {
		if each != nil {
			each(trace.At(i))
		}
	}
	return trace
}

func domainsText(e engine.Event) string {
	var parts []string
	for _, g := range e.Domains() {
		for _, d := range g.Domains {
			if parts = append(parts, d.Name+" "+d.Values.String()); !d.Removed.Empty() {
				parts[len(parts)-1] += " less " + d.Removed.String()
			}
		}
	}
	return strings.Join(parts, ", ")
}

var puzzleQueries = []string{
	"queens(Qs), label(Qs)", "queens(Qs), labeling([ff,bisect,down], Qs)", "square(Rows)",
	"[X,Y,Z] ins 1..4, X #< Y, Y + Z #= 6, (X = Z ; two(Y) ; true), labeling([max(X+Z)], [X,Y,Z])",
}

func TestSteppingBackRestoresDomains(t *testing.T) {
	for _, query := range puzzleQueries {
		state := func(e engine.Event) string {
			return fmt.Sprint(domainsText(e), e.Node.Constraints(80), e.Reductions(80))
		}
		var first []string
		trace := tracePuzzle(t, query, func(e engine.Event) { first = append(first, state(e)) })
		for _, i := range rand.New(rand.NewPCG(1, 16)).Perm(len(first)) {
			if again := state(trace.At(i)); again != first[i] {
				t.Fatalf("%s: event %d had\n%s\nbut now has\n%s", query, i, first[i], again)
			}
		}
	}
}

// What the domains have lost at an event is what its narrowings removed, and each lost value has its chain.
func TestNarrowingsAccountForDomains(t *testing.T) {
	for _, query := range puzzleQueries {
		lost := 0
		tracePuzzle(t, query, func(e engine.Event) {
			reductions := e.Reductions(80)
			for _, g := range e.Domains() {
				for _, d := range g.Domains {
					for value := range int64(6) {
						removes := func(r engine.Reduction) bool {
							return r.Variable == d.Name && r.Before.Has(value) && !r.After.Has(value)
						}
						if !d.Removed.Has(value) || strings.Contains(e.Node.Edge(80).Goal, "X=Z") {
							continue
						}
						lost++
						removal, ok := e.WhyNot(d, value, 80)
						if !slices.ContainsFunc(reductions, removes) || !ok || len(removal.Chain) == 0 || !removes(removal.Chain[len(removal.Chain)-1]) {
							t.Fatalf("%s: at event %d, %s loses %d, but the step has\n%v\nand the chain is\n%v", query, e.Index, d.Name, value, reductions, removal.Chain)
						}
					}
				}
			}
		})
		if lost < 10 {
			t.Errorf("%s: only %d values were lost", query, lost)
		}
	}
}

func TestWhyNotGivesTheChain(t *testing.T) {
	trace := tracePuzzle(t, `[X,Y,Z,W] ins 1..5, X #< Y, W #< Z, Y #< Z, Z #\= 5, W = 1`, nil)
	e := trace.At(trace.Answers()[0].Born())
	removal, _ := e.WhyNot(e.Domains()[0].Domains[0], 3, 80)
	var got []string
	for _, r := range removal.Chain {
		got = append(got, r.Text+"; "+r.Origin.String())
	}
	want := []string{
		`Z#\=5 removes 5 from Z and leaves 3..4; the query, node 4`,
		"Y#<Z removes 4 from Y and leaves 2..3, because Z is in 3..4; the query, node 3",
		"X#<Y removes 3 from X and leaves 1..2, because Y is in 2..3; the query, node 1",
	}
	if !slices.Equal(got, want) || removal.Node.Number() != 4 {
		t.Errorf("got %q at node %d", got, removal.Node.Number())
	}
}

func TestAFailureNamesItsDomainAndItsConflict(t *testing.T) {
	for query, want := range map[string]string{
		`X in 1..5, Y in 1..5, Z in 1..9, X #< Y, Z #> X, Y #< 4, X #> 2`: "X: X#<Y | Y#<4 | X#>2",
		`[A,B] ins 1..2, C in 1..2, D in 1..9, all_distinct([D,A,B,C])`:   "C: [A,B]ins 1..2 | C in 1..2 | all_distinct([D,A,B,C])",
		`X in 3..9, Y in 1..9, X #< Y, two(Y)`:                            "Y: X in 3..9 | X#<Y | Y=2",
	} {
		got := "no failure"
		tracePuzzle(t, query, func(e engine.Event) {
			if all := e.Reductions(80); e.Kind == engine.Fail && all != nil {
				got = all[len(all)-1].Variable + ": " + strings.Join(all[len(all)-1].Conflict, " | ")
			}
		})
		if got != want {
			t.Errorf("%s: got %s", query, got)
		}
	}
}

func TestALongCallKeepsItsNarrowings(t *testing.T) {
	trace := tracePuzzle(t, "numlist(1, 4000, _Ns), X in 1..4001, apart(_Ns, X)", nil)
	if n := len(trace.At(trace.Answers()[0].Born()).Reductions(80)); n < 4000 {
		t.Errorf("the call has only %d reductions", n)
	}
}

func TestEveryStrategyFindsTheSolutions(t *testing.T) {
	p, _ := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "puzzles.pl", Text: puzzles})
	for _, selection := range engine.Selections() {
		for _, search := range engine.Searches() {
			run, err := p.Run("Qs = [_,_,_,_,_], queens(Qs), label(Qs)", engine.RunOptions{Strategy: engine.Strategy{Select: selection, Search: search}})
			if err != nil {
				t.Fatal(err)
			}
			found := map[string]bool{}
			for a, ok := run.Next(t.Context()); ok; a, ok = run.Next(t.Context()) {
				if found[a.String()] = true; len(found) == 10 {
					break
				}
			}
			if len(found) != 10 {
				t.Errorf("%s, %s: %d solutions, then %s", selection, search, len(found), run.Outcome())
			}
		}
	}
}
