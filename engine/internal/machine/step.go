package machine

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Result says what a step did.
type Result uint8

// The results of a step.
const (
	Stepped   Result = iota // Goal is the new resolvent
	Entered                 // Goal is the root of a subsidiary search
	Failed                  // there is no new resolvent
	Collected               // a subsidiary search has noted a solution and wants the next
	Refuted                 // a negated goal succeeded, so the negation fails
	Solved                  // the resolvent is empty
	Raised                  // see Fault
	Stopped                 // see Stop
)

// Solve runs the standard interpreter to the next answer. It returns Solved,
// Failed when no answer is left, Raised or Stopped.
func (m *Machine) Solve(ctx context.Context) Result {
	m.Attend(ctx)
	for {
		// An answer that the last step reached is given, as a recorded run shows it.
		if m.Due() && (m.failed || m.Goal.Literal.Op != OpAnswer) && m.Check() {
			return Stopped
		}
		var r Result
		if !m.failed {
			r = m.Advance()
		} else if m.Choices != bottom {
			r = m.Retry()
		} else {
			return Failed
		}
		if r == Raised {
			r = m.Unwind()
		}
		m.failed = r > Entered
		if !m.failed {
			m.Count()
		} else if r == Solved && m.RunWaiting() {
			m.failed = false
		} else if r >= Solved {
			return r
		}
	}
}

// Count accounts for a step that has just given a new resolvent.
func (m *Machine) Count() {
	m.Work++
	if m.Goal.Frame.Site == nil {
		m.Steps++
	}
}

// Advance makes one step on the first goal of the resolvent.
func (m *Machine) Advance() Result {
	g := m.Goal
	lit, f := g.Literal, g.Frame
	switch lit.Op {
	case OpCall, OpClauses:
	case OpUnify:
		return m.proceed(g, m.unifyArguments(lit, f.Vars))
	case OpIs:
		if n, ok := lit.y.eval(f.Vars); ok {
			slot := lit.args[0].slot
			if v, free := f.Vars[slot].(*term.Var); free && v.Ref == nil && v.Attr == nil {
				m.Bind(v, box(n))
			} else if f.Vars[slot] == nil {
				f.Vars[slot] = box(n)
			} else {
				return m.proceed(g, m.Unify(f.Vars[slot], box(n)))
			}
			m.Goal = g.Rest()
			return Stepped
		}
	case OpCompare:
		if holds, decided := lit.compare(f.Vars); decided {
			return m.proceed(g, holds)
		}
	case OpCut:
		m.CutTo(f.Cut)
		m.Goal = g.Rest()
		return Stepped
	default:
		return m.control(g)
	}

	vars, args := f.Vars, m.arguments(len(lit.slots))
	for i, slot := range lit.slots {
		if uint(slot) < uint(len(vars)) && vars[slot] != nil {
			args[i] = vars[slot]
		} else {
			args[i] = m.build(&lit.args[i], vars)
		}
	}
	m.site = f.Site
	p, next := m.DB.predicates[lit.Predicate], g.Rest()
	clauses := p.clauses.items()
	if p.Builtin != nil || p.System || len(clauses) == 0 || len(clauses) > indexThreshold || m.Probing {
		return m.call(g, p, args, next)
	}
	if next.Frame == &m.scratch {
		next.Frame = m.keep(next.Frame)
	} else if next.Frame != f && f != &m.scratch {
		m.recycle(f)
	}
	return m.resolve(lit, clauses, m.DB.Generation, args, next)
}

func (m *Machine) arguments(n int) []term.Term {
	if n <= len(m.registers) {
		return m.registers[:n]
	}
	if n > len(m.wide) {
		m.wide = make([]term.Term, n)
	}
	return m.wide[:n]
}

// call replaces the goal g, a call of p, by whatever p makes of it.
func (m *Machine) call(g Goal, p *Predicate, args []term.Term, next Goal) Result {
	if p.Builtin != nil && g.Literal.Op != OpClauses {
		return m.callBuiltin(g, p.Builtin, args, next)
	}
	if !p.Defined {
		if m.Settings.UnknownFails {
			return Failed
		}
		return m.raise(g, term.ExistenceError("procedure", p.Indicator()))
	}
	if m.Probing && p.Dynamic {
		return m.stop(Unforeseeable)
	}
	if p.System && m.site == nil && !m.Settings.EnterLibrary {
		m.site = g.Literal
	}
	clauses := p.clauses.items()
	if len(clauses) > indexThreshold && m.indexing() {
		clauses = p.Candidates(args)
	}
	next.Frame = m.keep(next.Frame)
	return m.resolve(g.Literal, clauses, m.DB.Generation, args, next)
}

// indexing reports whether no one sees which choice points are left.
func (m *Machine) indexing() bool { return m.Recorder == nil || m.site != nil }

