// Package fd solves constraints on integers by narrowing domains: library(clpfd).
//
// Each variable has a cell, which holds the values that it may still take. [Post] turns a
// goal into a [Constraint], made of propagators and perhaps of cells that no variable names. A
// propagator subscribes to the value, the bounds or the whole domain of its cells, and waits in a
// queue ordered by cost until nothing changes, as in Gecode. A variable that has one value left is
// bound. Propagation is incomplete: constraints that have no solution may stay until labelling.
//
// solver.go and cell.go are the kernel. expression.go, formula.go and goals.go read goals;
// linear.go, arithmetic.go, distinct.go and global.go hold the propagators; label.go searches.
// project.go gives the constraints of an answer, and report.go tells the tracer of each [Narrowing].
package fd

import (
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type (
	integer = intset.Int
	set     = intset.Set
)

// A solver works in rounds: it is told one thing, and propagates. Once a round has failed,
// narrowing does nothing, so a propagator need not look after each step.
type solver struct {
	store  *store.Store
	latest *Constraint // in a recorded run
	posted int

	round      uint64
	failed     bool
	err        error
	work       int // not yet spent, in the units of package budget
	queues     [costs]queue
	constraint *Constraint // the one that is being posted or propagated
	walked     int         // subterms of it that have been read
	drifting   *cell       // one that the round keeps narrowing
	spare      *saved
	reported   int // narrowings of the round
	account        // for a watcher
}

func solverOf(s *store.Store) *solver {
	return store.Use(s, store.Finite, func(s *store.Store) *solver { return &solver{store: s} })
}

// A Constraint is a goal that was posted, or the binding of a variable that has a domain.
type Constraint struct {
	Goal  term.Term
	Vars  []*term.Var // in a recorded run, the variables of Goal, which holds no binding made before it
	Place int         // see [store.Store.Place]

	number      int
	cells       []*cell // those of its variables
	propagators []*propagator
	earlier     *Constraint
	restated    bool // it replaces a constraint after two variables were unified
}

// A rule narrows the domains of some cells. It reports whether it now holds whatever values they take.
type rule interface {
	propagate(s *solver) (entailed bool)
}

// A propagator is a rule at work.
type propagator struct {
	rule
	queued, dead bool
	cost         cost
	work         int32
	constraint   *Constraint
	causes       []*Narrowing // that woke it, if someone watches
}

// Swap implements [store.Change] for the death of p.
func (p *propagator) Swap() { p.dead = !p.dead }

type cost uint8

const (
	cheap cost = iota
	moderate
	dear
	costs
)

type queue struct {
	waiting []*propagator
	next    int
}

// add makes a propagator of the constraint at hand, which runs now and at each event of some cells.
func (s *solver) add(r rule, c cost, on event, cells ...*cell) {
	p := &propagator{rule: r, cost: c, work: int32(2 + len(cells)/2), constraint: s.constraint}
	s.constraint.propagators = append(s.constraint.propagators, p)
	for _, c := range cells {
		s.subscribe(c, on, p)
	}
	s.work += 20 + 8*len(cells)
	s.enqueue(p)
}

func (s *solver) enqueue(p *propagator) {
	p.queued = true
	q := &s.queues[p.cost]
	q.waiting = append(q.waiting, p)
}

// dequeue returns the cheapest propagator that waits, or nil.
func (s *solver) dequeue() *propagator {
	for i := range s.queues {
		q := &s.queues[i]
		if len(q.waiting) == 0 {
			continue
		}
		p := q.waiting[q.next]
		if q.next++; 2*q.next >= len(q.waiting) && (q.next == len(q.waiting) || q.next > 1<<10) {
			q.waiting, q.next = q.waiting[:copy(q.waiting, q.waiting[q.next:])], 0
		}
		p.queued = false
		return p
	}
	return nil
}

func (s *solver) begin() {
	s.round, s.reported = s.round+1, 0
	s.failed, s.err, s.constraint, s.drifting, s.account = false, nil, nil, nil, account{}
}

// workPerEffort converts to the units of [store.Store.Spend].
const workPerEffort, workPerSpending = 4, 1 << 10

// spend pays for the work done so far, and fails the round if the run must end.
func (s *solver) spend() {
	if s.work >= workPerSpending {
		if err := s.store.Spend(s.work / workPerEffort); err != nil {
			s.raise(err)
		}
		s.work = 0
	}
}

// finish propagates until nothing changes, and ends the round.
func (s *solver) finish() (bool, error) {
	watched := s.store.Watch != nil
	for p := s.dequeue(); p != nil; p = s.dequeue() {
		if watched {
			s.account, p.causes = account{causes: p.causes}, nil
		}
		if p.dead || s.failed {
			continue
		}
		if s.constraint = p.constraint; p.propagate(s) {
			s.retire(p)
		}
		if s.work += int(p.work); s.work >= workPerSpending {
			s.spend()
		}
		if s.drifting != nil {
			s.refuteCycle()
		}
	}
	return !s.failed, s.err
}

func (s *solver) retire(p *propagator) {
	if !p.dead {
		p.dead = true
		s.store.Changes = append(s.store.Changes, p)
	}
}

// fail says that the constraint at hand cannot hold.
func (s *solver) fail() {
	if !s.failed {
		s.reportFailure()
	}
	s.failed = true
}

// raise ends the round with the first error.
func (s *solver) raise(err error) {
	if s.failed = true; s.err == nil {
		s.err = err
	}
}

// Post adds a constraint of library(clpfd), and reports whether propagation leaves every
// variable a value. The caller then has the store propagate.
func Post(st *store.Store, goal *term.Compound) (bool, error) {
	s := solverOf(st)
	s.begin()
	c := s.state(goal)
	s.reportPosting()
	s.post(c)
	return s.finish()
}

// state makes a goal the constraint at hand.
func (s *solver) state(goal term.Term) *Constraint {
	s.posted++
	c := &Constraint{Goal: goal, number: s.posted}
	if s.store.Place != nil {
		c.Goal, c.Place = term.Resolve(goal), s.store.Place()
		c.Vars = s.store.Variables(c.Goal)
	}
	s.constraint, s.walked = c, 0
	return c
}

func (s *solver) post(c *Constraint) {
	goal := c.Goal.(*term.Compound)
	if s.store.Place != nil {
		s.remember(c)
	}
	goals[indicator{goal.Name, len(goal.Args)}](s, goal)
}

func (s *solver) remember(c *Constraint) {
	c.earlier = s.latest
	store.Set(s.store, &s.latest, c)
}

// Wake implements [store.Solver].
func (s *solver) Wake(v *term.Var, a term.Attribute) (bool, error) {
	c, t := a.(*cell), term.Deref(v)
	w, aliased := t.(*term.Var)
	value, fits := c.read(t)
	switch {
	case !aliased && !fits && c.order:
		return false, nil
	case !aliased && !fits:
		return false, term.TypeError("integer", t)
	case fits && c.fixed() && c.Has(value):
		return true, nil
	}
	s.begin()
	if s.store.Place != nil {
		s.constraint = &Constraint{Goal: term.New(term.Equals, v, t), Vars: append(term.Variables(t), v), Place: s.store.Place()}
		s.remember(s.constraint)
	}
	if aliased {
		s.merge(c, w)
	} else {
		s.assign(c, value)
	}
	return s.finish()
}

// merge gives w the cell of a variable that is now bound to it. If w has its own, the constraints
// on c are posted again, since a propagator takes its cells for different unknowns.
func (s *solver) merge(c *cell, w *term.Var) {
	heir := cellAt(w)
	switch {
	case heir == nil:
		s.store.Attach(w, c)
		if store.Set(s.store, &c.v, w); c.fixed() {
			s.bind(c)
		}
		return
	case heir.order != c.order:
		s.fail()
		return
	}
	s.restrict(heir, c.set)
	for _, old := range c.constraints() {
		for _, p := range old.propagators {
			s.retire(p)
		}
		again := s.state(old.Goal)
		again.Place, again.number, again.restated = old.Place, old.number, true
		s.post(again)
	}
}
