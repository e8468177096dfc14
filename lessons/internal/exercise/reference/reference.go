// Package reference holds a student's program against a teacher's.
//
// [New] runs the teacher's program on the test queries and keeps its answers.
// [Suite.Check] runs another program on them, and gives a [Report] with its first [Fault]:
// a wrong answer with its proof, a missing one with why it fails, or a failure slice.
//
// Start at check.go. admit.go loads a file and finds what its queries reach; trial.go runs one
// query. A program that passes goes on to further queries (further.go), made by changing the
// tests (vary.go) within what they have in common (shape.go), and listing.go catches one that
// only repeats their answers. units.go runs plunit tests, and spoil.go turns all that on the teacher's own program.
//
// No run has any input or opens a file, and its steps are bounded.
package reference

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
)

// The limits on a program and on its runs.
const (
	maxAnswers     = 1000 // of the reference, to one query
	directiveSteps = 2000
	shortSteps     = 2000 // after which a search is examined for a loop
	maxSteps       = 200_000
)

// A Problem is what the teacher wrote.
type Problem struct {
	Extension          string // of a file in its dialect
	Given              string // clauses that are added to both programs
	Reference          string
	Queries, Hidden    []string
	Units, HiddenUnits string   // plunit tests, each of which counts as a query
	Expected           []string // in place of a Reference: for each query, a [Test.Expected]
	Ordered            bool     // the answers must come in the same order, and as often
	Forbidden          []string // predicates, as name or name/arity
	Steps              float64  // how many times the reference's steps a search may take; 0 is any number
	Repair             bool     // the student is handed a program to change
	Modes              []string // in which a program must terminate
	TestsOnly          bool     // only a listing is tried on further queries

	Figures render.Options
}

// A Suite is a problem that is ready to check programs. It is safe for concurrent use.
type Suite struct {
	Problem
	Tests  []*Test // the queries that are shown, the hidden ones, and the seeds of the units
	Writes bool    // what a program writes counts

	base      *engine.Program            // the given clauses
	given     map[string][]engine.Clause // by predicate
	reference *engine.Program            // nil in a student's copy
	model     reached                    // of the reference
	units     []engine.TestResult        // of the reference
	vocabulary
	further, bolder func() []*Test
}

// New runs the reference. Its error says what is wrong with the problem.
func New(ctx context.Context, p Problem) (s *Suite, err error) {
	s = &Suite{Problem: p, given: map[string][]engine.Clause{}}
	if s.base, err = s.load(ctx, engine.Source{Name: "empty"}, 0); err != nil {
		return nil, err
	}
	if faults := errorsOf(s.base); len(faults) > 0 {
		d := faults[0]
		return nil, field.Error{Name: "given", Line: d.Line, Err: words.Errorf("line %d of the given clauses: %s", d.Line, d.Words)}
	}
	for _, c := range s.base.Clauses() {
		s.given[c.Predicate] = append(s.given[c.Predicate], c)
	}
	if p.Reference == "" {
		return s, s.expect()
	}
	own, err := s.admit(ctx, s.File(p.Reference), 0)
	if err != nil {
		return nil, err
	}
	if len(own.faults) > 0 {
		return nil, refused(own.faults[0].Line, s.describe(own.faults[0], false))
	}
	s.reference = own.Program
	for i, query := range slices.Concat(p.Queries, p.Hidden) {
		test, err := s.pose(ctx, s.reference, query, own.note)
		if err != nil {
			about := field.Error{Name: "query", Index: i, Err: words.Errorf("the query %s: %s", wording.Term(query), err)}
			if i >= len(p.Queries) {
				about.Name, about.Index = "hidden", i-len(p.Queries)
			}
			return nil, cmp.Or[error](ctx.Err(), about)
		}
		test.Hidden, s.Writes = i >= len(p.Queries), s.Writes || test.output.whole != ""
		s.Tests = append(s.Tests, test)
	}
	if err := s.poseUnits(ctx, own); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	s.model = s.reach(own)
	if fault := s.forbiddenFault(own, s.model); fault != nil {
		return nil, refused(0, fault.Reason)
	}
	if err := s.proveModes(ctx); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	s.vocabulary = s.newVocabulary()
	s.further, s.bolder = sync.OnceValue(s.furtherTests), sync.OnceValue(s.bolderTests)
	return s, ctx.Err()
}

func refused(line int, why words.Message) error {
	return field.Error{Name: "reference", Line: line, Err: words.Errorf("the reference would be refused: %s", why)}
}

// Source returns the given clauses and a program, as one file.
func (s *Suite) Source(program string) engine.Source {
	if s.Given != "" {
		program = s.Given + "\n\n" + program
	}
	return s.File(program + "\n")
}

// File names a program that was typed.
func (s *Suite) File(program string) engine.Source {
	return engine.Source{Name: "program" + s.Extension, Text: program}
}

// givenFile is the name that messages give to the given clauses.
func (s *Suite) givenFile() string { return "(given)" + s.Extension }

func (s *Suite) isTeachers(file string) bool { return file == s.givenFile() || unitFields[file] != "" }

func (s *Suite) isOwn(c engine.Clause) bool { return s.given[c.Predicate] == nil }

// load loads a program after the given clauses. With 0 steps it has the default limits.
func (s *Suite) load(ctx context.Context, source engine.Source, steps int64) (*engine.Program, error) {
	sources := []engine.Source{{Name: s.givenFile(), Text: s.Given}, source}
	if s.Units+s.HiddenUnits != "" {
		sources = append(sources, engine.Source{Name: unitsFile, Text: s.Units}, engine.Source{Name: hiddenUnitsFile, Text: s.HiddenUnits})
	}
	// A directive that runs away must leave work for the tests.
	p, err := engine.Load(budget.Share(ctx, 0.125), engine.Options{MaxSteps: cmp.Or(steps, directiveSteps), DeferTests: true}, sources...)
	if err != nil {
		return nil, err
	}
	o := p.Options()
	o.MaxSteps = cmp.Or(steps, maxSteps)
	return p.WithOptions(o), nil
}

// within returns the same program with a budget that is no larger.
func within(p *engine.Program, steps int64) *engine.Program {
	o := p.Options()
	o.MaxSteps = min(o.MaxSteps, steps)
	return p.WithOptions(o)
}
