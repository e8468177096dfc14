package printer

import (
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Binding is a variable with its value, both as text.
type Binding struct{ Variable, Value string }

// Answer writes what the store says about a query's variables, leaving out
// those that are free or whose name begins with _. An infinite tree is written
// with the name of a variable where it repeats: X = f(X).
func (p Printer) Answer(s *store.Store, query []syntax.Variable) (bindings []Binding, constraints []string) {
	var shown []syntax.Variable
	var roots []term.Term
	for _, v := range query {
		if !strings.HasPrefix(v.Name, "_") {
			shown, roots = append(shown, v), append(roots, v.Var)
		}
	}
	goals := p.DB.Residue(s, roots...)
	cycles := term.Cycles(append(roots, goals...)...)
	p.named = make(map[*term.Compound]string, len(cycles))
	for _, c := range cycles {
		p.named[c] = ""
	}
	names := NewNames(query)
	for _, v := range shown {
		if c, ok := term.Deref(v.Var).(*term.Compound); ok {
			if name, cyclic := p.named[c]; cyclic && name == "" {
				p.named[c] = v.Name
			}
		}
	}
	count := 0
	for _, c := range cycles {
		if p.named[c] == "" {
			count++
			p.named[c] = names.Apart("_S" + strconv.Itoa(count))
			shown = append(shown, syntax.Variable{Name: p.named[c], Var: &term.Var{Ref: c}})
		}
	}
	for _, v := range shown {
		if v.Var.Ref != nil {
			bindings = append(bindings, Binding{v.Name, p.Term(v.Var)})
		}
	}
	return bindings, p.Terms(goals)
}
