package tracer

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
	"github.com/lucarne-lp/lucarne/tui/internal/uitest"
	"github.com/lucarne-lp/lucarne/tui/internal/workspace"
)

type fixture struct {
	*uitest.Driver
	tracer *tracer
}

func launch(tb testing.TB, look *theme.Theme, c Config, files []string, sources ...engine.Source) fixture {
	tb.Helper()
	var err error
	if c.Workspace, err = workspace.Open(files, sources); err != nil {
		tb.Fatal(err)
	}
	look.Words.Advice = map[words.Setting]words.Message{words.MaxSteps: words.New("`--max-steps` raises it"), words.Input: words.New("Use `--input`.")}
	s := New(tb.Context(), look, c)
	return fixture{uitest.New(tb, look, s, 80, 24), s.(*tracer)}
}

func open(tb testing.TB, program, query string) fixture {
	return launch(tb, theme.New(false), Config{Query: query}, nil, engine.Source{Name: "test.pl", Text: program})
}

func exampleFile(name string) []string {
	return []string{filepath.Join("..", "..", "..", "lessons", "examples", name+".pl")}
}

func example(tb testing.TB, name string) fixture {
	return launch(tb, theme.New(false), Config{Options: engine.Options{MaxSteps: 300}}, exampleFile(name))
}

var examples = []string{"family", "lists", "cut", "negation", "loop", "arithmetic", "tickets"}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func TestScreens(t *testing.T) {
	for _, c := range []struct{ name, example, keys string }{
		{"start", "family", ""},
		{"answer", "family", "n n n"},
		{"folded", "family", "end down space"},
		{"cut", "cut", "n"},
		{"negation", "negation", "n"},
		{"side-effects", "tickets", "n"},
		{"deep", "loop", "I " + strings.Repeat("right ", 40)},
		{"help", "family", "?"},
	} {
		d := example(t, c.example)
		d.Press(c.keys)
		d.Golden(c.name)
	}
	d := example(t, "family")
	d.Resize(140, 40)
	d.Press("n n n")
	d.Golden("large")
}

func TestASCII(t *testing.T) {
	for _, name := range examples {
		d := launch(t, theme.New(true), Config{}, exampleFile(name))
		if name != "loop" { // its left recursion earns the only warning
			d.Reject("(d)")
		}
		for _, key := range strings.Fields(strings.Repeat("right ", 15) + ": esc ? space") {
			d.Press(key)
			if strings.ContainsFunc(d.Screen(), func(r rune) bool { return r > '~' }) {
				t.Fatalf("not ASCII:\n%s", d.Screen())
			}
		}
	}
}

func TestAnyWalkReachesTheSameScreen(t *testing.T) {
	moves := []string{"right", "right", "left", "n", "N", "s", "o", "home", "end", "up enter", "down down enter", "p enter"}
	for seed, name := range examples {
		straight := example(t, name)
		screens := []string{straight.Styled()}
		walker, r := example(t, name), rand.New(rand.NewPCG(uint64(seed), 1))
		for range 25 {
			walker.Press(moves[r.IntN(len(moves))] + " esc") // Esc dismisses any notice
			at := walker.tracer.Run().Event().Index
			for len(screens) <= at {
				straight.Press("right")
				screens = append(screens, straight.Styled())
			}
			if walker.Styled() != screens[at] {
				t.Fatalf("%s, event %d: a walk shows\n%s\nbut stepping shows\n%s", name, at, walker.Styled(), screens[at])
			}
		}
	}
}

func TestRandomMoves(t *testing.T) {
	const keys = "right right right left n N s o home end up down pgup pgdown p enter enter space a tab z b c C"
	for seed, name := range examples {
		t.Run(name, func(t *testing.T) { example(t, name).Monkey(uint64(seed), 60, keys) })
	}
}

func TestBreakpoints(t *testing.T) {
	d := example(t, "family")
	d.Click("3 parent(ben")
	d.Expect("Breakpoint on clause 3 of parent/2")
	d.Press("c")
	d.Expect("clause 3 parent(ben,")
	d.Press("b home B")
	d.Reply("parent")
	d.Press("c")
	d.Expect("event 1 ")
	d.Press("right C")
	d.Expect("event 1 ")
}

