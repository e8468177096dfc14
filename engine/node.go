package engine

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Status is what is known of a node.
type Status string

// The statuses.
const (
	Success  Status = "success"  // its resolvent is empty
	Failure  Status = "failure"  // no clause applies
	Inner    Status = "inner"    // it has a child
	Pruned   Status = "pruned"   // a cut or an exception removed it before its turn
	Open     Status = "open"     // it has not been expanded
	Error    Status = "error"    // its selected atom raised an exception
	Flounder Status = "flounder" // none of its atoms can be selected
)

var statuses = [...]Status{
	tree.Open: Open, tree.Inner: Inner, tree.Success: Success, tree.Failure: Failure,
	tree.Error: Error, tree.Flounder: Flounder, tree.Pruned: Pruned,
}

// A Node is a resolvent in the tree of a [Trace]. Nodes can be compared and used
// as map keys. The zero Node is no node: only Valid and Parent may be called on it.
type Node struct {
	trace *Trace
	id    tree.ID
}

func (t *Trace) node(id tree.ID) Node {
	if id == tree.None {
		return Node{}
	}
	return Node{t, id}
}

func (t *Trace) nodes(lists ...[]tree.ID) []Node {
	var nodes []Node
	for _, ids := range lists {
		nodes = slices.Grow(nodes, len(ids))
		for _, id := range ids {
			nodes = append(nodes, Node{t, id})
		}
	}
	return nodes
}

func (n Node) data() *tree.Node { return n.trace.tree.Node(n.id) }

// Valid reports whether n is a node.
func (n Node) Valid() bool { return n.trace != nil }

// Trace returns the run that the node belongs to.
func (n Node) Trace() *Trace { return n.trace }

// Number returns the step that made the node: 0 for the root, and -1 for a node
// that the run never visited.
func (n Node) Number() int { return int(n.data().Step) }

// Depth returns the distance from the root of the node's own tree.
func (n Node) Depth() int { return int(n.data().Depth) }

// Parent returns the node above, which for the root of a subsidiary tree is its owner.
func (n Node) Parent() Node {
	if !n.Valid() {
		return n
	}
	return n.trace.node(n.data().Parent)
}

// Subsidiary reports whether the node is the root of a subsidiary tree.
func (n Node) Subsidiary() bool { return n.data().Has(tree.SubRoot) }

// Born returns the index of the event that made the node, or pruned it.
func (n Node) Born() int { return int(n.data().Born) }

// Status returns what is known of the node at the end of the record.
func (n Node) Status() Status { return statuses[n.data().Status] }

// StatusAt returns what was known of the node after an event.
func (n Node) StatusAt(event int) Status { return statuses[n.trace.tree.StatusAt(n.id, event)] }

// Children returns the children in clause order: those visited so far, then
// those that a cut pruned or a limit left open.
func (n Node) Children() []Node {
	return n.trace.nodes(n.trace.tree.Visited(n.id), n.trace.tree.Unvisited(n.id))
}

// Subsidiaries returns the roots of the searches that the selected atom ran for
// itself, as \+ and findall do.
func (n Node) Subsidiaries() []Node { return n.trace.nodes(n.trace.tree.Subsidiaries(n.id)) }

// Elided reports whether the node only stands for any further children of its
// parent: too many to list, or not known without running a side effect.
func (n Node) Elided() bool { return n.data().Has(tree.Elided) }

// Unsure reports whether a cut in an open branch to its left might have pruned the node.
func (n Node) Unsure() bool { return n.data().Has(tree.Unsure) }

// PrunedBy returns the node whose cut or exception pruned n, if n is pruned.
func (n Node) PrunedBy() Node {
	if n.data().Status != tree.Pruned {
		return Node{}
	}
	by, _, _ := n.trace.tree.CutOff(n.data().Parent)
	return n.trace.node(by)
}

// Goals returns the first count goals of the resolvent (0: all), the index of
// the selected one (-1: none), and whether more goals follow.
func (n Node) Goals(count, width int) (goals []string, selected int, more bool) {
	if n.Elided() {
		return nil, -1, false
	}
	p := n.trace.at(n.id, width)
	for g := range n.data().Goal.All() {
		if more = count > 0 && len(goals) == count; more {
			break
		}
		goals = append(goals, p.Goal(g))
	}
	if len(goals) == 0 {
		return nil, -1, false
	}
	return goals, int(n.data().Selected), more
}

// Selected returns the index of the selected goal, or -1. Unlike [Node.Goals] it takes no time.
func (n Node) Selected() int {
	if n.Elided() || n.data().Goal.Empty() || n.Status() == Flounder {
		return -1
	}
	return int(n.data().Selected)
}

// projectedGoals bounds the goals whose variables' constraints a node shows.
const projectedGoals = 200

// Constraints returns what the solvers know about the variables of the query
// and of the resolvent, apart from their bindings.
func (n Node) Constraints(width int) []string {
	m := n.trace.tree.M
	if !m.Constrained() || n.Elided() {
		return nil
	}
	p, constraints := n.trace.plainAt(n.id, width).State(&m.Store, n.roots(), n.trace.auxiliary)
	return p.Terms(constraints)
}

// roots returns the terms whose variables matter at the node.
func (n Node) roots() []term.Term {
	roots := n.trace.queryTerms()
	if printer.Simplifies(n.trace.tree.M.DB) {
		roots = roots[1:] // the auxiliary variables of the query matter only while a goal has them
	}
	for g := range n.data().Goal.All() {
		if roots = append(roots, g.Term()); len(roots) > projectedGoals+len(n.trace.query.Vars) {
			break
		}
	}
	return roots
}

// Predicate returns name/arity of what the selected atom calls, or "" if it is
// a control construct or there is none.
func (n Node) Predicate() string {
	if p := n.trace.callee(n.id); p != nil {
		return message.Predicate(n.trace.tree.M.DB, p.Name, p.Arity)
	}
	return ""
}

// GoalPosition returns where the selected atom is written in the program, if it is.
func (n Node) GoalPosition() Position { return literalPosition(n.data().Atom().Literal) }

// Answer returns the values of the query's variables at the node.
func (n Node) Answer() Answer {
	n.trace.tree.MoveTo(n.id)
	return answerOf(n.trace.tree.M, n.trace.query.Vars)
}

// ShortAnswer is [Node.Answer] with each term shortened to about width characters.
func (n Node) ShortAnswer(width int) Answer {
	n.trace.tree.MoveTo(n.id)
	m, query := n.trace.tree.M, n.trace.query.Vars
	return answerBy(printer.Printer{DB: m.DB, Name: printer.NamesIn(m.DB, query).Name, Width: width, Short: n.trace.short}, m, query)
}

// Clause returns the clause that led to the node, if one did.
func (n Node) Clause() (Clause, bool) {
	d := n.data()
	if d.Clause == nil {
		return Clause{}, false
	}
	return clauseOf(n.trace.tree.M.DB, d.Clause, n.trace.numberOf(d.Parent, d.Clause)), true
}

// Uses reports, faster than [Node.Clause] can, whether a clause of
// [Program.Clauses] led to the node.
func (n Node) Uses(c Clause) bool {
	used := n.data().Clause
	return used != nil && used.File != nil && used.Start == c.offset && used.File.Name == c.Start.File
}
