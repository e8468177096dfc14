// Package clpfd has the predicates of library(clpfd), over the solver of package fd.
// label.go turns a labelling into choice points.
package clpfd

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type runner = func(*machine.Machine, []term.Term) (bool, error)

// Post makes the predicate of a constraint.
func Post(name string) runner {
	atom := term.Intern(name)
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		return fd.Post(&m.Store, term.New(atom, args...).(*term.Compound))
	}
}

// Compare is [Post] for a comparison, which leaves the solver alone if it is plain arithmetic.
func Compare(name string) runner {
	atom, post := term.Intern(name), Post(name)
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		holds, decided, v, value := fd.Decide(atom, args[0], args[1])
		if !decided {
			return post(m, args)
		}
		if v != nil {
			m.Bind(v, value)
		}
		return holds, nil
	}
}

// Order is zcompare/3.
func Order() runner {
	post, signs := Post("zcompare"), [...]term.Term{term.Intern("<"), term.Equals, term.Intern(">")}
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		if term.IsInteger(args[1]) && term.IsInteger(args[2]) {
			return m.Unify(args[0], signs[m.Compare(args[1], args[2])+1]), nil
		}
		return post(m, args)
	}
}

// Given says when a constraint on lists can be posted. It takes a letter for each argument: l for a
// list, L for a list of lists or of structures, g for a ground term, and _ for anything.
func Given(shapes string) func(args []term.Term) bool {
	partial := func(t term.Term) bool {
		_, tail := term.SkipList(t)
		return term.IsVar(tail)
	}
	return func(args []term.Term) bool {
		for i, shape := range shapes {
			if shape == 'g' && !term.Ground(args[i]) || shape != '_' && partial(args[i]) {
				return false
			}
			if items, _ := term.Items(args[i]); shape == 'L' && slices.ContainsFunc(items, partial) {
				return false
			}
		}
		return true
	}
}

// Reflect makes a predicate that gives a fact about the domain of a variable or an integer.
func Reflect(fact func(intset.Set) term.Term) runner {
	return func(m *machine.Machine, args []term.Term) (bool, error) {
		t := term.Deref(args[0])
		n, isInteger := intset.OfTerm(t)
		domain := intset.Only(n)
		if v, free := t.(*term.Var); free {
			domain, _ = fd.Domain(v)
		} else if !isInteger {
			return false, term.TypeError("integer", t)
		}
		m.Charge(domain.Pieces())
		return m.Unify(args[1], fact(domain)), nil
	}
}

// HasDomain is fd_var/1.
func HasDomain(_ *machine.Machine, args []term.Term) (has bool, _ error) {
	if v, free := term.Deref(args[0]).(*term.Var); free {
		_, has = fd.Domain(v)
	}
	return has, nil
}

// Degree is fd_degree/2.
func Degree(m *machine.Machine, args []term.Term) (bool, error) {
	degree := 0
	if v, free := term.Deref(args[0]).(*term.Var); free {
		degree = fd.Degree(v)
	}
	return m.Unify(args[1], term.Int(degree)), nil
}

// Transpose is transpose/2.
func Transpose(m *machine.Machine, args []term.Term) (bool, error) {
	rows, err := term.Slice(args[0])
	if err != nil {
		return false, err
	}
	cells := make([][]term.Term, len(rows))
	for i, row := range rows {
		if cells[i], err = term.Slice(row); err != nil {
			return false, err
		}
		if err := m.Afford(8 * len(cells[i])); err != nil {
			return false, err
		}
	}
	if len(rows) == 0 {
		return m.Unify(args[1], term.Nil), nil
	}
	columns := make([]term.Term, len(cells[0]))
	for j := range columns {
		columns[j] = term.Nil
	}
	for _, row := range slices.Backward(cells) {
		if len(row) != len(columns) {
			return false, nil
		}
		for j, cell := range row {
			columns[j] = term.Cons(cell, columns[j])
		}
	}
	return m.Unify(args[1], term.List(columns...)), nil
}
