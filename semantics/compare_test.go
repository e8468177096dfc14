package semantics_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics"
)

func sideOf(t *testing.T, name, text string, s engine.Strategy) semantics.Side {
	t.Helper()
	p, err := engine.Load(t.Context(), engine.Options{MaxSteps: 400, UnknownFails: true}, engine.Source{Name: name, Text: text})
	if err != nil {
		t.Fatal(err)
	}
	return semantics.Side{Program: p, Strategy: s}
}

func TestCompareExplains(t *testing.T) {
	const swap = "e(X, Y) :- e(Y, X). e(a, b). "
	for _, test := range []struct{ name, program, version, query, says, never string }{
		{"starved atom", swap + "s(a).", "", "e(a, b), s(b)", "standard never selects s(b); fair selects s(b)", ""},
		{"hidden answer", swap, "", "e(a, X)", "hides the answer X = b", ""},
		{"answer below the loop", swap, "", "e(b, X)", "never reaches the answer X = a", "hides"},
		{"loop after all the answers", "p(a). p(b) :- l, fail. l :- l.", "", "p(X)", "the same answers, and these are all there are", ""},
		{"an atom that comes back is not starved", "p :- q, p. q.", "p :- no.", "p", "They part at step 1", "never selects"},
		{"order of answers", "p(X) :- q(X). p(b). q(a).", "", "p(X)", "in a different order", ""},
		{"answers up to renaming", "p(X) :- q(X). p(g(_)). q(f(_)).", "", "p(X)", "the same answers", "without"},
		{"a cut may lose answers", "p(a) :- !. p(b).", "", "p(X)", "the same answers", "all there are"},
		{"negation waits", "p(1). q(2).", "", `\+ p(X), q(X)`, "waits until it is ground", "all there are"},
		{"error and flounder", "", "", "X is Y", "standard raises an error, while fair is left with goals that all wait", ""},
		{"a spent budget", "u(N) :- M is N+1, u(M).", "", "u(0)", "as far as they were compared", "never"},
		{"clause order", "p(a). p(b).", "p(b). p(a).", "p(X)", "the order of the clauses differs", ""},
		{"goal order", "p :- q, r. q. r.", "p :- r, q. q. r.", "p", "the order of the goals differs", ""},
		{"cut", "p(a). p(b).", "p(a) :- !. p(b).", "p(X)", "a cut differs", "all there are"},
		{"missing clause", "p(a). p(b).", "p(a).", "p(X)", "step 2: old.pl applies `p(b)` to p(X) at node 0, while new.pl has nothing left", ""},
		{"inside a library call", "p(a).", "p(b).", "maplist(p, [X])", "old.pl finds X = a, while new.pl finds X = b", "same steps"},
		{"chance", "p(X) :- X is random(6).", "", "p(X)", "the same answers", "all there are"},
		{"renamed variables", "p(X) :- q(X). q(a).", "p(Y) :- q(Y). q(a).", "p(Z)", "the same steps from start to end", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			left := sideOf(t, "old.pl", test.program, engine.Strategy{})
			right := semantics.Side{Program: left.Program, Strategy: engine.FairInterpreter()}
			if test.version != "" {
				right = sideOf(t, "new.pl", test.version, engine.Strategy{})
			}
			c, err := semantics.Compare(t.Context(), test.query, [2]semantics.Side{left, right}, 10)
			if err != nil {
				t.Fatal(err)
			}
			text := strings.Join(c.Explanation(), "\n")
			if !strings.Contains(text, test.says) || test.never != "" && strings.Contains(text, test.never) {
				t.Errorf("want %q and not %q in:\n%s", test.says, test.never, text)
			}
		})
	}
}

// groundAnswerProgram has facts and rules whose answers for p(X) are all ground.
func groundAnswerProgram(r *rand.Rand) string {
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	var b strings.Builder
	for range 3 + r.IntN(4) {
		if r.IntN(2) == 0 {
			fmt.Fprintf(&b, "%s(%s).\n", pick("p", "q", "r"), pick("a", "b", "c"))
			continue
		}
		goals := []string{pick("p", "q", "r") + "(X)", pick("true", "true", "p(a)", "q(Y)", "r(X)", "!")}
		r.Shuffle(len(goals), func(i, j int) { goals[i], goals[j] = goals[j], goals[i] })
		fmt.Fprintf(&b, "%s(X) :- %s.\n", pick("p", "q", "r"), strings.Join(goals, ", "))
	}
	return b.String()
}

// A plain run, which proves no loop, must bear out what a course claims.
func TestCoursesAgreeWithPlainRuns(t *testing.T) {
	strategies := []engine.Strategy{
		engine.FairInterpreter(), {Select: engine.Rightmost}, {Select: engine.Fair}, {Search: engine.BreadthFirst}, {Search: engine.Deepening},
	}
	r := rand.New(rand.NewPCG(4, 0))
	for round := range 400 {
		text := groundAnswerProgram(r)
		left := sideOf(t, "random.pl", text, engine.Strategy{})
		right := semantics.Side{Program: left.Program, Strategy: strategies[round%len(strategies)]}
		c, err := semantics.Compare(t.Context(), "p(X)", [2]semantics.Side{left, right}, 10)
		if err != nil {
			t.Fatal(err)
		}
		for i, course := range c.Courses {
			var claimed []string
			for _, n := range course.Answers {
				claimed = append(claimed, n.Answer().String())
			}
			isNew := func(answer string) bool { return !slices.Contains(claimed, answer) }
			found, outcome := plainAnswers(t, course.Side)
			others, _ := plainAnswers(t, c.Courses[1-i].Side)
			if course.Ending == semantics.Ended && (outcome != engine.Exhausted || !slices.Equal(found, claimed)) ||
				course.Ending == semantics.Endless && (outcome != engine.StepLimit || slices.ContainsFunc(found, isNew)) ||
				course.Complete && slices.ContainsFunc(others, isNew) {
				t.Fatalf("%s claims %v, %q, but a run gives %v, %s, in\n%s", course.Name, claimed, course.Summary, found, outcome, text)
			}
		}
	}
}

func plainAnswers(t *testing.T, s semantics.Side) (answers []string, outcome engine.Outcome) {
	t.Helper()
	run, err := s.Program.Run("p(X)", engine.RunOptions{Strategy: s.Strategy})
	if err != nil {
		t.Fatal(err)
	}
	for a, ok := run.Next(t.Context()); ok; a, ok = run.Next(t.Context()) {
		answers = append(answers, a.String())
	}
	return answers, run.Outcome()
}
