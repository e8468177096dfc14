package engine

import (
	"context"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/plunit"
	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/load/lint"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A TestStatus is what became of a plunit test.
type TestStatus string

// The statuses. A test that raises an error, loops or meets a limit has failed.
const (
	TestPassed  = TestStatus(plunit.Passed)
	TestFailed  = TestStatus(plunit.Failed)
	TestBlocked = TestStatus(plunit.Blocked)
	TestSkipped = TestStatus(plunit.Skipped) // its condition does not hold
	TestFixme   = TestStatus(plunit.Fixme)   // it was run, but does not count
)

// An Expectation is what a test wants of its body.
type Expectation string

// The expectations, each with what [TestResult.Terms] gives as wanted.
const (
	ExpectTrue   = Expectation(plunit.True)   // a goal that must hold of the first answer, or true
	ExpectFail   = Expectation(plunit.Fail)   // true
	ExpectThrows = Expectation(plunit.Throws) // the ball
	ExpectAll    = Expectation(plunit.All)    // a comparison such as X == [a,b]
	ExpectSet    = Expectation(plunit.Set)    // the same
)

// A TestResult is that of a test, or of one case of its forall.
type TestResult struct {
	Unit, Name string
	Case       string // the values that forall gave, as "X = 1, Y = 2"
	Position   Position
	Status     TestStatus
	Words      words.Message // why, in sentences; for a test that passed, a warning or nothing
	Output     string        // the beginning of what it wrote

	Expected, Got string       // set if it failed by a comparison
	Limit         budget.Limit // that stopped it
	Loops         bool         // it is proved never to end

	// The rest is set if the body was run.
	Program *Program // as the body found it, with the helpers of its unit
	Query   string   // the body, for that program; "" if it is too large to write
	Changed bool     // a setup or an earlier test had changed the program's clauses
	Expect  Expectation
	Nondet  bool

	body, wanted term.Term
	varName      func(*term.Var) string
}

// Title gives "unit:name", and the case in brackets.
func (r TestResult) Title() string { return plunit.Title(r.Unit, r.Name, r.Case) }

// Terms returns the body and what is wanted of it. It fails if the body was not run, or is too large.
func (r TestResult) Terms() (body, wanted Term, ok bool) {
	if r.Query == "" {
		return Term{}, Term{}, false
	}
	both, err := export(term.New(term.Comma, r.body, r.wanted), r.varName)
	if err != nil {
		return Term{}, Term{}, false
	}
	return both.Args[0], both.Args[1], true
}

// TestWork is the usual limit on the work of one test.
const TestWork = 10 * budget.Second

// TestOptions say how tests are run.
type TestOptions struct {
	Select    func(unit, name string) bool // nil for all
	Limits    budget.Limits                // of each test, besides the program's own and those of the context
	Arguments []string                     // the flag argv; Exercism's tests look there for --all
	OnCall    func(name string, arity int) // as for [Run.OnCall]

	// Prove is asked about a body that takes long, and ends the test by returning the proof
	// that it loops. Package semantics has one.
	Prove func(context.Context, TestResult) words.Message
}

// TestUnits returns the names of the program's units of tests.
func (p *Program) TestUnits() []string { return plunit.Names(p.db) }

// RunTests runs the plunit tests in the order of the text, until ctx is cancelled. Each unit
// starts from the program as it was loaded, and each test finds what the earlier ones of its unit left.
func (p *Program) RunTests(ctx context.Context, o TestOptions) iter.Seq[TestResult] {
	return func(yield func(TestResult) bool) {
		runner := plunit.Runner{
			DB: p.db.Fork(), NextVar: p.nextVar, Settings: p.options.settings(nil), Select: o.Select,
			Budget: func(ctx context.Context) context.Context { return budget.With(ctx, o.Limits) },
		}
		runner.DB.Compiled = o.OnCall
		if len(o.Arguments) > 0 {
			var argv []term.Term
			for _, argument := range o.Arguments {
				argv = append(argv, term.Intern(argument))
			}
			runner.DB.Flags[term.Intern("argv")] = term.List(argv...)
		}
		if o.Prove != nil {
			runner.Prove = func(ctx context.Context, r plunit.Result) words.Message { return o.Prove(ctx, p.testResult(r)) }
		}
		for r := range runner.Run(ctx) {
			if !yield(p.testResult(r)) {
				return
			}
		}
	}
}

func (p *Program) testResult(r plunit.Result) TestResult {
	out := TestResult{
		Unit: r.Unit, Name: r.Name, Case: r.Case, Position: positionOf(r.File, r.Offset), Status: TestStatus(r.Status),
		Words: r.Words, Output: r.Output, Expected: r.Expected, Got: r.Got, Limit: r.Limit, Loops: r.Loops,
		Query: r.Query, Changed: r.Changed, Expect: Expectation(r.Expect), Nondet: r.Nondet, body: r.Body, wanted: r.Wanted, varName: r.VarName,
	}
	if r.DB != nil {
		unit := *p
		unit.db, unit.nextVar, out.Program = r.DB, r.NextVar, &unit
	}
	return out
}

// SummariseTests gives "10 tests passed, 1 failed, 1 blocked".
func SummariseTests(results []TestResult) words.Message {
	count := map[plunit.Status]int{}
	for _, r := range results {
		count[plunit.Status(r.Status)]++
	}
	return plunit.Summary(count)
}

// checkTests returns the mistakes in the units of a program that the checker has read.
func (p *Program) checkTests(ctx context.Context, program *lint.Checker) (found []*source.Diagnostic) {
	for _, text := range p.db.Tests {
		m := p.machine(machine.Settings{UnknownFails: p.options.UnknownFails})
		checker := program.ForTests(m)
		unit := plunit.Open(ctx, &load.Loader{M: m, Static: true, Review: checker.Read}, text)
		found = append(found, checker.Diagnostics(nil, unit.Diagnostics)...)
	}
	return found
}

// enterUnit loads the helpers of a unit into the program itself.
func (p *Program) enterUnit(ctx context.Context, name string) {
	if i := slices.Index(p.TestUnits(), name); i >= 0 {
		m := p.machine(p.options.settings(nil))
		*machine.State[plunit.Suspended](m) = true
		plunit.Open(ctx, &load.Loader{M: m}, p.db.Tests[i])
		p.db, p.nextVar = m.DB, m.Next
	}
}

// WithTestFiles adds to the paths of programs the files of tests that lie beside them: FILE.plt,
// and Exercism's FILE_tests.plt. Before a lone file of tests it puts the program that it is named after.
func WithTestFiles(paths []string) []string {
	all := slices.Clone(paths)
	isNew := func(path string) bool {
		info, err := os.Stat(path)
		return err == nil && info.Mode().IsRegular() && !slices.ContainsFunc(all, func(p string) bool { return filepath.Clean(p) == filepath.Clean(path) })
	}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, filepath.Ext(path))
		if filepath.Ext(path) != ".plt" {
			all = append(all, slices.DeleteFunc([]string{stem + ".plt", stem + "_tests.plt"}, func(p string) bool { return !isNew(p) })...)
		} else if program := strings.TrimSuffix(stem, "_tests") + ".pl"; len(paths) == 1 && isNew(program) {
			all = []string{program, path}
		}
	}
	return all
}
