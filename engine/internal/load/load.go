// Package load reads program text into a database, running its directives.
//
// A [Loader] never gives up on a file: each fault becomes a diagnostic, and the
// next clause is read.
package load

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/grammar"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/message"
	"github.com/lucarne-lp/lucarne/engine/internal/source"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Loader adds files to the database of a machine, on which it runs directives.
type Loader struct {
	M           *machine.Machine
	Files       []*source.File
	Diagnostics []*source.Diagnostic
	Queries     []string // offered by the files, in order
	Halted      bool     // a directive called halt/0

	// Review, if set, is shown each sentence before it is loaded, and may change it.
	Review func(*source.File, *syntax.Sentence)
}

// File loads one file. Its only error is that of ctx.
func (l *Loader) File(ctx context.Context, f *source.File) error {
	l.Files = append(l.Files, f)
	comments := syntax.CommentQueries(f)
	offerUpTo := func(offset int) {
		for ; len(comments) > 0 && comments[0].Offset < offset; comments = comments[1:] {
			l.Queries = append(l.Queries, comments[0].Text)
		}
	}
	reader := syntax.NewReader(f, &l.M.DB.Syntax, &l.M.Vars)
	for ctx.Err() == nil && !l.Halted {
		s, err := reader.Next()
		var fault *source.Diagnostic
		switch {
		case errors.Is(err, io.EOF):
			offerUpTo(len(f.Text) + 1)
			return nil
		case errors.As(err, &fault):
			l.Diagnostics = append(l.Diagnostics, fault)
		default:
			offerUpTo(s.Start)
			if l.Review != nil {
				l.Review(f, s)
			}
			l.sentence(ctx, f, s)
		}
	}
	return ctx.Err()
}

func (l *Loader) sentence(ctx context.Context, f *source.File, s *syntax.Sentence) {
	if goal, ok := term.Match(s.Term, term.Neck, 1); ok {
		l.directive(ctx, f, s.Start, goal[0])
	} else if _, ok := term.Match(s.Term, term.QueryNeck, 1); ok {
		text := strings.TrimSuffix(strings.TrimPrefix(f.Text[s.Start:s.End], "?-"), ".")
		l.Queries = append(l.Queries, strings.TrimSpace(text))
	} else {
		l.clause(f, s)
	}
}

func (l *Loader) clause(f *source.File, s *syntax.Sentence) {
	db := l.M.DB
	isRule := grammar.IsRule(s.Term)
	if isRule {
		translation, err := grammar.Rule(s, &l.M.Vars)
		if err != nil {
			l.report(f, s.Start, false, "syntax", "this is not a grammar rule: %s", message.Error(db, err))
			return
		}
		s = translation
	}
	c, err := db.Compile(s.Term, s.Vars, s.Span)
	if err != nil {
		l.report(f, s.Start, false, "syntax", "this is not a clause: %s", message.Error(l.M.DB, err))
		return
	}
	c.File, c.Start, c.End, c.Grammar = f, s.Start, s.End, isRule
	name, args, _ := term.Callable(c.Head)
	p, err := db.Define(name, len(args))
	if err != nil {
		l.report(f, s.Start, false, "built-in", "%s is built in and cannot be redefined; give your predicate another name",
			message.Indicator(name, len(args)))
		return
	}
	db.Add(p, c, false)
}

// directive runs a goal once.
func (l *Loader) directive(ctx context.Context, f *source.File, offset int, goal term.Term) {
	m := l.M
	if err := m.Start(goal); err != nil {
		l.report(f, offset, false, "directive", "%s", message.Error(l.M.DB, err))
		return
	}
	switch m.Solve(ctx) {
	case machine.Failed:
		l.report(f, offset, true, "directive", "this directive failed")
	case machine.Raised:
		l.report(f, offset, false, "directive", "%s", message.Fault(m.DB, m.Fault, message.FaultWriter(m.DB, m.Fault)))
	case machine.Stopped:
		if l.Halted = m.Stop == machine.Halted; m.Stop == machine.StepLimit || m.Stop == machine.MemoryLimit {
			l.report(f, offset, false, "directive", "this directive was stopped by %s. %s",
				message.Limit(m.Stop), message.Runaway(m.DB, m.Goal, m.Choices))
		}
	}
}

func (l *Loader) report(f *source.File, offset int, warning bool, code, format string, args ...any) {
	l.Diagnostics = append(l.Diagnostics, &source.Diagnostic{
		File: f, Offset: offset, Warning: warning, Code: code, Message: fmt.Sprintf(format, args...),
	})
}
