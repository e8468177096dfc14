package machine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Dialect is what a language other than Edinburgh Prolog puts around the machine.
type Dialect interface {
	// Reader reads a text for the database of m.
	Reader(m *Machine, f *source.File) Reader

	// Statement finds the first query or rule in text that is being typed: where
	// it starts, and where its one-byte final sign is, or -1 if it has none yet.
	Statement(typed string) (start, stop int)

	// Query returns the goal that runs a query. It may add the query's guard to
	// the store, so that the first state has it.
	Query(m *Machine, query *syntax.Sentence) term.Term

	// Tell adds the guard of a clause to the store, as part of the resolution step.
	Tell(m *Machine, guard term.Term) (bool, error)

	// Schedule puts the store's Ready goals in the order in which they run. When
	// idle, no other goal is left, and it may release one that still waits.
	Schedule(s *store.Store, idle bool)

	// Residue is [store.Store.Residue] in the dialect's own constraints.
	Residue(s *store.Store, roots []term.Term) []term.Term

	// Format is [syntax.Format] in the dialect's syntax.
	Format(t term.Term, style syntax.Style) string
}

// A Restater is a [Dialect] with its own form for the constraints that solvers report.
type Restater interface {
	// Restate returns that form, or the term itself if it is no such constraint.
	Restate(term.Term) term.Term
}

// A Simplifier is a [Dialect] whose terms hold auxiliary variables in the place of
// the operations that were written.
type Simplifier interface {
	// Simplify is Residue with expressions for the auxiliary variables, which both
	// the roots and the constraints are to be written with.
	Simplify(s *store.Store, roots []term.Term, auxiliary func(*term.Var) bool) ([]term.Term, map[*term.Var]term.Term)

	// Define returns those expressions alone, for less work.
	Define(s *store.Store, roots []term.Term, auxiliary func(*term.Var) bool) map[*term.Var]term.Term
}

// A Reader reads a dialect's text. Its errors are io.EOF and *source.Diagnostic.
type Reader interface {
	Next() (*syntax.Sentence, error) // a rule; or a comment, whose term is a string
	ReadQuery() (*syntax.Sentence, error)
	ReadSystem() (*syntax.Sentence, error)
	ReadTerm() (*syntax.Sentence, error)
	Queries() []syntax.Query
	AtEnd() bool
}

// Format writes a term in the syntax of the database's language.
func (db *Database) Format(t term.Term, style syntax.Style) string {
	if db.Dialect != nil {
		return db.Dialect.Format(t, style)
	}
	return syntax.Format(t, style)
}

// Residue returns all that the solvers know about some terms, as the
// database's language says it.
func (db *Database) Residue(s *store.Store, roots ...term.Term) []term.Term {
	if db.Dialect != nil {
		return db.Dialect.Residue(s, roots)
	}
	return s.Residue(roots...)
}

// CompileSentence is [Database.Compile] for a rule that may have a guard.
func (db *Database) CompileSentence(s *syntax.Sentence) (*Clause, error) {
	if s.Written == nil {
		return db.Compile(s.Term, s.Vars, s.Span)
	}
	parts := []term.Term{s.Term, s.Written}
	if s.Guard != nil {
		parts = append(parts, s.Guard)
	}
	return db.compile(parts, s.Vars, s.Span)
}
