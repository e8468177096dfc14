// Package marseille reads and writes Prolog II and Prolog III.
//
// Both become ordinary clauses for the one machine. A head or a goal f(a,b) is
// the compound f/2, the cut / is !, and a goal that is only known at run time is
// [Solve] of it. What a rule says in braces becomes its guard, which the machine
// gives to the dialect's solvers as part of the resolution step.
//
// shape.go says how rules and Prolog II's trees are made of terms, and package signature
// how Prolog III's are. reader.go reads rules and queries,
// terms2.go and terms3.go their terms; writer.go prints them.
package marseille

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// A Language is one of the two dialects.
type Language uint8

// The languages.
const (
	PrologII Language = iota
	PrologIII
)

// The functors of rules. No identifier can have one of these names.
var (
	// Rule is a rule as written: ->(Head, Goals, Constraints), the last two lists.
	Rule = term.Intern("->")
	// Query is a query as written: ?(Goals, Constraints).
	Query = term.Intern("?")
	// Solve is the goal whose one argument, a tree, is to be run as a goal.
	Solve = term.Intern("?-")
	// System is the goal {}(Constraints, Guard), which adds a guard in a step of
	// its own. It is written as its list of constraints.
	System = term.Curly
)

// Tuple is the functor of Prolog II's <t1,...,tn>, for any n. The tree f(x) is
// <f,x>, and the pair x.y is the list cell.
var Tuple = term.Intern("<>")

// Guard returns the guard made of groups of primitive constraints. The first
// group computes the operations in the head and the goals; each other one stands
// for a constraint in the braces, in order.
func Guard(groups [][]term.Term) term.Term {
	args := make([]term.Term, len(groups))
	for i, group := range groups {
		args[i] = term.New(term.Comma, group...)
	}
	return term.New(System, args...)
}

// HasConstraints reports whether t, which may be nil, is a [Rule] with braces.
func HasConstraints(t term.Term) bool {
	rule, ok := t.(*term.Compound)
	return ok && rule.Name == Rule && rule.Args[2] != term.Nil
}

// Primitives calls visit on each primitive constraint of a guard, with the
// number of its group, until visit returns false.
func Primitives(guard term.Term, visit func(group int, primitive *term.Compound) bool) bool {
	_, groups, _ := term.Callable(guard)
	for i, group := range groups {
		_, primitives, _ := term.Callable(group)
		for _, p := range primitives {
			if !visit(i, term.Deref(p).(*term.Compound)) {
				return false
			}
		}
	}
	return true
}

// GoalOf turns a Prolog II tree into the call that it stands for. Rules are found
// by their leftmost identifier, so it fails for a tree that has none.
func GoalOf(t term.Term) (term.Term, bool) {
	t = term.Deref(t)
	if id, ok := t.(*term.Atom); ok {
		return id, id != Tuple
	}
	c, ok := t.(*term.Compound)
	if !ok || c.Name != Tuple {
		return nil, false
	}
	var guard term.Guard[*term.Compound]
	for inner := c; !guard.Seen(inner); {
		switch first := term.Deref(inner.Args[0]).(type) {
		case *term.Compound:
			inner = first
		case *term.Atom:
			if inner == c && len(c.Args) > 1 {
				return term.New(first, c.Args[1:]...), first != Tuple
			}
			return term.Make("<"+first.Name+">", c), first != Tuple
		default:
			return nil, false
		}
	}
	return nil, false
}
