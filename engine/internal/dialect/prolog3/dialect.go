// Package prolog3 is Prolog III (Colmerauer, 1990) on the one machine: rules with
// constraints on trees, lists, numbers and Booleans, which package domain solves.
package prolog3

import (
	"sync"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/domain"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Database returns a new database that holds the predefined rules. It prints the
// paper's signs unless ascii is set.
func Database(ascii bool) *machine.Database {
	db := system().Fork()
	db.Dialect = dialect{marseille.Notation{Language: marseille.PrologIII, Paper: !ascii}}
	return db
}

var system = sync.OnceValue(func() *machine.Database {
	db := machine.NewDatabase()
	db.Install(predefined)
	return db
})

type dialect struct{ marseille.Notation }

func (d dialect) Reader(m *machine.Machine, f *source.File) machine.Reader {
	return marseille.NewReader(d.Language, f, &m.Vars)
}

// Tell propagates after each primitive, so that the next one finds the values
// that are known, and a product of them is linear at once.
func (dialect) Tell(m *machine.Machine, guard term.Term) (ok bool, err error) {
	solver := domain.Of(&m.Store)
	if ok, err = m.Propagate(); !ok {
		return false, err
	}
	return marseille.Primitives(guard, func(_ int, c *term.Compound) bool {
		if ok, err = solver.Tell(c); ok {
			ok, err = m.Propagate()
		}
		return ok
	}), err
}

func (dialect) Residue(s *store.Store, roots []term.Term) []term.Term {
	return domain.Of(s).Constraints(roots...)
}

func (dialect) Simplify(s *store.Store, roots []term.Term, auxiliary func(*term.Var) bool) ([]term.Term, map[*term.Var]term.Term) {
	return domain.Of(s).Simplify(roots, auxiliary)
}

func (dialect) Define(s *store.Store, roots []term.Term, auxiliary func(*term.Var) bool) map[*term.Var]term.Term {
	return domain.Of(s).Define(roots, auxiliary)
}

// Schedule has nothing to do: constraints wait in this dialect, but goals do not.
func (dialect) Schedule(*store.Store, bool) {}
