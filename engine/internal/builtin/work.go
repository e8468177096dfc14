package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Bytes taken by the parts of a term, for Machine.Reserve.
const (
	freshArgumentBytes = 48 // a variable and the slot that holds it
	listCellBytes      = 64
	integerBytes       = 8
	clauseCellBytes    = 48 // of a subterm, as a part of a compiled clause
)

// What things cost, in the units of package budget.
const (
	itemCost       = 3   // an element of a list that is taken apart or made
	comparisonCost = 2   // in a sort, besides the walk
	clauseCost     = 100 // a clause that is added or removed
	clauseCellCost = 16
	readCost       = 20 // a byte of text that is read as a term
)

// byExtent makes a built-in pay for the length of its arguments as they are
// afterwards: that of a text, a list or a long number.
func byExtent(run runner) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		ok, err := run(m, args)
		for _, arg := range args {
			m.Charge(extent(arg))
		}
		return ok, err
	}
}

func extent(t term.Term) int {
	switch t := term.Deref(t).(type) {
	case *term.Atom:
		return len(t.Name) / 2
	case term.String:
		return len(t) / 2
	case *term.Big:
		return t.Value().BitLen()
	case *term.Compound:
		length, _ := term.SkipList(t)
		return len(t.Args) + length*itemCost
	}
	return 0
}

// bySize makes a built-in pay for walking the whole of its arguments several times.
func bySize(run runner) runner {
	const walks = 8
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		cells, _ := term.Measure(args...)
		if err := m.Afford(walks * cells); err != nil {
			return false, err
		}
		return run(m, args)
	}
}
