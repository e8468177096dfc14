package session

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A Setup is what to compare: one query under two interpreters, or in two versions of a program.
// A shell changes a copy, and compares again.
type Setup struct {
	Query   string
	Sides   [2]semantics.Side
	Steps   int64 // for each side
	Answers int
}

// What a side may take at first, so that a comparison opens at once.
const firstSteps, firstAnswers = 200_000, 20

// NewSetup sets the standard interpreter against another, or against the fair one if they are the same.
func NewSetup(p *engine.Program, query string, other engine.Strategy) Setup {
	if other.IsStandard() {
		other = engine.FairInterpreter()
	}
	s := Setup{query, [2]semantics.Side{{Program: p}, {Program: p, Strategy: other}}, firstSteps, firstAnswers}
	if own := p.Options().MaxSteps; own > 0 {
		s.Steps = min(own, firstSteps)
	}
	return s
}

// Larger returns the setup with four times as many steps and answers, unless that is too many to keep.
func (s Setup) Larger() (Setup, bool) {
	const factor, mostSteps = 4, 50_000_000
	s.Steps, s.Answers = s.Steps*factor, s.Answers*factor
	return s, s.Steps <= mostSteps
}

// Compare runs both sides to their end, and shows their start.
func (s Setup) Compare(ctx context.Context) (*Comparison, error) {
	sides := s.Sides
	for i, side := range sides {
		options := side.Program.Options()
		options.MaxSteps = s.Steps
		sides[i].Program = side.Program.WithOptions(options)
	}
	if s.Sides[0].Program == s.Sides[1].Program { // which is how semantics tells interpreters from versions
		sides[1].Program = sides[0].Program
	}
	ctx = budget.With(ctx, budget.Limits{Work: max(1, s.Steps/firstSteps) * workPerMove})
	result, err := semantics.Compare(ctx, s.Query, sides, s.Answers)
	if err != nil {
		return nil, err
	}
	c := &Comparison{Result: result}
	for i, course := range result.Courses {
		c.Sides[i] = &Side{course: course, outline: newOutline(course.Trace)}
		c.Sides[i].Show(0)
	}
	return c, nil
}

// A Comparison is two finished runs, each with a cursor. No move in it is long.
type Comparison struct {
	Result semantics.Comparison
	Sides  [2]*Side
}

// Step moves both sides by a step, forwards for 1 and back for -1. Going back,
// a side that ended early waits for the other, so that they stay level.
func (c *Comparison) Step(direction int) {
	ahead, behind := c.Sides[0], c.Sides[1]
	if ahead.progress() < behind.progress() {
		ahead, behind = behind, ahead
	}
	ahead.seek(direction, isStep)
	if direction > 0 || behind.progress() > ahead.progress() {
		behind.seek(direction, isStep)
	}
}

// ToParting goes to the first step that the sides do not make alike, or says that there is none.
func (c *Comparison) ToParting() Note {
	if c.Result.Parting == nil {
		return Note{Words: c.Result.ExplanationWords()[0]}
	}
	for i, event := range c.Result.Parting.Events {
		c.Sides[i].Show(event)
	}
	return Note{}
}

// AtParting reports whether a side is at that step.
func (c *Comparison) AtParting(side int) bool {
	p := c.Result.Parting
	return p != nil && p.Events[side] == c.Sides[side].event.Index
}

// Explanation says how the sides differ. It begins with the parting only when both are there.
func (c *Comparison) Explanation() words.Message {
	sentences := c.Result.ExplanationWords()
	if !c.AtParting(0) || !c.AtParting(1) {
		sentences = slices.Concat(sentences[1:], sentences[:1])
	}
	return words.Sentences(sentences...)
}

// Report gives the whole explanation, with all the answers.
func (c *Comparison) Report() List {
	var p page
	for _, sentence := range c.Result.ExplanationWords() {
		p.line(0, sentence)
	}
	for _, s := range c.Sides {
		p.heading(words.New("%s: %s", s.course.NameWords, s.Verdict().Words))
		for _, n := range s.course.Answers {
			p = append(p, Row{Indent: 2, Label: Note{Words: words.New("step %d:", words.Node(n.Number()))}, Text: Note{Words: s.outline.Answer(n)}, Node: n})
		}
		p.line(2, s.course.SummaryWords)
	}
	return listOf(p...)
}

// A Side is one run of a comparison, as of one of its events.
type Side struct {
	course  semantics.Course
	event   engine.Event
	outline *Outline
}

// Event returns the current event.
func (s *Side) Event() engine.Event { return s.event }

// Outline returns the tree as of that event.
func (s *Side) Outline() *Outline { return s.outline }

// Show goes to an event, or to the nearest that the side reaches. The last one
// also shows what an infinite branch hides.
func (s *Side) Show(index int) {
	index = max(0, min(index, s.course.Last))
	s.event = s.course.Trace.At(index)
	if index == s.course.Last && s.course.Ending == semantics.Endless {
		index = s.course.Trace.Len() - 1
	}
	s.outline.show(s.event, index)
}

// NextAnswer goes to the next answer, or else to the end.
func (s *Side) NextAnswer() {
	known := s.event.Answers()
	s.seek(forwards, func(e engine.Event) bool { return e.Answers() > known })
}

// seek goes to the nearest wanted event in a direction, or else to that end.
func (s *Side) seek(direction int, wanted func(engine.Event) bool) {
	i := s.event.Index + direction
	for 0 < i && i < s.course.Last && !wanted(s.course.Trace.At(i)) {
		i += direction
	}
	s.Show(i)
}

func isStep(e engine.Event) bool { return e.Kind == engine.Resolve }

// Steps returns the number of the latest step made.
func (s *Side) Steps() int {
	for i := s.event.Index; i > 0; i-- {
		if e := s.course.Trace.At(i); isStep(e) {
			return e.Node.Number()
		}
	}
	return 0
}

// progress orders the moments of two sides: a step, then what follows it.
func (s *Side) progress() int {
	if s.event.Index == 0 || isStep(s.event) {
		return 2 * s.Steps()
	}
	return 2*s.Steps() + 1
}

// Answers returns those found so far, in order.
func (s *Side) Answers() []engine.Node { return s.course.Answers[:s.event.Answers()] }

// Sentence tells of the current event or, at the last, of how the search ends.
func (s *Side) Sentence() words.Message {
	if s.event.Index < s.course.Last {
		return s.event.Words()
	}
	return s.course.SummaryWords
}

// Verdict sums up the whole run.
func (s *Side) Verdict() Note {
	switch brief := s.course.BriefWords(); s.course.Verdict {
	case semantics.Success:
		return Note{brief, Good}
	case semantics.Failure, semantics.Error:
		return Note{brief, Bad}
	default:
		return Note{brief, Caution}
	}
}
