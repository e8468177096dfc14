package render_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
)

const menu = `
meal(X) :- dish(X), \+ spicy(X), served(X).
meal(X) :- dish(X), !, X = tea.
meal(water).
dish(soup). dish(curry). dish(rice).
spicy(curry).
served(X) :- stock(X, N), N > 0.
stock(soup, 0). stock(rice, 0). stock(rice, 2).
`

func outline(t *testing.T, trace *engine.Trace, o render.Options) string {
	t.Helper()
	var b strings.Builder
	if err := render.Tree(t.Context(), &b, trace, "text", o); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func grown(t *testing.T, source, query string, o engine.TraceOptions) *engine.Trace {
	t.Helper()
	trace, err := load(t, source).Tree(t.Context(), query, o, 0)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

// At no moment and no depth may a goal that has a solution be folded as failed.
func TestOnlyWhatFailsIsFolded(t *testing.T) {
	solvable := regexp.MustCompile(`(?m)(^meal\(X\)|\] (dish\(X\), \\\+|\\\+spicy\(rice\)|stock\(rice)|↓ served\(rice).*\s+✗ failure`)
	for _, search := range []engine.Search{engine.DepthFirst, engine.BreadthFirst, engine.Deepening} {
		for depth := range 7 {
			trace := grown(t, menu, "meal(X)", engine.TraceOptions{MaxDepth: depth, Strategy: engine.Strategy{Search: search}})
			for until := range trace.Len() {
				got := outline(t, trace, render.Options{Until: until, Notation: render.Notation{FoldFailures: true, NoUnifiers: true}})
				if solvable.MatchString(got) || depth == 0 && until == 0 && !strings.Contains(got, "nodes folded") {
					t.Fatalf("%s search to depth %d, until event %d:\n%s", search, depth, until, got)
				}
			}
		}
	}
}

func TestBlankTreesOfOneShapeAreAlike(t *testing.T) {
	programs := []string{"p(a). p(b).", "p(_) :- q(a). p(_) :- q(b). q(c).", "p(_) :- p(_). p(long_name).", "p(_) :- throw(x). p(b)."}
	for _, format := range []render.Format{"text", "dot", "tikz"} {
		var drawings []string
		for _, program := range programs {
			n := render.Notation{Blank: true, Legend: true, VisitNumbers: true}
			var b strings.Builder
			if err := render.Tree(t.Context(), &b, grown(t, program, "p(X)", engine.TraceOptions{}), format, render.Options{Notation: n}); err != nil {
				t.Fatal(err)
			}
			drawings = append(drawings, b.String())
		}
		if drawings = slices.Compact(drawings); len(drawings) != 1 {
			t.Errorf("%s: %s", format, strings.Join(drawings, "\n"))
		}
	}
}

func TestNamingsKeepVariablesApartAndAtomsWhole(t *testing.T) {
	const program = `
p(0, _, _, _).
p(s(N), A, B, C) :- p(N, f(X, X1, X_1, A), B, C), q('X_1', "X_1", X, X1, X_1).
q(_, _, _, _, _).`
	inner := regexp.MustCompile(`p\(0,(.*)\),_G1`)
	for _, naming := range []engine.Naming{engine.Suffixes, engine.Subscripts, engine.Primes, engine.Anonymous} {
		trace := grown(t, program, "p(s(s(0)), X_1, _G1, X)", engine.TraceOptions{})
		before := outline(t, trace, render.Options{})
		got := outline(t, trace, render.Options{Notation: render.Notation{Naming: naming}})
		names := strings.FieldsFunc(strings.ReplaceAll(inner.FindStringSubmatch(got)[1], "f(", ""), func(r rune) bool { return r == ',' || r == ')' })
		names = append(names, "_G1", "X")
		if slices.Sort(names); len(slices.Compact(names)) != 9 || !strings.Contains(got, `q('X_1',"X_1",`) {
			t.Errorf("%s: %q in\n%s", naming, names, got)
		}
		if outline(t, trace, render.Options{}) != before {
			t.Errorf("%s outlives its picture", naming)
		}
	}
}
