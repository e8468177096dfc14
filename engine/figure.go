package engine

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Lost is what the search would have found at a node that was pruned, or below one.
type Lost struct {
	Status Status // never Pruned
	Below  []Node // its subsidiary roots, then its children
	Cut    Node   // the node whose cut or exception removes it from its parent, if any
	Effect bool   // it is Open because its atom has a side effect, or depends on one
}

// Lost searches a little way below a [Pruned] node, by the standard rule, and runs no side
// effect. The nodes that it finds are Pruned too, and are nobody's [Node.Children].
func (n Node) Lost() Lost {
	if n.Status() != Pruned {
		return Lost{Status: Open}
	}
	t := n.trace
	l := t.tree.Lost(n.id)
	lost := Lost{Status: statuses[l.Status], Below: t.nodes(l.Below), Cut: t.node(l.Cut), Effect: l.Effect}
	if by := n.PrunedBy(); by.Valid() {
		lost.Cut = by
	}
	return lost
}

// Unrolled records the query of t again, with so many rounds of each infinite branch.
// It returns t if that would change nothing, or would repeat a side effect.
func (t *Trace) Unrolled(ctx context.Context, rounds int) (*Trace, error) {
	if rounds == t.options.Unroll || len(t.loops) == 0 || t.HadEffects() || t.text == "" {
		return t, nil
	}
	o := t.options
	o.Unroll = rounds
	const usualNodes = 200
	again, err := t.program.Tree(ctx, t.text, o, max(t.maxNodes, usualNodes))
	if err == nil && t.maxNodes > 0 {
		again.Fit(t.maxNodes)
	}
	return again, err
}

// Origin returns the node whose step brought in the selected atom of n. There is none for an atom of the query.
func (n Node) Origin() Node {
	if n.Elided() {
		return n.Parent()
	}
	return n.trace.node(n.data().Atom().Frame.Origin)
}

// UnifierSince returns what the steps from an ancestor down to n have bound of the ancestor's goals.
func (n Node) UnifierSince(ancestor Node, width int) (unifier []Binding) {
	before := n.trace.at(ancestor.id, width)
	vars := term.Variables(ancestor.roots()...)
	names, shown := make([]string, len(vars)), make([]term.Term, len(vars))
	for i, v := range vars {
		names[i], shown[i] = before.Variable(v), v
	}
	after := n.trace.at(n.id, width, shown...)
	for i, v := range vars {
		if term.Deref(v) != term.Term(v) {
			unifier = append(unifier, Binding{names[i], after.Term(v)})
		}
	}
	return unifier
}

// UseName has t write a name in place of a ground term, until restore is called.
// The name is like a variable's. It returns the term as t would have written it.
func (t *Trace) UseName(name, text string) (written string, restore func(), err error) {
	if variable, err := t.program.Parse(name); err != nil || variable.Kind != Variable || variable.Name != name || name[0] == '_' {
		return "", nil, words.Errorf("%s cannot name a term: write it like a variable", words.Code(name))
	}
	if t.names.Apart(name) != name || slices.ContainsFunc(t.short, func(a printer.Abbreviation) bool { return a.Name == name }) {
		return "", nil, words.Errorf("the name %s is in use: choose another", words.Code(name))
	}
	parsed, err := t.program.Parse(text)
	if err != nil {
		return "", nil, words.Errorf("the term named %s cannot be read: %s", words.Code(name), err)
	}
	var im importer
	value := im.term(parsed)
	if !term.Ground(value) {
		return "", nil, words.Errorf("the term named %s has a variable, and only a ground term can be named", words.Code(name))
	}
	previous := t.short
	written = t.plainAt(tree.Root, 0).Term(value)
	t.short = append(slices.Clip(previous), printer.Abbreviation{Name: name, Term: value})
	return written, func() { t.short = previous }, nil
}
