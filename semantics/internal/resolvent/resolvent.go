// Package resolvent reads from a recorded node what proofs and explanations all need:
// its selected atom, its tree, and the values that it gives to the query.
package resolvent

import (
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Width is the room for a term in a sentence.
const Width = 60

// Cells bounds what is copied out of one node, as a term that shares its parts unfolds.
const Cells = 50_000

// Atom returns the selected atom, or else the first, or else the empty clause.
func Atom(n engine.Node) words.Term {
	i := max(0, n.Selected())
	if goals, _, _ := n.Goals(i+1, Width); i < len(goals) {
		return words.Term(goals[i])
	}
	return words.Term(words.EmptyClause)
}

// InMainTree reports whether no subsidiary tree holds n.
func InMainTree(n engine.Node) bool {
	for n.Valid() && !n.Subsidiary() {
		n = n.Parent()
	}
	return !n.Valid()
}

// IsHiddenAnswer reports whether an event makes a success of the main tree that the
// search never reaches, and that no cut might remove.
func IsHiddenAnswer(e engine.Event) bool {
	n := e.Node
	return e.Kind == engine.Resolve && n.Status() == engine.Success && n.Unreached() && !n.Unsure() && InMainTree(n)
}

// Values returns what an instance of a query has in place of the variables that an
// answer shows. Its recursion is bounded by [engine.MaxTermDepth].
func Values(query, instance engine.Term) (values []engine.Term) {
	if query.Kind == engine.Variable && !strings.HasPrefix(query.Name, "_") {
		return []engine.Term{instance}
	}
	for i := range min(len(query.Args), len(instance.Args)) {
		values = append(values, Values(query.Args[i], instance.Args[i])...)
	}
	return values
}

// Conjunction joins goals. Of none it is true.
func Conjunction(goals []engine.Term) engine.Term {
	if len(goals) == 0 {
		return engine.Term{Name: "true"}
	}
	all := goals[len(goals)-1]
	for _, goal := range slices.Backward(goals[:len(goals)-1]) {
		all = engine.Term{Name: ",", Args: []engine.Term{goal, all}}
	}
	return all
}

// Occurrences counts a variable in a term.
func Occurrences(variable, t engine.Term) (n int) {
	if t.Kind == engine.Variable && t.Name == variable.Name {
		return 1
	}
	for _, arg := range t.Args {
		n += Occurrences(variable, arg)
	}
	return n
}

// Holder returns the clause in which the selected atom is written, if it is.
func Holder(n engine.Node) (engine.Clause, bool) {
	at := n.GoalPosition()
	for _, c := range n.Trace().Program().Clauses() {
		if Contains(c, at) {
			return c, true
		}
	}
	return engine.Clause{}, false
}

// Contains reports whether a position is in the text of a clause.
func Contains(c engine.Clause, at engine.Position) bool {
	return at.Line > 0 && c.Start.File == at.File && !precedes(at, c.Start) && precedes(at, c.End)
}

func precedes(a, b engine.Position) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Column < b.Column
}
