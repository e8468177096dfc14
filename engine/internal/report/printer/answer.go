package printer

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// A Binding is a variable with its value, both as text.
type Binding struct {
	Variable, Value string
	Loose           bool // after =, the value needs brackets
}

func (p Printer) binding(variable string, value term.Term) Binding {
	b := Binding{Variable: variable, Value: p.Term(value)}
	name, args, ok := term.Callable(value)
	if !ok || len(args) > 2 || p.DB.Dialect != nil {
		return b
	}
	const argument, rightOfEquals = 999, 699
	outline := term.New(name, slices.Repeat([]term.Term{term.Int(0)}, len(args))...)
	as := func(priority int) string {
		return syntax.Format(outline, syntax.Style{Ops: p.DB.Syntax.Ops, Quoted: true, Priority: priority})
	}
	b.Loose = as(argument) != as(rightOfEquals)
	return b
}

// Answer writes what the store says about a query's variables, leaving out
// those that are free or whose name begins with _. Infinite trees are written
// as a minimal system of equations: X = f(X).
func (p Printer) Answer(s *store.Store, query []syntax.Variable) (bindings []Binding, constraints []string) {
	var shown []syntax.Variable
	var roots []term.Term
	for _, v := range query {
		if !strings.HasPrefix(v.Name, "_") {
			shown, roots = append(shown, v), append(roots, v.Var)
		}
	}
	p, goals := p.State(s, roots, func(v *term.Var) bool { return !Declares(query, v) })
	if all := slices.Concat(roots, goals); term.Cycles(all...) != nil {
		all = minimal(all)
		unshareChildren(all)
		return p.system(NewNames(query), shown, all[:len(roots)], all[len(roots):])
	}
	for _, v := range shown {
		if v.Var.Ref != nil {
			bindings = append(bindings, p.binding(v.Name, v.Var))
		}
	}
	return bindings, p.Terms(goals)
}

// unshareChildren gives each tree of Prolog III its own list of children, so that
// ff(x) and gg(x) are written so, with no name for the list <x>. It changes the trees.
func unshareChildren(trees []term.Term) {
	for _, cell := range graphOf(trees).cells {
		if parts, ok := term.Match(cell, signature.Node, 2); ok {
			if children, tail := term.Items(parts[1]); tail == term.Nil {
				parts[1] = term.List(children...)
			}
		}
	}
}

// system writes minimal trees so that each infinite subtree is spelt out once.
// One that is the value of a variable goes by that name, and any other that is
// needed twice gets an equation of its own.
func (p Printer) system(names *Names, shown []syntax.Variable, values, goals []term.Term) (bindings []Binding, constraints []string) {
	g := graphOf(slices.Concat(values, goals))
	infinite := g.infinite()
	p.named = map[*term.Compound]string{}
	for i, value := range slices.Backward(values) {
		if infinite[g.add(value)] {
			p.named[value.(*term.Compound)] = shown[i].Name
		}
	}
	uses := make([]int, len(g.cells))
	for _, goal := range goals {
		uses[g.add(goal)] = 1
	}
	var shared []*term.Compound
	for v, cell := range g.cells {
		if c, _ := cell.(*term.Compound); infinite[v] && p.named[c] == "" && uses[v]+len(g.parents[v]) > 1 {
			shared = append(shared, c)
			p.named[c] = names.Apart("_S" + strconv.Itoa(len(shared)))
		}
	}
	for i, v := range shown {
		if c, _ := values[i].(*term.Compound); p.named[c] != "" && p.named[c] != v.Name {
			bindings = append(bindings, Binding{Variable: v.Name, Value: p.named[c]})
		} else if v.Var.Ref != nil {
			bindings = append(bindings, p.binding(v.Name, values[i]))
		}
	}
	for _, c := range shared {
		bindings = append(bindings, p.binding(p.named[c], c))
	}
	return bindings, p.Terms(goals)
}
