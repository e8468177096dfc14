package engine

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/plunit"
	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/load/lint"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Options hold for a program's directives and for each of its queries. These are also held to the
// limits that package budget puts in their context: work, time, and memory by a gauge of the host's choice.
type Options struct {
	Dialect      Dialect   // by default, the one that the first source's extension names
	ASCII        bool      // write Prolog III's signs in ASCII rather than as its paper does
	OccursCheck  bool      // never bind a variable to a term that contains it
	UnknownFails bool      // an undefined predicate fails instead of raising an error
	AllowFiles   bool      // the program may open files
	MaxSteps     int64     // for one query or directive; 0 is no limit
	MaxMemory    int64     // in bytes, by which the heap may grow during one run; 0 is no limit
	Input        io.Reader // what the program reads
	InputText    string    // when Input is nil, the directives and each query read this from its start

	// DeferTests is for a caller that runs the tests itself. While the program is loaded,
	// run_tests does nothing, and halt ends only its own source.
	DeferTests bool
	// TestUnit names a unit of tests whose helpers the queries may call.
	TestUnit string

	// Files, if set when the program is loaded, takes the place of the operating system's files, and
	// is only read. The name of each [Source] is then its path there.
	Files fs.FS
}

func (o Options) settings(output io.Writer) machine.Settings {
	return machine.Settings{
		OccursCheck: o.OccursCheck, UnknownFails: o.UnknownFails, AllowFiles: o.AllowFiles,
		MaxSteps: o.MaxSteps, MaxMemory: o.MaxMemory, Input: o.Input, InputText: o.InputText, Output: output,
	}
}

// A Program is a loaded set of sources. It is safe for concurrent use.
type Program struct {
	options     Options
	db          *machine.Database
	nextVar     int64 // younger than any variable that the database holds
	sources     []Source
	diagnostics []Diagnostic
	queries     []string
	spies       []Term
	output      string
}

// Load reads the sources in order and runs their directives. A faulty clause is
// skipped and noted in [Program.Diagnostics]; the errors are that of ctx and an unknown dialect.
func Load(ctx context.Context, o Options, sources ...Source) (*Program, error) {
	return loadProgram(ctx, o, sources, false)
}

// loadProgram is [Load]; when static, only the directives that declare something take effect.
func loadProgram(ctx context.Context, o Options, sources []Source, static bool) (*Program, error) {
	var output strings.Builder
	o.Dialect = cmp.Or(o.Dialect, dialectOf(sources))
	db, err := o.database()
	if err != nil {
		return nil, err
	}
	db.FS = o.Files
	loader := load.Loader{M: machine.New(db, o.settings(&output))}
	checker := lint.New(loader.M)
	checker.Static, loader.Static, loader.Review = static, static, checker.Read
	*machine.State[plunit.Suspended](loader.M) = plunit.Suspended(o.DeferTests)
	files := make([]*source.File, len(sources))
	for i, s := range sources {
		if files[i] = s.file(); o.Files != nil {
			loader.Grant(files[i], s.Name)
		} else if s.path != "" {
			loader.Grant(files[i], s.path)
		}
	}
	for _, f := range files {
		if err := loader.File(ctx, f); err != nil {
			return nil, err
		}
		loader.Halted = loader.Halted && !o.DeferTests
	}
	p := &Program{options: o, db: loader.M.DB, nextVar: loader.M.Next, queries: loader.Queries, output: output.String()}
	for _, goal := range loader.Spies {
		if spy, err := export(goal, printer.NewNames(nil).Name); err == nil {
			p.spies = append(p.spies, spy)
		}
	}
	for _, f := range loader.Files {
		p.sources = append(p.sources, Source{Name: f.Name, Text: f.Text})
	}
	found := append(checker.Diagnostics(loader.Files, loader.Diagnostics), p.checkTests(ctx, checker)...)
	slices.SortStableFunc(found, func(a, b *source.Diagnostic) int {
		return cmp.Or(cmp.Compare(slices.Index(loader.Files, a.File), slices.Index(loader.Files, b.File)), cmp.Compare(a.Offset, b.Offset))
	})
	for _, d := range found {
		p.diagnostics = append(p.diagnostics, diagnosticOf(d))
	}
	if o.TestUnit != "" {
		p.enterUnit(ctx, o.TestUnit)
	}
	return p, nil
}

// Sources returns the texts that were loaded, with those that they loaded.
func (p *Program) Sources() []Source { return slices.Clone(p.sources) }

// Diagnostics returns the errors of loading and the likely mistakes, in the order of the text.
func (p *Program) Diagnostics() []Diagnostic { return slices.Clone(p.diagnostics) }

// Queries returns the goals written in the sources as "?- goal." or "% ?- goal.".
func (p *Program) Queries() []string { return slices.Clone(p.queries) }

// Spies returns the goals spy/1 and nospy/1 of the directives, for a debugger to act on.
func (p *Program) Spies() []Term { return slices.Clone(p.spies) }

// Output returns what the directives wrote.
func (p *Program) Output() string { return p.output }

// machine returns a machine that has a copy of the database.
func (p *Program) machine(s machine.Settings) *machine.Machine {
	m := machine.New(p.db.Fork(), s)
	m.Next = p.nextVar
	return m
}

// start returns a machine that is about to run a query on a copy of the database.
func (p *Program) start(query posed, s machine.Settings) (*machine.Machine, *syntax.Sentence, error) {
	m := p.machine(s)
	sentence, err := pose(m, query)
	return m, sentence, err
}

// readQuery reads a query in the language of m. Its error is a [Diagnostic].
func readQuery(m *machine.Machine, query string) (sentence *syntax.Sentence, err error) {
	if file := source.NewFile("query", query); m.DB.Dialect != nil {
		sentence, err = m.DB.Dialect.Reader(m, file).ReadQuery()
	} else {
		sentence, err = syntax.ParseQuery(file, &m.DB.Syntax, &m.Vars)
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return nil, diagnosticOf(d)
	}
	return sentence, nil
}

// pose reads a query and makes it the resolvent of m.
func pose(m *machine.Machine, query posed) (*syntax.Sentence, error) {
	sentence, err := query.read(m)
	if err != nil {
		return nil, err
	}
	goal := sentence.Term
	if m.DB.Dialect != nil {
		goal = m.DB.Dialect.Query(m, sentence)
	}
	if err := m.Start(goal); err != nil {
		return nil, diagnosticOf(&source.Diagnostic{
			File: source.NewFile("query", query.text), Offset: sentence.Start, Code: "syntax",
			Words: words.New("this is not a goal: %s", message.Error(m.DB, err)),
		})
	}
	return sentence, nil
}
