package semantics

import (
	"cmp"
	"context"
	"math"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// An Ending is what becomes of a search after the answers that it found.
type Ending string

// The endings.
const (
	Ended     Ending = "ended"     // it has gone through its whole tree
	Endless   Ending = "endless"   // it is proved never to end, and to find no new answer
	Aborted   Ending = "aborted"   // by an exception, or by halt
	More      Ending = "more"      // it has more answers than were asked for
	Unsettled Ending = "unsettled" // the budget ran out
)

// A Course is what one side does with a query.
type Course struct {
	Side
	Name    string // tells it from the other side
	Verdict Verdict
	Answers []engine.Node // in the order found
	Steps   int64         // a branch that is proved infinite counts up to the proof
	Ending  Ending
	// Complete is set when it is proved that the query has no other answer in
	// this program, whatever the interpreter.
	Complete bool
	Summary  string // how the search ends, in words

	// Trace holds the search up to the event Last. After a depth-first search
	// is caught in a loop, later events show some of what it never reaches.
	Trace *engine.Trace
	Last  int

	trap engine.Node // where a depth-first search is caught, if it is
}

// unreachedEvents bounds the look at what lies to the right of an infinite branch.
const unreachedEvents = 500

func runCourse(ctx context.Context, name string, side Side, query string, maxAnswers int) (Course, error) {
	j, err := newJudge(side.Program).judgeAfter(ctx, query, side.Strategy, cmp.Or(maxAnswers, math.MaxInt))
	if err != nil {
		return Course{}, err
	}
	c := Course{Side: side, Name: name, Verdict: j.Verdict, Trace: j.Trace, Last: j.Event}
	if j.Verdict == Success {
		c.Ending, c.Last = More, j.Event-1
	}
	if c.Trace.At(c.Last).Answers() > 0 {
		c.Verdict = Success
	}
	last := c.Trace.At(c.Last)
	c.Answers, c.Steps = c.Trace.Answers()[:last.Answers()], c.Trace.Steps()
	if budget := side.Program.Options().MaxSteps; budget > 0 {
		c.Steps = min(c.Steps, budget) // the step that was refused is not made
	}
	if c.caughtAt(last) {
		c.trap = last.Node
	}
	if c.conclude(j); c.Ending == Unsettled {
		if _, infinite := newLab(ctx, side.Program, query, side.Strategy, 0).infiniteBranch(); infinite {
			c.Summary = "Its tree has an infinite branch, so it can never finish. Its budget runs out: whether it would find anything more is unknown."
		}
	}
	for more := c.trap.Valid(); more && c.Trace.Len() < c.Last+unreachedEvents; {
		more = c.Trace.Grow(ctx)
	}
	return c, ctx.Err()
}

func (c *Course) caughtAt(e engine.Event) bool {
	return e.Kind == engine.Loop && isDepthFirst(c.Strategy)
}

// stops reports whether the search comes to an end by itself.
func (c *Course) stops() bool { return c.Ending == Ended || c.Ending == Aborted }

// conclude sets Ending, Complete and Summary.
func (c *Course) conclude(j Judgement) {
	const endless = "It loops after its last answer: it never ends, and finds no new one."
	switch outcome := c.Trace.Outcome(); {
	case c.Ending == More:
		c.Summary = "It has more answers."
	case j.Verdict == Loop && len(c.Answers) == 0:
		c.Ending, c.Summary = Endless, j.Reason
	case j.Verdict == Loop && c.Trace.At(c.Last).Kind == engine.End && outcome == engine.Looping:
		c.Ending, c.Summary = Endless, endless
	case j.Verdict == Loop:
		c.Ending, c.Summary = Endless, endless+" "+j.Reason
	case outcome == engine.Raised:
		c.Ending, c.Summary = Aborted, "An error ends it: "+strings.TrimSuffix(c.Trace.Exception().Message, ".")+"."
	case outcome == engine.Halted:
		c.Ending, c.Summary = Aborted, "The program halts."
	case outcome == engine.Exhausted:
		c.Ending, c.Complete = Ended, c.onlyLogic()
		c.Summary = c.exhaustion()
	case j.Verdict == Unknown:
		budget := "steps (--max-steps)"
		if outcome == engine.MemoryLimit {
			budget = "memory (--max-memory)"
		}
		c.Ending, c.Summary = Unsettled, "It runs out of "+budget+": whether it would end, or find anything more, is unknown."
	default:
		c.Ending, c.Summary = Ended, j.Reason
	}
}

func (c *Course) exhaustion() string {
	counts, _ := c.Trace.Counts()
	switch {
	case counts[engine.Flounder] > 0:
		return "It ends, but flounders in a branch where every goal waits: answers may be missing."
	case len(c.Answers) == 0:
		return "It ends with no answer."
	case c.Complete:
		return "It ends, and these are all the answers there are."
	}
	return "It ends, with no other answer."
}

// relational holds the built-ins that, unless they raise an error, give every
// solution of their call.
var relational = map[string]bool{
	"true/0": true, "fail/0": true, "false/0": true, "=/2": true, "dif/2": true, "is/2": true,
	"</2": true, ">/2": true, "=</2": true, ">=/2": true, "=:=/2": true, `=\=/2`: true,
	"member/2": true, "append/3": true, "select/3": true, "between/3": true,
}

// onlyLogic reports whether the search met nothing that can lose an answer, as
// a cut, a negation or a change of the database can.
func (c *Course) onlyLogic() bool {
	logical := map[string]bool{}
	for _, clause := range c.Program.Clauses() {
		logical[clause.Predicate] = true
	}
	for i := range c.Trace.Len() {
		n := c.Trace.At(i).Node
		if n.Status() == engine.Success {
			continue
		}
		if name := n.Predicate(); n.Status() == engine.Flounder || !logical[name] && !relational[name] {
			return false
		}
	}
	return true
}

// Brief returns the verdict and the counts: "success (2 answers, 7 steps)".
func (c Course) Brief() string {
	return string(c.Verdict) + " (" + counted(int64(len(c.Answers)), "answer") + ", " + counted(c.Steps, "step") + ")"
}

func counted(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(n, 10) + " " + noun
}