// resolve applies the first of the clauses that matches args, and leaves a
// choice for the others.
func (m *Machine) resolve(lit *Literal, clauses []*Clause, generation int64, args []term.Term, next Goal) Result {
	var k, later key
	if len(args) > 0 {
		args[0] = term.Deref(args[0])
		k = keyOf(args[0])
	}
	if m.indexing() {
		later = k
	}
	mark, watermark := m.Mark(), m.Watermark
	for clauses = seek(clauses, k, generation); len(clauses) > 0; clauses = seek(clauses, k, generation) {
		c := clauses[0]
		clauses = seek(clauses[1:], later, generation)
		if m.firstVar = m.Next; len(clauses) > 0 {
			m.Watermark = m.Next | m.floor
		} else {
			m.Watermark = watermark
		}
		vars := m.slots(c.Slots)
		if !m.match(c.args, args, vars) {
			m.Undo(mark)
			continue
		}
		m.Next += int64(c.Slots)
		if c.guard != nil || m.Pending() {
			if ok, err := m.constrain(c, vars); err != nil {
				return m.raiseAt(lit, args, next, err)
			} else if !ok {
				m.Undo(mark)
				continue
			}
		}
		body, barrier := c.first, m.Choices
		if c.neck > 0 && m.Recorder == nil && len(m.Ready) == 0 {
			var holds, cut bool
			if body, holds, cut = m.neck(c, vars); !holds {
				m.Undo(mark)
				continue
			} else if cut {
				clauses, m.Watermark = nil, watermark
			}
		}
		if len(clauses) > 0 {
			choice := m.push(ClauseChoice, Goal{Literal: lit}, next)
			choice.Mark, choice.watermark, m.Watermark = mark, m.firstVar, m.firstVar|m.floor
			choice.clauses, choice.generation = clauses, generation
			for _, arg := range args { //nolint:staticcheck // a copy is slower on so few pointers
				choice.args = append(choice.args, arg)
			}
		}
		if body != nil && m.Recorder == nil && len(m.Ready) == 0 {
			m.Goal = Goal{body, m.frame(vars, barrier, next)}
			return Stepped
		}
		return m.enter(c, body, vars, barrier, next)
	}
	m.Watermark = watermark
	return Failed
}

// constrain adds a clause's guard, and wakes the solvers of what its head has bound.
func (m *Machine) constrain(c *Clause, vars []term.Term) (bool, error) {
	if c.guard != nil {
		if ok, err := m.DB.Dialect.Tell(m, m.build(c.guard, vars)); !ok || err != nil {
			return false, err
		}
	}
	return m.Propagate()
}

// neck runs the comparisons and the cut with which a body begins before a choice
// point is pushed for it, as most such choices would be dropped at once. It counts
// their steps, and returns the rest of the body.
func (m *Machine) neck(c *Clause, vars []term.Term) (rest *Literal, holds, cut bool) {
	if m.Work+int64(c.neck) >= m.watch.lastWork {
		return c.first, true, false
	}
	steps := int64(0)
	for rest, holds = c.first, true; steps < int64(c.neck) && holds; steps, rest = steps+1, rest.next {
		if cut = rest.Op == OpCut; !cut {
			var decided bool
			if holds, decided = rest.compare(vars); !decided {
				holds = true
				break
			}
		}
	}
	// A comparison that fails is no step, but the resolution that led to it is.
	if m.Work += steps; m.site == nil {
		m.Steps += steps
	}
	return rest, holds, cut
}

// seek drops the clauses that are not alive, or whose first argument cannot match k.
func seek(clauses []*Clause, k key, generation int64) []*Clause {
	for i, c := range clauses {
		if (c.key == k || c.key.name == nil || k.name == nil) && c.AliveAt(generation) {
			return clauses[i:]
		}
	}
	return nil
}

// frame makes the scratch frame that of the clause just matched.
func (m *Machine) frame(vars []term.Term, barrier *Choice, next Goal) *Frame {
	f := &m.scratch
	f.Vars, f.Next, f.Cut, f.Site, f.Origin = vars, next, barrier, m.site, m.Origin
	return f
}

// enter puts what is left of the body of c in front of next.
func (m *Machine) enter(c *Clause, body *Literal, vars []term.Term, barrier *Choice, next Goal) Result {
	m.Goal = next
	if body != nil || m.Recorder != nil {
		f := m.frame(vars, barrier, next)
		if m.Recorder != nil {
			f = m.keep(f)
			m.Used, m.UsedIn = c, f
		}
		if body != nil {
			m.Goal = Goal{body, f}
		}
	}
	if len(m.Ready) > 0 {
		return m.release()
	}
	return Stepped
}

func (m *Machine) unifyArguments(lit *Literal, vars []term.Term) bool {
	left, right := &lit.args[0], &lit.args[1]
	if left.kind == variable && vars[left.slot] != nil && right.kind != variable {
		return m.match(lit.args[1:], vars[left.slot:], vars)
	}
	return m.Unify(m.build(left, vars), m.build(right, vars))
}

// proceed ends a step that ran without calling a built-in.
func (m *Machine) proceed(g Goal, ok bool) Result {
	if !ok {
		return Failed
	}
	m.Goal = g.Rest()
	if !m.Pending() {
		return Stepped
	}
	m.current, m.site = g, g.Frame.Site
	return m.conclude(true, nil)
}

// Retry takes the newest choice, of which there must be one.
func (m *Machine) Retry() Result {
	c := m.Choices
	m.restore(c)
	m.site = c.site
	args := m.arguments(len(c.args))
	for i, arg := range c.args { //nolint:staticcheck // copy is slower on so few pointers
		args[i] = arg
	}
	switch c.Kind {
	case ClauseChoice:
		m.pop()
		return m.resolve(c.goal.Literal, c.clauses, c.generation, args, c.next)
	case BranchChoice:
		m.pop()
		m.Goal = Goal{c.goal.Literal.right, c.goal.Frame}
		return Stepped
	case BuiltinChoice, SearchChoice:
		return m.resumeBuiltin(c)
	}
	m.pop()
	return Failed
}

// FirstVar returns the age of the first variable of the clause last used.
func (m *Machine) FirstVar() int64 { return m.firstVar }
