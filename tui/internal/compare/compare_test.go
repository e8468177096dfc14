package compare_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/compare"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

func open(t *testing.T, query string, ascii bool) *uitest.Driver {
	t.Helper()
	source, err := engine.ReadFile(filepath.Join("..", "..", "..", "lessons", "examples", "fairness.pl"))
	if err != nil {
		t.Fatal(err)
	}
	p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 500}, source)
	if err != nil {
		t.Fatal(err)
	}
	th := theme.New(ascii)
	return uitest.New(t, th, compare.New(t.Context(), study.Subject{Theme: th, Desk: export.NewDesk(th), Program: p, Query: query}), 80, 24)
}

func TestParting(t *testing.T) {
	d := open(t, "trip(quay, isle)", false)
	d.Expect("loop (0 answers", "failure (0 answers", "selects staffed(isle);")
	d.Reject("they part here")
	d.Press("p")
	d.Expect("they part here", "They part at step 3")
}

func TestSteppingTogetherAndAlone(t *testing.T) {
	d := open(t, "linked(quay, Where)", true)
	start := d.Screen()
	d.Press("right right right right right")
	d.Expect("Where = isle; Where = cape", "It loops after its last answer")
	d.Press("left left left left left")
	if d.Screen() != start {
		t.Errorf("stepping back does not return to the start:\n%s", d.Screen())
	}
	d.Press("a n")
	d.Expect("fair alone", "step 0", "step 2", "Where = isle")
}

func TestChangingASide(t *testing.T) {
	d := open(t, "linked(quay, Where)", false)
	d.Press("R")
	d.Expect("fair/deepening")
	d.Press("tab r")
	d.Expect("rightmost/depth")

	path := filepath.Join(t.TempDir(), "facts.pl")
	if err := os.WriteFile(path, []byte("linked(quay, isle).\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.Press("f")
	d.Reply(path)
	d.Expect("facts.pl", "fairness.pl", "success (1 answer")
	d.Press("F")
	d.Reject("facts.pl")
}

func TestBadInputKeepsTheComparison(t *testing.T) {
	d := open(t, "linked(quay, Where)", false)
	d.Press("f")
	d.Reply("absent.pl")
	d.Expect("cannot read absent.pl", "success (2 answers")
	d.Press(":")
	d.Reply("linked(")
	d.Expect("Cannot compare", "success (2 answers")
}

func TestAnyKeysAtAnySize(t *testing.T) {
	for seed, query := range []string{"linked(quay, Where)", "trip(A, B)", `\+ staffed(X), X = a`, "unreadable("} {
		open(t, query, seed%2 == 0).Monkey(uint64(seed), 200, "right right left p n g G a tab up down space r R F")
	}
}

func TestExportKeepsEachSidesStepAndFolds(t *testing.T) {
	const readable = ".txt .svg .dot"
	d := open(t, "trip(quay, isle)", false)
	d.GoldenDialog()
	d.ExpectExport(".json", `"parting"`)
	d.RejectExport(readable, "✗ failure")
	d.Press("a end")
	d.ExpectExport(readable, "✗ failure")
	d.ExpectExport(".txt", "as of event 0")
	d.Press("k k k k k k k k k k k k space")
	d.RejectExport(readable, "✗ failure")
}
