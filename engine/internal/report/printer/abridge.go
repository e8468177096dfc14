package printer

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// An Abbreviation is a name that is written in place of a ground term.
type Abbreviation struct {
	Name string
	Term term.Term
}

// abridgedCells bounds the part of a term in which abbreviations are looked for, and so the recursion.
const abridgedCells = 5000

// abridge puts variables in place of the terms that have a name, and gives the printer that writes those names.
func (p Printer) abridge(t term.Term) (Printer, term.Term) {
	names, left := map[*term.Var]string{}, abridgedCells
	var replace func(term.Term) term.Term
	replace = func(t term.Term) term.Term {
		t = term.Deref(t)
		if i := slices.IndexFunc(p.Short, func(a Abbreviation) bool { return term.Identical(a.Term, t) }); i >= 0 {
			v := new(term.Var)
			names[v] = p.Short[i].Name
			return v
		}
		c, ok := t.(*term.Compound)
		if left--; !ok || left < 0 {
			return t
		}
		before, args := len(names), make([]term.Term, len(c.Args))
		for i, arg := range c.Args {
			args[i] = replace(arg)
		}
		if len(names) == before {
			return t
		}
		return term.New(c.Name, args...)
	}
	t = replace(t)
	usual := p.Name
	p.Name = func(v *term.Var) string {
		if name, ok := names[v]; ok {
			return name
		}
		return usual(v)
	}
	return p, t
}
