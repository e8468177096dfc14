package engine

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Clause describes a fact or a rule.
type Clause struct {
	Predicate  string   // as name/arity
	Number     int      // within the predicate, from 1
	Start, End Position // zero for an asserted clause; End is just past the full stop
	Text       string   // as it was written

	// Translation is the clause that a grammar rule or a => rule stands for; "" for any other.
	Translation string
	// Commits is set for a => rule. The first cut among the goals of its body stands for the arrow.
	Commits bool

	offset int
}

// GrammarRule returns a grammar rule as it was written, on one line and without
// its comments. It returns "" for any other clause.
func (c Clause) GrammarRule() string {
	if c.Translation == "" {
		return ""
	}
	return syntax.OneLine(c.Text)
}

// Clauses returns the program's clauses: the predicates in order of first
// mention, and the clauses of each in order.
func (p *Program) Clauses() []Clause {
	var all []Clause
	for _, predicate := range p.db.Predicates() {
		if !predicate.System {
			all = appendClauses(all, p.db, predicate.ClausesAt(p.db.Generation))
		}
	}
	return all
}

func appendClauses(to []Clause, db *machine.Database, definition []*machine.Clause) []Clause {
	for i, c := range definition {
		to = append(to, clauseOf(db, c, i+1))
	}
	return to
}

func clauseOf(db *machine.Database, c *machine.Clause, number int) Clause {
	name, args, _ := term.Callable(c.Head)
	out := Clause{Predicate: message.Predicate(db, name, len(args)), Number: number}
	if c.File == nil {
		out.Text = printer.Printer{DB: db, Name: printer.SourceNames(c)}.Clause(c)
		return out
	}
	out.Start, out.End = positionOf(c.File, c.Start), positionOf(c.File, c.End)
	out.Text, out.offset = c.File.Text[c.Start:c.End], c.Start
	if c.Translated {
		out.Translation = printer.Printer{DB: db, Name: printer.SourceNames(c)}.Clause(c)
		out.Commits = load.HasCommitRules(db, db.Lookup(name, len(args)))
	}
	return out
}

// indexOf finds a clause in a definition. It goes by order, because the first
// change to a predicate replaces its clauses by copies.
func indexOf(definition []*machine.Clause, c *machine.Clause) int {
	i, _ := slices.BinarySearchFunc(definition, c.Order, func(d *machine.Clause, order int64) int {
		return cmp.Compare(d.Order, order)
	})
	return i
}

// literalPosition returns where a goal is written in the program.
func literalPosition(lit *machine.Literal) Position {
	if lit == nil || lit.Clause == nil {
		return Position{}
	}
	return positionOf(lit.Clause.File, lit.Offset)
}
