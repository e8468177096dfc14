package semantics

import (
	"cmp"
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/compare"
)

// A Side is one of the two things compared: a program and its interpreter.
type Side struct {
	Program  *engine.Program
	Strategy engine.Strategy
	Query    string // if set, it takes the place of the query that is compared
}

// A Comparison is one query run by two sides.
type Comparison struct {
	Courses [2]Course
	Parting *Parting // nil if they make the same steps as far as both were run
	Remarks []string // what follows for the answers, a sentence each

	RemarksWords []words.Message

	alike bool // they were seen to make the same steps from start to end
}

// A Course is what one side does with a query.
type Course struct {
	Side
	Name    string // tells it from the other side
	Verdict Verdict
	Answers []engine.Node // in the order found
	Steps   int64         // a branch that is proved infinite counts up to the proof
	Ending  Ending

	Nodes, Failures int // of its tree up to the event Last, subsidiary trees included

	// Complete is set when it is proved that the query has no other answer in
	// this program, whatever the interpreter.
	Complete bool
	Summary  string // how the search ends, in words

	// Trace holds the search up to the event Last. After a depth-first search
	// is caught in a loop, later events show some of what it never reaches.
	Trace *engine.Trace
	Last  int

	Limit                   budget.Limit // that left it Unsettled
	NameWords, SummaryWords words.Message
}

// A Parting is the first step that two sides do not make alike.
type Parting struct {
	Step   int
	Events [2]int // for each side, the event of that step, or of what it does instead
	Reason string // Words, in English, with a clause between backquotes

	// Nodes holds the node that the sentence names for each side. It is the zero Node
	// where it names none, or one that lies beyond the side's Trace.
	Nodes [2]engine.Node
	Words words.Message
}

// sideShares, each of what is left, give the sides equal parts of the budget, and leave some to compare them.
var sideShares = [2]float64{0.45, 0.8}

// Compare runs a query on two sides, each to its end, to a proved loop or to
// maxAnswers answers (0: no limit). Two sides with the same *Program compare
// interpreters; otherwise they compare versions. Its errors are those of [Judge].
func Compare(ctx context.Context, query string, sides [2]Side, maxAnswers int) (Comparison, error) {
	var c Comparison
	var courses [2]*compare.Course
	names := compare.Names([2]*engine.Program{sides[0].Program, sides[1].Program}, [2]engine.Strategy{sides[0].Strategy, sides[1].Strategy})
	queries := [2]string{cmp.Or(sides[0].Query, query), cmp.Or(sides[1].Query, query)}
	if queries[0] != queries[1] && sides[0].Program == sides[1].Program && sides[0].Strategy == sides[1].Strategy {
		names = [2]words.Message{words.New("first query"), words.New("second query")}
	}
	for i, side := range sides {
		// The memory limit is on the whole heap, so the first side must leave room.
		options := side.Program.Options()
		if i == 0 {
			options.MaxMemory -= options.MaxMemory / 2
		}
		search, err := ends(budget.Share(ctx, sideShares[i]), side.Program.WithOptions(options), queries[i], side.Strategy, maxAnswers)
		if err != nil {
			return Comparison{}, err
		}
		steps := search.Trace.Steps()
		if options.MaxSteps > 0 {
			steps = min(steps, options.MaxSteps) // the step that was refused is not made
		}
		courses[i] = compare.NewCourse(ctx, names[i], side.Program, search)
		c.Courses[i] = courseOf(side, courses[i], steps)
	}
	if queries[0] != queries[1] {
		c.RemarksWords = compare.ContrastQueries(courses)
		c.Remarks = english(c.RemarksWords)
		return c, ctx.Err()
	}
	p, alike := compare.FindParting(ctx, queries[0], courses)
	if c.alike = alike; p != nil {
		c.Parting = &Parting{p.Step, p.Events, words.Printer{}.Markdown(p.Words), p.Nodes, p.Words}
	}
	if p == nil && (sides[0].Strategy.Search == engine.Deepening) != (sides[1].Strategy.Search == engine.Deepening) {
		c.RemarksWords = append(c.RemarksWords, words.New("That leaves out the steps that iterative deepening repeats in each round."))
	}
	c.RemarksWords = append(c.RemarksWords, compare.Contrast(courses)...)
	c.Remarks = english(c.RemarksWords)
	return c, ctx.Err()
}

func courseOf(side Side, c *compare.Course, steps int64) Course {
	summary, verdict := c.Summary(), verdicts[c.Outcome]
	if len(c.Answers) > 0 {
		verdict = Success
	}
	nodes, failures := c.Size()
	return Course{
		Nodes: nodes, Failures: failures,
		Side: side, Name: c.Name.String(), NameWords: c.Name, Summary: summary.String(), SummaryWords: summary,
		Verdict: verdict, Answers: c.Answers, Steps: steps, Ending: endings[c.Outcome], Complete: c.Complete,
		Trace: c.Trace, Last: c.Last, Limit: c.Limit,
	}
}

func english(messages []words.Message) (texts []string) {
	for _, m := range messages {
		texts = append(texts, words.Printer{}.Markdown(m))
	}
	return texts
}

// ExplanationWords returns the sentence on the parting, then the remarks.
func (c Comparison) ExplanationWords() []words.Message {
	first := words.New("They make the same steps, as far as they were compared.")
	if left, right := c.Courses[0].Trace, c.Courses[1].Trace; left != nil && right != nil && left.Query() != right.Query() {
		first = words.New("The first side runs %s, and the second %s.", words.Term(left.Query()), words.Term(right.Query()))
	} else if c.Parting != nil {
		first = c.Parting.Words
	} else if c.alike {
		first = words.New("They make the same steps from start to end.")
	}
	return append([]words.Message{first}, c.RemarksWords...)
}

// Explanation is [Comparison.ExplanationWords] in English.
func (c Comparison) Explanation() []string { return english(c.ExplanationWords()) }

// BriefWords gives the verdict and the counts: "success (2 answers, 7 steps)".
// A run that has finite domains also gets its nodes and its failures.
func (c Course) BriefWords() words.Message {
	counts := []words.Message{words.Count(len(c.Answers), "%d answer", "%d answers"), words.Count(c.Steps, "%d step", "%d steps")}
	if c.Trace != nil && c.Trace.HasDomains() {
		counts = append(counts, words.Count(c.Nodes, "%d node", "%d nodes"), words.Count(c.Failures, "%d failure", "%d failures"))
	}
	return words.New("%s (%s)", c.Verdict, words.List(counts...))
}

// Brief is [Course.BriefWords] in English.
func (c Course) Brief() string { return c.BriefWords().String() }
