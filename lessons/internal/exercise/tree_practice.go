package exercise

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// The sizes of a tree that is worth doing on paper.
const minPracticeNodes, maxPracticeNodes = 6, 12

// generateTree draws a family of programs, then programs of that family until one
// has a small finite tree with both a success and a failure.
func generateTree(ctx context.Context, r *rand.Rand) (Spec, error) {
	draw := []func(*rand.Rand) (string, string){drawJoin, drawJoin, drawPaths, drawLists}[r.IntN(4)]
	for ctx.Err() == nil {
		program, query := draw(r)
		source := engine.Source{Name: "practice.pl", Text: program}
		p, err := load(ctx, source, engine.Options{})
		if err != nil {
			return Spec{}, err
		}
		tree, err := standardTree(ctx, p, query, maxPracticeNodes)
		if err != nil || tree.Has(engine.Open) || !tree.Has(engine.Success) || !tree.Has(engine.Failure) {
			continue
		}
		if n := len(tree.All()); minPracticeNodes <= n && n <= maxPracticeNodes {
			return Spec{Program: source, Fields: map[string][]string{"query": {query}}}, nil
		}
	}
	return Spec{}, ctx.Err()
}

func drawOne(r *rand.Rand, choices ...string) string { return choices[r.IntN(len(choices))] }

// drawFacts writes n of the facts of a predicate, in a random order.
func drawFacts(r *rand.Rand, n int, predicate string, arguments ...string) string {
	var b strings.Builder
	for _, i := range r.Perm(len(arguments))[:n] {
		fmt.Fprintf(&b, "%s(%s).\n", predicate, arguments[i])
	}
	return b.String()
}

// drawOrder writes clauses in a random order.
func drawOrder(r *rand.Rand, clauses ...string) string {
	clauses = slices.Clone(clauses)
	r.Shuffle(len(clauses), func(i, j int) { clauses[i], clauses[j] = clauses[j], clauses[i] })
	return strings.Join(clauses, "\n") + "\n"
}

// drawJoin draws rules without recursion over a few facts.
func drawJoin(r *rand.Rand) (program, query string) {
	return drawOrder(r,
			"p(X, Y) :- "+drawOne(r, "q(X, Z), q(Z, Y).", "q(X, Y), r(Y).", "r(X), q(Y, X).", "q(X, Z), r(Z), q(Y, Z).", "r(Y), q(X, Y)."),
			drawOne(r, "p(X, X) :- r(X).", "p(X, a) :- r(X).", "p(b, Y) :- q(Y, Y).", "p(X, Y) :- q(Y, X).", "p(c, b).")) + "\n" +
			drawFacts(r, 3, "q", "a, b", "a, c", "b, a", "b, b", "b, c", "c, a", "c, c") + "\n" + drawFacts(r, 2, "r", "a", "b", "c"),
		drawOne(r, "p(a, B)", "p(b, B)", "p(A, c)", "p(A, B)", "p(A, A)", "p(A, b), r(A)", "r(A), p(A, c)")
}

// drawPaths draws a recursion over a graph without cycles.
func drawPaths(r *rand.Rand) (program, query string) {
	return drawOrder(r, drawOne(r, "path(X, X).", "path(X, Y) :- edge(X, Y)."), "path(X, Y) :- edge(X, Z), path(Z, Y).") + "\n" +
			drawFacts(r, 3+r.IntN(2), "edge", "a, b", "a, c", "a, d", "b, c", "b, d", "c, d", "c, e", "d, e"),
		"path(" + drawOne(r, "a", "b", "c") + ", " + drawOne(r, "W", "W", "c", "d", "e") + ")"
}

// drawLists draws a recursion over a list or a numeral.
func drawLists(r *rand.Rand) (program, query string) {
	var items []string
	for range 2 + r.IntN(2) {
		items = append(items, drawOne(r, "a", "b", "c"))
	}
	list, good := "["+strings.Join(items, ",")+"]", "\n"+drawFacts(r, 2, "good", "a", "b", "c")
	switch r.IntN(4) {
	case 0:
		return drawOrder(r, "in(X, [X|_]).", "in(X, [_|T]) :- in(X, T).") + good, "in(E, " + list + "), good(E)"
	case 1:
		return drawOrder(r, "join([], L, L).", "join([H|T], L, [H|R]) :- join(T, L, R).") + good, "join(F, [E|B], " + list + "), good(E)"
	case 2:
		return drawOrder(r, "take(X, [X|T], T).", "take(X, [H|T], [H|R]) :- take(X, T, R).") + good, "good(E), take(E, " + list + ", Rest)"
	}
	return drawOrder(r, "sum(0, Y, Y).", "sum(s(X), Y, s(Z)) :- sum(X, Y, Z).") + "\neven(0).\neven(s(s(N))) :- even(N).\n",
		"sum(A, B, " + drawOne(r, "s(0)", "s(s(0))", "s(s(s(0)))") + "), even(" + drawOne(r, "A", "B") + ")"
}
