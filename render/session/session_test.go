package session_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
)

func open(t *testing.T, program, query string) *session.Session {
	t.Helper()
	s := session.New(session.Config{Trace: engine.TraceOptions{ProveLoops: true}})
	if err := errors.Join(s.Load(t.Context(), engine.Source{Name: "test.pl", Text: program}), s.Ask(query)); err != nil {
		t.Fatal(err)
	}
	return s
}

func text(list session.List) (lines string) {
	for i := range list.Len {
		row := list.Row(i)
		lines += words.Sentences(row.Label.Words, row.Text.Words).String() + "\n"
	}
	return lines
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("missing %q in\n%v", want, got)
	}
}

func Example() {
	ctx := context.Background()
	s := session.New(session.Config{})
	program := engine.Source{Name: "pets.pl", Text: "pet(rex).\npet(tom).\n"}
	if err := errors.Join(s.Load(ctx, program), s.Ask("pet(X)")); err != nil {
		panic(err)
	}
	s.Run().NextAnswer(ctx)
	step := s.Pane(session.StepPane)
	for i := range step.Len {
		fmt.Printf("%s: %s\n", step.Row(i).Label.Words, step.Row(i).Text.Words)
	}
	// Output:
	// goal: pet(X)
	// clause 1: pet(rex).
	// unifier: {X/rex}
}

func TestSkipAndStepOut(t *testing.T) {
	const program = "top :- a, last.\na :- b, c.\nb :- c, c.\nc.\nlast.\n"
	moves := map[string]func(*session.Run, context.Context) session.Note{"step": (*session.Run).Step, "skip": (*session.Run).Skip, "out": (*session.Run).Out}
	for names, want := range map[string]string{
		"step skip": "last/0", "step step skip": "c/0", "step step out": "last/0", "step step step out step": "last/0",
	} {
		r := open(t, program, "top").Run()
		for name := range strings.FieldsSeq(names) {
			moves[name](r, t.Context())
		}
		if got := r.Event().Node.Predicate(); got != want {
			t.Errorf("%s selects %q, want %q", names, got, want)
		}
	}
}

const mixed = `:- dynamic seen/1.
n(1). n(2). n(3).
p(X, Y) :- dif(X, Y), n(X), \+ X = 1, n(Y), assertz(seen(Y)), write(Y).
p(X, Y) :- seen(X), !, findall(Z, n(Z), Y).
p(_, never).
`

// everything is all that a shell could show.
func everything(s *session.Session) string {
	var b strings.Builder
	for _, p := range []session.Pane{session.StepPane, session.ConstraintsPane, session.ChoicesPane, session.AnswersPane} {
		b.WriteString(text(s.Pane(p)))
	}
	lines, _ := s.Listing().Len()
	for i := range lines {
		fmt.Fprintln(&b, s.Listing().Line(i))
	}
	o := s.Run().Outline()
	for _, row := range o.Window(12) {
		fmt.Fprintln(&b, row.Node.Number(), row.Level, row.More, o.Describe(row.Node, 60))
	}
	fmt.Fprintln(&b, s.Output(), s.Run().Sentence())
	return b.String()
}

func TestAnyWalkGivesThePanesThatSteppingDoes(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(1, 2))
	straight, walker := open(t, mixed, "p(X, Y)"), open(t, mixed, "p(X, Y)")
	r := walker.Run()
	walker.Toggle(session.Breakpoint{Predicate: "n"})
	long := []func(context.Context) session.Note{r.Step, r.Skip, r.Out, r.NextAnswer, r.ToEnd, r.NextBreakpoint, r.PreviousBreakpoint}
	straight.Toggle(session.Breakpoint{Predicate: "n"})
	seen := []string{everything(straight)}
	for range 200 {
		switch move := random.IntN(len(long) + 4); move - len(long) {
		case 0:
			r.Back()
		case 1:
			r.PreviousAnswer()
		case 2:
			r.ToNode(ctx, random.IntN(30))
		case 3:
			r.Search(ctx, "n(")
		default:
			long[move](ctx)
		}
		at := r.Event().Index
		for len(seen) <= at {
			straight.Run().Step(ctx)
			seen = append(seen, everything(straight))
		}
		if got := everything(walker); got != seen[at] {
			t.Fatalf("event %d: a walk gives\n%s\nbut stepping gives\n%s", at, got, seen[at])
		}
	}
}

