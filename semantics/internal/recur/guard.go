package recur

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// keptGuards finds the loops whose test takes longer each time round, as in
// up(X) :- nat(X), up(s(X)). Suppose that the goals before a recursive call hold of some ground
// terms. If it follows from the clauses that they hold again for that call, they always do, so
// each ground call for which they hold once has an infinite branch.
func (f *Finder) keptGuards() {
	const largestClause, depth = 80, 6
	for _, predicate := range f.program.Recursive() {
		for _, c := range f.program.Clauses(predicate) {
			at := slices.IndexFunc(c.Body(), func(goal *logic.Term) bool { return goal.Symbol() == predicate || !f.program.IsCall(goal) })
			if at < 1 || c.Body()[at].Symbol() != predicate || c.Size() > largestClause {
				continue
			}
			round := logic.Tuple(c.Args()[:at+1]...) // the head and the guard
			arbitrary := func(v *logic.Term) *logic.Term { return constant("any", v) }
			assumed := round.Replace(arbitrary).Args()[1:]
			s, fits := logic.Match(c.Head(), c.Body()[at].Replace(arbitrary))
			if !fits || f.prove(s.Apply(round), assumed, depth) == nil {
				continue
			}
			if call := f.prove(round, nil, depth); call != nil {
				call = call.Replace(func(*logic.Term) *logic.Term { return logic.New(logic.Functor("[]", 0)) })
				f.families[predicate] = append(f.families[predicate], family{link: link{from: call}, frozen: call})
			}
		}
	}
}

// prove solves the goals of a node within a depth, from the clauses and some ground facts.
// It returns the node's root as the first solution leaves it, or nil.
func (f *Finder) prove(node *logic.Term, facts []*logic.Term, depth int) *logic.Term {
	root, goals := node.Args()[0], node.Args()[1:]
	if len(goals) == 0 {
		return root
	}
	if depth == 0 || node.Size() > largestNode || f.meter.Spend(symbolCost*node.Size()) != nil {
		return nil
	}
	var clauses []horn.Clause
	for _, fact := range facts {
		clauses = append(clauses, horn.Clause{Term: logic.Tuple(fact)})
	}
	for _, c := range append(clauses, f.program.Clauses(goals[0].Symbol())...) {
		if f.meter.Charge(symbolCost); c.Size() > largestNode || logic.Differ(goals[0], c.Head()) {
			continue
		}
		c = horn.Clause{Term: c.Shift(node.Vars())}
		if s, outcome := logic.Unify(goals[0], c.Head()); outcome == logic.Unified {
			if solved := f.prove(s.Apply(logic.Tuple(slices.Concat([]*logic.Term{root}, c.Body(), goals[1:])...)), facts, depth-1); solved != nil {
				return solved
			}
		}
	}
	return nil
}
