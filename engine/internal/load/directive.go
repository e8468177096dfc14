package load

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// offer keeps a sentence "?- goal." for the user to run.
func (l *Loader) offer(s *syntax.Sentence) {
	text := strings.TrimSuffix(strings.TrimPrefix(l.current.file.Text[s.Start:s.End], "?-"), ".")
	l.Queries = append(l.Queries, strings.TrimSpace(text))
}

func (l *Loader) directive(ctx context.Context, goal term.Term) {
	name, args, ok := term.Callable(goal)
	undefined := ok && l.M.DB.Lookup(name, len(args)) == nil
	switch {
	case undefined && slices.Contains(compilerHints, indicatorOf(goal)):
	case l.solve(ctx, goal) == machine.Failed:
		l.warn("directive", words.New("this directive failed"))
	}
}

// solve runs a goal once, and reports an error or a limit that ends it.
func (l *Loader) solve(ctx context.Context, goal term.Term) (result machine.Result) {
	m := l.M
	m.Aside(func() {
		if err := m.Start(goal); err != nil {
			l.fail("directive", message.Error(m.DB, err))
			result = machine.Raised
			return
		}
		result = m.Solve(ctx)
		switch limit, met := m.Stop.Limit(); {
		case result == machine.Raised && isRefusal(m.Fault):
			l.fail("load", m.Fault.Advice)
		case result == machine.Raised:
			l.fail("directive", message.Fault(m.DB, m.Fault, message.FaultWriter(m.DB, m.Fault)))
		case m.Stop == machine.Halted:
			l.Halted = true
		case met:
			stopped := words.New("this directive was stopped by %s.", limit.Name())
			l.report(source.Diagnostic{Code: "directive", Stop: m.Stop, Words: words.Sentences(stopped, m.Whereabouts())})
		}
	})
	return result
}

// isRefusal reports whether a fault is about a file that could not be loaded,
// in which case its advice says all.
func isRefusal(f *machine.Fault) bool {
	_, args, _ := term.Callable(f.Formal())
	return !f.Advice.IsZero() && slices.Contains(args, term.Term(term.Intern(sourceSink)))
}

// A postponed goal is that of initialization/1.
type postponed struct {
	goal   term.Term
	file   *source.File
	offset int
}

// Postpone keeps a goal until the file that m is loading has been read. It
// returns false if m is loading none.
func Postpone(m *machine.Machine, goal term.Term) bool {
	l := machine.State[activeLoader](m).Loader
	if l == nil || l.current.initializing {
		return false
	}
	r := l.current
	r.later = append(r.later, postponed{term.Copy(goal, &m.Vars), r.file, r.offset})
	return true
}

// initialize runs the postponed goals of the unit that has just been read.
func (l *Loader) initialize(ctx context.Context) {
	r := l.current
	r.initializing = true
	for _, p := range r.later {
		if ctx.Err() != nil || l.Halted {
			return
		}
		r.file, r.offset = p.file, p.offset
		l.directive(ctx, p.goal)
	}
}
