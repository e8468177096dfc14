// Package sldtree holds small SLD trees as plain data, and marks a student's.
//
// [Copy] takes a tree out of a trace, so that goroutines can share it. [Read] reads
// an indented outline into the same kind of [Node], and [Fault] names the first
// place at which that departs from the engine's tree.
package sldtree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
)

// MaxNodes is the size of the largest tree that a student is asked about.
const MaxNodes = 60

// ErrTooLarge is the error for a larger one.
var ErrTooLarge = words.Errorf("its tree is infinite, or has more than %d nodes; choose a smaller query", MaxNodes)

// maxSymbols bounds a resolvent.
const maxSymbols = 300

// A Node is a resolvent with the tree below it.
type Node struct {
	Goals    []engine.Term
	Clause   int           // that led to it; 0 if none did, or none is given
	Status   engine.Status // in an outline, what it is marked as, if anything
	Children []*Node

	line     int               // of an outline
	selected int               // the index of a goal
	builtin  bool              // its selected atom is not resolved with clauses
	refused  []engine.Mismatch // the clauses that do not apply to that atom
}

// Copy copies the main tree of a trace. Its error says why that tree does not
// suit an exercise.
func Copy(t *engine.Trace) (*Node, error) {
	if e := t.Exception(); e != nil {
		return nil, words.Errorf("its query raises an error: %s", e.Words)
	}
	if limit, met := t.Outcome().Limit(); met && limit != budget.Work {
		return nil, limit
	} else if t.Outcome() != engine.Exhausted && t.Outcome() != engine.Looping {
		return nil, ErrTooLarge
	}
	copies := map[engine.Node]*Node{}
	for todo := []engine.Node{t.Root()}; len(todo) > 0; todo = todo[1:] {
		n := todo[0]
		if n.Elided() && n.Status() == engine.Pruned {
			continue
		}
		if len(copies) == MaxNodes || n.Elided() {
			return nil, ErrTooLarge
		}
		goals, _, err := n.Terms()
		if err != nil || !terms.Fits(terms.New("", goals...), maxSymbols) {
			return nil, words.Errorf("a resolvent of its tree is infinite or has more than %d symbols", maxSymbols)
		}
		if n.Unsure() || n.Status() == engine.Error || n.Status() == engine.Flounder {
			return nil, words.Errorf("a branch of its tree raises an exception, or depends on a cut below the limit of depth; choose a simpler query")
		}
		selected := max(0, n.Selected())
		c := &Node{Goals: goals, Status: n.Status(), selected: selected, builtin: len(n.Definition(selected)) == 0}
		if clause, ok := n.Clause(); ok {
			c.Clause = clause.Number
		}
		if parent := copies[n.Parent()]; parent != nil {
			parent.Children = append(parent.Children, c)
		}
		copies[n], todo = c, append(todo, n.Children()...)
	}
	for i := range t.Len() {
		e := t.At(i)
		n := e.Node
		if e.Kind == engine.Resolve {
			n = n.Parent()
		}
		if c := copies[n]; c != nil {
			some, _ := e.Mismatches(MaxNodes)
			c.refused = append(c.refused, some...)
		}
	}
	return copies[t.Root()], nil
}

// Line returns the number of the line of an outline that the node was read from.
func (n *Node) Line() int { return n.line }

// All returns the nodes of the tree in preorder.
func (n *Node) All() []*Node {
	all := []*Node{n}
	for _, c := range n.Children {
		all = append(all, c.All()...)
	}
	return all
}

// Has reports whether a node of the tree has a status.
func (n *Node) Has(status engine.Status) bool {
	return slices.ContainsFunc(n.All(), func(n *Node) bool { return n.Status == status })
}

// Visited returns the children that no cut pruned. They come before the others.
func (n *Node) Visited() []*Node {
	return slices.DeleteFunc(slices.Clone(n.Children), func(c *Node) bool { return c.Status == engine.Pruned })
}

// Resolvent writes the goals of the node, or [] if there is none.
func (n *Node) Resolvent(p *engine.Program) string {
	if len(n.Goals) == 0 {
		return "[]"
	}
	var goals []string
	for _, goal := range n.Goals {
		goals = append(goals, p.Format(goal))
	}
	return strings.Join(goals, ", ")
}

var markOf = map[engine.Status]string{engine.Failure: "  fail", engine.Open: "  ..."}

// Outline writes the visited nodes in preorder, as [Read] reads them.
func (n *Node) Outline(p *engine.Program) []string {
	line := n.Resolvent(p) + markOf[n.Status]
	if n.Clause > 0 {
		line = fmt.Sprintf("[%d] %s", n.Clause, line)
	}
	lines := []string{line}
	for _, c := range n.Visited() {
		for _, line := range c.Outline(p) {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}
