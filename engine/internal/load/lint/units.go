package lint

import (
	"maps"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// ForTests returns a checker for a unit of tests that is about to be loaded into m.
// It is called once k has checked the program.
func (k *Checker) ForTests(m *machine.Machine) *Checker {
	unit := New(m)
	unit.Static, unit.counts, unit.unchecked = true, k.counts, maps.Clone(k.unchecked)
	unit.unchecked[codeDiscontiguous] = true // test/1 and test/2 alternate
	made, open := k.madeAtRunTime()
	for id := range made {
		if id.arity >= 0 && id.arity <= maxNesting { // an indicator may hold any number
			unit.predicates[id] = &predicate{id: id, numeric: make([]bool, id.arity), compound: make([]bool, id.arity)}
		}
	}
	m.Settings.UnknownFails = m.Settings.UnknownFails || open
	return unit
}
