// Package prolog2 is Prolog II (Colmerauer, 1982) on the one machine: rules with
// equations and inequations over infinite trees, and its predefined rules.
package prolog2

import (
	"sync"

	"github.com/lucarne-lp/lucarne/engine/internal/inequation"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/source"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Database returns a new database that holds the predefined rules.
func Database() *machine.Database { return system().Fork() }

var system = sync.OnceValue(func() *machine.Database {
	db := machine.NewDatabase()
	db.Dialect = dialect{marseille.Notation{Language: marseille.PrologII}}
	db.Install(predefined)
	return db
})

// predefined is filled by the files that define the rules.
var predefined = []machine.Builtin{{
	Name: marseille.System.Name, Modes: "+Constraints, +Guard", ISO: true, Class: machine.Logical,
	Run: func(m *machine.Machine, args []term.Term) (bool, error) { return m.DB.Dialect.Tell(m, args[1]) },
}}

type dialect struct{ marseille.Notation }

func (d dialect) Reader(m *machine.Machine, f *source.File) machine.Reader {
	return marseille.NewReader(d.Language, f, &m.Vars)
}

func (dialect) Query(m *machine.Machine, query *syntax.Sentence) term.Term {
	return marseille.Pose(m, query)
}

func (dialect) Tell(m *machine.Machine, guard term.Term) (bool, error) {
	return marseille.Primitives(guard, func(_ int, c *term.Compound) bool {
		if c.Name == term.Equals {
			return m.Unify(c.Args[0], c.Args[1])
		}
		return inequation.Post(&m.Store, c.Args[0], c.Args[1])
	}), nil
}

func (dialect) Residue(s *store.Store, roots []term.Term) []term.Term { return s.Residue(roots...) }
