package engine_test

import (
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func onlyError(t *testing.T, o engine.Options, name, text string) engine.Diagnostic {
	t.Helper()
	p, err := engine.Load(t.Context(), o, engine.Source{Name: name, Text: text})
	if err != nil {
		t.Fatal(err)
	}
	var found []engine.Diagnostic
	for _, d := range p.Diagnostics() {
		if !d.Warning {
			found = append(found, d)
		}
	}
	if len(found) != 1 {
		t.Fatalf("%s gives the errors %v", text, found)
	}
	return found[0]
}

func TestASkippedClauseNamesItsPredicateOnlyWhenSure(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.pl", "p(X, [a,b]) :- X <= 1.", "p/2"},
		{"a.pl", "p(f(a,b))\np(b).", "p/1"},
		{"a.pl", "p (a, b).", "p/2"},
		{"a.pl", "p(X) <- q(X).", "p/1"},
		{"a.pl", "'a b' :- q r.", "'a b'/0"},
		{"a.pl", "s(X) --> [a] [X].", "s/3"},
		{"a.pl", "p(X) :- q(X), 3.", "p/1"},
		{"a.pl", "atom_length(a, 1).", "atom_length/2"},
		{"a.pl", "p(X Y) :- q.", ""},
		{"a.pl", "p(X, Y :- q(X, Y).", ""},
		{"a.pl", "a = b :- q r.", ""},
		{"a.pl", "Parent(a).", ""},
		{"a.p2", "pp(x, y) -> qq(x), rr(y);", "pp/2"},
		{"a.p3", "pp(x) :- qq(x);", "pp/1"},
		{"a.p3", "pp(x y) -> qq(x);", ""},
	} {
		if d := onlyError(t, engine.Options{}, c.name, c.text); !d.Skipped || d.Predicate != c.want {
			t.Errorf("%s: skipped %t, predicate %q, want %q", c.text, d.Skipped, d.Predicate, c.want)
		}
	}
	for _, directive := range []string{":- dynamic p q.", ":- missing."} {
		if d := onlyError(t, engine.Options{}, "a.pl", directive); d.Skipped {
			t.Errorf("%s is taken for a clause", directive)
		}
	}
}

func TestOnlyAPrinterAdvisesOnSettings(t *testing.T) {
	advising := words.Printer{Advice: map[words.Setting]words.Message{
		words.MaxSteps: words.Verbatim("ADVICE"), words.AllowFiles: words.Verbatim("ADVICE"),
	}}
	for text, limit := range map[string]engine.Outcome{
		":- repeat, fail.":       engine.StepLimit,
		":- consult(elsewhere).": "",
		":- open(f, write, _).":  "",
	} {
		d := onlyError(t, engine.Options{MaxSteps: 100}, "a.pl", text)
		if d.Limit != limit || strings.Contains(d.Message, "--") || !strings.Contains(advising.Text(d.Report()), "(ADVICE)") {
			t.Errorf("%s: limit %q, %s", text, d.Limit, advising.Text(d.Report()))
		}
	}
}
