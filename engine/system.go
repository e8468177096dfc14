package engine

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// System returns the node's system in reduced form: an equation for each
// variable of the query that has a value, then [Node.Constraints].
func (n Node) System(width int) []string {
	var system []string
	p := n.trace.at(n.id, width)
	for _, v := range n.trace.query.Vars {
		if term.Deref(v.Var) != term.Term(v.Var) {
			system = append(system, n.trace.nameOf(v.Var)+" = "+p.Term(v.Var))
		}
	}
	return append(system, n.Constraints(width)...)
}

// Untried returns the numbers of the first and the last clause still to try, after
// the event, for the selected atom of its node. Both are 0 if there is none.
func (e Event) Untried() (first, last int) {
	t, id := e.Node.trace, e.Node.id
	if e.Kind == Fail || e.Kind == Throw || e.Kind == End || e.Node.data().Selected < 0 {
		return 0, 0
	}
	first, last = 1, len(t.definitionAt(id, e.Index))
	children := t.tree.Visited(id)
	made, _ := slices.BinarySearchFunc(children, e.Index+1, func(child tree.ID, event int) int { return t.node(child).Born() - event })
	if made > 0 && last > 0 && e.Kind != Restart {
		last = len(t.definition(id))
		first = t.numberOf(id, t.tree.Node(children[made-1]).Clause) + 1
	}
	if first > last {
		return 0, 0
	}
	return first, last
}
