package reference

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
)

// A Kind is a way not to pass.
type Kind string

// The kinds of fault.
const (
	WrongAnswer   Kind = "wrong-answer"
	MissingAnswer Kind = "missing-answer"
	WrongOrder    Kind = "wrong-order"
	WrongOutput   Kind = "wrong-output"
	Raises        Kind = "error"
	Halts         Kind = "halt"
	Loops         Kind = "loop"
	FailsTest     Kind = "failed-test"    // of plunit
	TooSlow       Kind = "too-many-steps" // for the bound that the teacher set
	Unfinished    Kind = "limit"          // which came before a verdict

	// These are about the program as a whole.
	NotLoaded  Kind = "not-loaded" // a clause that a failed query needs has an error
	Absent     Kind = "absent"     // it defines nothing that the queries call
	Forbidden  Kind = "forbidden"
	Listing    Kind = "listing"
	NotGeneral Kind = "not-general" // it passes the tests, but not a further query
)

// A Fault is why a program does not pass.
type Fault struct {
	Kind           Kind
	Reason, Detail words.Message
	Limit          budget.Limit // of an Unfinished one

	answer  string                // of a WrongAnswer
	explain func(context.Context) // adds what is slow to find; may be nil
}

// An Outcome is what became of one of the teacher's queries, or of a plunit test, which Query then names.
type Outcome struct {
	Query  string
	Hidden bool
	Fault  Kind          // "" if it passed
	Reason words.Message // for a Fault
}

// A Report is the mark of a program.
type Report struct {
	Fault *Fault // the first; nil if the program passes
	Tests []Outcome
	Notes words.Message // on what is amiss in the file, and costs nothing

	// Share is that of the queries that passed, among which a further query or a mode that
	// fails counts as one. It is 0 for a listing, or with a forbidden goal.
	Share float64
}

// Options say how to check a program.
type Options struct {
	Steps  int64 // for each search and directive; 0 is the default
	Reveal bool  // a fault may show a hidden query
}

// Check marks a program by what the queries reach. The only error is that of ctx.
func (s *Suite) Check(ctx context.Context, source engine.Source, o Options) (r Report, err error) {
	c, err := s.admit(ctx, source, o.Steps)
	if err != nil {
		return r, err
	}
	var passed []*Test
	queries, parts := s.queries(), max(len(s.units), min(len(s.Units), 10))+1
	for i, test := range queries {
		// Each has its share, so that one that runs away costs no other its mark.
		if r.add(test.Query, test.Hidden, o, trial{s, c, test}.fault(budget.Share(ctx, 1/float64(len(queries)-i+parts)))) {
			passed = append(passed, test)
		}
	}
	results := s.runUnits(ctx, c)
	for _, unit := range results {
		if r.add(unit.Title(), unit.Position.File == hiddenUnitsFile, o, unitFault(unit)) {
			passed = append(passed, slices.DeleteFunc(slices.Clone(s.Tests), func(t *Test) bool { return t.unit != unit.Title() })...)
		}
	}
	used, total := s.reach(c), len(queries)+max(len(results), len(s.units))
	if r.Fault == nil && (len(r.Tests) < total || total == 0) {
		r.Fault = &Fault{Kind: FailsTest, Reason: words.New("With your program, some of the tests are not run at all.")}
	} else if r.Fault == nil && s.reference != nil {
		if r.Fault = s.counterExample(budget.Share(ctx, 0.5), c, used); r.Fault != nil {
			total++
		}
	}
	var doubts words.Message
	if r.Fault == nil {
		if r.Fault, doubts = s.loopingMode(budget.Share(ctx, 0.5), c); r.Fault != nil {
			total++
		}
	}
	r.Share = float64(len(slices.DeleteFunc(slices.Clone(r.Tests), func(o Outcome) bool { return o.Fault != "" }))) / float64(max(total, 1))
	if fault := s.disqualification(c, used, passed, r.Fault); fault != nil {
		r.Fault, r.Share = fault, 0
	} else if r.Fault != nil && r.Fault.Kind == NotGeneral {
		r.Fault.Reason = words.Sentences(words.New("Your program passes the tests, but not every query like them."), r.Fault.Reason)
	}
	s.word(ctx, &r, c, used)
	r.Notes = words.Lines(r.Notes, doubts)
	return r, ctx.Err()
}

// queries returns the tests that are not seeds.
func (s *Suite) queries() []*Test { return s.Tests[:len(s.Queries)+len(s.Hidden)] }

