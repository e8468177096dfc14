package render_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

// TestAnExcerptAccountsForEveryNode holds excerpts of several sizes against a plain walk of the whole tree.
func TestAnExcerptAccountsForEveryNode(t *testing.T) {
	p := load(t, counting+"pair(X,Y) :- between(1,9,X), count(X), between(1,X,Y), Y > 5. spin :- spin.")
	for _, query := range []string{
		"pair(X,Y)", "pair(X,Y), X > 7, !", `findall(X, pair(X,_), L), \+ count(-1), member(X,L)`, "count(40), (spin ; pair(X,Y))",
		`between(1,30,X), \+ (count(X), X > 25, throw(e))`, "between(1,inf,X), X mod 50 =:= 0", "odd(s(s(s(s(s(s(s(s(s(s(0)))))))))))",
	} {
		for _, strategy := range []engine.Strategy{{}, engine.FairInterpreter(), {Search: engine.Deepening}} {
			trace, err := p.Tree(t.Context(), query, engine.TraceOptions{Strategy: strategy}, 0)
			if err != nil {
				t.Fatal(err)
			}
			for _, size := range []int{10, 17, 40, 120} {
				t.Run(fmt.Sprint(query, strategy, size), func(t *testing.T) { checkExcerpt(t, trace, size) })
			}
		}
	}
}

func nodesFrom(n engine.Node) int {
	count := 1
	for _, below := range slices.Concat(n.Subsidiaries(), n.Children()) {
		if below.Number() >= 0 {
			count += nodesFrom(below)
		}
	}
	return count
}

func checkExcerpt(t *testing.T, trace *engine.Trace, size int) {
	x := trace.Excerpt(size, 0)
	if (x == nil) != trace.Fit(size) {
		t.Fatal("Excerpt and Fit disagree")
	}
	if x == nil {
		return
	}
	parts, nodes, hidden := []engine.Part{{Node: trace.Root()}}, 0, 0
	for i := 0; i < len(parts); i++ {
		part := parts[i]
		if part.Node.Number() >= 0 {
			nodes, hidden = nodes+max(part.Gap.Nodes, 1), hidden+part.Gap.Answers
		}
		for _, next := range x[part.Node] {
			above := next.Node
			for range max(part.Gap.Steps, 1) {
				above = above.Parent()
			}
			if above != part.Node {
				t.Errorf("node %d is not %d steps below node %d", next.Node.Number(), part.Gap.Steps, part.Node.Number())
			}
			parts = append(parts, next)
		}
	}
	if want := nodesFrom(trace.Root()); nodes != want || len(parts) > size {
		t.Errorf("%d parts stand for %d nodes of %d", len(parts), nodes, want)
	}
	answers := trace.Answers()
	for i, answer := range answers {
		if shown := slices.Contains(parts, engine.Part{Node: answer}); shown != (i < max(len(answers)-hidden, 1)) {
			t.Errorf("answer %d of %d is shown: %v, and the gaps hold %d", i+1, len(answers), shown, hidden)
		}
	}
}
