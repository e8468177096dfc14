package engine_test

import (
	"slices"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
)

func programIn(t *testing.T, file, text string) *engine.Program {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: file, Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestATermRunsAsItsTextDoes(t *testing.T) {
	for _, c := range []struct {
		file, program, query string
		answers              []string
	}{
		{"a.pl", "p(1, a). p(2, f(_)).", `p(X, Y), Z = "s"-1.5, _Hidden = X`, []string{`X = 1, Y = a, Z = "s"-1.5`, `X = 2, Y = f(_A), Z = "s"-1.5`}},
		{"a.pl", "", "X = '$VAR'(1), functor(X, N, _)", []string{"X = B, N = '$VAR'"}},
		{"a.p3", "Small(1) ->; Small(2) ->;", "Small(x), {x > 1}", []string{"x = 2"}},
	} {
		p := programIn(t, c.file, c.program)
		query, err := p.Parse(c.query)
		if err != nil {
			t.Fatal(err)
		}
		for _, s := range []engine.Strategy{{}, engine.FairInterpreter()} {
			run, err := p.RunTerm(query, engine.RunOptions{Strategy: s})
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for a, ok := run.Next(t.Context()); ok; a, ok = run.Next(t.Context()) {
				got = append(got, a.String())
			}
			if !slices.Equal(got, c.answers) {
				t.Errorf("%s under %s: got %q, want %q", c.query, s, got, c.answers)
			}
		}
	}
	if _, err := programIn(t, "a.pl", "").TraceTerm(engine.Term{Kind: engine.Number, Name: "1"}, engine.TraceOptions{}); err == nil {
		t.Error("a number is taken for a goal")
	}
}

func TestFlagsFollowDirectivesAndDialects(t *testing.T) {
	for _, c := range []struct {
		file, program string
		want          engine.Flags
	}{
		{"a.pl", "", engine.Flags{}},
		{"a.pl", ":- set_prolog_flag(occurs_check, true).", engine.Flags{OccursCheck: true}},
		{"a.p2", "", engine.Flags{UnknownFails: true}},
	} {
		if got := programIn(t, c.file, c.program).Flags(); got != c.want {
			t.Errorf("%s %q: got %+v, want %+v", c.file, c.program, got, c.want)
		}
	}
}

func TestParseStrategyReadsWhatStringWrites(t *testing.T) {
	for _, selection := range engine.Selections() {
		for _, search := range engine.Searches() {
			want := engine.Strategy{Select: selection, Search: search}
			if got, err := engine.ParseStrategy(want.String()); got != want || err != nil {
				t.Errorf("%s: got %+v, %v", want, got, err)
			}
		}
	}
	want := engine.Strategy{Select: engine.Random, Search: engine.BreadthFirst, Seed: 7}
	if got, err := engine.FairInterpreter().Amend("Random, 7"); got != want || err != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := engine.ParseStrategy("leftmost/wide"); err == nil || err.Error() != "wide is neither a selection rule nor a search" {
		t.Errorf("got %v", err)
	}
}

func TestAMismatchHasItsFacts(t *testing.T) {
	p := programIn(t, "a.pl", ":- set_prolog_flag(occurs_check, true).\np(_, g(_), _). p(Y, f(Y), Y). p(a, _, _).")
	trace, err := p.Trace("dif(Z, a), p(Z, f(X), h(X))", engine.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for trace.Grow(t.Context()) {
	}
	type facts struct {
		kind     engine.MismatchKind
		argument int
		cause    string
	}
	var got []facts
	mismatches, _ := trace.At(2).Mismatches(3)
	for _, m := range mismatches {
		got = append(got, facts{m.Kind, m.Argument, m.CauseWords().String()})
	}
	want := []facts{
		{engine.SymbolClash, 2, "f/1 clashes with g/1"},
		{engine.Occurrence, 3, "Z occurs in h(Z)"},
		{engine.Unsatisfiable, 0, "its head unifies, but dif(Z,a) cannot hold: its two sides are now the same tree"},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
