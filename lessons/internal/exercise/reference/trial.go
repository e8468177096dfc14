package reference

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A trial is one test of one program.
type trial struct {
	suite     *Suite
	candidate *candidate
	*Test
}

// short is the number of steps in which a search that is right is likely to end.
func (t trial) short() int64 { return shortSteps + 8*t.steps }

// fault makes a short run first, so that a loop that can be proved costs little.
func (t trial) fault(ctx context.Context) *Fault {
	fault, steps := t.run(ctx, t.short()), t.candidate.Options().MaxSteps
	if fault == nil || fault.Limit != budget.Work {
		return fault
	}
	if !t.candidate.unproved {
		if loop := t.loop(budget.Share(ctx, 0.5)); loop != nil {
			return loop
		}
	}
	if steps > t.short() {
		fault = t.run(ctx, steps)
	}
	t.candidate.unproved = t.candidate.unproved || fault != nil && fault.Kind == Unfinished
	return fault
}

// loop returns a fault only if a short search proves that the whole one cannot finish.
func (t trial) loop(ctx context.Context) *Fault {
	end, err := semantics.Ends(ctx, within(t.candidate.Program, shortSteps), t.Query, engine.Strategy{}, 0)
	f := &Fault{Kind: Loops}
	switch query := wording.Quote(t.Query); {
	case err != nil || end.Infinite == nil:
		return nil
	case end.Ending != semantics.Endless:
		f.Reason = words.New("On %s, your program cannot finish its search: its tree has an infinite branch.", query)
	case len(end.Answers) > 0:
		f.Reason = words.New("On %s, your program loops after it has answered.", query)
	default:
		f.Reason = words.New("On %s, your program loops before any answer.", query)
	}
	f.explain = func(ctx context.Context) {
		if f.Detail = t.cause(ctx, t.Query, func(x semantics.Explanation) bool { return x.Cycle != nil }); !f.Detail.IsZero() {
			f.Detail = words.Paragraphs(words.New("A failure slice is the part of a program that is enough to make it loop."), f.Detail)
		}
	}
	return f
}

// run returns the fault of a search of at most so many steps.
func (t trial) run(ctx context.Context, steps int64) *Fault {
	var written page
	query, p := wording.Quote(t.Query), within(t.candidate.Program, steps)
	run, err := p.Run(t.Query, engine.RunOptions{Output: &written})
	if err != nil {
		return &Fault{Kind: Raises, Reason: words.New("With your declarations, the query %s cannot be read.", query)}
	}
	run.OnCall(t.candidate.note)
	classes, found, early := newClasses(t), map[int]bool{}, 0
	var order []int
	for answer, ok := run.Next(ctx); ok; answer, ok = run.Next(ctx) {
		class := classes.of(ctx, answer.String())
		if class == unexpected {
			return t.unlessSpent(ctx, t.blaming(t.wrong(answer.String(), len(order))))
		} else if !found[class] {
			found[class], early = true, len(written.text)
		}
		order = append(order, class)
	}
	switch limit, met := run.Outcome().Limit(); {
	case run.Outcome() == engine.Raised:
		return t.raised(run.Exception())
	case run.Outcome() == engine.Halted:
		return &Fault{Kind: Halts, Reason: words.New("On %s, your program halts instead of finishing its search.", query)}
	case t.suite.Steps > 0 && run.AllSteps() > t.bound() && run.AllSteps() > t.allowance():
		return &Fault{Kind: TooSlow, Reason: words.New("On %s, your program takes more than the %d steps that this exercise allows. The steps inside library predicates count too.", query, t.allowance())}
	case limit == budget.Work && budget.Of(ctx).Poll() == nil:
		return &Fault{Kind: Unfinished, Limit: limit, Detail: run.ExplainWords(),
			Reason: words.New("On %s, your program spends its budget of %d steps. Whether it would end is unknown.", query, p.Options().MaxSteps)}
	case met || run.Outcome() != engine.Exhausted:
		return t.stopped(cmp.Or(limit, budget.Time))
	}
	expected := make([]int, len(t.Answers))
	for i, answer := range t.Answers {
		if expected[i] = classes.known[answer]; !classes.covered(ctx, i, found) {
			return t.unlessSpent(ctx, t.blaming(t.missing(i, classes.first)))
		}
	}
	if t.suite.Ordered && !slices.Equal(order, expected) {
		return &Fault{Kind: WrongOrder, Reason: t.disorder(order, expected)}
	}
	// A program may find an answer again, and write again as it does.
	if got := written.output(early); t.suite.Writes && got.whole != t.output.whole && (len(t.Answers) == 0 || t.output.early != t.output.whole || got.early != t.output.whole) {
		return t.miswritten(got.whole)
	}
	return nil
}

// bound is the exercise's on the steps of a search, with a few for the program to get going.
func (t trial) bound() int64 { return int64(t.suite.Steps*float64(t.steps)) + 10 }

// allowance is the bound, raised for a program that has => rules where the reference has none.
func (t trial) allowance() int64 {
	if !t.suite.model.commits() && t.suite.reach(t.candidate).commits() {
		return stepsPerCommit * t.bound()
	}
	return t.bound()
}

// stepsPerCommit is about how many steps a => rule takes to match a call, where a clause takes one.
const stepsPerCommit = 4

