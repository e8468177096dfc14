// Package delay keeps goals waiting until a condition on their variables holds.
//
// [Freeze] and [When] make a suspension, which stands in the queue of each
// variable whose binding might fulfil its condition. A goal that wakes goes to
// [store.Store.Ready], and the machine runs it next. As in SWI-Prolog, goals wake
// in the order in which their variables are bound, and those of one variable in
// the order in which they came. stack.go has Prolog II's order instead.
package delay

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type solver struct {
	store   *store.Store
	posted  int
	waiting suspension    // the head of the ring of those that wait
	woken   []*suspension // those whose goals are ready, while any is
}

// A suspension is a goal with the condition for which it waits.
type suspension struct {
	number     int       // in order of posting
	source     term.Term // the call of freeze/2 or when/2
	condition  *condition
	goal       term.Term
	watched    []*term.Var // empty once the goal is woken
	prev, next *suspension
}

// A queue is the attribute of a variable on which goals wait.
type queue struct {
	since int // the number of its first suspension
	last  *entry
}

func (*queue) Solver() int { return store.Delays }

// An entry is immutable, as the branches of a recorded tree share it.
type entry struct {
	suspension *suspension
	before     *entry
}

// suspensions returns the queue, first come first.
func (q *queue) suspensions() []*suspension {
	var all []*suspension
	for e := q.last; e != nil; e = e.before {
		all = append(all, e.suspension)
	}
	slices.Reverse(all)
	return all
}

var freeze, when = term.Intern("freeze"), term.Intern("when")

// Freeze releases goal as soon as x is not a variable, which may be now.
func Freeze(s *store.Store, x, goal term.Term) { Suspend(s, term.New(freeze, x, goal), x, goal) }

// When releases goal as soon as a condition of when/2 holds, which may be now.
func When(s *store.Store, cond, goal term.Term) error {
	budget := maxTests
	c, err := parse(cond, &budget)
	if err == nil {
		post(s, term.New(when, cond, goal), c, goal)
	}
	return err
}

func post(s *store.Store, source term.Term, c *condition, goal term.Term) {
	watched := c.blockers(s)
	if len(watched) == 0 {
		release(s, goal, sayNeedNotWait)
		return
	}
	x := store.Use(s, store.Delays, newSolver)
	store.Set(s, &x.posted, x.posted+1)
	p := &suspension{number: x.posted, source: source, condition: c, goal: goal, prev: x.waiting.prev, next: &x.waiting}
	store.Set(s, &p.prev.next, p)
	store.Set(s, &p.next.prev, p)
	x.watch(p, watched)
	s.Report(store.Added, sayWaits, source)
}

func newSolver(s *store.Store) *solver {
	x := &solver{store: s}
	x.waiting.prev, x.waiting.next = &x.waiting, &x.waiting
	return x
}

// release hands a goal to the machine, which runs the ready goals as one
// conjunction: a cut in a later one must not reach those before it.
func release(s *store.Store, goal term.Term, note store.Note) {
	s.Report(store.Woken, note, goal)
	name, _, ok := term.Callable(goal)
	if len(s.Ready) > 0 && (!ok || slices.Contains(transparent, name)) {
		goal = term.New(term.Call, goal)
	}
	s.Ready = append(s.Ready, goal)
}

// transparent names the goals through which a cut acts.
var transparent = []*term.Atom{term.Cut, term.Comma, term.Semicolon, term.Bar, term.Arrow, term.SoftArrow, term.Colon}

func queueOf(v *term.Var) *queue {
	for a := v.Attr; a != nil; a = a.Next {
		if q, ok := a.Value.(*queue); ok {
			return q
		}
	}
	return nil
}

// ensureQueue returns the queue of v, which dates from since if it is new.
func (x *solver) ensureQueue(v *term.Var, since int) *queue {
	q := queueOf(v)
	if q == nil {
		q = &queue{since: since}
		x.store.Attach(v, q)
	}
	return q
}

func (x *solver) enqueue(q *queue, p *suspension) { store.Set(x.store, &q.last, &entry{p, q.last}) }

func (x *solver) watch(p *suspension, vars []*term.Var) {
	for _, v := range store.Newcomers(p.watched, vars) {
		x.enqueue(x.ensureQueue(v, x.posted), p)
	}
	store.Set(x.store, &p.watched, vars)
}

// Wake implements [store.Solver].
func (x *solver) Wake(v *term.Var, a term.Attribute) (bool, error) {
	q := a.(*queue)
	var heir *queue
	var behind []*suspension
	if w, aliased := term.Deref(v).(*term.Var); aliased {
		// Of two queues that merge, the older goes in front.
		if heir = x.ensureQueue(w, q.since); q.since < heir.since {
			behind = heir.suspensions()
			store.Set(x.store, heir, queue{since: q.since})
		}
	}
	for _, p := range q.suspensions() {
		if slices.Contains(p.watched, v) {
			x.review(p)
		}
	}
	for _, p := range behind {
		x.enqueue(heir, p)
	}
	return true, nil
}

// review wakes p, or makes it wait on the variables that now block it.
func (x *solver) review(p *suspension) {
	s := x.store
	if x.watch(p, p.condition.blockers(s)); len(p.watched) > 0 {
		s.Report(store.Simplified, sayStillWaits, p.source)
		return
	}
	x.wake(p, sayWakes)
}

func (x *solver) wake(p *suspension, note store.Note) {
	s := x.store
	store.Set(s, &p.prev.next, p.next)
	store.Set(s, &p.next.prev, p.prev)
	if len(s.Ready) == 0 {
		x.woken = x.woken[:0]
	}
	x.woken = append(x.woken, p)
	release(s, p.goal, note)
}

// Project implements [store.Solver].
func (x *solver) Project(vars []*term.Var) []term.Term {
	var found []*suspension
	for _, v := range vars {
		if q := queueOf(v); q != nil {
			found = append(found, q.suspensions()...)
		}
	}
	slices.SortFunc(found, func(a, b *suspension) int { return cmp.Compare(a.number, b.number) })
	var goals []term.Term
	for _, p := range slices.Compact(found) {
		if len(p.watched) > 0 {
			goals = append(goals, p.source)
		}
	}
	return goals
}

// Waiting implements [store.Waiter].
func (x *solver) Waiting() []term.Term {
	var goals []term.Term
	for p := x.waiting.next; p != &x.waiting; p = p.next {
		goals = append(goals, p.source)
	}
	return goals
}
