package tracer

import (
	"path/filepath"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

func TestTheTestsRunOnEverySave(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sum.pl")
	write(t, path, "sum([], 1).\nsum([X|Xs], S) :- sum(Xs, T), S is T + X.\nspin :- spin.\n")
	write(t, path+"t", `:- begin_tests(sum).
items([1,2]).
test(helper) :- items(L), sum(L, _).
test(two, S == 3) :- sum([1,2], S).
test(none, S == 0) :- sum([], S).
test(spins) :- spin.
:- end_tests(sum).`)
	files, err := workspace.Open(engine.WithTestFiles([]string{path}), nil)
	if err != nil {
		t.Fatal(err)
	}
	look := theme.New(false)
	d := uitest.New(t, look, Tests(t.Context(), look, Config{Workspace: files}, engine.TestOptions{}), 80, 24)
	d.Golden("tests")
	d.Press("n enter")
	d.Expect("Clause 1 of sum/2 is wrong", "sum([],1)")
	d.Press("q n enter")
	d.Expect("spin loops before any answer")
	d.Press("q up up up t n")
	d.Expect("L = [1,2]")
	write(t, path, "sum([], 0).\nsum([X|Xs], S) :- sum(Xs, T), S is T + X.\nspin.\n")
	d.Tick()
	d.Expect("The answers are the same.")
	d.Press("q")
	d.Expect("4 tests passed, 0 failed", "3 tests that failed now pass.")
	d.Monkey(1, 100, "j k n r w space pgup")
}

func TestTheTracerOpensTheTests(t *testing.T) {
	d := open(t, "p.\n:- begin_tests(u).\ntest(a) :- p.\n:- end_tests(u).", "p")
	d.Press("R")
	d.Expect("1 test passed")
	d = open(t, "p.", "p")
	d.Press("R enter")
	d.Expect("There is no test", "needs a test")
}
