package machine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A TestUnit is the text from ":- begin_tests" to ":- end_tests". It is read with the
// program, but compiled only into a fork, so that the program never sees it.
type TestUnit struct {
	Name, Options term.Term
	Sentences     []UnitSentence
	File          *source.File
	Offset        int
	DoubleQuotes  string // the flag, as the unit left it
}

// A UnitSentence is a clause or a directive of a [TestUnit]. Its terms must never be bound.
type UnitSentence struct {
	*syntax.Sentence // nil if the text at Offset could not be read
	File             *source.File
	Offset           int
}

// Mentions reports whether the program defines name/arity, or has a compiled call of it.
func (db *Database) Mentions(name *term.Atom, arity int) bool {
	_, ok := db.slots[indicator{name, arity}]
	return ok
}

// HasChoices reports whether backtracking has anything left to try.
func (m *Machine) HasChoices() bool {
	c := m.Choices
	for !c.IsBottom() && !c.Alternative() {
		c = c.Prev
	}
	return !c.IsBottom()
}

// Forget lets go of the last query's constraints, and of the terms that it left in the machine's spare parts.
// After one that met the memory limit, they would count against the next. It is called between queries.
func (m *Machine) Forget() {
	m.scratch, m.current, m.wide, m.spare, m.Settled = Frame{}, Goal{}, nil, nil, nil
	m.Store = store.Store{Vars: m.Vars, OccursCheck: m.OccursCheck, Owed: m.Owed, Meter: m.Meter, Limits: m.Limits}
	clear(m.registers[:])
	m.frames = nil
}
