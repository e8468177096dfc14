package replay

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// tellWritten adds a Prolog III guard, which may be nil, one written constraint at
// a time. It reports each of them, and the one that leaves no solution.
func (r *replay) tellWritten(guard, constraints term.Term) bool {
	var groups []term.Term
	if guard != nil {
		_, groups, _ = term.Callable(guard)
	}
	if !r.tell(nil) || len(groups) > 0 && !r.tell(term.New(marseille.System, groups[0])) {
		r.refuse(words.New("the system then has no solution"))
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

// add tells the guard of one written constraint. That of a rule is known by what
// the step has made of it, since the rule's own variables are bound by then.
func (r *replay) add(written, guard term.Term) bool {
	r.m.Watch(store.Reduction{Effect: store.Added, Note: sayAdded, Terms: []term.Term{written, written}, Earlier: true})
	added := &r.latest.Reduction
	refusal := sayRefused([]words.Term{words.Term(added.Constraint)})
	if r.slots != nil && added.Result != added.Constraint {
		refusal = words.New("%s, that is %s, cannot hold", words.Term(added.Constraint), words.Term(added.Result))
		added.Constraint = added.Result
	}
	if r.tell(guard) {
		return true
	}
	if r.refuse(refusal) {
		r.refusals[len(r.refusals)-1].Constraint = added.Constraint
	}
	return false
}

// sayAdded tells of a constraint as it is written, and as the step has made it.
func sayAdded(t []words.Term) words.Message {
	if t[0] == t[1] {
		return words.New("%s is added", t[0])
	}
	return words.New("%s is added, that is %s", t[0], t[1])
}

func sayRefused(t []words.Term) words.Message { return words.New("%s cannot hold", t[0]) }

// spellOut has the auxiliary variables of a Prolog III guard written as their operations.
func (r *replay) spellOut(guard term.Term) {
	if r.written && guard != nil {
		r.printer = r.printer.With(marseille.Results(guard, r.auxiliary))
	}
}

// hides reports whether a report would only show the inside of the solvers: the value
// of a variable that the user has not written, or a constraint that has hardly waited.
func (r *replay) hides(told store.Reduction) bool {
	if earlier := r.suspended[told.Waiter]; told.Effect == store.Woken && earlier != nil && earlier.guard == r.guards {
		earlier.void = true
		return true
	}
	return told.Effect == store.Deduced && !told.Detail && slices.ContainsFunc(term.Variables(told.Terms...), r.auxiliary)
}

// asWaiting writes a constraint that waits without an auxiliary result. One that wakes is
// written as it was, if it now has variables that only this replay has made.
func (r *replay) asWaiting(told store.Reduction) store.Reduction {
	if told.Effect != store.Suspended && told.Effect != store.Woken {
		return told
	}
	if sides, ok := term.Match(told.Terms[0], term.Equals, 2); ok {
		if v, free := term.Deref(sides[0]).(*term.Var); free && (r.made(v) || r.printer.Variable(v) != r.printer.Name(v)) {
			told.Terms = sides[1:]
		}
	}
	if told.Effect == store.Woken && slices.ContainsFunc(term.Variables(told.Terms...), r.made) {
		told.Earlier = true
	}
	return told
}

func (r *replay) made(v *term.Var) bool { return v.ID >= machine.FirstRehearsalVar && r.auxiliary(v) }

// inEdinburgh respells the inequalities that the linear solver reports for library(clpq).
func inEdinburgh(terms []term.Term) []term.Term {
	terms = slices.Clone(terms)
	for i, t := range terms {
		if sides, ok := term.Match(t, signature.AtMost, 2); ok {
			terms[i] = term.Make("=<", sides...)
		} else if sides, ok := term.Match(t, signature.Differ, 2); ok {
			terms[i] = term.Make(`=\=`, sides...)
		}
	}
	return terms
}

// refuse reports a lack of solutions, unless the solver stopped at a limit instead.
func (r *replay) refuse(reason words.Message) bool {
	if r.err == nil {
		r.refusals = append(append(r.refusals, r.take()...), Reduction{Effect: store.Unsolvable, Words: reason})
	}
	return r.err == nil
}
