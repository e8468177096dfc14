package semantics_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/testdata/randprog"
)

func init() { randprog.Seed() }

// A claim is made within shortSteps, and held against a plain run of longSteps, which proves nothing.
const shortSteps, longSteps = 100, 1000

var claimFeatures = map[string]randprog.Features{
	"pure":    {Wide: true},
	"cuts":    {Cuts: true, Long: 40},
	"control": {Control: true, Arithmetic: true, Output: true},
	"assert":  {Control: true, Assert: true},
	"delay":   {Control: true, Arithmetic: true, Delay: true},
	"lists":   {Cuts: true, Delay: true, Wide: true},
	"prolog2": {Dialect: "prolog2", Control: true, Arithmetic: true, Delay: true},
	"prolog3": {Dialect: "prolog3", Cuts: true, Arithmetic: true, Delay: true},
}

// A trial is a random program on which claims are checked.
type trial struct {
	*rapid.T
	randprog.Program
	occursCheck bool
}

func forTrials(t *testing.T, check func(trial)) {
	for name, features := range claimFeatures {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			drawn := randprog.Programs(features).Draw(t, "program")
			check(trial{t, drawn, features.Dialect == "" && rapid.Bool().Draw(t, "occurs check")})
		}))
	}
}

// bounded keeps the provers short, and stops a term that doubles at each step.
func (t trial) bounded() context.Context {
	return budget.With(t.Context(), budget.Limits{Work: budget.Second / 100})
}

