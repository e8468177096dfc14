// Package printer writes goals, clauses and answers as a user reads them: in
// the program's own syntax, with the variables named by the caller.
package printer

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Printer writes the terms of one database.
type Printer struct {
	DB    *machine.Database
	Name  func(*term.Var) string
	Width int // of one term; 0 shortens only a term for which there is no room

	// Room, if set, says whether a text of some MiB may be written whole. By
	// default it may, unless sharing has made it vastly larger than its term.
	Room func(size int) bool

	Short []Abbreviation // they need Name

	named   map[*term.Compound]string
	defined map[*term.Var]term.Term
}

// Within returns a printer that shortens each term to about width characters.
func (p Printer) Within(width int) Printer {
	p.Width = width
	return p
}

// Term writes t as writeq writes an argument. An infinite tree that is too wide
// goes round each of its cycles twice, and then has an ellipsis.
func (p Printer) Term(t term.Term) string {
	if len(p.Short) > 0 {
		p, t = p.abridge(t)
	}
	text := p.format(t)
	if p.Width > 0 && p.named == nil && p.Name != nil && strings.Contains(text, ellipsis) {
		if finite, ok := unroll(t, min(p.Width, maxUnrolled)); ok {
			name := p.Name
			p.Name = func(v *term.Var) string {
				if v == rest {
					return ellipsis
				}
				return name(v)
			}
			return p.format(finite)
		}
	}
	return text
}

func (p Printer) format(t term.Term) string {
	if p.Width <= 0 && !p.fits(t) {
		p.Width = excerptWidth
	}
	return p.DB.Format(t, syntax.Style{
		Ops: p.DB.Syntax.Ops, Quoted: true, NumberVars: true, Priority: 999,
		Width: p.Width, VarName: p.Name, Named: p.named, Defined: p.defined,
	})
}

// Terms writes each of the terms.
func (p Printer) Terms(terms []term.Term) []string {
	var texts []string
	for _, t := range terms {
		texts = append(texts, p.Term(t))
	}
	return texts
}

// Goal writes the first goal of a resolvent. The end of a condition, which
// commits to the then branch, is written as its arrow.
func (p Printer) Goal(g machine.Goal) string {
	switch g.Literal.Op {
	case machine.OpCommit:
		return "(->)"
	case machine.OpSoftCommit:
		return "(*->)"
	}
	return p.Term(g.Term())
}

// Clause writes c on one line. The ID of each variable given to p.Name is its slot.
func (p Printer) Clause(c *machine.Clause) string {
	if c.Written != nil {
		return p.Term(c.Written)
	}
	if c.IsFact() {
		return p.Term(c.Head) + "."
	}
	return p.Term(c.Head) + " :- " + p.Body(c.Body) + "."
}

// Body writes a conjunction of goals.
func (p Printer) Body(t term.Term) string {
	return strings.Join(p.Terms(term.Operands(t, term.Comma)), ", ")
}

// symbolWidth is how much of a dialect's tree stands for its symbol.
const symbolWidth = 16

// Symbol names the principal symbol of a term that is not a variable.
func (p Printer) Symbol(t term.Term) string {
	c, ok := term.Deref(t).(*term.Compound)
	switch {
	case !ok:
		return p.Term(t)
	case p.DB.Dialect != nil:
		return p.Within(symbolWidth).Term(t)
	case c.Name == term.Dot && len(c.Args) == 2:
		return "[_|_]"
	}
	return p.Term(term.Indicator(c.Name, len(c.Args)))
}
