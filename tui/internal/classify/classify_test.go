package classify

import (
	"context"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/screen"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

func open(t *testing.T, text string) *uitest.Driver {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: text})
	if err != nil {
		t.Fatal(err)
	}
	chosen := func(_ context.Context, s study.Subject) screen.Screen {
		return screen.Pager(s.Theme, "Chosen", func(int) []string { return []string{"query " + s.Query} })
	}
	th := theme.New(true)
	return uitest.New(t, th, Opener(chosen)(t.Context(), study.Subject{Theme: th, Desk: export.NewDesk(th), Program: p}), 80, 24)
}

func TestChoosingAnAtom(t *testing.T) {
	d := open(t, "b(X) :- b(f(X)).\nb(f(a)).\n")
	d.Press("end")
	d.Golden("table")
	d.Press("- enter")
	d.Expect("query b(f(a))")
}

func TestTooManyAtomsKeepsTheTable(t *testing.T) {
	d := open(t, "p(g(a,b,c,d,e,f,g,h)).")
	d.Press("+")
	d.Expect("more than 20000 ground atoms", "8 ground atoms to depth 0")
}

func TestAnyInput(t *testing.T) {
	for _, text := range []string{"", "p(a). q(b)."} {
		open(t, text).Monkey(1, 100, "up down pgup pgdown home end enter + - ?")
	}
}

func TestExport(t *testing.T) {
	d := open(t, "b(X) :- b(f(X)).\nb(f(a)).\n")
	d.GoldenDialog()
	d.ExpectExport(".txt .json", "b(f(f(a)))")
	d.ExpectExport(".svg .dot .tex", "FFP")
	d.Press("- - - - - -")
	d.RejectExport(".txt .json .svg", "b(f(f(a)))")
}
