package tracer

import (
	"path/filepath"
	"testing"

	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

func TestASaveSaysWhetherTheAnswersChanged(t *testing.T) {
	path := filepath.Join(t.TempDir(), "p.pl")
	write(t, path, "p(1). p(2).")
	d := launch(t, theme.New(false), Config{Query: "p(X)"}, []string{path})
	for _, c := range []struct{ text, says string }{
		{"p(1).  p(2).", "The answers are the same."},
		{"p(1).   p(3).", "new, X = 3; gone, X = 2"},
		{"p(3).    p(1).", "another order"},
		{"p(3). p(1). p(1).", "the same but for repeats"},
		{"p(3). p(1). p(1). p(X) :- X > 0.", "now raises instantiation_error"},
		{"p(3). p(1). p(1). p(_) :- q. q :- q.", "may not end"},
		{"p(3). p(1). p(1). p(_) :- r. r :- r. ", "first 3 answers are the same"},
	} {
		write(t, path, c.text)
		d.Tick()
		d.Expect(c.says)
	}
}

func TestTabCompletesAQuery(t *testing.T) {
	d := open(t, "écluse_haute(a). écluse_basse(b).", "true")
	d.Expect("e edit", "w why")
	d.Press(":")
	d.Type("X = 'é', éc")
	d.Press("tab")
	d.Expect("écluse_basse, écluse_haute", "X = 'é', écluse_")
	d.Press("h tab")
	d.Reply("(Y)")
	d.Press("n")
	d.Expect("Y = a")
}
