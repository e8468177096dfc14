package engine

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
)

// collectors are the built-ins that hold because of all the solutions of a goal.
var collectors = []string{"findall/3", "findall/4", "bagof/3", "setof/3", "aggregate_all/3", "forall/2"}

// Solutions goes inside findall/3, bagof/3, setof/3, aggregate_all/3 and forall/2. For each of the
// first most solutions of the goal (0: all), it returns the proofs of its atoms; for forall/2, those
// of the condition and then of the action. It also counts all the solutions.
func (p *Proof) Solutions(most int) (solutions [][]*Proof, count int) {
	owner := p.step.Parent()
	if p.Kind != ProvedByBuiltin || !slices.Contains(collectors, owner.Predicate()) {
		return nil, 0
	}
	everyCase := owner.Predicate() == "forall/2"
	for n := range owner.searched {
		if everyCase && !n.isLastNegation() || !everyCase && n.Status() != Success {
			continue
		}
		if count++; most > 0 && count > most {
			continue
		}
		proofs := n.proofSoFar()
		for action := range n.searched {
			if action.Status() == Success {
				proofs = append(proofs, action.proofSoFar()...)
				break
			}
		}
		solutions = append(solutions, proofs)
	}
	return solutions, count
}

// searched yields the visited nodes of n's own subsidiary trees, in preorder.
func (n Node) searched(yield func(Node) bool) {
	todo := n.Subsidiaries()
	for slices.Reverse(todo); len(todo) > 0; {
		next := todo[len(todo)-1]
		children := n.trace.nodes(n.trace.tree.Visited(next.id))
		slices.Reverse(children)
		if todo = append(todo[:len(todo)-1], children...); !yield(next) {
			return
		}
	}
}

// isLastNegation reports whether the resolvent is one negation that no clause holds: that of forall's action.
func (n Node) isLastNegation() bool {
	if lit := n.data().Atom().Literal; lit.Op != machine.OpNot || lit.Clause != nil {
		return false
	}
	_, followed := n.goal(1)
	return !followed
}