func TestSearchAndNodeNumbers(t *testing.T) {
	d := example(t, "family")
	d.Press("/")
	d.Reply("ancestor(cleo, ")
	d.Expect("to prove ancestor(cleo,")
	d.Press("# 2 enter")
	d.Expect("▶ 2 ")
	d.Press("/")
	d.Reply("zebra")
	d.Expect("Found no resolvent with zebra", "▶ 2 ")
}

func TestMouse(t *testing.T) {
	d := example(t, "family")
	d.Press("n n")
	d.Click("✓ Who = ben")
	d.Expect("▶ 2 ")
	d.Reject("Who = cleo")
	d.Press("a")
	d.Click("✓ Who = cleo")
	d.Expect("2 answers")
}

func TestQueries(t *testing.T) {
	d := example(t, "family")
	d.Press(": up up enter")
	d.Expect("?- sibling(ben,Who).")
	d.Press(":")
	d.Reply("parent(X")
	d.Expect("Cannot read the query", "?- parent(X")
	d.Reply(", dora)")
	d.Press("end")
	d.Expect("X = ben", "no more answers")
	d.Press("q")
	if !d.Quit {
		t.Error("q did not quit")
	}
}

func TestReloadKeepsTheQuery(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "p.pl", "p(one).\n")
	d := launch(t, theme.New(false), Config{Query: "p(X)"}, []string{"p.pl"})
	write(t, "p.pl", "p(one one).\np(two).\n")
	d.Tick()
	d.Expect("1 error", "p.pl:1:")
	d.Press("n")
	d.Expect("X = two")
	d.Press("d")
	d.Expect("p(one one).", "^")
}

func TestExport(t *testing.T) {
	d := example(t, "family")
	t.Chdir(t.TempDir())
	write(t, "tree.txt", "precious")
	for _, reply := range []string{"n", "y"} {
		d.Press("home n n left x")
		d.Reply("tree.txt")
		d.Expect("already exists")
		d.Reply(reply)
		saved, _ := os.ReadFile("tree.txt")
		if (string(saved) == "precious") != (reply == "n") || strings.Contains(string(saved), "cleo") {
			t.Errorf("after %s, the file holds:\n%s", reply, saved)
		}
	}
	d.Press("x")
	d.Reply("missing/tree.dot")
	d.Expect("Cannot export")
	d.Press("esc x")
	d.Reply("tree.doc")
	d.Expect("names no format")
}

func TestEscStopsALongRun(t *testing.T) {
	d := open(t, "spin(X) :- spin(f(X)).", "spin(a)")
	d.Press("I")
	d.During("end", func() {
		d.Resize(100, 30)
		d.Expect("Running...", "Esc stop")
		d.Press("esc")
	})
	d.Expect("Stopped after")
	d.Press("right")
	d.Expect("clause 1")
}

func TestKeysTypedDuringAJobAreKept(t *testing.T) {
	d := example(t, "family")
	d.During("n", func() { d.Press("n n") })
	d.Expect("3 answers")
}

func TestSideEffectsTravelInTime(t *testing.T) {
	d := example(t, "tickets")
	d.Resize(120, 40)
	d.Press("n")
	d.Expect("ticket(3). % asserted", "% retracted", "ben-2")
	d.Press("home")
	for _, gone := range []string{"% asserted", "% retracted", "ada-1"} {
		d.Reject(gone)
	}
	d.Press("right right")
	d.Expect("% retracted")
	d.Reject("% asserted")
	d.Press("right right")
	d.Expect("ticket(2). % asserted")
	d.Press("left")
	d.Reject("% asserted")
}

func TestClausesAreNumberedAsTheyStand(t *testing.T) {
	d := open(t, ":- dynamic p/1.\np(a).\np(b).\n", "retract(p(a)), asserta(p(c)), asserta(p(d)), abolish(p/1)")
	d.Resize(120, 40)
	d.Press("right")
	d.Expect("   p(a). % retracted", " 1 p(b).")
	d.Press("end")
	d.Expect("   p(b). % retracted")
	d.Reject("% asserted")
	d.Press("home right right right")
	d.Expect("+ 1 p(d). % asserted", "+ 2 p(c). % asserted", " 3 p(b).")
}