func (t trial) stopped(limit budget.Limit) *Fault {
	return &Fault{Kind: Unfinished, Limit: limit, Reason: words.New("On %s, your program is stopped at %s. Whether it would end is unknown.", wording.Quote(t.Query), limit.Name())}
}

// unlessSpent returns a fault in the answers, unless their comparison was cut short.
func (t trial) unlessSpent(ctx context.Context, f *Fault) *Fault {
	if limit, met := errors.AsType[budget.Limit](budget.Of(ctx).Poll()); met {
		return t.stopped(limit)
	}
	return f
}

// wrong is the fault of an unexpected answer, which came after some others.
func (t trial) wrong(answer string, after int) *Fault {
	f := &Fault{Kind: WrongAnswer, answer: answer, Reason: words.New("On %s, your program gives %s, which is not one of the expected answers.", wording.Quote(t.Query), wording.Quote(answer))}
	if len(t.Answers) == 0 {
		f.Reason = words.New("%s should fail, but your program answers %s.", wording.Quote(t.Query), wording.Quote(answer))
	}
	f.explain = func(ctx context.Context) {
		var proof strings.Builder
		o := t.suite.Figures
		o.MaxNodes = 30
		if nodes := answerNodes(ctx, t.candidate.Program, t.Query, after+1); after < len(nodes) && render.Proof(ctx, &proof, nodes[after], render.FormatText, o) == nil {
			f.Reason = words.Sentences(f.Reason, words.New("Here is its proof: look for the step that should not hold."))
			f.Detail = wording.Block(proof.String())
		}
	}
	return f
}

// answerNodes records a query up to its first few answers.
func answerNodes(ctx context.Context, p *engine.Program, query string, count int) []engine.Node {
	trace, err := p.Trace(query, engine.TraceOptions{MaxAnswers: count})
	if err != nil {
		return nil
	}
	for more := true; more; {
		more = trace.Grow(ctx)
	}
	return trace.Answers()
}

// missing takes an answer that is part of an expected one, or "".
func (t trial) missing(index int, partial string) *Fault {
	f := &Fault{Kind: MissingAnswer, Reason: words.New("On %s, your program misses the answer %s.", wording.Quote(t.Query), wording.Quote(t.Answers[index]))}
	if terms.IsGround(t.term) {
		f.Reason = words.New("%s should succeed, but with your program it does not.", wording.Quote(t.Query))
	} else if partial != "" {
		f.Reason = words.Sentences(f.Reason, words.New("Its answer %s has only some of the expected solutions.", wording.Quote(partial)))
	}
	f.explain = func(ctx context.Context) {
		fails := func(x semantics.Explanation) bool { return x.End == semantics.Failure && x.Found == 0 }
		if nodes := answerNodes(ctx, t.program, t.Query, index+1); index < len(nodes) {
			if _, instance, err := nodes[index].Terms(); err == nil {
				f.Detail = t.cause(ctx, t.program.Format(instance), fails)
			}
		}
		if f.Detail.IsZero() {
			f.Detail = t.cause(ctx, t.Query, fails)
		}
	}
	return f
}

func (t trial) disorder(found, expected []int) words.Message {
	i := 0
	for i < min(len(found), len(expected)) && found[i] == expected[i] {
		i++
	}
	switch query := wording.Quote(t.Query); {
	case i == len(found):
		return words.New("On %s, your program stops too early: answer %d should be %s again.", query, i+1, wording.Quote(t.Answers[i]))
	case i == len(expected):
		return words.New("On %s, your program gives %s once too often.", query, wording.Quote(t.Answers[found[i]]))
	default:
		return words.New("On %s, your program has the right answers, but its answer %d is %s where %s is expected.",
			query, i+1, wording.Quote(t.Answers[found[i]]), wording.Quote(t.Answers[i]))
	}
}

func (t trial) miswritten(got string) *Fault {
	f := &Fault{Kind: WrongOutput, Reason: words.New("On %s, your program has the right answers, but does not write what it should.", wording.Quote(t.Query))}
	wrote, should := words.New("It writes nothing."), words.New("It should write nothing.")
	if got != "" {
		wrote = words.Paragraphs(words.New("It writes:"), wording.Block(got))
	}
	if t.output.whole != "" {
		should = words.Paragraphs(words.New("It should write:"), wording.Block(t.output.whole))
	}
	f.Detail = words.Paragraphs(wrote, should)
	return f
}

func (t trial) raised(e *engine.Exception) *Fault {
	f := &Fault{Kind: Raises, Reason: words.New("On %s, your program raises an error: %s.", wording.Quote(t.Query), e.Words), explain: func(context.Context) {}}
	if e.Clause != nil && t.suite.isOwn(*e.Clause) && e.Position.Line > 0 {
		f.Detail = words.Paragraphs(words.New("It comes from %s, at %s:", wording.Term(e.Goal), t.candidate.line(e.Position)), wording.Block(e.Clause.Text))
	}
	return f
}

// cause says why a query fails or loops, if that is what it does. It leaves out the
// order of goals that would repair a loop: to find that is the exercise.
func (t trial) cause(ctx context.Context, query string, applies func(semantics.Explanation) bool) words.Message {
	x, err := semantics.Why(ctx, within(t.candidate.Program, shortSteps), query, engine.Strategy{})
	if err != nil || !applies(x) {
		return words.Message{}
	}
	return render.CauseWords(x, t.suite.Figures)
}
