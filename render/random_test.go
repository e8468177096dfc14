package render_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

// A drawnNode is a node of a main tree, as a reader of the JSON sees it.
type drawnNode struct {
	Goals     []string
	Status    engine.Status
	Elided    bool
	Unreached bool
	Answer    *struct {
		Bindings    map[string]string
		Constraints []string
	}
}

func (n drawnNode) String() string { return fmt.Sprint(n.Goals, n.Status, n.Answer) }

type drawnTree struct {
	Complete bool
	Nodes    []drawnNode
}

func drawTree(ctx context.Context, t *rapid.T, trace *engine.Trace) (tree drawnTree) {
	var b bytes.Buffer
	if err := render.Tree(ctx, &b, trace, render.FormatJSON, render.Options{}); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(b.Bytes(), &tree); err != nil {
		t.Fatal(err)
	}
	return tree
}

func (n drawnNode) is(a engine.Answer) bool {
	bindings := map[string]string{}
	for _, b := range a.Bindings {
		bindings[b.Variable] = b.Value
	}
	return maps.Equal(n.Answer.Bindings, bindings) && slices.Equal(n.Answer.Constraints, a.Constraints)
}

// within reports whether the parts are found in the whole in the same order.
func within[P, W any](parts []P, whole []W, same func(P, W) bool) bool {
	for _, w := range whole {
		if len(parts) > 0 && same(parts[0], w) {
			parts = parts[1:]
		}
	}
	return len(parts) == 0
}

func TestAFittedTreeAgreesWithRun(t *testing.T) {
	const room, long = 10, 30 // nodes that can show the first answer, and more than any tree is to hold
	for name, features := range map[string]randprog.Features{
		"control": {Control: true, Output: true, Arithmetic: true, Long: long},
		"assert":  {Control: true, Output: true, Assert: true, Long: long},
		"delay":   {Cuts: true, Output: true, Delay: true, Long: long},
		"prolog2": {Dialect: "prolog2", Control: true, Output: true, Delay: true, Long: long},
		"prolog3": {Dialect: "prolog3", Cuts: true, Arithmetic: true, Delay: true, Long: long},
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			drawn := randprog.Programs(features).Draw(t, "program")
			p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 120}, engine.Source{Name: drawn.Name, Text: drawn.Text})
			if err != nil {
				t.Fatal(err)
			}
			checkFit(t, p, drawn.Query, rapid.IntRange(room, long).Draw(t, "nodes"))
		}))
	}
}

func checkFit(t *rapid.T, p *engine.Program, query string, maxNodes int) {
	ctx := t.Context()
	var output strings.Builder
	run, err := p.Run(query, engine.RunOptions{Output: &output})
	if err != nil {
		t.Fatal(err)
	}
	var answers []engine.Answer
	for a, ok := run.Next(ctx); ok; a, ok = run.Next(ctx) {
		answers = append(answers, a)
	}
	trace, err := p.Tree(ctx, query, engine.TraceOptions{}, maxNodes)
	if err != nil {
		t.Fatal(err)
	}
	// A tree stops where it proves a loop, and a run goes round it until its steps are spent.
	wrote, ended := trace.At(trace.Len()-1).Output(), run.Outcome() != engine.StepLimit
	if !strings.HasPrefix(output.String(), wrote) || ended && (wrote != output.String() || trace.Outcome() != run.Outcome()) {
		t.Fatalf("the tree writes %q and ends in %s, the run %q and %s", wrote, trace.Outcome(), output.String(), run.Outcome())
	}

	fitted := drawTree(ctx, t, trace)
	shown := slices.DeleteFunc(slices.Clone(fitted.Nodes), func(n drawnNode) bool { return n.Elided })
	successes := slices.DeleteFunc(slices.Clone(shown), func(n drawnNode) bool { return n.Answer == nil || n.Unreached })
	if !within(successes, answers, drawnNode.is) || len(answers) > 0 && (len(successes) == 0 || !successes[0].is(answers[0])) ||
		fitted.Complete && (!ended || len(successes) != len(answers)) {
		t.Fatalf("the tree (complete: %t) shows %v, and the run finds %v", fitted.Complete, successes, answers)
	}
	if len(fitted.Nodes) > maxNodes {
		t.Fatalf("%d nodes are drawn", len(fitted.Nodes))
	}
	if err := render.Tree(ctx, io.Discard, trace, render.FormatText, render.Options{}); err != nil {
		t.Fatal(err)
	}

	trace.Fit(0)
	whole := drawTree(ctx, t, trace)
	if !within(shown, whole.Nodes, func(a, b drawnNode) bool { return a.String() == b.String() }) {
		t.Fatalf("the fitted tree has\n%v\nand the whole one\n%v", shown, whole.Nodes)
	}
}
