package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/tree"
)

// tellWritten adds a Prolog III guard, which may be nil, one written constraint at
// a time. It reports each of them, and the one that leaves no solution.
func (r *replay) tellWritten(guard, constraints term.Term) bool {
	var groups []term.Term
	if guard != nil {
		_, groups, _ = term.Callable(guard)
	}
	if !r.tell(nil) || len(groups) > 0 && !r.tell(term.New(marseille.System, groups[0])) {
		r.refuse("the system then has no solution")
		return false
	}
	written, _ := term.Items(constraints)
	for i, c := range written {
		if !r.add(c, term.New(marseille.System, groups[i+1])) {
			return false
		}
	}
	return true
}

// add tells the guard of one written constraint.
func (r *replay) add(written, guard term.Term) bool {
	r.m.Watch(store.Reduction{Effect: store.Added, Note: "%[1]s is added", Terms: []term.Term{written, written}, Earlier: true})
	if added := &r.latest.Reduction; added.Result != added.Constraint {
		added.Text += ", that is " + added.Result
	}
	constraint := r.latest.Constraint
	if r.tell(guard) {
		return true
	}
	if r.refuse(constraint + " cannot hold") {
		r.refusals[len(r.refusals)-1].Constraint = constraint
	}
	return false
}

// refuse reports a lack of solutions, unless the solver stopped at a limit instead.
func (r *replay) refuse(text string) bool {
	if r.err == nil {
		r.refusals = append(append(r.refusals, r.take()...), Reduction{Effect: Unsolvable, Text: text})
	}
	return r.err == nil
}

// replaySystem gives the reductions of a node whose selected atom is the query's system.
func (t *Trace) replaySystem(id tree.ID, width int) []Reduction {
	r := t.replay(id, width)
	parts, _ := term.Match(t.tree.Node(id).Atom().Term(), marseille.System, 2)
	r.run(func() bool { return r.tellWritten(parts[1], parts[0]) })
	return r.reductions
}
