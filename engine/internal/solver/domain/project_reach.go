package domain

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/linear"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// A search finds the constraints that are connected to some variables.
type search struct {
	vars     term.VarSet
	unknowns []*linear.Var
	seen     map[*linear.Var]bool
	taken    map[*term.Compound]bool
	on       map[*term.Var][]*term.Compound // what waits, by each of its variables
}

// reach gathers the bounds and the waiting constraints that bear on the shown
// variables. The rest of the store has a solution whatever their values, but for
// what [mayFail], which is gathered too if it is wanted from everywhere.
func (p *projection) reach(everywhere bool) {
	s := search{seen: map[*linear.Var]bool{}, taken: map[*term.Compound]bool{}, on: map[*term.Var][]*term.Compound{}}
	for _, v := range p.shown.Vars {
		s.vars.Add(v)
	}
	var live []*term.Compound
	for w := p.pending; w != nil; w = w.next {
		if !w.done {
			live = append(live, w.goal)
		}
	}
	slices.Reverse(live)
	for _, c := range live {
		for _, v := range term.Variables(c) {
			s.on[v] = append(s.on[v], c)
		}
		if everywhere && mayFail(c) {
			s.take(c)
		}
	}
	for i, j := 0, 0; i < len(s.vars.Vars) || j < len(s.unknowns); {
		if i < len(s.vars.Vars) {
			s.visit(s.vars.Vars[i])
			i++
		} else {
			s.visitUnknown(s.unknowns[j])
			j++
		}
	}
	p.waiting = slices.DeleteFunc(live, func(c *term.Compound) bool { return !s.taken[c] })
	p.waiting = append(p.waiting, p.integers(s.vars.Vars)...)
	p.bounded = slices.DeleteFunc(s.unknowns, func(n *linear.Var) bool { return !isBounded(n) })
	slices.SortFunc(p.bounded, byAge)
}

// mayFail reports whether a waiting constraint could have no solution.
func mayFail(c *term.Compound) bool {
	return c.Name != signature.Differ || slices.ContainsFunc(term.Variables(c), func(v *term.Var) bool { return is(v, boolean) })
}

func isBounded(n *linear.Var) bool {
	return n.Bound(linear.Lower) != nil || n.Bound(linear.Upper) != nil
}

// ownerOf returns the free variable that an unknown of the tableau stands for, or nil.
func ownerOf(n *linear.Var) *term.Var {
	if n.Owner == nil {
		return nil
	}
	v, _ := term.Deref(n.Owner).(*term.Var)
	return v
}

func (s *search) take(c *term.Compound) {
	if !s.taken[c] {
		s.taken[c] = true
		for _, v := range term.Variables(c) {
			s.vars.Add(v)
		}
	}
}

func (s *search) add(n *linear.Var) {
	if !s.seen[n] {
		s.seen[n], s.unknowns = true, append(s.unknowns, n)
	}
}

func (s *search) visit(v *term.Var) {
	for _, c := range s.on[v] {
		s.take(c)
	}
	c := cellAt(v)
	if c == nil {
		return
	}
	if c.number != nil {
		s.add(c.number)
	}
	if length, ok := term.Deref(c.length).(*term.Var); ok {
		s.vars.Add(length)
	}
	if c.kinds == integer { // it may be the length of a list on which something waits
		for w := c.waiters; w != nil; w = w.next {
			if of, ok := term.Deref(w.goal.Args[0]).(*term.Var); ok && !w.done && w.goal.Name == sized {
				s.vars.Add(of)
			}
		}
	}
}

// visitUnknown follows the rows of the tableau, but not to a variable that nothing
// else constrains: its row holds whatever the parameters are.
func (s *search) visitUnknown(n *linear.Var) {
	if v := ownerOf(n); v != nil {
		s.vars.Add(v)
	}
	for _, m := range n.Solved().Terms {
		s.add(m.Var)
	}
	for user := range n.Users() {
		if v := ownerOf(user); isBounded(user) || v != nil && (len(s.on[v]) > 0 || is(v, integer)) {
			s.add(user)
		}
	}
}

// integers returns the type irint of the numbers that may be eliminated, as
// constraints that wait: the linear system knows nothing of it.
func (p *projection) integers(reached []*term.Var) (constraints []*term.Compound) {
	for _, v := range reached {
		if is(v, integer) && cellAt(v).number != nil {
			constraints = append(constraints, typed(v, "irint"))
		}
	}
	return constraints
}
