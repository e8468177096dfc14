// Package reference holds a student's program against a teacher's.
//
// [New] runs the teacher's program on the test queries and keeps its answers.
// [Suite.Check] runs another program on them, and returns its first [Fault]: a wrong
// answer with its proof, a missing one with why it fails, or a failure slice.
//
// No run has any input or opens a file, what it writes is discarded, and its steps are bounded.
package reference

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/field"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/system"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
)

// The limits on a program and on its runs.
const (
	maxAnswers     = 1000 // of the reference, to one query
	maxMemory      = 1 << 30
	directiveSteps = 2000
	shortSteps     = 2000 // after which a search is examined for a loop
	maxSteps       = 200_000
)

// A Problem is what the teacher wrote.
type Problem struct {
	Extension string // of a file in its dialect
	Given     string // clauses that are added to both programs
	Reference string
	Queries   []string
	Ordered   bool     // the answers must come in the same order, and as often
	Forbidden []string // predicates, as name or name/arity
}

// A Test is a query with the answers of the reference.
type Test struct {
	Query   string
	Answers []engine.Answer

	reader *system.Reader
}

// A Fault is why a program does not pass.
type Fault struct {
	Reason string         // sentences
	Detail string         // paragraphs and indented lines, or ""
	Limit  engine.Outcome // that of steps or of memory, if it came before a verdict

	line int // of an error in loading, or 0
}

func faultf(format string, args ...any) *Fault { return &Fault{Reason: fmt.Sprintf(format, args...)} }

// Limits bound each search of the program that is checked, as in [engine.Options].
// One that is zero has its default.
type Limits struct{ Steps, Memory int64 }

// A Suite is a problem that is ready to check programs. It is safe for concurrent use.
type Suite struct {
	Problem
	Tests []Test

	given      []engine.Clause
	givenTexts map[string]bool // without their spaces
	reference  *engine.Program
	further    []string // other queries on which the reference succeeds
}

// New runs the reference. Its error says what is wrong with the problem.
func New(ctx context.Context, p Problem) (*Suite, error) {
	s := &Suite{Problem: p}
	given, err := s.load(ctx, engine.Source{Name: "empty"}, Limits{})
	if err != nil {
		return nil, err
	}
	if d, found := FirstError(given); found {
		return nil, field.Error{Name: "given", Line: d.Line, Err: fmt.Errorf("line %d of the given clauses: %s", d.Line, d.Message)}
	}
	s.given, s.givenTexts = given.Clauses(), map[string]bool{}
	for _, c := range s.given {
		s.givenTexts[unspaced(c)] = true
	}
	var fault *Fault
	if s.reference, fault, err = s.admit(ctx, s.File(p.Reference), Limits{}); err != nil {
		return nil, err
	} else if fault != nil {
		return nil, field.Error{Name: "reference", Line: fault.line, Err: fmt.Errorf("the reference would be refused: %s", fault.Reason)}
	}
	for i, query := range p.Queries {
		test, err := s.pose(ctx, query)
		if err != nil {
			return nil, cmp.Or[error](ctx.Err(), field.Error{Name: "query", Index: i, Err: fmt.Errorf("the query %s: %w", query, err)})
		}
		s.Tests = append(s.Tests, test)
	}
	s.further = s.furtherQueries(ctx)
	return s, ctx.Err()
}

func (s *Suite) pose(ctx context.Context, query string) (Test, error) {
	run, err := s.reference.Run(query, engine.RunOptions{})
	if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		return Test{}, fmt.Errorf("column %d: %s", d.Column, d.Message)
	} else if err != nil {
		return Test{}, err
	}
	test := Test{Query: wording.Query(query)}
	if test.reader, err = system.NewReader(s.reference, query); err != nil {
		return Test{}, err
	}
	for answer, ok := run.Next(ctx); ok; answer, ok = run.Next(ctx) {
		if test.Answers = append(test.Answers, answer); len(test.Answers) > maxAnswers {
			return Test{}, fmt.Errorf("the reference gives more than %d answers; bind more arguments", maxAnswers)
		}
	}
	switch run.Outcome() {
	case engine.Exhausted:
		return test, nil
	case engine.Raised:
		return Test{}, fmt.Errorf("the reference, which sees only itself and the field \"given\", raises an error: %s", run.Exception().Message)
	}
	return Test{}, fmt.Errorf("the reference does not finish its search within %d steps; choose a query on which it does", maxSteps)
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

func (s *Suite) isOwn(c engine.Clause) bool {
	return c.Start.File != s.givenFile() && !s.givenTexts[unspaced(c)]
}

func (s *Suite) load(ctx context.Context, source engine.Source, l Limits) (*engine.Program, error) {
	p, err := engine.Load(ctx, engine.Options{MaxSteps: cmp.Or(l.Steps, directiveSteps), MaxMemory: cmp.Or(l.Memory, maxMemory)},
		engine.Source{Name: s.givenFile(), Text: s.Given}, source)
	if err != nil {
		return nil, err
	}
	o := p.Options()
	o.MaxSteps = cmp.Or(l.Steps, maxSteps)
	return p.WithOptions(o), nil
}

// within returns the same program with a budget that is no larger.
func within(p *engine.Program, steps int64) *engine.Program {
	o := p.Options()
	o.MaxSteps = min(o.MaxSteps, steps)
	return p.WithOptions(o)
}

// Check returns the first fault of a program, or nil if it passes. The only error is that of ctx.
func (s *Suite) Check(ctx context.Context, source engine.Source, l Limits) (*Fault, error) {
	p, fault, err := s.admit(ctx, source, l)
	if fault != nil || err != nil {
		return fault, err
	}
	for _, test := range s.Tests {
		if fault = (trial{s, p, test}).fault(ctx); fault != nil {
			fault.Detail = strings.Trim(fault.Detail+"\n\n"+s.singleton(p), "\n")
			return fault, ctx.Err()
		}
	}
	return s.listingFault(ctx, p), ctx.Err()
}
