package printer

import (
	"maps"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Simplifies reports whether the language has auxiliary variables, which are
// better written as the expressions that define them.
func Simplifies(db *machine.Database) bool {
	_, ok := db.Dialect.(machine.Simplifier)
	return ok
}

// State returns the constraints on some terms, and the printer to write both with.
func (p Printer) State(s *store.Store, roots []term.Term, auxiliary func(*term.Var) bool) (Printer, []term.Term) {
	d, ok := p.DB.Dialect.(machine.Simplifier)
	if !ok {
		return p, p.DB.Residue(s, roots...)
	}
	var constraints []term.Term
	constraints, p.defined = d.Simplify(s, roots, auxiliary)
	return p, constraints
}

// Defining is [Printer.State] for one who does not need the constraints.
func (p Printer) Defining(s *store.Store, roots []term.Term, auxiliary func(*term.Var) bool) Printer {
	if d, ok := p.DB.Dialect.(machine.Simplifier); ok {
		p.defined = d.Define(s, roots, auxiliary)
	}
	return p
}

// With returns a printer that also writes some more variables as expressions.
func (p Printer) With(definitions map[*term.Var]term.Term) Printer {
	all := maps.Clone(definitions)
	maps.Copy(all, p.defined)
	p.defined = all
	return p
}

// Declares reports whether v is written in a query.
func Declares(query []syntax.Variable, v *term.Var) bool {
	return slices.ContainsFunc(query, func(q syntax.Variable) bool { return q.Var == v })
}

// Variable writes a free variable: its name in full, or the expression that defines it.
func (p Printer) Variable(v *term.Var) string {
	if value, ok := p.defined[v]; ok {
		return p.Term(value)
	}
	return p.Name(v)
}
