// Package load reads program text into a database, running its directives.
//
// A [Loader] never gives up on a file: each fault becomes a diagnostic, and the
// next clause is read. load.go is that loop; clause.go adds clauses, and
// directive.go, declarations.go and conditional.go deal with the rest; units.go sets tests aside; dialect.go
// is the same loop for Prolog II and III. A program loads other
// files through [Consult] (consult.go), which may read only what files.go allows.
package load

import (
	"context"
	"errors"
	"io"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxDiagnostics is how many diagnostics a file gets before they are only counted.
const maxDiagnostics = 100

// A Loader adds files to the database of a machine, on which it runs directives.
type Loader struct {
	M           *machine.Machine
	Files       []*source.File // in the order in which they were begun
	Diagnostics []*source.Diagnostic
	Queries     []string    // offered by the files, in order
	Spies       []term.Term // the goals spy/1 and nospy/1 of their directives
	Halted      bool        // a directive called halt/0

	// Static makes only the declarations of a directive take effect.
	Static bool

	// Review, if set, is shown each sentence before it is loaded.
	Review func(*source.File, *syntax.Sentence)

	named   []*source.File // see Grant
	current *reading       // nil between the files that the user named
}

// A unit is a file together with those that it includes.
type unit struct {
	defined      map[*machine.Predicate]bool
	later        []postponed
	initializing bool // all is read, and the postponed goals are running
}

// A reading is a file that is being read.
type reading struct {
	*unit
	file   *source.File
	outer  *reading // the one that is loading it
	depth  int
	offset int // of the sentence in hand
	blocks []block

	reported int
	omitted  *source.Diagnostic // stands for all that are past maxDiagnostics
}

// File loads one file, unless an earlier one has loaded it. Its only error is
// that of ctx.
func (l *Loader) File(ctx context.Context, f *source.File) error {
	if !l.begun(f) {
		l.read(ctx, f, nil)
	}
	return ctx.Err()
}

// read loads f as a unit of its own, or as part of the one given.
func (l *Loader) read(ctx context.Context, f *source.File, within *unit) {
	r := &reading{unit: within, file: f, outer: l.current}
	if within == nil {
		r.unit = &unit{defined: map[*machine.Predicate]bool{}}
	}
	if r.outer != nil {
		r.depth = r.outer.depth + 1
	}
	l.Files, l.current = append(l.Files, f), r
	active := machine.State[activeLoader](l.M)
	previous := active.Loader
	active.Loader = l
	defer func() { l.current, active.Loader = r.outer, previous }()

	if doubt := f.Warning(); doubt != nil {
		l.note(doubt)
	}
	if l.M.DB.Dialect != nil {
		l.rules(ctx)
	} else {
		l.sentences(ctx)
	}
	if within == nil {
		l.initialize(ctx)
	}
	if r.omitted != nil {
		r.omitted.Words = words.Count(r.reported-maxDiagnostics, "%d more from here on is not shown", "%d more from here on are not shown")
	}
}

var endOfFile = term.Intern("end_of_file")

func (l *Loader) sentences(ctx context.Context) {
	r := l.current
	comments := syntax.CommentQueries(r.file)
	offerUpTo := func(offset int) {
		for ; len(comments) > 0 && comments[0].Offset < offset; comments = comments[1:] {
			l.Queries = append(l.Queries, comments[0].Text)
		}
	}
	reader := syntax.NewReader(r.file, &l.M.DB.Syntax, &l.M.Vars)
	for ctx.Err() == nil && !l.Halted {
		s, err := reader.Next()
		if fault, ok := errors.AsType[*source.Diagnostic](err); ok {
			if !r.skipping() {
				r.offset = fault.Offset
				l.keepForTests(nil)
				l.note(fault)
			}
			continue
		}
		if errors.Is(err, io.EOF) || s.Term == endOfFile {
			offerUpTo(len(r.file.Text) + 1)
			l.reportOpenBlocks()
			return
		}
		offerUpTo(s.Start)
		r.offset = s.Start
		if goal, ok := term.Match(s.Term, term.Neck, 1); ok && l.conditional(ctx, goal[0]) || r.skipping() || l.keepForTests(s) {
			continue
		}
		if l.Review != nil {
			l.Review(r.file, s)
		}
		l.sentence(ctx, s)
	}
}

func (l *Loader) sentence(ctx context.Context, s *syntax.Sentence) {
	neck, goal, _ := term.Callable(s.Term)
	isGoal := len(goal) == 1 && (neck == term.Neck || neck == term.QueryNeck)
	switch {
	case !isGoal:
		l.clause(s)
	case l.Static:
		l.directive(ctx, declarationsIn(goal[0]))
	case neck == term.Neck || isMeantAsDirective(goal[0]):
		for _, g := range term.Operands(goal[0], term.Comma) {
			if name, args, _ := term.Callable(g); len(args) == 1 && (name.Name == "spy" || name.Name == "nospy") {
				l.Spies = append(l.Spies, term.Resolve(g))
			}
		}
		l.directive(ctx, goal[0])
	default:
		l.offer(s)
	}
}

// report notes a mistake in the sentence in hand.
func (l *Loader) report(d source.Diagnostic) {
	d.File, d.Offset = l.current.file, l.current.offset
	l.note(&d)
}

func (l *Loader) fail(code string, mistake words.Message) {
	l.report(source.Diagnostic{Code: code, Words: mistake})
}

func (l *Loader) warn(code string, mistake words.Message) {
	l.report(source.Diagnostic{Code: code, Words: mistake, Warning: true})
}

// skip reports a clause that is not loaded. Its head is nil if it has none that could be.
func (l *Loader) skip(head term.Term, code string, mistake words.Message) {
	d := source.Diagnostic{Code: code, Words: mistake, Skipped: true}
	if name, args, ok := term.Callable(head); ok {
		d.Predicate = message.Predicate(l.M.DB, name, len(args))
	}
	l.report(d)
}

func (l *Loader) note(d *source.Diagnostic) {
	r := l.current
	if r.reported++; r.reported == maxDiagnostics+1 {
		r.omitted, d.Code, d.Predicate = d, "too-many", ""
	}
	if r.omitted != nil && r.omitted != d {
		r.omitted.Warning, r.omitted.Skipped = r.omitted.Warning && d.Warning, r.omitted.Skipped || d.Skipped
		return
	}
	l.Diagnostics = append(l.Diagnostics, d)
}
