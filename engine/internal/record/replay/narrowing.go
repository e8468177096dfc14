package replay

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A narrator words the facts of the finite-domain solver. They hold all that is needed, so
// that is done after the rehearsal, and only for those that stand.
type narrator struct {
	run     Run
	printer printer.Printer
	texts   map[*fd.Constraint]Premise
}

func (r *replay) narrator() *narrator {
	p, labels := r.printer, r.of.Labels(r.node)
	p.Name = func(v *term.Var) string {
		if label, ok := labels[v]; ok {
			return label
		}
		return r.printer.Name(v)
	}
	return &narrator{r.of, p, map[*fd.Constraint]Premise{}}
}

// narrate words the reductions that have a fact, and drops those that tell nothing.
func (r *replay) narrate() {
	var n *narrator
	for i := range r.reductions {
		to := &r.reductions[i]
		if to.fact != nil && n == nil {
			n = r.narrator()
		}
		switch fact := to.fact.(type) {
		case *fd.Constraint:
			if to.Detail = !fact.Waits(); !to.Detail || len(r.reductions) < mostListed {
				stated := n.premise(fact)
				to.Constraint, to.Result, to.Origin = stated.text, stated.text, stated.Origin
				to.Words = words.New("%s is posted", stated.Words)
			}
		case *fd.Narrowing:
			stated := n.premise(fact.By)
			to.Narrowing, to.Constraint, to.Origin, to.Words, to.narrator = fact, stated.text, stated.Origin, n.say(fact), n
			if fact.Var != nil {
				to.Variable = n.printer.Name(fact.Var)
			}
		}
	}
	r.reductions = slices.DeleteFunc(r.reductions, func(r Reduction) bool { return r.fact != nil && r.Words.IsZero() })
}

// mostListed bounds the reductions of a step among which the constraints that hold at once are listed.
const mostListed = 200

// unbound runs f while the variables of a constraint are free, as they were when it was posted.
func unbound(vars []*term.Var, f func()) {
	values := make([]term.Term, len(vars))
	for i, v := range vars {
		values[i], v.Ref = v.Ref, nil
	}
	f()
	for i, v := range slices.Backward(vars) {
		v.Ref = values[i]
	}
}

func (n *narrator) premise(c *fd.Constraint) Premise {
	p, known := n.texts[c]
	if !known {
		unbound(c.Vars, func() { p.text = n.printer.Term(c.Goal) })
		p.Words, p.Origin = words.Verbatim(words.Term(p.text)), n.run.origin(tree.ID(c.Place))
		n.texts[c] = p
	}
	return p
}

// origin says where the selected atom of a node comes from.
func (run Run) origin(id tree.ID) words.Message {
	atom, node := run.Tree.Node(id).Atom(), words.Node(run.Tree.Node(id).Step)
	switch caller := atom.Frame.Origin; {
	case caller == tree.None:
		return words.New("the query, node %d", node)
	case run.callee(caller) == nil:
		return words.New("node %d", node)
	case atom.Literal.Clause != nil:
		return words.New("clause %d of %s, node %d", run.Number(caller, atom.Literal.Clause), run.predicate(caller), node)
	default:
		return words.New("%s, node %d", run.predicate(caller), node)
	}
}

// valuesWidth bounds the text of a domain.
const valuesWidth = 120

func values(s intset.Set) words.Term {
	text := s.String()
	if len(text) > valuesWidth {
		text = text[:valuesWidth] + "..."
	}
	return words.Term(text)
}

func (n *narrator) say(fact *fd.Narrowing) words.Message {
	by := n.premise(fact.By).Words
	var what words.Message
	switch {
	case fact.Reason == fd.Cycle:
		return words.New("%s cannot hold: with other constraints, it makes a number less than itself", by)
	case fact.Var == nil:
		what = words.New("%s cannot hold", by)
	case fact.After.Empty():
		what = words.New("%s empties the domain of %s, which was %s", by, n.name(fact.Var), values(fact.Before))
	case !fact.Before.Minus(fact.After).Finite():
		what = words.New("%s narrows %s to %s", by, n.name(fact.Var), values(fact.After))
	default:
		what = words.New("%s removes %s from %s and leaves %s", by, values(fact.Before.Minus(fact.After)), n.name(fact.Var), values(fact.After))
	}
	if why := n.reason(fact); !why.IsZero() {
		return words.New("%s, because %s", what, why)
	}
	return what
}

func (n *narrator) name(v *term.Var) words.Term { return words.Term(n.printer.Name(v)) }

func (n *narrator) reason(fact *fd.Narrowing) words.Message {
	const most = 9
	given, all := fact.Given, intset.Set{}
	if fact.Reason == fd.NoSupport {
		given = slices.DeleteFunc(slices.Clone(given), func(g fd.Given) bool { return g.Domain.Equal(intset.All) })
	}
	var names, domains []words.Message
	for i, g := range given {
		if all = all.Union(g.Domain); i >= most {
			continue
		}
		names = append(names, words.Verbatim(n.name(g.Var)))
		if g.Domain.Single() {
			domains = append(domains, words.New("%s is %s", n.name(g.Var), values(g.Domain)))
		} else {
			domains = append(domains, words.New("%s is in %s", n.name(g.Var), values(g.Domain)))
		}
	}
	switch more := len(given) - most; {
	case fact.Reason == fd.ValueTaken && len(given) == 0:
		return words.New("the list already has %s", values(fact.Before.Minus(fact.After)))
	case fact.Reason == fd.HallSet && more > 0:
		return words.New("%d of its variables need all of %s", len(given), values(all))
	case fact.Reason == fd.HallSet && len(given) > 1:
		return words.New("%s need all of %s", words.And(names...), values(all))
	case more > 0:
		return words.Count(len(given), "the domain of its %d other variable allows no more", "the domains of its %d other variables allow no more")
	}
	return words.And(domains...)
}

// The limits of the search for a conflict among constraints on finite domains.
const (
	mostTold   = 40_000
	mostEffort = 5_000_000
)

// conflict gives a failure the constraints of its branch that propagation refutes together.
func (r *Reduction) conflict() {
	var apart store.Store
	told := r.told.History()
	effort := 0
	apart.Meter = func(more int) error {
		if effort += more; effort > mostEffort {
			return budget.Work
		}
		return nil
	}
	twins, goals := map[*term.Var]term.Term{}, make([]*term.Compound, len(told))
	for i, c := range told {
		unbound(c.Vars, func() {
			goals[i] = term.Substitute(c.Goal, func(v *term.Var) term.Term {
				if twins[v] == nil {
					twins[v] = apart.New()
				}
				return twins[v]
			}).(*term.Compound)
		})
	}
	found, minimal := problem{Store: &apart, Count: len(goals), Budget: mostTold, Tell: func(i int) (ok bool, err error) {
		if told[i].IsBinding() {
			ok = apart.Unify(goals[i].Args[0], goals[i].Args[1])
		} else {
			ok, err = fd.Post(&apart, goals[i])
		}
		if !ok {
			return false, err
		}
		return apart.Propagate()
	}}.find()
	for _, i := range found {
		r.Conflict = append(r.Conflict, r.narrator.premise(told[i]))
	}
	r.Reducible = found != nil && !minimal
}
