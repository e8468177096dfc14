package domain

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/bdd"
	"github.com/lucarne-lp/lucarne/engine/internal/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type booleans struct {
	table  *bdd.Table
	owners []*term.Var // by bdd.Var
}

// A proposition is a Boolean unknown. Those that constraints connect form a
// group, whose leader holds the conjunction of those constraints.
type proposition struct {
	v        bdd.Var
	leader   *proposition // nil in the leader
	function bdd.Node
}

func (p *proposition) group() *proposition {
	for p.leader != nil {
		p = p.leader
	}
	return p
}

// holds makes a Boolean term true.
func (s *Solver) holds(t term.Term) bool {
	var used []*proposition
	f, ok := s.function(t, &used)
	return ok && s.conjoin(f, used, nil)
}

// function makes a term Boolean, and notes the unknowns that it has.
func (s *Solver) function(t term.Term, used *[]*proposition) (bdd.Node, bool) {
	if s.booleans.table == nil {
		s.booleans.table = bdd.New()
	}
	table := s.booleans.table
	if !marseille.IsBoolean(t) {
		v, free := term.Deref(t).(*term.Var)
		switch {
		case !s.narrow(t, boolean):
			return bdd.False, false
		case free:
			*used = append(*used, s.proposition(v))
			return table.Of(s.proposition(v).v), true
		case term.Deref(t) == marseille.True:
			return bdd.True, true
		}
		return bdd.False, true
	}
	c := term.Deref(t).(*term.Compound)
	f, ok := s.function(c.Args[0], used)
	if !ok || c.Name == marseille.Not {
		return table.Not(f), ok
	}
	g, ok := s.function(c.Args[1], used)
	switch c.Name {
	case marseille.And:
		return table.And(f, g), ok
	case marseille.Or:
		return table.Or(f, g), ok
	case marseille.Implies:
		return table.If(f, g, bdd.True), ok
	}
	return table.Iff(f, g), ok
}

func (s *Solver) proposition(v *term.Var) *proposition {
	c := s.cell(v)
	if c.boolean == nil {
		store.Set(s.store, &c.boolean, &proposition{v: bdd.Var(len(s.booleans.owners)), function: bdd.True})
		s.booleans.owners = append(s.booleans.owners, v)
	}
	return c.boolean
}

// conjoin adds f to the groups of its unknowns, which become one, quantifies away
// an unknown that is gone, and binds those that are left with one value.
func (s *Solver) conjoin(f bdd.Node, used []*proposition, gone *proposition) bool {
	if len(used) == 0 {
		return f == bdd.True
	}
	table, leader := s.booleans.table, used[0].group()
	f = table.And(f, leader.function)
	for _, p := range used[1:] {
		if other := p.group(); other != leader {
			if f = table.And(f, other.function); other.v < leader.v {
				leader, other = other, leader
			}
			store.Set(s.store, &other.leader, leader)
		}
	}
	if gone != nil {
		f = table.Exists(f, func(v bdd.Var) bool { return v == gone.v })
	}
	if table.Full {
		return s.exceeds("boolean_constraints", fmt.Sprintf("Boolean constraints may take at most %d nodes", bdd.MaxNodes))
	}
	store.Set(s.store, &leader.function, f)
	for _, literal := range table.Forced(f) {
		value := marseille.False
		if literal.Value {
			value = marseille.True
		}
		if !s.deduce(s.booleans.owners[literal.Var], value, "%s is forced") {
			return false
		}
	}
	return f != bdd.False
}

// wakeBoolean puts what the owner of p has been bound to in its place.
func (s *Solver) wakeBoolean(value term.Term, p *proposition) bool {
	if v, free := term.Deref(value).(*term.Var); free && s.cell(v).boolean == nil {
		store.Set(s.store, &s.cell(v).boolean, p)
		return true
	}
	used := []*proposition{p}
	f, ok := s.function(value, &used)
	return ok && s.conjoin(s.booleans.table.Iff(s.booleans.table.Of(p.v), f), used, p)
}
