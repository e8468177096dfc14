package fd

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Domain returns the values that a variable may take, and whether it has a domain. That of a bound
// variable is what it was last told.
func Domain(v *term.Var) (intset.Set, bool) {
	if c := cellAt(v); c != nil && !c.order {
		return c.set, true
	}
	return intset.All, false
}

// FirstDomain returns the first domain with small ends that a variable had in a recorded run, or else its present one.
func FirstDomain(v *term.Var) intset.Set {
	if c := cellAt(v); c != nil && c.first != nil {
		return *c.first
	}
	domain, _ := Domain(v)
	return domain
}

// Degree returns the number of constraints that are pending on a variable.
func Degree(v *term.Var) int {
	if c := cellAt(v); c != nil {
		return len(c.constraints())
	}
	return 0
}

func (c *cell) propagators(yield func(*propagator) bool) {
	for _, list := range c.subscribers {
		for _, p := range list {
			if !yield(p) {
				return
			}
		}
	}
}

// constraints returns those that are pending on c, oldest first.
func (c *cell) constraints() (found []*Constraint) {
	for p := range c.propagators {
		if last := len(found) - 1; (last < 0 || found[last] != p.constraint) && p.constraint.pending() {
			found = append(found, p.constraint)
		}
	}
	slices.SortFunc(found, byAge)
	return slices.Compact(found)
}

func byAge(a, b *Constraint) int { return cmp.Compare(a.number, b.number) }

// pending reports whether the domains alone may not imply c.
func (c *Constraint) pending() bool {
	return slices.ContainsFunc(c.propagators, func(p *propagator) bool { return !p.dead })
}

// Project implements [store.Solver]. It gives domains, then the pending constraints as they were written.
// As in SWI-Prolog, those that are linked to none of the variables are left out.
func (s *solver) Project(vars []*term.Var) (goals []term.Term) {
	var reached term.VarSet
	for _, v := range vars {
		reached.Add(v)
	}
	var shown []*Constraint
	seen, mentioned := map[*Constraint]bool{}, map[*cell]bool{}
	show := func(c *Constraint) {
		if seen[c] {
			return
		}
		s.store.Charge(10 * len(c.cells))
		if seen[c] = true; !c.pending() || !slices.ContainsFunc(c.cells, isFree) {
			return
		}
		shown = append(shown, c)
		for _, x := range c.cells {
			if mentioned[x] = true; x.v.Ref == nil {
				reached.Add(x.v)
			}
		}
	}
	for i := 0; i < len(reached.Vars); i++ {
		v := reached.Vars[i]
		c := cellAt(v)
		if c == nil {
			continue
		}
		for p := range c.propagators {
			show(p.constraint)
		}
		if !c.order && (!mentioned[c] || !c.Equal(intset.All)) {
			goals = append(goals, term.New(inAtom, v, c.Term()))
		}
	}
	slices.SortFunc(shown, byAge)
	for _, c := range shown {
		goals = append(goals, c.Goal)
	}
	return goals
}

// Pending reports whether the domains of a recorded run may not imply all its constraints.
func Pending(st *store.Store) bool {
	for c := Latest(st); c != nil; c = c.earlier {
		if c.pending() && slices.ContainsFunc(c.cells, isFree) {
			return true
		}
	}
	return false
}

// Classify reports whether a goal of a projection is one of this solver's, and whether it only gives a domain.
func Classify(goal term.Term) (own, domain bool) {
	name, args, _ := term.Callable(goal)
	return goals[indicator{name, len(args)}] != nil, name == inAtom
}
