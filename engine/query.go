package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
)

// A posed query is given as text, or else as a term.
type posed struct {
	text string
	term *Term
}

// RunTerm is [Program.Run] for a query that is given as a term.
func (p *Program) RunTerm(query Term, o RunOptions) (*Run, error) { return p.run(p.posing(query), o) }

// TraceTerm is [Program.Trace] for a query that is given as a term.
func (p *Program) TraceTerm(query Term, o TraceOptions) (*Trace, error) {
	return p.record(p.posing(query), o)
}

// posing leaves a dialect's query to its reader, which compiles the constraints.
func (p *Program) posing(query Term) posed {
	if p.db.Dialect != nil {
		return posed{text: p.Format(query)}
	}
	return posed{term: &query}
}

// read makes the query's terms in m. Its error is a [Diagnostic].
func (q posed) read(m *machine.Machine) (*syntax.Sentence, error) {
	if q.term == nil {
		return readQuery(m, q.text)
	}
	im := importer{vars: m.Vars}
	goal := im.term(*q.term)
	m.Vars = im.vars
	return &syntax.Sentence{Term: goal, Vars: im.names}, nil
}

// Flags are the flags of Prolog that decide how a goal runs.
type Flags struct {
	OccursCheck  bool
	UnknownFails bool
}

// Flags returns the flags with which each query starts: those of the [Options],
// unless the dialect or a directive has set them.
func (p *Program) Flags() Flags {
	s := machine.New(p.db, p.options.settings(nil)).Settings
	return Flags{OccursCheck: s.OccursCheck, UnknownFails: s.UnknownFails}
}
