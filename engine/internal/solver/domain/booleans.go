package domain

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/bdd"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
	"github.com/lucarne-lp/lucarne/engine/words"
)

type booleans struct {
	table  *bdd.Table
	owners []*owner // of the propositions, oldest first; the first live ones are in use
	live   int
	binary bool // the truth values are the integers 0 and 1, as in library(clpb)
}

type owner struct {
	*term.Var
	forced bool // it has its one value, and no function has it any more
}

// The propositions are numbered 0, -1, -2, ... A newer one is thus nearer the
// root, and a constraint that brings it in leaves most of the diagram as it is.
func (b *booleans) owner(v bdd.Var) *term.Var { return b.owners[-v].Var }

func (b *booleans) constant(value bool) term.Term {
	switch {
	case b.binary && value:
		return term.Int(1)
	case b.binary:
		return term.Int(0)
	case value:
		return signature.True
	}
	return signature.False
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

// prepareTable starts a new table when no proposition is in use, so that the nodes
// of abandoned branches do not count against the limit.
func (s *Solver) prepareTable() {
	if s.booleans.live == 0 {
		table := bdd.New()
		table.Spend = func() bool { return s.spend(1) }
		store.Set(s.store, &s.booleans.table, table)
	}
}

// holds makes a Boolean term true.
func (s *Solver) holds(t term.Term) bool {
	s.prepareTable()
	var used []*proposition
	f, ok := s.function(t, &used)
	return s.fits() && ok && s.conjoin(f, used, nil)
}

// fits reports whether the table had room for the last operations.
func (s *Solver) fits() bool {
	if !s.booleans.table.Full {
		return true
	}
	s.booleans.table.Recover()
	return s.err == nil && s.exceeds("boolean_constraints", words.New("Boolean constraints may take at most %d nodes", bdd.MaxNodes))
}

// truthValue makes a tree a truth value, and notes it if it is an unknown.
func (s *Solver) truthValue(t term.Term, used *[]*proposition) (bdd.Node, bool) {
	t = term.Deref(t)
	v, free := t.(*term.Var)
	switch {
	case t == s.booleans.constant(true):
		return bdd.True, true
	case t == s.booleans.constant(false):
		return bdd.False, true
	case !free && s.booleans.binary:
		s.err = notBoolean(t)
		return bdd.False, false
	case !free || !s.booleans.binary && !s.narrow(v, boolean):
		return bdd.False, false
	}
	p := s.proposition(v)
	*used = append(*used, p)
	return s.booleans.table.Of(p.v), true
}

// function makes a term Boolean, and notes the unknowns that it has. The reader
// bounds the depth of the term.
func (s *Solver) function(t term.Term, used *[]*proposition) (bdd.Node, bool) {
	if !signature.IsBoolean(t) {
		return s.truthValue(t, used)
	}
	table := s.booleans.table
	c := term.Deref(t).(*term.Compound)
	f, ok := s.function(c.Args[0], used)
	if !ok || c.Name == signature.Not {
		return table.Not(f), ok
	}
	g, ok := s.function(c.Args[1], used)
	switch c.Name {
	case signature.And:
		return table.And(f, g), ok
	case signature.Or:
		return table.Or(f, g), ok
	case signature.Implies:
		return table.If(f, g, bdd.True), ok
	}
	return table.Iff(f, g), ok
}

func (s *Solver) proposition(v *term.Var) *proposition {
	c := s.cell(v)
	if c.boolean == nil {
		b := &s.booleans
		if b.live == len(b.owners) {
			b.owners = append(b.owners, new(owner))
		}
		store.Set(s.store, &c.boolean, &proposition{v: bdd.Var(-b.live), function: bdd.True})
		store.Set(s.store, &b.owners[b.live].Var, v)
		store.Set(s.store, &b.live, b.live+1)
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
			if f = table.And(f, other.function); other.v > leader.v {
				leader, other = other, leader
			}
			store.Set(s.store, &other.leader, leader)
		}
	}
	if gone != nil {
		f = table.Without(f, gone.v)
	}
	forced := table.Forced(f)
	for _, literal := range forced {
		store.Set(s.store, &s.booleans.owners[-literal.Var].forced, true)
	}
	if len(forced) == 1 {
		f = table.Without(f, forced[0].Var)
	} else if len(forced) > 1 {
		f = table.Exists(f, func(v bdd.Var) bool { return s.booleans.owners[-v].forced })
	}
	if !s.fits() {
		return false
	}
	store.Set(s.store, &leader.function, f)
	for _, literal := range slices.Backward(forced) {
		if !s.deduce(s.booleans.owner(literal.Var), s.booleans.constant(literal.Value), sayForced) {
			return false
		}
	}
	return f != bdd.False
}

// wakeBoolean puts what the owner of p has been bound to in its place.
func (s *Solver) wakeBoolean(value term.Term, p *proposition) bool {
	if s.booleans.owners[-p.v].forced {
		return true
	}
	if v, free := term.Deref(value).(*term.Var); free && s.cell(v).boolean == nil {
		store.Set(s.store, &s.cell(v).boolean, p)
		return true
	}
	used := []*proposition{p}
	f, ok := s.truthValue(value, &used)
	return ok && s.conjoin(s.booleans.table.Iff(s.booleans.table.Of(p.v), f), used, p)
}
