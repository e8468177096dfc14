package domain

import (
	"github.com/lucarne-lp/lucarne/engine/internal/solver/bdd"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

var connectives = map[bdd.Op]*term.Atom{
	bdd.And: signature.And, bdd.Or: signature.Or, bdd.Implies: signature.Implies, bdd.Iff: signature.Iff,
}

// projectBooleans returns Boolean terms that are all true exactly when the free
// variables have values that the constraints allow. See [bdd.Table.Describe] for
// their form. In Prolog III the type of a variable that they omit is left unsaid.
func (s *Solver) projectBooleans(vars []*term.Var) (constraints []term.Term) {
	groups, members := groupsOf(vars)
	for _, group := range groups {
		auxiliaries := map[bdd.Var]*term.Var{}
		for _, f := range s.booleans.table.Describe(group.function, members[group]) {
			constraints = append(constraints, s.formula(f, auxiliaries))
		}
	}
	if s.booleans.binary {
		constraints = append(constraints, unmentionedBits(vars, constraints)...)
	}
	return constraints
}

// groupsOf sorts the Boolean unknowns among some variables by their groups.
func groupsOf(vars []*term.Var) (groups []*proposition, members map[*proposition][]bdd.Var) {
	members = map[*proposition][]bdd.Var{}
	for _, v := range vars {
		if c := cellAt(v); c != nil && c.boolean != nil {
			group := c.boolean.group()
			if members[group] == nil {
				groups = append(groups, group)
			}
			members[group] = append(members[group], c.boolean.v)
		}
	}
	return groups, members
}

// defineBooleans replaces the auxiliary Booleans of the terms that are functions of
// the named ones, so that a goal reads Says(a, ¬b).
func (p *projection) defineBooleans() {
	groups, members := groupsOf(p.shown.Vars)
	variable := func(v bdd.Var) *term.Var { return term.Deref(p.booleans.owner(v)).(*term.Var) }
	for _, group := range groups {
		var named, others []bdd.Var
		for _, v := range members[group] {
			if p.auxiliary(variable(v)) {
				others = append(others, v)
			} else {
				named = append(named, v)
			}
		}
		if named == nil || others == nil {
			continue
		}
		for v, f := range p.booleans.table.Define(group.function, named, others) {
			p.defined[variable(v)] = p.formula(f, nil)
		}
	}
}

// unmentionedBits says of each variable that is 0 or 1, and nothing more, that it
// is equivalent to itself: library(clpb) has no types.
func unmentionedBits(vars []*term.Var, constraints []term.Term) (trivial []term.Term) {
	for _, v := range store.Newcomers(term.Variables(constraints...), vars) {
		if c := cellAt(v); c != nil && c.boolean != nil {
			trivial = append(trivial, term.New(signature.Iff, v, v))
		}
	}
	return trivial
}

// formula returns f as a term.
func (s *Solver) formula(f *bdd.Formula, auxiliaries map[bdd.Var]*term.Var) term.Term {
	switch f.Op {
	case bdd.Variable:
		return term.Deref(s.booleans.owner(f.Var))
	case bdd.Auxiliary:
		if auxiliaries[f.Var] == nil {
			auxiliaries[f.Var] = s.store.New()
		}
		return auxiliaries[f.Var]
	case bdd.Not:
		return term.New(signature.Not, s.formula(f.Args[0], auxiliaries))
	}
	t := s.formula(f.Args[0], auxiliaries)
	for _, arg := range f.Args[1:] {
		t = term.New(connectives[f.Op], t, s.formula(arg, auxiliaries))
	}
	return t
}
