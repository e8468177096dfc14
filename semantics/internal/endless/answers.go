package endless

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// Unrefutable reports whether it can prove that an atom has no refutation.
func (p Prover) Unrefutable(ctx context.Context, atom *logic.Term) bool {
	return p.covered(ctx, atom, func(*logic.Term) bool { return false })
}

// Covered reports whether it can prove that each solution of a predicate has
// the arguments of one of the known terms, which are ground.
func (p Prover) Covered(ctx context.Context, predicate logic.Symbol, known []*logic.Term) bool {
	args := make([]*logic.Term, predicate.Arity())
	for i := range args {
		args[i] = logic.Var(i)
	}
	return p.covered(ctx, logic.New(predicate, args...), func(answer *logic.Term) bool {
		return slices.ContainsFunc(known, func(k *logic.Term) bool { return slices.EqualFunc(k.Args(), answer.Args(), (*logic.Term).Equal) })
	})
}

// covered evaluates the atom with tables, and cuts calls and answers at a depth. Cutting
// only generalises, so every true answer is an instance of one in the finite tables.
func (p Prover) covered(ctx context.Context, atom *logic.Term, known func(answer *logic.Term) bool) bool {
	f := p.fuel(ctx)
	for _, depth := range []int{1, 2, 3, 4, 6, 9, 14, 24, 48} {
		e := evaluation{Prover: p, fuel: f, depth: depth, tables: map[uint64][]*table{}}
		root, checked := e.table(atom.Canonical()), 0
		for len(e.agenda) > 0 && checked == len(root.answers) && !f.spent() {
			next := e.agenda[len(e.agenda)-1]
			e.agenda = e.agenda[:len(e.agenda)-1]
			if e.advance(next); checked < len(root.answers) && known(root.answers[checked]) {
				checked++
			}
		}
		if f.spent() {
			return false
		}
		if checked == len(root.answers) {
			return true
		}
		if !e.inexact {
			return false
		}
	}
	return false
}

type evaluation struct {
	Prover
	*fuel
	depth   int
	inexact bool                // a term was cut
	tables  map[uint64][]*table // by the hash of the call
	agenda  []item
}

// A table holds the answers to a call, and the items that wait for them.
type table struct {
	call    *logic.Term
	answers []*logic.Term
	waiting []item
}

// An item is a clause on its way to give its table an answer.
type item struct {
	table *table
	rest  *logic.Term // a tuple: the head, then the atoms still to solve
}

func (e *evaluation) table(call *logic.Term) *table {
	for _, t := range e.tables[call.Hash()] {
		if t.call.Equal(call) {
			return t
		}
	}
	t := &table{call: call}
	e.tables[call.Hash()] = append(e.tables[call.Hash()], t)
	for _, c := range e.Program.Clauses(call.Symbol()) {
		if e.spend(c.Head) && !logic.Differ(call, c.Head) {
			e.schedule(t, c.Head, call.Shift(len(c.Names)), append([]*logic.Term{c.Head}, c.Body...))
		}
	}
	return t
}

// schedule adds an item if a and b may unify. Where that is in doubt, it binds nothing.
func (e *evaluation) schedule(t *table, a, b *logic.Term, rest []*logic.Term) {
	s, outcome := logic.Unify(a, b)
	if outcome == logic.Clash || outcome == logic.Occurs && e.OccursCheck {
		return
	}
	tuple := s.Apply(logic.Tuple(rest...))
	if tuple.Size() > maxSize {
		e.left = 0
	} else if e.spend(tuple) {
		e.agenda = append(e.agenda, item{t, tuple.Canonical()})
	}
}

func (e *evaluation) advance(it item) {
	if atoms := it.rest.Args(); len(atoms) == 1 {
		e.answer(it.table, e.cut(atoms[0]))
		return
	}
	callee := e.table(e.cut(it.rest.Args()[1]))
	callee.waiting = append(callee.waiting, it)
	for _, answer := range callee.answers {
		e.resume(it, answer)
	}
}

func (e *evaluation) answer(t *table, answer *logic.Term) {
	covers := func(known *logic.Term) bool { return !e.spend(known) || logic.Subsumes(known, answer) }
	if slices.ContainsFunc(t.answers, covers) {
		return
	}
	t.answers = append(t.answers, answer)
	for _, it := range t.waiting {
		e.resume(it, answer)
	}
}

func (e *evaluation) resume(it item, answer *logic.Term) {
	if atoms := it.rest.Args(); e.spend(answer) {
		e.schedule(it.table, atoms[1], answer.Shift(it.rest.Vars()), slices.Concat(atoms[:1], atoms[2:]))
	}
}

// cut puts a new variable for each compound term at the evaluation's depth.
func (e *evaluation) cut(atom *logic.Term) *logic.Term {
	next := atom.Vars()
	var keep func(t *logic.Term, depth int) *logic.Term
	keep = func(t *logic.Term, depth int) *logic.Term {
		switch {
		case t.Depth() <= depth:
			return t
		case depth == 0:
			next, e.inexact = next+1, true
			return logic.Var(next - 1)
		}
		return t.MapArgs(func(arg *logic.Term) *logic.Term { return keep(arg, depth-1) })
	}
	return keep(atom, e.depth).Canonical()
}
