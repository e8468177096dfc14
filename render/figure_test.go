package render_test

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

const relations = `
relation(b,d). relation(a,e). relation(c,a).
en_relation(X) :- relation(X,_Y).
en_relation(X) :- relation(_Y,X).
eq(X,X).
up(X) :- up(s(X)).
up(0).
same :- same.
half(N, H) :- ( N = 4 ; N = four ), H is N / 2.
`

func figure(t *testing.T, query string, f render.Format, n render.Notation) string {
	t.Helper()
	trace, err := load(t, relations).Tree(t.Context(), query, engine.TraceOptions{}, 40)
	var b strings.Builder
	if err == nil {
		err = render.Tree(t.Context(), &b, trace, f, render.Options{Notation: n})
	}
	if err != nil {
		t.Fatal(query, f, err)
	}
	return b.String()
}

func TestATreeOfTwelveNodesFillsItsSlide(t *testing.T) {
	const paperWidth, textHeight, goalSize = 455.2, 252.0, 10.0 // of beamer at 16:9, in points
	scale := regexp.MustCompile(`min\([\d.]+, ([\d.]+)\*\\paperwidth/([\d.]+), ([\d.]+)\*\\textheight/([\d.]+)\)`).
		FindStringSubmatch(figure(t, "en_relation(X), eq(X,a)", render.FormatBeamer, render.Notation{}))
	number := func(i int) float64 {
		x, _ := strconv.ParseFloat(scale[i], 64) // The pattern has checked it.
		return x
	}
	if size := goalSize * min(number(1)*paperWidth/number(2), number(3)*textHeight/number(4)); size < 9 {
		t.Errorf("goals are set at %.1f pt", size)
	}
}

func TestCompactLayoutFitsAWidth(t *testing.T) {
	width := func(n render.Notation) int {
		mm, _ := strconv.Atoi(regexp.MustCompile(`The figure is (\d+) by`).FindStringSubmatch(figure(t, "en_relation(X), eq(X,a)", render.FormatTikZ, n))[1])
		return mm
	}
	if tidy, wide, narrow := width(render.Notation{}), width(render.Notation{Width: 400}), width(render.Notation{Width: 170}); narrow > 170 || wide <= narrow || tidy <= wide {
		t.Errorf("the widths are %d mm when tidy, %d for 400 and %d for 170", tidy, wide, narrow)
	}
}

func TestEveryFormatTakesTheControls(t *testing.T) {
	n := render.Preset("lecture").Notation()
	n.Caption = "Mine"
	for _, n.Layout = range []render.Layout{render.LayoutCompact, render.LayoutDot} {
		for _, f := range render.Formats() {
			if f == render.FormatJSON || f == render.FormatSummary {
				continue
			}
			got := figure(t, `(en_relation(X), !, \+ eq(X,c) ; true), up(X)`, f, n)
			for _, want := range []string{"Mine", "pruned", "infinite", "Program"} {
				if f != render.FormatPNG && !strings.Contains(got, want) {
					t.Errorf("%s in the layout %s lacks %q", f, n.Layout, want)
				}
			}
		}
	}
}

func TestTheCaptionOfAFigureHasTwoLines(t *testing.T) {
	for _, query := range []string{"up(0)", "between(1, 300, N), !, up(N)", "between(1, 300, N), N > 298, half(_, _)"} {
		svg := figure(t, query, render.FormatSVG, render.Notation{PrunedWhole: true, FoldFailures: true})
		_, caption, _ := strings.Cut(svg, `<g id="caption"`)
		caption, _, _ = strings.Cut(caption, "</g>")
		if lines := strings.Count(caption, "<text"); lines < 1 || lines > 2 {
			t.Errorf("the caption of %s has %d lines", query, lines)
		}
	}
}

func TestSubscriptsAreLowered(t *testing.T) {
	for f, want := range map[render.Format]string{render.FormatSVG: `dy="0.28em">1<`, render.FormatTikZ: `\selectfont 1}}`} {
		if got := figure(t, "en_relation(X)", f, render.Notation{Naming: engine.Subscripts}); !strings.Contains(got, want) || strings.Contains(got, "₁") {
			t.Errorf("%s gives\n%s", f, got)
		}
	}
}

func TestAnOverlayShowsNoVerdictEarly(t *testing.T) {
	// slide gives the first overlay that shows a text.
	slide := func(source, text string) int {
		before, _, found := strings.Cut(source, text)
		if !found {
			t.Fatalf("no %s in\n%s", text, source)
		}
		overlays := regexp.MustCompile(`\\only<(\d+)-`).FindAllStringSubmatch(before, -1)
		if len(overlays) == 0 {
			return 1
		}
		number, _ := strconv.Atoi(overlays[len(overlays)-1][1])
		return number
	}
	source := figure(t, "same", render.FormatBeamer, render.Notation{Layout: render.LayoutTidy})
	if named, proved := slide(source, "{(node 0)}"), slide(source, "infinite"); named != proved {
		t.Errorf("the ancestor is named on slide %d, and the loop proved on slide %d", named, proved)
	}
	source = figure(t, "between(1, inf, N), N > 1", render.FormatBeamer, render.Notation{})
	if failure, success := slide(source, "failure"), slide(source, "success"); failure < 3 || success <= failure {
		t.Errorf("the failure is on slide %d, and the success on slide %d", failure, success)
	}
}

func TestControlsKeepTheAnswersAndLeaveTheRunAlone(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		features := randprog.Features{Control: true, Cuts: true, Arithmetic: true, Output: true, Assert: true, Delay: true}
		features.Dialect = rapid.SampledFrom([]string{"", "", "", "prolog2", "prolog3"}).Draw(t, "dialect")
		source := randprog.Programs(features).Draw(t, "program")
		p, err := engine.Load(ctx, engine.Options{MaxSteps: 60}, engine.Source{Name: source.Name, Text: source.Text})
		if err != nil || len(p.Clauses()) == 0 {
			t.Skip(err)
		}
		strategy := rapid.SampledFrom([]engine.Strategy{{}, {}, {Select: engine.Fair, Search: engine.BreadthFirst}}).Draw(t, "strategy")
		trace, err := p.Tree(ctx, source.Query, engine.TraceOptions{Strategy: strategy}, 0)
		if err != nil {
			t.Skip(err)
		}
		draw := func(f render.Format, n render.Notation) string {
			var b strings.Builder
			if err := render.Tree(ctx, &b, trace, f, render.Options{Notation: n}); err != nil {
				t.Fatal(err)
			}
			return b.String()
		}
		before, plain := draw(render.FormatJSON, render.Notation{}), draw(render.FormatText, render.Notation{})
		n := render.Notation{Hide: rapid.SampledFrom(p.Clauses()).Draw(t, "hidden").Predicate, MergeBuiltins: true}
		if short := draw(render.FormatText, n); strings.Count(short, "success:") != strings.Count(plain, "success:") {
			t.Fatalf("the tree\n%s\nbecomes\n%s", plain, short)
		}
		n.PrunedWhole, n.FoldFailures, n.Mismatches, n.Unroll = true, true, true, 2
		draw(render.FormatText, n)
		trace.Fit(12)
		draw(render.FormatMermaid, n)
		if trace.Fit(0); draw(render.FormatJSON, render.Notation{}) != before {
			t.Fatal("drawing has changed the tree")
		}
	})
}
