package builtin

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A reference to a clause is '$clause'(Name, Arity, Order). The order is the
// clause's for good, whereas the first change to a predicate copies its clauses.
var clauseReference = term.Intern("$clause")

var referenceBuiltins = []machine.Builtin{{
	Name: "assertz", Modes: "+Clause, -Reference", Class: machine.Effect, Run: assertAt(false),
	Doc: "As assertz/1, and gives a reference to the new clause.", Example: "assertz(seen(a), _R), instance(_R, Clause)",
}, {
	Name: "asserta", Modes: "+Clause, -Reference", Class: machine.Effect, Run: assertAt(true),
	Doc: "As assertz/2, at the front.", Example: "asserta(seen(a), _R), erase(_R), \\+ seen(_)",
}, {
	Name: "assert", Modes: "+Clause, -Reference", Class: machine.Effect, Run: assertAt(false),
	Doc: "The older name of assertz/2.", Example: "assert(seen(a), _R), clause(Head, Body, _R)",
}, {
	Name: "clause", Modes: "?Head, ?Body, ?Reference", Class: machine.Effect, Run: referredClause,
	Doc: "As clause/2, with the reference of each clause. Head or Reference must be known.", Example: "assertz(seen(a)), clause(seen(X), true, _R), erase(_R)",
}, {
	Name: "erase", Modes: "+Reference", Class: machine.Effect, Run: erase,
	Doc: "Removes the clause or the record that has this reference. It fails if that is gone already.", Example: `recordz(pet, cat, _R), erase(_R), \+ recorded(pet, _)`,
}}

func referenceTo(p *machine.Predicate, c *machine.Clause) term.Term {
	return term.New(clauseReference, p.Name, term.Int(p.Arity), term.Int(c.Order))
}

// referredTo returns the clause of a reference, or nil if it has been erased.
func referredTo(m *machine.Machine, reference term.Term) (*machine.Predicate, *machine.Clause, error) {
	parts, ok := term.Match(reference, clauseReference, 3)
	if !ok {
		return nil, nil, mistyped("db_reference", reference)
	}
	name, _ := term.Deref(parts[0]).(*term.Atom)
	arity, _ := term.Deref(parts[1]).(term.Int)
	order, _ := term.Deref(parts[2]).(term.Int)
	p := m.DB.Lookup(name, int(arity))
	if p == nil || opaque(m.DB, p) {
		return nil, nil, nil
	}
	clauses := p.Candidates(slices.Repeat([]term.Term{m.New()}, p.Arity))
	i, found := slices.BinarySearchFunc(clauses, int64(order), func(c *machine.Clause, order int64) int { return cmp.Compare(c.Order, order) })
	if !found || clauses[i].Erased() {
		return p, nil, nil
	}
	return p, clauses[i], nil
}

func referredClause(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[2]) {
		return readClause(m, args)
	}
	p, c, err := referredTo(m, args[2])
	if c == nil {
		return false, err
	}
	arguments := make([]term.Term, p.Arity)
	for i := range arguments {
		arguments[i] = m.New()
	}
	return m.Unify(term.Unqualified(args[0]), term.New(p.Name, arguments...)) && m.MatchClause(c, arguments, args[1]), nil
}

func erase(m *machine.Machine, args []term.Term) (bool, error) {
	p, c, err := referredTo(m, args[0])
	if c == nil {
		return false, err
	}
	if p, err = changeable(m.DB, p.Name, p.Arity); err != nil {
		return false, err
	}
	_, c, _ = referredTo(m, args[0]) // The predicate may have been copied.
	remove(m, p, c)
	return true, nil
}
