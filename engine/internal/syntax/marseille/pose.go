package marseille

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// SystemRule is the predefined rule that runs a [System].
var SystemRule = machine.Builtin{
	Name: System.Name, Modes: "+Constraints, +Guard", ISO: true, Class: machine.Logical,
	Run: func(m *machine.Machine, args []term.Term) (bool, error) { return m.DB.Dialect.Tell(m, args[1]) },
}

const posingEffort = 1 << 18

// Query adds the guard of a query to the store and returns its goals, so that the
// first state is the papers' pair of goals and system. A system that stands
// alone, or has no solution, becomes the first goal instead: its step shows why.
// So does one that takes long, since only a step can be interrupted.
func (Notation) Query(m *machine.Machine, query *syntax.Sentence) term.Term {
	written := query.Written.(*term.Compound)
	guard := query.Guard
	if guard == nil {
		guard = Guard(nil)
	}
	system := term.New(System, written.Args[1], guard)
	if written.Args[0] == term.Nil {
		return system
	}
	tell := func() bool {
		ok, err := m.DB.Dialect.Tell(m, guard)
		if ok && err == nil {
			ok, err = m.Propagate()
		}
		return ok && err == nil
	}
	solvable, left, meter := false, posingEffort, m.Meter
	defer func() { m.Meter = meter }()
	m.Meter = func(effort int) error {
		if left -= effort; left < 0 && !solvable {
			return machine.Interrupted
		}
		return nil
	}
	if m.Try(func() { solvable = tell() }); solvable && tell() {
		return query.Term
	}
	return term.New(term.Comma, system, query.Term)
}
