package why_test

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/study"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
	"github.com/lucarne-lp/lucarne/tui/internal/why"
)

func TestScreen(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "trip.pl", Text: `road(paris, lyon).
trip(X, Y) :- trip(Z, Y), road(X, Z).
trip(X, Y) :- road(X, Y).
`})
	if err != nil {
		t.Fatal(err)
	}
	th := theme.New(true)
	s := study.Subject{Theme: th, Desk: export.NewDesk(th), Program: p, Query: "trip(paris, T)"}
	d := uitest.New(t, s.Theme, why.New(t.Context(), s), 80, 24)
	d.Expect("trip(paris,T) loops before any answer.", "never reaches", "T = lyon")
	d.Reject("reordered")
	d.Press("space")
	d.Expect("% struck out: road(X,Z)", "% line 2, reordered")
	d.Press("?")
	d.Expect("or the proof tree")
	d.Press("q")
	d.Monkey(1, 200, "j k space pgup")
	d.Press("q")
	if !d.Quit {
		t.Error("q did not close the screen")
	}
}

func TestExport(t *testing.T) {
	p, err := engine.Load(t.Context(), engine.Options{}, engine.Source{Name: "p.pl", Text: "wet :- rain.\nrain.\n"})
	if err != nil {
		t.Fatal(err)
	}
	th := theme.New(false)
	d := uitest.New(t, th, why.New(t.Context(), study.Subject{Theme: th, Desk: export.NewDesk(th), Program: p, Query: "wet"}), 80, 24)
	d.GoldenDialog()
	d.ExpectExport(".txt", "The proof of the first answer")
	d.ExpectExport(".json", `"proof":`)
	d.ExpectExport(".svg .gv .tex", "rain")
}