func TestSteppingBackTakesBackOutput(t *testing.T) {
	d := open(t, "say(X) :- Y is X*111, write(Y), nl.\n", "say(2), say(3)")
	d.Press("n")
	d.Expect("Output", "│ 222\n", "│ 333\n")
	d.Press("left left")
	d.Expect("│ 222\n")
	d.Reject("│ 333\n")
	d.Press("home")
	d.Reject("Output")
}

func TestACutMarksItsClause(t *testing.T) {
	d := example(t, "cut")
	d.Press("n")
	d.Expect("The cut in clause 1", "1▌order(D)")
}

func TestTenthClauseKeepsItsLabelApart(t *testing.T) {
	d := open(t, strings.Repeat("p(a).\n", 9)+"p(b).\n", "p(b)")
	d.Press("right")
	d.Expect("clause 10 p(b).")
}

func TestEndings(t *testing.T) {
	for query, want := range map[string]string{
		"fail":       "false: there is no answer",
		"X is foo+1": "ended by an uncaught error",
		"halt":       "ended by halt",
	} {
		d := open(t, "", query)
		d.Press("end")
		d.Expect(want)
	}
	d := example(t, "loop")
	d.Press("I end")
	d.Expect("--max-steps", "more may exist")
	d = launch(t, theme.New(false), Config{Trace: engine.TraceOptions{MaxDepth: 2}}, exampleFile("loop"))
	d.Press("end")
	d.Expect("open branches")
}

func TestEscapeSequencesStayText(t *testing.T) {
	d := open(t, "% \x1b]0;title\a\np('\\e[2J').\n", "p(X), write(X), throw(X)")
	for range 6 {
		if s := d.Styled(); strings.Contains(s, "\x1b[2J") || strings.Contains(s, "\x1b]") {
			t.Fatalf("an escape sequence reached the terminal: %q", s)
		}
		d.Press("right")
	}
	d.Expect("[2J")
}

func TestDeepTreeShowsAGap(t *testing.T) {
	d := open(t, "p :- down(600).\np.\ndown(N) :- N > 0, M is N-1, down(M).\n", "p")
	d.Press("n")
	d.Expect("not listed", "✓ true")
	d.Press("up enter")
	d.Expect("▶ 1 ")
}

func TestARunCutShortShowsItsPlace(t *testing.T) {
	d := open(t, "p :- q.\n"+strings.Repeat("\n", 40)+"q :- X is Y+1, r(X, Y).\n", "p")
	d.Press("end")
	d.Expect("▶ 2 ", "▌q :- X is Y+1", "instantiation_error")
}

func TestTheEndSumsUpTheRun(t *testing.T) {
	d := open(t, "p(a).\np(b).\nq(b).\n", "p(X), q(X)")
	d.Press("end")
	d.Expect("3, to depth 2", "success 1, failure 1")
}

func TestAnAnswerOfAnySizeIsShortened(t *testing.T) {
	d := open(t, "big(0, a).\nbig(N, f(T,T)) :- N > 0, M is N-1, big(M, T).\n", "big(60, T)")
	d.Press("n")
	d.Expect("1 T =", "f(f(f(")
}

func TestReadingAsksForInput(t *testing.T) {
	d := open(t, "add(S) :- write('Two numbers?'), read(X), read(Y), S is X+Y.", "add(S)")
	d.Press("n")
	d.Expect("waits for input", "Two numbers?")
	d.Reply("40")
	d.Expect("The input gives 40")
	d.Press("n")
	d.Reply("2.")
	d.Press("n")
	d.Expect("S = 42")
	d.Press(":")
	d.Reply("read(X)")
	d.Press("right")
	d.Expect("waits for input")
	d.Press("esc right")
	d.Expect("end_of_file", "--input")
}

func TestLongListsOfChangesAreCut(t *testing.T) {
	d := open(t, "keep(N) :- N > 0, assertz(seen(N)), M is N-1, keep(M).\nkeep(_).\n", "keep(300), !")
	d.Press("n")
	d.Expect("the last +200", "removes 300 choice points")
	d.Press("tab tab tab z " + strings.Repeat("pgdown ", 12))
	d.Expect("older ones are not listed")
}
