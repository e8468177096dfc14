// Package prolog2 is Prolog II (Colmerauer, 1982) on the one machine: rules with
// equations and inequations over infinite trees, and its predefined rules.
//
// This file is the [machine.Dialect]. The control of the manual's §6.2 is in
// trees.go and goals.go; val.go computes and output.go writes. The care of
// programs in §6.3 is in program.go and world.go.
package prolog2

import (
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/delay"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/inequation"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// Database returns a new database that holds the predefined rules.
func Database() *machine.Database { return system().Fork() }

var system = sync.OnceValue(func() *machine.Database {
	db := machine.NewDatabase()
	db.Dialect = dialect{marseille.Notation{Language: marseille.PrologII}}
	// On the Prolog clock, a goal that no rule matches fails, even if it has no rule at all.
	db.Flags[term.Intern("unknown")] = term.Intern("fail")
	db.Install(slices.Concat(parasites, Rules()))
	return db
})

// Rules returns the predefined rules that a program can name.
func Rules() []machine.Builtin {
	return slices.Concat(treeRules, blockRules, arithmeticRules, outputRules, programRules, worldRules)
}

type dialect struct{ marseille.Notation }

func (d dialect) Reader(m *machine.Machine, f *source.File) machine.Reader {
	r := marseille.NewReader(d.Language, f, &m.Vars)
	r.Identifier = worldsOf(m).current.identifier
	return r
}

func (dialect) Tell(m *machine.Machine, guard term.Term) (bool, error) {
	return marseille.Primitives(guard, func(_ int, c *term.Compound) bool {
		if c.Name == term.Equals {
			return m.Unify(c.Args[0], c.Args[1])
		}
		return inequation.Post(&m.Store, c.Args[0], c.Args[1])
	}), nil
}

func (dialect) Schedule(s *store.Store, idle bool) {
	if idle {
		delay.Force(s)
	}
	delay.NewestFirst(s)
}

func (d dialect) Residue(s *store.Store, roots []term.Term) []term.Term {
	residue := s.Residue(roots...)
	for i, constraint := range residue {
		residue[i] = d.Restate(constraint)
	}
	return residue
}

// Restate implements [machine.Restater].
func (dialect) Restate(constraint term.Term) term.Term {
	if sides, ok := term.Match(constraint, dif, 2); ok {
		return term.New(signature.Differ, side(sides[0]), side(sides[1]))
	}
	return constraint
}

var dif = term.Intern("dif")

// side makes a tuple of the compound in which the solver gathers several pairs.
func side(t term.Term) term.Term {
	if c, ok := t.(*term.Compound); ok && c.Name != marseille.Tuple && c.Name != term.Dot {
		return term.New(marseille.Tuple, c.Args...)
	}
	return t
}