func TestAWindowIsAStretchOfTheWholeOutline(t *testing.T) {
	r, random := open(t, mixed, "p(X, Y)").Run(), rand.New(rand.NewPCG(3, 4))
	r.ToEnd(t.Context())
	o := r.Outline()
	var list func(engine.Node) []engine.Node
	list = func(n engine.Node) []engine.Node {
		nodes := []engine.Node{n}
		for _, below := range slices.Concat(n.Subsidiaries(), n.Children()) {
			if !o.Folded(n) {
				nodes = append(nodes, list(below)...)
			}
		}
		return nodes
	}
	for range 200 {
		if o.Move(random.IntN(11) - 4); random.IntN(4) == 0 {
			o.Fold()
		}
		var window []engine.Node
		for _, row := range o.Window(7) {
			window = append(window, row.Node)
		}
		all := list(r.Trace().Root())
		from := slices.Index(all, window[0])
		if len(window) != min(7, len(all)) || !slices.Equal(window, all[from:from+len(window)]) || !slices.Contains(window, o.Cursor()) {
			t.Fatalf("a window of %d rows from row %d is no stretch of the %d rows, or lacks the cursor", len(window), from, len(all))
		}
	}
}

func TestBreakpointsAndTheQueryOutliveAReload(t *testing.T) {
	s := open(t, "p(a).\np(b).\n", "p(X)")
	s.Toggle(session.Breakpoint{Predicate: "p/1", Clause: 2})
	if err := errors.Join(s.Load(t.Context(), engine.Source{Name: "test.pl", Text: "p(c).\np(d).\np(e).\n"}), s.Ask(s.Config().Query)); err != nil {
		t.Fatal(err)
	}
	s.Run().NextBreakpoint(t.Context())
	expect(t, text(s.Pane(session.StepPane)), "{X/d}")
	if line := s.Listing().Line(1); !line.Breakpoint || !line.InUse {
		t.Errorf("line 2 is %+v", line)
	}
	if s.Ask("p(") == nil || s.Config().Query != "p(X)" || s.Run().Event().Answers() != 2 {
		t.Error("a query that cannot be read changed the session")
	}
}

// A host with one thread, such as a browser, can only cancel from where the budget polls it.
func TestAMoveIsStoppedWithoutATimerAndGoesOn(t *testing.T) {
	r := open(t, "count(N) :- M is N+1, count(M).\n", "count(0)").Run()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	expect(t, r.ToEnd(budget.With(ctx, budget.Limits{Polled: cancel})).Words, "Stopped after")
	at := r.Event().Index
	if reply := r.Step(t.Context()); reply != (session.Note{}) || r.Event().Index != at+1 {
		t.Errorf("the run does not go on: %v", reply)
	}
}

func TestALoopEndsTheSearchForAnAnswer(t *testing.T) {
	s := open(t, "p :- p.\np.\n", "p")
	s.Run().NextAnswer(t.Context())
	expect(t, text(s.Pane(session.AnswersPane)), "loops for ever, with no answer")
	s.Run().Step(t.Context())
	expect(t, s.Run().Sentence(), "Never reached")
}

func TestComparison(t *testing.T) {
	p := open(t, "p :- q, r.\nq :- q.\nr :- a = b.\n", "p").Program()
	c, err := session.NewSetup(p, "p", engine.Strategy{}).Compare(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	expect(t, c.Sides[0].Verdict().Words, "loop")
	expect(t, c.Sides[1].Verdict().Words, "failure")
	for _, direction := range []int{1, -1} {
		for range 10 {
			c.Step(direction)
		}
	}
	if c.Sides[0].Event().Index != 0 || c.Sides[1].Event().Index != 0 {
		t.Error("stepping back does not return to the start")
	}
	if c.ToParting(); !c.AtParting(0) || !c.AtParting(1) {
		t.Error("the sides are not where they part")
	}
}

func TestDerivation(t *testing.T) {
	p := open(t, "p(X) :- q(X).\nq(a).\n", "p(X)").Program()
	d, err := session.Derive(t.Context(), p, "p(W)", engine.Move{Choice: 1})
	if err != nil {
		t.Fatal(err)
	}
	if _, err := d.Apply(t.Context(), engine.Move{Choice: 2}); err == nil {
		t.Error("q/1 has no second clause")
	}
	done, err := d.Apply(t.Context(), engine.Move{Choice: 1})
	if err != nil || !done.Refuted() || d.Refuted() {
		t.Fatalf("only the longer derivation should be a refutation (%v)", err)
	}
	expect(t, text(done.Step(2).Before), "unifier {W/a}")
	expect(t, done.Guidance(-1).Words, "W = a")
}

func TestStages(t *testing.T) {
	p := open(t, "p :- q.\nq.\n", "p").Program()
	first, err := session.NewStages(t.Context(), p, render.Options{})
	if err != nil {
		t.Fatal(err)
	}
	second, err := first.Next(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for atom, s := range map[string]*session.Stages{"q": first, "p": second} {
		if c := s.Columns[0]; c.Rows[0].Piece.Atom != atom || c.Rows[0].Label.Words.String() != "+" || c.Fixpoint != (s == second) {
			t.Errorf("stage %s begins with %v", s.Stage(), c.Rows[0])
		}
	}
	why, _ := second.Columns[0].Justify(t.Context(), "p")
	expect(t, why, "p enters at T_β↑2")
}
