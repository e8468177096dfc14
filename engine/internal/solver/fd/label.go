package fd

import (
	"math"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Labelling is a search for values of some variables.
type Labelling struct {
	Selection Selection
	Down      bool
	Branching Branching
	Objective term.Term   // the first min(E) or max(E), or nil
	Others    []term.Term // the options but that one

	store *store.Store
}

// A Selection chooses the next variable. Among equals it is the leftmost.
type Selection string

// The selections.
const (
	Leftmost        Selection = "leftmost"
	FirstFail       Selection = "ff"  // the fewest values
	MostConstrained Selection = "ffc" // the fewest values, then the most constraints
	LeastLower      Selection = "min"
	GreatestUpper   Selection = "max"
)

// A Branching divides a domain.
type Branching string

// The branchings.
const (
	Step   Branching = "step" // one value, or all the others
	Enum   Branching = "enum" // each value
	Bisect Branching = "bisect"
)

// NewLabelling reads the options of labeling/2.
func NewLabelling(st *store.Store, list term.Term) (*Labelling, error) {
	options, err := term.Slice(list)
	l := &Labelling{Selection: Leftmost, Branching: Step, store: st}
	var given [3]*term.Atom
	for _, option := range options {
		name, args, ok := term.Callable(option)
		kind := -1
		switch {
		case term.IsVar(option):
			return nil, term.InstantiationError()
		case ok && len(args) == 1 && (name.Name == "min" || name.Name == "max"):
			if l.Objective == nil {
				l.Objective = term.Deref(option)
			} else {
				l.Others = append(l.Others, option)
			}
			continue
		case ok && len(args) == 0:
			kind = l.choose(name.Name)
		}
		switch {
		case kind < 0:
			return nil, term.DomainError("labeling_option", option)
		case given[kind] == name:
			return nil, term.DomainError("nonrepeating_labeling_options", list)
		case given[kind] != nil:
			return nil, term.DomainError("consistent_labeling_options", list)
		}
		given[kind], l.Others = name, append(l.Others, option)
	}
	return l, err
}

// choose follows an option, and returns the number of its kind, or -1.
func (l *Labelling) choose(option string) int {
	switch option {
	case "leftmost", "ff", "ffc", "min", "max":
		l.Selection = Selection(option)
		return 0
	case "up", "down":
		l.Down = option == "down"
		return 1
	case "step", "enum", "bisect":
		l.Branching = Branching(option)
		return 2
	}
	return -1
}

// Unknowns are the variables that a labelling has yet to give values to. Some may have one by now.
type Unknowns []*term.Var

// UnknownsOf checks that each item is an integer, or a variable with a finite domain.
func UnknownsOf(items []term.Term) (u Unknowns, err error) {
	for _, item := range items {
		v, free := term.Deref(item).(*term.Var)
		if !free {
			if !term.IsInteger(item) {
				return nil, term.TypeError("integer", item)
			}
			continue
		}
		if domain, _ := Domain(v); !domain.Finite() {
			return nil, term.InstantiationError().Advise(
				words.New("labelling needs a finite domain for each variable; give one with in or ins first"))
		}
		u = append(u, v)
	}
	return u, nil
}

// List returns those that are free.
func (u Unknowns) List() term.Term {
	var free []term.Term
	for _, v := range u {
		if term.IsVar(v) {
			free = append(free, v)
		}
	}
	return term.List(free...)
}

// A Decision is one branch of a labelling: a variable compared with a value.
type Decision struct {
	Var   *term.Var
	Value intset.Int
	name  *term.Atom
}

// Goal returns the decision as a goal.
func (d Decision) Goal() term.Term { return term.New(d.name, d.Var, d.Value.Term()) }

// Fixes reports whether the decision gives the variable its value.
func (d Decision) Fixes() bool { return d.name == term.Equals }

// First selects a variable, and returns its first branch and the unknowns that are left. It fails if none is.
// The solver must have heard of every binding, and no two of the unknowns may have been unified.
func (l *Labelling) First(u Unknowns) (d Decision, left Unknowns, ok bool) {
	for len(u) > 0 && u[0].Ref != nil {
		u = u[1:]
	}
	if len(u) == 0 {
		return d, nil, false
	}
	best := cellAt(u[0])
	if l.Selection != Leftmost {
		l.store.Charge(len(u))
		least := l.rank(best)
		for _, v := range u[1:] {
			if v.Ref != nil {
				continue
			}
			c := cellAt(v)
			if rank := l.rank(c); rank.Less(least) || l.Selection == MostConstrained && !least.Less(rank) && c.popularity() > best.popularity() {
				best, least = c, rank
			}
		}
	}
	switch {
	case l.Branching == Bisect:
		middle := intset.Min(best.Min().Add(best.Max()).Quo(intset.Of(2)), best.Max().Plus(-1))
		if l.Down {
			return Decision{best.v, middle, above}, u, true
		}
		return Decision{best.v, middle, notAbove}, u, true
	case l.Down:
		return Decision{best.v, best.Max(), term.Equals}, u, true
	}
	return Decision{best.v, best.Min(), term.Equals}, u, true
}

// popularity counts the propagators that c has had. As in SWI-Prolog, those that are done with count too.
func (c *cell) popularity() (n int) {
	for _, list := range c.subscribers {
		n += len(list)
	}
	return n
}

func (l *Labelling) rank(c *cell) integer {
	switch l.Selection {
	case LeastLower:
		return c.Min()
	case GreatestUpper:
		return c.Max().Neg()
	}
	return c.Size()
}

// Next returns the branch after d, and whether there is yet another. The store is as it was when d was chosen.
func (l *Labelling) Next(d Decision) (next Decision, more bool) {
	switch {
	case d.name == above:
		d.name = notAbove
	case d.name == notAbove:
		d.name = above
	case l.Branching == Step:
		d.name = differs
	case l.Down:
		rest := cellAt(d.Var).Within(intset.Inf, d.Value.Plus(-1))
		d.Value, more = rest.Max(), !rest.Single()
	default:
		rest := cellAt(d.Var).Within(d.Value.Plus(1), intset.Sup)
		d.Value, more = rest.Min(), !rest.Single()
	}
	return d, more
}

// Take does what the goal of d does, and has the store propagate. No one hears of it.
func (l *Labelling) Take(d Decision) (bool, error) {
	s, c := solverOf(l.store), cellAt(d.Var)
	switch s.begin(); d.name {
	case differs:
		s.remove(c, d.Value)
	case above:
		s.atLeast(c, d.Value.Plus(1))
	case notAbove:
		s.atMost(c, d.Value)
	default:
		s.assign(c, d.Value)
	}
	return s.settle()
}

func (s *solver) settle() (bool, error) {
	if ok, err := s.finish(); !ok || !s.store.Pending() {
		return ok, err
	}
	return s.store.Propagate()
}

// An Optimum is the best value of an objective.
type Optimum struct {
	Value    intset.Int
	Found    bool
	Branches int // that the search took

	// Reached says that the objective has the value, and Missed that it is worse.
	Reached, Missed term.Term
}

// Optimise finds the best value of the objective by branch and bound, and leaves the store
// as it was. It runs no goal that a binding wakes, so such a goal may yet refuse that value.
func (l *Labelling) Optimise(u Unknowns) (o Optimum, err error) {
	name, args, _ := term.Callable(l.Objective)
	left, right, worse := args[0], term.Term(nil), above
	if name.Name == "max" {
		left, right, worse = nil, args[0], below
	}
	l.store.Try(func() {
		s := solverOf(l.store)
		s.begin()
		s.state(l.Objective)
		cost := s.name((&reading{solver: s}).sum(left, right))
		var ok bool
		if ok, err = s.settle(); ok {
			err = l.probe(s, u, cost, &o)
		}
		if ok && err == nil {
			err = l.descend(s, u, cost, &o, math.MaxInt)
		}
	})
	if left == nil {
		o.Value = o.Value.Neg()
	}
	o.Reached, o.Missed = term.New(equals, args[0], o.Value.Term()), term.New(worse, args[0], o.Value.Term())
	return o, err
}

// probe looks briefly for a solution ever further from the lower bound of the cost. When solutions are
// asked for one after another, the next is often close, and a descent from afar would meet all between.
func (l *Labelling) probe(s *solver, u Unknowns, cost *cell, o *Optimum) (err error) {
	const mostBranches, widest = 200, 1 << 20
	mark := l.store.Mark()
	for width := int64(1); cost.Min().Finite() && width < widest && !o.Found && o.Branches < mostBranches && err == nil; width *= 4 {
		s.begin()
		s.atMost(cost, cost.Min().Plus(width-1))
		var ok bool
		if ok, err = s.settle(); ok {
			err = l.descend(s, u, cost, o, mostBranches)
		}
		l.store.Undo(mark)
	}
	return err
}

// descend searches depth first for a lesser cost, until o has counted so many branches.
func (l *Labelling) descend(s *solver, u Unknowns, cost *cell, o *Optimum, mostBranches int) (err error) {
	type choice struct {
		mark  store.Mark
		taken Decision
		left  Unknowns
	}
	var stack []choice
	for ok := true; err == nil && o.Branches < mostBranches; {
		var d Decision
		if ok {
			if d, u, ok = l.First(u); !ok && !cost.fixed() {
				return term.InstantiationError().Advise(words.New("the expression of min or max must have a value once the variables have theirs"))
			} else if !ok {
				o.Value, o.Found = cost.Min(), true
			}
		}
		if top := len(stack) - 1; ok {
			stack = append(stack, choice{l.store.Mark(), d, u})
		} else if top < 0 {
			return nil
		} else {
			l.store.Undo(stack[top].mark)
			var more bool
			d, more = l.Next(stack[top].taken)
			if u, stack[top].taken = stack[top].left, d; !more {
				stack = stack[:top]
			}
		}
		o.Branches++
		s.work += 10
		if ok, err = l.Take(d); ok && o.Found {
			s.begin()
			s.atMost(cost, o.Value.Plus(-1))
			s.spend()
			ok, err = s.settle()
		}
	}
	return err
}
