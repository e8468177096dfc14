package engine

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
)

// A Binding gives a variable a value.
type Binding struct{ Variable, Value string }

// An Answer is a solution of a query. It leaves out the variables that are
// still free, and those whose name begins with an underscore.
type Answer struct {
	Bindings    []Binding // in the order of the query
	Constraints []string  // what must also hold of the free variables

	loose []string // the variables whose values need brackets after =
}

// String returns the answer as a top level prints it: "X = a, dif(Y,b)", or "true".
func (a Answer) String() string {
	var parts []string
	for _, b := range a.Bindings {
		if slices.Contains(a.loose, b.Variable) {
			b.Value = "(" + b.Value + ")"
		}
		parts = append(parts, b.Variable+" = "+b.Value)
	}
	if parts = append(parts, a.Constraints...); len(parts) == 0 {
		return "true"
	}
	return strings.Join(parts, ", ")
}

// answerOf reads an answer from the store as it stands.
func answerOf(m *machine.Machine, query []syntax.Variable) Answer {
	return answerBy(printer.Printer{DB: m.DB, Name: printer.NamesIn(m.DB, query).Name}, m, query)
}

func answerBy(p printer.Printer, m *machine.Machine, query []syntax.Variable) Answer {
	bindings, constraints := p.Answer(&m.Store, query)
	a := Answer{Constraints: constraints}
	for _, b := range bindings {
		a.Bindings = append(a.Bindings, Binding{b.Variable, b.Value})
		if b.Loose {
			a.loose = append(a.loose, b.Variable)
		}
	}
	return a
}

// An Outcome says why a search has ended.
type Outcome string

// The outcomes.
const (
	Unfinished  Outcome = "unfinished" // it has not ended, or the caller ended it
	Exhausted   Outcome = "exhausted"  // no choice point is left
	StepLimit   Outcome = "step-limit"
	MemoryLimit Outcome = "memory-limit"
	Raised      Outcome = "error" // by an exception that nothing caught
	Halted      Outcome = "halt"
	Floundered  Outcome = "flounder" // a Run has ended, but could select no atom in some branch
	Looping     Outcome = "loop"     // it is proved never to end, and to find no new answer
)
