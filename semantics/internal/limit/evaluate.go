package limit

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// The bounds on following a ground atom, unless its predicate is recurrent.
const (
	maxReached  = 200
	maxAtomSize = 2000
)

// An atomTable maps ground atoms to where they stand.
type atomTable map[uint64][]*entry

type entry struct {
	Standing
	atom         *logic.Term
	holds, fails axiom.Formula
}

func (t atomTable) find(atom *logic.Term) *entry {
	for _, e := range t[atom.Hash()] {
		if e.atom.Equal(atom) {
			return e
		}
	}
	return nil
}

func (t atomTable) add(atom *logic.Term, s Standing) *entry {
	e := &entry{Standing: s, atom: atom}
	t[atom.Hash()] = append(t[atom.Hash()], e)
	return e
}

// evaluate places a ground atom that depends on finitely many others. On those the
// operator is that of a finite program, which reaches its fixpoint at a finite stage.
func (l *Limit) evaluate(ctx context.Context, atom *logic.Term) (s Standing, ok bool, err error) {
	if s, ok := l.final(atom); ok {
		return s, true, nil
	}
	meter := budget.Of(ctx)
	start, table := Standing{Plain: l.Down, Primed: l.Down, Final: true}, atomTable{}
	reached := []*entry{table.add(atom, start)}
	for i := 0; i < len(reached); i++ {
		e := reached[i]
		if !l.recurrent[atom.Symbol()] && (i > maxReached || e.atom.Size() > atom.Size()+maxAtomSize) {
			return s, false, meter.Poll()
		}
		rules := l.program.rules[e.atom.Symbol()]
		bodies, ground := bodiesOf(rules, e.atom)
		if err := meter.Spend(200 + 5*len(rules)); err != nil || !ground {
			return s, false, err
		}
		e.holds, e.fails = axiom.Instance(l.System, bodies)
		for call := range logic.Calls(slices.Concat(bodies...)...) {
			if _, final := l.final(call); !final && table.find(call) == nil {
				reached = append(reached, table.add(call, start))
			}
		}
	}
	in := func(atom *logic.Term, primed bool) bool {
		if e := table.find(atom); e != nil {
			return e.Has(primed)
		}
		s, _ := l.final(atom)
		return s.Has(primed)
	}
	for changed := true; changed; {
		changed = false
		for _, e := range slices.Backward(reached) {
			next := Standing{e.holds.Holds(in), e.fails.Holds(in), true}
			changed, e.Standing = changed || next != e.Standing, next
		}
		if err := meter.Spend(50 * len(reached)); err != nil {
			return s, false, err
		}
	}
	for _, e := range reached {
		l.settled.add(e.atom, e.Standing)
	}
	return reached[0].Standing, true, meter.Poll()
}

// final returns where an atom stands for good, if that is known already.
func (l *Limit) final(atom *logic.Term) (Standing, bool) {
	if l.stable[atom.Symbol()] {
		return Standing{l.Finite.Contains(atom, false), l.Finite.Contains(atom, true), true}, true
	}
	if e := l.settled.find(atom); e != nil && e.Final {
		return e.Standing, true
	}
	return Standing{}, false
}

// bodiesOf returns the bodies of the rules that match a ground atom, if they are all ground.
func bodiesOf(rules []rule, atom *logic.Term) (bodies [][]*logic.Term, ground bool) {
	for _, r := range rules {
		if logic.Differ(r.head, atom) {
			continue
		}
		if values, ok := logic.Match(r.head, atom); ok && r.hasLocals() {
			return nil, false
		} else if ok {
			bodies = append(bodies, values.Apply(logic.Tuple(r.goals...)).Args())
		}
	}
	return bodies, true
}
