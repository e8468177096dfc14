package engine

import (
	"slices"
	"strings"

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

// withoutAuxiliaries keeps out of sight the variables that a user has not written:
// the result of an operation that waits is left out, and a finding about one is a detail.
func (r *replay) withoutAuxiliaries(told store.Reduction) store.Reduction {
	// No written variable of Prolog III begins with an underscore.
	auxiliary := func(v *term.Var) bool { return strings.HasPrefix(r.printer.Name(v), "_") }
	switch told.Effect {
	case store.Deduced:
		told.Detail = told.Detail || slices.ContainsFunc(term.Variables(told.Terms...), auxiliary)
	case store.Suspended, store.Woken:
		if sides, ok := term.Match(told.Terms[0], term.Equals, 2); ok {
			if v, free := term.Deref(sides[0]).(*term.Var); free && auxiliary(v) {
				told.Terms = sides[1:]
			}
		}
	default:
	}
	return told
}

// inEdinburgh respells the inequalities that the linear solver reports for library(clpq).
func inEdinburgh(terms []term.Term) []term.Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		if sides, ok := term.Match(t, marseille.AtMost, 2); ok {
			terms[i] = term.Make("=<", sides...)
		} else if sides, ok := term.Match(t, marseille.Differ, 2); ok {
			terms[i] = term.Make(`=\=`, sides...)
		}
	}
	return terms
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
