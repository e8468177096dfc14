package sld

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
)

func TestStepsFollowTheRun(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: "p :- q(a). p :- !. p. q(b)."})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Tree(t.Context(), "p", engine.TraceOptions{}, 0)
	if err != nil {
		t.Fatal(err)
	}
	drawn, origins, err := View{Trace: trace, Style: notation.Style{Mismatches: true}}.PictureWithOrigins(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	var got [][2]int
	for v := range drawn.Preorder() {
		got = append(got, [2]int{v.Node.Shown, v.Node.Settled})
		if n, ok := origins.Nodes[v.Node]; ok && origins.Events[v.Node.Shown-1] != n.Born() {
			t.Errorf("%s appears at step %d of the events %v", v.Node.Label, v.Node.Shown, origins.Events)
		}
	}
	// The query; q(a) and its mismatch; the cut, its success, and what it pruned.
	if want := [][2]int{{1, 0}, {2, 3}, {3, 0}, {4, 0}, {5, 0}, {5, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