// add notes the outcome of a test, and reports whether it passed.
func (r *Report) add(name string, hidden bool, o Options, fault *Fault) bool {
	outcome := Outcome{Query: name, Hidden: hidden}
	if fault != nil {
		outcome.Fault, outcome.Reason = fault.Kind, fault.Reason
	}
	if hidden && !o.Reveal {
		outcome.Query, outcome.Reason = "", words.Message{}
		if fault != nil {
			fault = &Fault{Kind: fault.Kind, Limit: fault.Limit, Reason: words.New("Your program does not pass all the hidden tests.")}
		}
	}
	if r.Tests = append(r.Tests, outcome); fault != nil && (r.Fault == nil || r.Fault.Kind == Unfinished && fault.Kind != Unfinished) {
		r.Fault = fault // A verdict comes before a doubt.
	}
	return fault == nil
}

// disqualification returns the fault of a program that earns nothing, given its first other one.
func (s *Suite) disqualification(c *candidate, used reached, passed []*Test, first *Fault) *Fault {
	switch forbidden := s.forbiddenFault(c, used); {
	case forbidden != nil:
		return forbidden
	case len(used.rules) == 0 && len(s.model.rules) > 0 && first != nil:
		return &Fault{Kind: Absent, Reason: words.New("There is no clause for %s yet.", words.Or(words.All[words.Term](s.asked())...))}
	case first == nil && s.tabulated(used) != "":
		return &Fault{Kind: Listing, Reason: words.New("Your program lists the answers of %s. Define it by a rule, from which they follow.", words.Term(s.tabulated(used)))}
	case first != nil && s.reference != nil && s.isListing(used, passed):
		listing := *first
		listing.Kind, listing.Limit, listing.explain = Listing, "", nil
		listing.Reason = words.Sentences(words.New("Your program lists the answers of the tests, and is not general enough."), first.Reason)
		return &listing
	}
	return nil
}

// word completes the fault of a report, and adds its notes. An error in a clause that a failed query needs comes first.
func (s *Suite) word(ctx context.Context, r *Report, c *candidate, used reached) {
	const mostNotes = 3
	faults, several := c.faults, c.hasSeveralFiles()
	i := slices.IndexFunc(faults, func(d engine.Diagnostic) bool {
		return used.calls[d.Predicate] && d.Skipped || d.Predicate == "" && (r.Fault != nil && r.Fault.Kind == Absent || d.Skipped && !c.blanked[d.Line])
	})
	switch f := r.Fault; {
	case f == nil || f.Kind == Forbidden || f.Kind == Listing:
	case i >= 0 && f.Kind != NotGeneral:
		d := faults[i]
		limit, _ := d.Limit.Limit()
		r.Fault = &Fault{Kind: NotLoaded, Reason: s.describe(d, several), Detail: wording.Block(render.Excerpt(d)), Limit: limit}
		faults = slices.Delete(slices.Clone(faults), i, i+1)
	case f.explain != nil:
		f.explain(budget.Share(ctx, 0.5))
		f.Detail = words.Paragraphs(f.Detail, s.singleton(c, used))
	}
	var notes []words.Message
	for _, d := range faults[:min(len(faults), mostNotes)] {
		notes = append(notes, s.describe(d, several))
	}
	if more := len(faults) - len(notes); more > 0 {
		notes = append(notes, words.Count(more, "There is %d more error.", "There are %d more errors."))
	}
	if len(notes) > 0 && r.Fault == nil {
		notes = slices.Insert(notes, 0, words.New("This costs nothing here, but is worth mending:"))
	} else if len(notes) > 0 {
		notes = slices.Insert(notes, 0, words.New("Also in your file:"))
	}
	r.Notes = words.Lines(notes...)
}

func (s *Suite) describe(d engine.Diagnostic, several bool) words.Message {
	if several {
		return words.New("Line %d of %s, column %d: %s.", d.Line, d.File, d.Column, d.Words)
	}
	return words.New("Line %d, column %d: %s.", d.Line, d.Column, d.Words)
}

// singleton points at the first variable that occurs once in a clause that is used.
func (s *Suite) singleton(c *candidate, used reached) words.Message {
	for _, d := range c.Diagnostics() {
		if d.Code == "singleton" && slices.ContainsFunc(used.rules, func(r engine.Rule) bool {
			return r.Clause.Start.File == d.File && r.Clause.Start.Line <= d.Line && d.Line <= r.Clause.End.Line
		}) {
			return words.New("At %s, %s.", c.line(d.Position), d.Words)
		}
	}
	return words.Message{}
}

// asked returns the predicates that the queries call and the student must define.
func (s *Suite) asked() (predicates []string) {
	for _, r := range s.model.rules {
		if !slices.Contains(predicates, r.Clause.Predicate) && slices.ContainsFunc(s.Tests, func(t *Test) bool { return mentions(t.term, r.Head.Name) }) {
			predicates = append(predicates, r.Clause.Predicate)
		}
	}
	if predicates == nil { // They call it through the given clauses.
		return []string{s.model.rules[0].Clause.Predicate}
	}
	return predicates
}

func mentions(t engine.Term, name string) bool {
	return t.Kind == engine.Functor && t.Name == name || slices.ContainsFunc(t.Args, func(arg engine.Term) bool { return mentions(arg, name) })
}
