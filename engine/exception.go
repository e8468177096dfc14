package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Exception is a ball that was thrown.
type Exception struct {
	Term     string   // the formal part of an error/2 term, or else the whole ball
	Message  string   // the cause, in a student's words
	Goal     string   // that raised it
	Clause   *Clause  // that holds the goal; nil for a goal of the query
	Position Position // of the goal in that clause

	Words words.Message // Message, for a printer
}

// sentenceWidth is the room for one term inside a sentence.
const sentenceWidth = 60

func exceptionOf(p printer.Printer, f *machine.Fault) *Exception {
	said := message.Fault(p.DB, f, p.Within(2*sentenceWidth).Term)
	e := &Exception{
		Term:     p.Term(f.Formal()),
		Message:  said.String(),
		Words:    said,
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
