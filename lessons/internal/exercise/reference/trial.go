package reference

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A trial is one test of one program.
type trial struct {
	suite   *Suite
	program *engine.Program
	Test
}

// fault makes a short run first, so that a loop that can be proved costs little.
func (t trial) fault(ctx context.Context) *Fault {
	budget := t.program.Options().MaxSteps
	run, fault := t.run(ctx, shortSteps)
	if fault == nil && run.Outcome() == engine.StepLimit {
		if fault = t.loop(ctx); fault == nil {
			run, fault = t.run(ctx, budget)
		}
	}
	if fault != nil {
		return fault
	}
	switch run.Outcome() {
	case engine.Exhausted:
		return nil
	case engine.Raised:
		return t.raised(run.Exception())
	case engine.Halted:
		return faultf("On %s, your program halts instead of finishing its search.", wording.Code(t.Query))
	case engine.MemoryLimit:
		return &Fault{Reason: fmt.Sprintf("On %s, your program runs out of memory.", wording.Code(t.Query)), Limit: engine.MemoryLimit}
	}
	return &Fault{
		Reason: fmt.Sprintf("On %s, your program spends its budget of %d steps. Whether it would end is unknown.", wording.Code(t.Query), budget),
		Detail: wording.ClipLines(run.Explain()),
		Limit:  engine.StepLimit,
	}
}

// run returns any fault in the answers. Without one, the run has ended.
func (t trial) run(ctx context.Context, steps int64) (*engine.Run, *Fault) {
	run, err := within(t.program, steps).Run(t.Query, engine.RunOptions{})
	if err != nil {
		return nil, faultf("With your declarations, the query %s cannot be read.", t.Query)
	}
	classes := newClasses(t)
	var found []int
	for answer, ok := run.Next(ctx); ok; answer, ok = run.Next(ctx) {
		class := classes.of(ctx, answer)
		if class < 0 {
			return nil, t.wrong(ctx, answer, len(found))
		}
		found = append(found, class)
	}
	if run.Outcome() != engine.Exhausted {
		return run, nil
	}
	expected := make([]int, len(t.Answers))
	for i, answer := range t.Answers {
		if expected[i] = classes.known[answer.String()]; !classes.covered(ctx, expected[i], found) {
			return nil, t.missing(ctx, i)
		}
	}
	if t.suite.Ordered && !slices.Equal(found, expected) {
		return nil, t.disorder(found, expected)
	}
	return run, nil
}

// wrong is the fault of an unexpected answer, which came after some others.
func (t trial) wrong(ctx context.Context, answer engine.Answer, after int) *Fault {
	fault := faultf("On %s, your program gives %s, which is not one of the expected answers.", wording.Code(t.Query), quote(answer))
	if len(t.Answers) == 0 {
		fault = faultf("%s should fail, but your program answers %s.", wording.Code(t.Query), quote(answer))
	}
	const proofNodes = 30
	var proof strings.Builder
	node := answerNode(ctx, t.program, t.Query, after)
	if node.Valid() && render.Proof(ctx, &proof, node, "text", render.Options{MaxNodes: proofNodes}) == nil {
		fault.Reason += " Here is its proof: look for the step that should not hold."
		fault.Detail = wording.Block(proof.String())
	}
	return fault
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

// answerNode returns the node of an answer, counted from 0, or else the zero Node.
func answerNode(ctx context.Context, p *engine.Program, query string, index int) engine.Node {
	if nodes := answerNodes(ctx, p, query, index+1); index < len(nodes) {
		return nodes[index]
	}
	return engine.Node{}
}

func (t trial) missing(ctx context.Context, index int) *Fault {
	fault := faultf("On %s, your program misses the answer %s.", wording.Code(t.Query), quote(t.Answers[index]))
	if t.Answers[index].String() == "true" {
		fault = faultf("%s should succeed, but with your program it does not.", wording.Code(t.Query))
	}
	query := t.Query
	if node := answerNode(ctx, t.suite.reference, t.Query, index); node.Valid() {
		if _, instance, err := node.Terms(); err == nil {
			query = t.suite.reference.Format(instance)
		}
	}
	if fault.Detail = explain(ctx, t.program, query, semantics.Failure); fault.Detail == "" {
		fault.Detail = explain(ctx, t.program, t.Query, semantics.Failure)
	}
	return fault
}

func (t trial) disorder(found, expected []int) *Fault {
	i := 0
	for i < min(len(found), len(expected)) && found[i] == expected[i] {
		i++
	}
	switch {
	case i == len(found):
		return faultf("On %s, your program stops too early: answer %d should be %s again.", wording.Code(t.Query), i+1, quote(t.Answers[i]))
	case i == len(expected):
		return faultf("On %s, your program gives %s once too often.", wording.Code(t.Query), quote(t.Answers[found[i]]))
	}
	return faultf("On %s, your program has the right answers, but its answer %d is %s where %s is expected.",
		t.Query, i+1, quote(t.Answers[found[i]]), quote(t.Answers[i]))
}

func (t trial) raised(e *engine.Exception) *Fault {
	fault := faultf("On %s, your program raises an error: %s", wording.Code(t.Query), wording.Sentence(wording.Clip(e.Message)))
	if e.Clause != nil && t.suite.isOwn(*e.Clause) {
		fault.Detail = fmt.Sprintf("It comes from %s, at line %s:\n\n%s", wording.Clip(e.Goal), t.suite.lineIn(t.program, e.Position), wording.Block(e.Clause.Text))
	}
	return fault
}

// explain says why a query fails or loops, or returns "" if that is not what it does. For a
// failure it keeps to the dead ends, which a beginner can act on. For a loop it leaves
// out the answers, and the order of goals that would repair it: to find that is the exercise.
func explain(ctx context.Context, p *engine.Program, query string, end semantics.Verdict) string {
	x, err := semantics.Why(ctx, within(p, shortSteps), query, engine.Strategy{})
	if err != nil || x.End != end || end == semantics.Failure && x.Found > 0 {
		return ""
	}
	x.First, x.Reordering, x.Cuts, x.Found, x.Answers = engine.Node{}, nil, nil, 0, nil
	if end == semantics.Failure && len(x.DeadEnds) > 0 {
		x.Fragment, x.Uneditable = nil, false
	}
	var b strings.Builder
	if render.Why(ctx, &b, x, "text", render.Options{}) != nil {
		return ""
	}
	paragraphs := strings.Split(b.String(), "\n\n")
	if end == semantics.Loop {
		paragraphs = paragraphs[1:] // The fault has said that it loops.
	}
	return wording.ClipLines(strings.Join(slices.DeleteFunc(paragraphs, saysNotFound), "\n\n"))
}

// saysNotFound reports whether a paragraph takes a part that explain left out for one that was not found.
func saysNotFound(paragraph string) bool {
	return strings.HasPrefix(paragraph, "A bounded search found no order") || strings.HasPrefix(paragraph, "No more general version")
}
