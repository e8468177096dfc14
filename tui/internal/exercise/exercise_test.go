package exercise

import (
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/lessons/progress"
	"github.com/lucarne-lp/lucarne/tui/internal/export"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
)

const (
	looping  = "p :- p, q.\nq :- fail.\n"
	verdicts = "kind: verdicts\nquery: p\nhint: Look at `q`.\nhint: Who reaches it?"
	writing  = "kind: program\nreference: nat(0).\n  nat(s(X)) :- nat(X).\nquery: nat(s(0))\nquery: nat(a)"
)

func room(t *testing.T, folder string) Room {
	t.Helper()
	th, store := theme.New(false), progress.OpenFolder(folder)
	t.Cleanup(func() { store.Close() })
	return Room{Theme: th, Desk: export.NewDesk(th), Progress: store.BuiltIn()}
}

func open(t *testing.T, r Room, program, fields string) *uitest.Driver {
	t.Helper()
	l, err := lessons.Read(engine.Source{Name: "sample.md",
		Text: "---\nformat: 1\n---\n# Sample\n~~~prolog\n" + program + "~~~\n~~~exercise\nid: one\n" + fields + "\n~~~\n"})
	if err != nil {
		t.Fatal(err)
	}
	return uitest.New(t, r.Theme, New(t.Context(), r, l, l.Exercises()[0]), 80, 24)
}

func TestReasonThenHintsThenSolution(t *testing.T) {
	r := room(t, t.TempDir())
	d := open(t, r, looping, verdicts)
	d.Reply("loop loop")
	d.Expect("Not yet.")
	d.Press("ctrl+t")
	d.Expect("Hint 1 of 2.")
	d.Reject("Hint 2")
	d.Press("ctrl+t")
	d.Expect("Hint 2 of 2.", "Ctrl+T solution")
	if r.Progress.Status("sample", "one").Revealed {
		t.Error("the solution is recorded before it is shown")
	}
	d.Press("ctrl+t t")
	d.Expect("next answer")
	d.Press("esc enter ctrl+u")
	d.Reply("loop failure")
	d.Expect("Right.", "solved, solution seen")
	d.ExpectExport(".txt", "loop failure")
}

func TestDraftOutlivesTheProgram(t *testing.T) {
	folder := t.TempDir()
	r := room(t, folder)
	open(t, r, looping, verdicts).Press("q x ? h")
	r.Progress.Close()
	open(t, room(t, folder), looping, verdicts).Expect("> qx?h")
}

func TestLongProgramIsBesideTheQuestion(t *testing.T) {
	d := open(t, room(t, t.TempDir()), looping+strings.Repeat("road(here, there).\n", 12)+"last(clause).\n", verdicts)
	d.Send(tea.PasteMsg{Content: "loop"})
	d.Press("ctrl+t")
	d.Golden("beside")
}

func TestPagingGoesOnToTheNextPane(t *testing.T) {
	long := strings.Repeat("\n  - more", 25)
	d := open(t, room(t, t.TempDir()), looping, "kind: verdicts\nquery: p\nprompt: Ask"+long+" asked\nhint: Tell"+long+" told")
	d.Press("ctrl+t")
	for range 8 {
		d.Screen() // as the terminal draws after each key
		d.Press("pgdown")
	}
	d.Expect("more asked", "more told")
}

func TestProgram(t *testing.T) {
	d := open(t, room(t, t.TempDir()), looping, writing)
	d.Reply("nat(0). % \x1b]0;x\a")
	if d.Press("ctrl+s"); strings.Contains(d.Styled(), "\a") {
		t.Error("a pasted control character reached the terminal")
	}
	d.Expect("Not yet.")
	d.Send(tea.PasteMsg{Content: "nat(s(Mine)) :-\r\n\tnat(Mine)."})
	d.Press("ctrl+r")
	d.Expect("next answer", "nat(Mine)")
	d.Press("q tab u")
	d.Reject("Mine")
	d.Press("u ctrl+s")
	d.Expect("Right.")
	d.ExpectExport(".pl", "nat(s(Mine)) :-\n    nat(Mine).")
}

func TestEscStopsTheCheck(t *testing.T) {
	d := open(t, room(t, t.TempDir()), looping, writing)
	d.Reply("nat(X) :- between(1, inf, N), N < 0.")
	d.During("ctrl+s", func() {
		d.Expect("Checking...")
		d.Press("esc")
	})
	d.Expect("Stopped", "between(1")
}

func TestPractice(t *testing.T) {
	r := room(t, t.TempDir())
	d := uitest.New(t, r.Theme, Practice(t.Context(), r, "verdicts", 7), 80, 24)
	d.Expect("seed 7")
	d.Press("tab n")
	if again := uitest.New(t, r.Theme, Practice(t.Context(), r, "verdicts", 8), 80, 24); d.Screen() != again.Screen() {
		t.Errorf("after seed 7 comes\n%sbut seed 8 is\n%s", d.Screen(), again.Screen())
	}
}

func TestAnyKeysAtAnySize(t *testing.T) {
	for _, fields := range []string{verdicts, writing} {
		open(t, room(t, t.TempDir()), looping, fields).Monkey(1, 200, "a tab shift+tab down up pgdown pgup space ctrl+t ctrl+s u backspace")
	}
}

func TestCuts(t *testing.T) {
	d := open(t, room(t, t.TempDir()), "top(X) :- a(X), !.\ntop(z).\na(1).\n", "kind: cuts\nquery: top(X)")
	d.Press("enter")
	d.Expect("Not yet.")
	d.Reject("cannot be read")
	d.Press("down down down down space enter")
	d.Expect("Right.")
}

func TestTreeIsIndentedAndCheckedByASecondEnter(t *testing.T) {
	d := open(t, room(t, t.TempDir()), "p :- q.\nq.\n", "kind: tree\nquery: p")
	d.Reply("q")
	d.Reply("  []")
	d.Reject("Feedback")
	d.Press("enter")
	d.Expect("Right.")
}