func (t trial) load(steps int64) *engine.Program {
	o := engine.Options{MaxSteps: steps, OccursCheck: t.occursCheck, UnknownFails: true}
	p, err := engine.Load(t.Context(), o, engine.Source{Name: t.Name, Text: t.Text})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A longRun is what happens in fact.
type longRun struct {
	answers []string
	outcome engine.Outcome
	limited bool
}

func (t trial) run(s engine.Strategy) (long longRun) {
	run, err := t.load(longSteps).Run(t.Query, engine.RunOptions{Strategy: s})
	if err != nil {
		t.Fatal(err)
	}
	ctx := t.bounded()
	for a, ok := run.Next(ctx); ok; a, ok = run.Next(ctx) {
		long.answers = append(long.answers, answerText(a))
	}
	long.outcome = run.Outcome()
	_, long.limited = long.outcome.Limit()
	return long
}

// answerText hides the cuts in goals that still wait, since an edit may take them out.
func answerText(a engine.Answer) string { return strings.ReplaceAll(a.String(), "!", "true") }

// beyond returns the answers of the run that are not among the known ones.
func (r longRun) beyond(known []string) []string {
	return slices.DeleteFunc(slices.Clone(r.answers), func(a string) bool { return slices.Contains(known, a) })
}

// refutes reports whether the run shows that a search with so many answers does not end as claimed.
func (r longRun) refutes(end semantics.Verdict, found int) bool {
	if len(r.answers) < found {
		return !r.limited
	}
	switch end {
	case semantics.Failure:
		return r.outcome != engine.Exhausted || len(r.answers) > found
	case semantics.Error:
		return r.outcome != engine.Raised || len(r.answers) > found
	case semantics.Loop:
		return !r.limited || len(r.beyond(r.answers[:found])) > 0
	}
	return false
}

func (r longRun) refutesInfinite(mayAbort bool) bool {
	return !r.limited && (!mayAbort || r.outcome != engine.Raised)
}

func TestALongerRunBearsOutWhy(t *testing.T) {
	forTrials(t, func(t trial) {
		x, err := semantics.Why(t.bounded(), t.load(shortSteps), t.Query, engine.Strategy{})
		if err != nil {
			t.Fatal(err)
		}
		long := t.run(engine.Strategy{})
		if long.refutes(x.End, x.Found) || x.Infinite && long.refutesInfinite(x.MayAbort) || (x.Verdict == semantics.Success) != (x.Found > 0) {
			t.Fatalf("why says %s, then %s after %d answers (infinite %t, may abort %t), but a run gives %+v", x.Verdict, x.End, x.Found, x.Infinite, x.MayAbort, long)
		}
		if x.Fragment != nil {
			edited := t.edited(*x.Fragment)
			if r := edited.run(engine.Strategy{}); x.End == semantics.Failure && r.refutes(x.End, 0) || x.End != semantics.Failure && r.outcome == engine.Exhausted {
				t.Fatalf("after %s, the fragment gives %+v:%#v", x.End, r, edited.Program)
			}
		}
		if o := x.Reordering; o != nil {
			edited := t.edited(o.Fragment)
			if r := edited.run(engine.Strategy{}); o.Ends && r.refutes(semantics.Failure, o.Found) || !o.Ends && len(r.answers) == 0 {
				t.Fatalf("the reordering (ends %t, %d answers) gives %+v:%#v", o.Ends, o.Found, r, edited.Program)
			}
		}
		for _, cut := range x.Cuts {
			t.checkCut(cut, long)
		}
	})
}

// edited makes the edits that a fragment shows, as a student would in the file.
func (t trial) edited(f semantics.Fragment) trial {
	conjunction := func(goals []semantics.EditedGoal) string {
		kept := []string{"true"}
		for _, g := range goals {
			if g.Edit != semantics.StruckOut {
				kept = append(kept, g.Text)
			}
		}
		return strings.Join(kept[min(1, len(kept)-1):], ", ")
	}
	shown, text := map[string]bool{}, ""
	for _, c := range f.Clauses {
		if shown[c.Source.Predicate] = true; c.Edit != semantics.StruckOut {
			text += c.Head + " :- " + conjunction(c.Body) + " .\n"
		}
	}
	for _, c := range t.load(0).Clauses() {
		if !shown[c.Predicate] {
			text += c.Text + "\n"
		}
	}
	t.Text, t.Query = ":- dynamic(d/1).\n"+text, conjunction(f.Query)
	return t
}

// checkCut takes a cut out of the text, in which each clause has a line of its own.
func (t trial) checkCut(cut semantics.Cut, with longRun) {
	if cut.Colour != semantics.Green || t.Name != "random.pl" {
		return
	}
	without := func(text string) string {
		parts := strings.SplitN(text, "!", cut.Number+1)
		return strings.Join(parts[:cut.Number], "!") + "true" + parts[cut.Number]
	}
	if cut.Clause == nil {
		t.Query = without(t.Query)
	} else {
		lines := strings.Split(t.Text, "\n")
		lines[cut.Clause.Start.Line-1] = without(lines[cut.Clause.Start.Line-1])
		t.Text = strings.Join(lines, "\n")
	}
	if r := t.run(engine.Strategy{}); !with.limited && len(r.beyond(with.answers)) > 0 || !r.limited && len(with.beyond(r.answers)) > 0 {
		t.Fatalf("%s With it a run gives %+v, and without it %+v:%#v", cut.Reason, with, r, t.Program)
	}
}

func answersOf(nodes []engine.Node) (answers []string) {
	for _, n := range nodes {
		answers = append(answers, answerText(n.Answer()))
	}
	return answers
}

func distinct(answers []string) (first []string) {
	for _, a := range answers {
		if !slices.Contains(first, a) {
			first = append(first, a)
		}
	}
	return first
}

func TestALongerRunBearsOutCompare(t *testing.T) {
	ends := map[semantics.Ending]semantics.Verdict{semantics.Ended: semantics.Failure, semantics.Endless: semantics.Loop, semantics.Aborted: semantics.Error}
	others := rapid.SampledFrom([]engine.Strategy{engine.FairInterpreter(), {Select: engine.Rightmost}, {Select: engine.Fair}, {Search: engine.BreadthFirst}})
	forTrials(t, func(t trial) {
		p, other := t.load(shortSteps), others.Draw(t.T, "strategy")
		c, err := semantics.Compare(t.bounded(), t.Query, [2]semantics.Side{{Program: p}, {Program: p, Strategy: other}}, 5)
		if err != nil {
			t.Fatal(err)
		}
		runs := [2]longRun{t.run(engine.Strategy{}), t.run(other)}
		for i, course := range c.Courses {
			long, claimed := runs[i], answersOf(course.Answers)
			end := ends[course.Ending]
			if long.outcome == engine.Floundered && end == semantics.Failure && course.Verdict != semantics.Failure {
				long.outcome = engine.Exhausted
			}
			if i == 1 && end != semantics.Failure {
				// A branch that is proved to repeat is not searched, so its copies of earlier answers are not listed.
				claimed, long.answers = distinct(claimed), distinct(long.answers)
			}
			both := min(len(claimed), len(long.answers))
			if long.refutes(end, len(claimed)) || !slices.Equal(claimed[:both], long.answers[:both]) || long.refutes(course.Verdict, 0) {
				t.Fatalf("%s: %s, with %q. %s But a run gives %+v", course.Name, course.Verdict, claimed, course.Summary, long)
			}
			// Two interpreters may write one answer in two ways, unless it is ground.
			missed := slices.DeleteFunc(runs[1-i].beyond(claimed), t.hasVariable)
			if course.Complete && len(missed) > 0 && !slices.ContainsFunc(claimed, t.hasVariable) {
				t.Fatalf("%s: %q are said to be all the answers, but the other finds %q", course.Name, claimed, missed)
			}
		}
	})
}

// hasVariable reports whether an answer has a constraint, or a variable in a value.
func (t trial) hasVariable(answer string) bool {
	variables := "XYZ_"
	if t.Name != "random.pl" {
		variables = "xyzuv"
	}
	return slices.ContainsFunc(strings.Split(answer, ", "), func(binding string) bool {
		_, value, bound := strings.Cut(binding, " = ")
		return answer != "true" && (!bound || strings.ContainsAny(value, variables))
	})
}
