package page_test

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

const program = `
p(X) :- q(X), r(X), !, write(got(X)).
p(late).
q(a).
q(b).
q(c).
r(b).
loop :- loop.
count(0).
count(N) :- N > 0, M is N-1, count(M).
`

func record(t *testing.T, source, query string) *engine.Trace {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "test.pl", Text: source})
	check(t, err)
	trace, err := p.Tree(t.Context(), query, engine.TraceOptions{}, 0)
	check(t, err)
	return trace
}

func html(t *testing.T, trace *engine.Trace, o render.Options) string {
	t.Helper()
	var b strings.Builder
	check(t, render.Tree(t.Context(), &b, trace, "html", o))
	return b.String()
}

func TestSameInputGivesSameBytes(t *testing.T) {
	o := render.Options{Notation: render.Preset("detailed").Notation()}
	first := html(t, record(t, program, "p(X)"), o)
	if html(t, record(t, program, "p(X)"), o) != first {
		t.Error("two pages of one query differ")
	}
}

func TestPageHoldsNothingThatThePictureHides(t *testing.T) {
	trace := record(t, "p(X) :- X is 1234*2, write(X).", "p(X)")
	if !strings.Contains(html(t, trace, render.Options{}), "2468") {
		t.Fatal("the whole page lacks the answer")
	}
	for _, o := range []render.Options{{Notation: render.Notation{Blank: true}}, {Until: 2}} {
		if page := html(t, trace, o); strings.Contains(page, "2468") || !strings.Contains(page, "X is 1234*2, write(X).") {
			t.Errorf("with %+v the page has the answer, or lacks the program", o)
		}
	}
}

func TestLongRunsAreBoundedAndSaySo(t *testing.T) {
	source := strings.Repeat("unused.\n", 1500) + "p(N) :- between(1, 3000, N), write('" + strings.Repeat("é", 60) + "').\n"
	page := html(t, record(t, source, "p(N)"), render.Options{Folded: func(engine.Node) bool { return true }})
	for _, want := range []string{
		"The replay gives the first 4999 steps and the last", "Only the first 1000 of the 3000 answers",
		"The output is cut off after 100000 of its 360000 bytes", "leaves out 500 clauses", "p(N) :- between(",
	} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if len(page) > 2<<20 {
		t.Errorf("the page takes %d bytes", len(page))
	}
}

func TestTooManyNodesAreRefused(t *testing.T) {
	var b strings.Builder
	err := render.Tree(t.Context(), &b, record(t, "", "between(1, 20001, N)"), "html", render.Options{})
	if err == nil || !strings.Contains(err.Error(), "at most 20000 nodes") || b.Len() > 0 {
		t.Errorf("wrote %d bytes, with the error %v", b.Len(), err)
	}
}
