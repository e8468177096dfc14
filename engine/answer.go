package engine

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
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

func outcomeOf(stop machine.Stop) Outcome {
	switch stop {
	case machine.StepLimit:
		return StepLimit
	case machine.MemoryLimit:
		return MemoryLimit
	case machine.Halted:
		return Halted
	}
	return Unfinished
}

// An Exception is a ball that was thrown.
type Exception struct {
	Term     string   // the formal part of an error/2 term, or else the whole ball
	Message  string   // the cause, in a student's words
	Goal     string   // that raised it
	Clause   *Clause  // that holds the goal; nil for a goal of the query
	Position Position // of the goal in that clause
}

// sentenceWidth is the room for one term inside a sentence.
const sentenceWidth = 60

func exceptionOf(p printer.Printer, f *machine.Fault) *Exception {
	e := &Exception{
		Term:     p.Term(f.Formal()),
		Message:  message.Fault(p.DB, f, p.Within(2*sentenceWidth).Term),
		Position: literalPosition(f.Literal),
	}
	if f.Goal != nil {
		e.Goal = p.Within(4 * sentenceWidth).Term(f.Goal)
	}
	if f.Literal != nil && f.Literal.Clause != nil {
		c, number := f.Literal.Clause, 1
		if owner := p.DB.Owner(c); owner != nil {
			number += indexOf(owner.ClausesAt(p.DB.Generation), c)
		}
		e.Clause = new(clauseOf(p.DB, c, number))
	}
	return e
}

// faultNames names variables as the clause that raised f does, or else as the query does.
func faultNames(f *machine.Fault, query []syntax.Variable) func(*term.Var) string {
	var known []syntax.Variable
	inClause := map[string]bool{}
	for v, name := range f.Names {
		known, inClause[name] = append(known, syntax.Variable{Name: name, Var: v}), true
	}
	for _, v := range query {
		if f.Names[v.Var] == "" && !inClause[v.Name] {
			known = append(known, v)
		}
	}
	return printer.NewNames(known).Name
}
