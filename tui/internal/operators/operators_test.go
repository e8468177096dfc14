package operators

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

// example is the running example of Delahaye (1988).
const example = "a(X) :- b(X), c(X).\nb(X) :- b(f(X)).\nb(f(a)).\nc(a).\n"

func open(t *testing.T, text string) *uitest.Driver {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	th := theme.New(false)
	tracer := func(query string, o engine.TraceOptions) screen.Screen {
		return screen.Pager(th, "Tracer", func(int) []string { return []string{query + " under " + o.Strategy.String()} })
	}
	return uitest.New(t, th, New(t.Context(), study.Subject{Theme: th, Desk: export.NewDesk(th), Program: p, Tracer: tracer}), 80, 24)
}

func TestStepping(t *testing.T) {
	d := open(t, example)
	d.Press("right")
	d.Golden("narrow")
	d.Resize(140, 20)
	d.Press("d shift+tab")
	d.Golden("wide")
	d.Press("w right")
	d.Expect("ω+1")
	d.Resize(80, 24)
	d.Press("l a")
	d.Expect("a′(X1) ⇐ ∀X (X1 ≠ X ∨ b′(X) ∨ (b(X) ∧ c′(X)))")
}

func TestChoosingAnAtom(t *testing.T) {
	d := open(t, example)
	d.Press("enter")
	d.Expect("b(f(a)) enters")
	d.Press("s")
	d.Expect("b(f(a)) under standard")
	d.Press("q q tab /")
	d.Reply("a(f(a))")
	d.Expect("a′(f(a)) enters", "a(f(a)) never enters")
	d.Press("f")
	d.Expect("a(f(a)) under fair")
}

func TestExportAsksBeforeOverwriting(t *testing.T) {
	d, path := open(t, example), filepath.Join(t.TempDir(), "stages.md")
	d.Press("x")
	d.Reply(path)
	d.Press("right right x")
	d.Reply(path)
	d.Reply("n")
	text, err := os.ReadFile(path)
	if err != nil || !strings.Contains(string(text), "c(a)") || strings.Contains(string(text), "a(a)") {
		t.Errorf("want the stages up to 1, got %s (%v)", text, err)
	}
}

func TestImpureProgramOffersItsPureParts(t *testing.T) {
	d := open(t, "p(X) :- q(X), !.\nq(a).\n")
	d.Expect("clause 1 of p/1")
	d.Press("right p")
	d.Reply("q")
	d.Expect("+ q(a)")
}

func TestAnyInput(t *testing.T) {
	for _, text := range []string{"", "p :- !.", "p(a). q(X) :- p(X)."} {
		open(t, text).Monkey(1, 100, "up down left right home tab enter w d l a ?")
	}
}

func TestExport(t *testing.T) {
	d := open(t, example)
	d.GoldenDialog()
	d.ExpectExport(".md .txt .json", "b(f(a))")
	d.ExpectExport(".tex", `\begin{`)
	d.Press("a")
	d.ExpectExport(".txt", "c(X1) ⇐ X1 = a")
	d.ExpectExport(".tex", `\Leftarrow`)
	d.ExpectExport(".json", `"version"`)
	d.Press("q enter")
	d.ExpectExport(".txt", "b(f(a)) enters")
}
