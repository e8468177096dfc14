package manual

import (
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

const program = `
edge(a, b).
edge(b, c).
path(X, X).
path(X, Z) :-
    edge(X, Y),
    path(Y, Z).
spin :- spin.
`

func open(t *testing.T, c Config) *uitest.Driver {
	t.Helper()
	var err error
	if c.Program, err = engine.Load(t.Context(), engine.Options{MaxSteps: 500}, engine.Source{Name: "test.pl", Text: program}); err != nil {
		t.Fatal(err)
	}
	if c.Theme == nil {
		c.Theme = theme.New(false)
	}
	c.Desk = export.NewDesk(c.Theme)
	return uitest.New(t, c.Theme, New(t.Context(), c), 80, 24)
}

func TestRefutation(t *testing.T) {
	var attempts []Attempt
	d := open(t, Config{Query: "path(a, W)", Watch: func(a Attempt) tea.Cmd {
		attempts = append(attempts, a)
		return nil
	}})
	d.Press("enter down enter 2 1 1 2")
	d.Golden("refused")
	d.Press("1")
	d.Expect("this is a refutation", "W = b")

	if len(attempts) != 4 || attempts[2].Refusal == nil {
		t.Fatalf("the third of four attempts should be refused: %v", attempts)
	}
	last := attempts[3].Derivation
	if want := []engine.Move{{Choice: 2}, {Atom: 1, Choice: 1}, {Choice: 1}}; !last.Refuted() || !slices.Equal(last.Moves(), want) {
		t.Errorf("got the moves %v, want the refutation %v", last.Moves(), want)
	}
}

func TestUndo(t *testing.T) {
	d := open(t, Config{Query: "path(a, W)"})
	start := d.Screen()
	d.Press("1 2")
	one := d.Screen()
	d.Press("1 1 u")
	if d.Screen() != one {
		t.Errorf("after undo:\n%s\nwant\n%s", d.Screen(), one)
	}
	d.Press("1 1 r")
	if d.Screen() != start {
		t.Errorf("after restart:\n%s\nwant\n%s", d.Screen(), start)
	}
	d.Press("u")
	d.Expect("no step to take back")
}

func TestOtherGoals(t *testing.T) {
	for _, c := range []struct{ query, keys, want string }{
		{"X > 1, between(1, 3, X)", "1", "waits until it is ground"},
		{"X > 1, member(X, [1, 2, 3])", "2 3 1 1", "X = 3"},
		{"between(1, 3, X)", "1 4", "only 3 solutions"},
		{"X = 1 ; X = 2", "1 2 1 1", "X = 2"},
		{"missing", "1 1", "raises an error"},
		{`\+ spin`, "1 1", "limit"},
		{"path(a, W)", "1 7", "no clause 7"},
		{"path(", "1 enter u down", "syntax"},
	} {
		d := open(t, Config{Query: c.query})
		d.Press(c.keys)
		d.Expect(c.want)
	}
}

func TestASCII(t *testing.T) {
	d := open(t, Config{Query: "path(a, a)", Theme: theme.New(true)})
	d.Press("1 1")
	if strings.ContainsFunc(d.Screen(), func(r rune) bool { return r > '~' }) {
		t.Errorf("not ASCII:\n%s", d.Screen())
	}
}

func TestRandomInput(t *testing.T) {
	open(t, Config{Query: "path(a, W), W \\== a"}).Monkey(1, 300, "enter enter down up left 1 2 3 u r pgup pgdown ? esc")
}

func TestExport(t *testing.T) {
	d := open(t, Config{Query: "path(a, W)"})
	d.Press("1 2 1 1")
	d.GoldenDialog()
	d.ExpectExport(".txt", "G2  ?- path(b,W)")
	d.ExpectExport(".svg .dot .json", "path(b,W)")
	d.RejectExport(".svg .dot .json", "success") // clause 1, which was passed over
	d.Press("u")
	d.RejectExport(".txt .svg .dot .json", "path(b,W)")
}
