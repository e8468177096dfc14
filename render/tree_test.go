package render_test

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"strings"
	"testing"
	"unicode"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/render"
)

const counting = `
count(0).
count(N) :- N > 0, M is N-1, count(M).
odd(s(X)) :- \+ odd(X).
`

type tree struct {
	Complete bool
	Nodes    []struct {
		Goals        []string
		Status       string
		Omitted      bool
		Subsidiaries []tree
	}
}

func parse(t *testing.T, request string) tree {
	t.Helper()
	var got tree
	if err := json.Unmarshal(show(t, load(t, counting), request), &got); err != nil {
		t.Fatal(err)
	}
	return got
}

func TestJSONNestsSubsidiaryTrees(t *testing.T) {
	got := parse(t, "json ?- odd(s(s(s(0))))")
	nested := 0
	for len(got.Nodes) > 1 && len(got.Nodes[1].Subsidiaries) == 1 {
		got = got.Nodes[1].Subsidiaries[0]
		nested++
	}
	if nested != 3 || got.Nodes[0].Goals[0] != "odd(0)" {
		t.Errorf("%d trees deep is %+v", nested, got)
	}
}

func TestWhatIsNotDrawnIsNotCalledFailed(t *testing.T) {
	got := parse(t, `json depth=3 ?- \+ count(50)`)
	inner := got.Nodes[0].Subsidiaries[0].Nodes
	if last := inner[len(inner)-1]; got.Complete || len(inner) != 4 || !last.Omitted || last.Status != "inner" {
		t.Errorf("got %+v", got)
	}
}

func TestOnlyJSONKeepsLongTerms(t *testing.T) {
	list := "[" + strings.Repeat("element,", 100) + "end]"
	query := " ?- X = " + list + ", count(1), !"
	p := load(t, counting)
	for _, how := range []string{"text", "dot", "svg", "ports", "stack", "derivation", "json", "jsonl"} {
		out := string(show(t, p, how+" ascii"+query))
		out = strings.Replace(out, "Answer 1: X = "+list, "", 1)                           // A trace gives its answers whole.
		if how != "svg" && strings.Contains(out, list) != strings.HasPrefix(how, "json") { // The title of an SVG is the query.
			t.Errorf("%s:\n%s", how, out)
		}
		if !strings.HasPrefix(how, "json") && strings.ContainsFunc(out, func(r rune) bool { return r > unicode.MaxASCII }) {
			t.Errorf("%s is not ASCII:\n%s", how, out)
		}
	}
}

func TestSVGShowsTheTree(t *testing.T) {
	svg := show(t, load(t, counting), "svg ?- count(1), X = '<a&b>', !")
	if err := xml.Unmarshal(svg, new(struct{})); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`"underline">count(1)<`, "&lt;a&amp;b&gt;", "success", "pruned"} {
		if !strings.Contains(string(svg), want) {
			t.Errorf("%s is missing", want)
		}
	}
}

func TestRefusals(t *testing.T) {
	trace, err := load(t, counting).Trace("count(3)", engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if render.Tree(t.Context(), io.Discard, trace, "gif", render.Options{}) == nil ||
		render.Steps(t.Context(), io.Discard, trace, "prose", render.Options{}, 0) == nil {
		t.Error("an unknown format or style was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, err := range []error{
		render.Tree(ctx, io.Discard, trace, "text", render.Options{}),
		render.Steps(ctx, io.Discard, trace, "ports", render.Options{}, 0),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("after cancelling: %v", err)
		}
	}
}

func TestFormatOf(t *testing.T) {
	for path, want := range map[string]render.Format{"a.SVG": "svg", "b.dot/a.gv": "dot", "a.txt": "text", "a.pl": "", "svg": ""} {
		if got, ok := render.FormatOf(path); got != want || ok != (want != "") {
			t.Errorf("FormatOf(%q) = %q, %v", path, got, ok)
		}
	}
}

func TestOnlyTextForTheCommandLineNamesFlags(t *testing.T) {
	trace, err := load(t, "n(0). n(s(X)) :- n(X).").Tree(t.Context(), "n(X)", engine.TraceOptions{MaxDepth: 2}, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		format       render.Format
		advice, want bool
	}{{"text", true, true}, {"text", false, false}, {"json", false, false}, {"svg", true, false}, {"dot", true, false}} {
		var b strings.Builder
		if err := render.Tree(t.Context(), &b, trace, c.format, render.Options{FlagAdvice: c.advice}); err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(b.String(), "cut off") || strings.Contains(b.String(), "--max-depth") != c.want {
			t.Errorf("%+v gives\n%s", c, &b)
		}
	}
}

func TestOnlyAVariantRepeats(t *testing.T) {
	p := load(t, "a(X,Y) :- a(X,Z), e(Z,Y). e(1,2). b(X) :- b(f(X)). c(X) :- c(X). d(_) :- d(_).")
	for query, want := range map[string]string{
		"a(1,Y)": "(a(1,Z_1) repeats the call at node 0)", "a(1,2)": "(a(1,Z_1) has the same form as the call at node 0)",
		"b(a)": "(same form as node 0)", "c(X), e(X,Y)": "(repeats node 0)", "d(X), e(X,Y)": "repeats the call at node 0)",
	} {
		if got := string(show(t, p, "text prove ?- "+query)); !strings.Contains(got, want) {
			t.Errorf("%s lacks %s:\n%s", query, want, got)
		}
	}
}

func TestADeepStackKeepsWhatLiesAtItsBottom(t *testing.T) {
	p := load(t, `top :- d(100), !. top. d(N) :- N > 0 -> M is N-1, \+ \+ true, d(M), true ; true.`)
	seen := 0
	for line := range strings.Lines(string(show(t, p, "stack answers=1 ?- top"))) {
		if strings.Contains(line, " : [!, 0.2") {
			seen++
		} else if strings.Contains(line, " : [") && !strings.HasSuffix(line, "[]\n") {
			t.Fatalf("the stack lacks the cut or its choice point: %s", line)
		}
	}
	if seen < 500 {
		t.Errorf("only %d stacks hold them", seen)
	}
}

func TestOnlyALargeDrawingMeetsTheBudget(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{})
	if err != nil {
		t.Fatal(err)
	}
	trace, err := p.Tree(t.Context(), "between(1, 5000, X)", engine.TraceOptions{}, 0)
	if err != nil {
		t.Fatal(err)
	}
	full := budget.With(t.Context(), budget.Limits{Memory: 1, Gauge: func() int64 { return 2 }})
	for _, f := range []render.Format{render.FormatText, render.FormatJSON, render.FormatSVG, render.FormatHTML} {
		for nodes, want := range map[int]error{0: budget.Memory, 20: nil} {
			trace.Fit(nodes)
			if err := render.Tree(full, io.Discard, trace, f, render.Options{}); !errors.Is(err, want) {
				t.Errorf("%s of %d nodes: got %v, want %v", f, nodes, err, want)
			}
		}
	}
}
