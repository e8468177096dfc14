package tracer

import (
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func TestExportKeepsTheStepAndTheFolds(t *testing.T) {
	const readable = ".txt .svg .dot .json .tex .tikz"
	d := example(t, "family")
	d.Press("n")
	d.GoldenDialog()
	d.ExpectExport(readable, "ben")
	d.RejectExport(readable, "dora")
	d.Press("end")
	d.ExpectExport(readable, "dora")
	d.ExpectExport(".png", "\x89PNG")
	d.ExpectExport(".beamer.tex", "{beamer}")
	d.Press("space")
	d.RejectExport(readable, "dora")
}

func TestExportReductions(t *testing.T) {
	d := open(t, "p(f(X), X).", "p(Y, apple)")
	d.Press("right u")
	d.ExpectExport(".txt", "Most general unifier")
	d.ExpectExport(".tex", "apple")
}

func TestExportErrors(t *testing.T) {
	d := open(t, "p(.\nq.", "q")
	d.Press("d")
	d.ExpectExport(".txt", "test.pl:1:")
}

func TestKeysOfOneBurstFollowTheScreen(t *testing.T) {
	d := example(t, "family")
	d.Burst("m 1 1 ? q")
	d.Expect("By hand", "1 step")
	d.Burst("q right right")
	d.Expect("event 2")
	d.Burst("n m 1 1 q n") // these wait for jobs, on both screens
	d.Expect("3 answers")
	if d.Quit {
		t.Error("a q meant for another screen ended the program")
	}
}

func TestTheNotationIsKeptFromScreenToScreen(t *testing.T) {
	d := example(t, "family")
	d.Press("n")
	d.ExpectExport(".txt", "Who/ben")
	d.Press("x shift+tab")
	d.Expect("[textbook]")
	d.Press("esc")
	d.ExpectExport(".txt", "← ancestor(ada,Who)")
	d.Press("m")
	d.ExpectExport(".dot", "← ")
}

func TestPrologIIIBindingsUseAnEqualsSign(t *testing.T) {
	d := launch(t, theme.New(false), Config{Query: "Half(x);"}, nil, engine.Source{Name: "half.p3", Text: "Half(1/2) ->;"})
	d.Press("right")
	d.Expect("{x = 1/2}")
	d.ExpectExport(".txt", "{x = 1/2}")
}
