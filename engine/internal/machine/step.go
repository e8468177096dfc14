package machine

import (
	"cmp"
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

// Advance makes one step on the first goal of the resolvent. In an unrecorded
// run it may make, and count, others before it.
func (m *Machine) Advance() Result {
	g := m.Goal
	if m.Recorder == nil && g.Literal.Op != OpCall {
		var holds, cut bool
		m.site = g.Frame.Site
		if g.Literal, holds, cut = m.hurry(g.Literal, g.Frame.Vars); cut {
			m.CutTo(g.Frame.Cut)
		}
		if !holds {
			return Failed
		}
		if g.Literal == nil {
			m.count(-1) // the last step is for the caller to count
			m.Goal = g.Frame.Next
			return Stepped
		}
	}
	lit, f := g.Literal, g.Frame
	switch {
	case lit.Op == OpCall, lit.Op == OpClauses:
	case lit.Op.isQuick():
		if holds, decided := m.quick(lit, f.Vars); decided {
			return m.proceed(g, holds)
		}
	case lit.Op == OpCut:
		m.CutTo(f.Cut)
		m.Goal = g.Rest()
		return Stepped
	default:
		return m.control(g)
	}

	args := m.load(lit, f.Vars)
	m.site = f.Site
	p, next := m.DB.predicates[lit.Predicate], g.Rest()
	if !m.plain(p) || m.Probing {
		return m.call(g, p, args, next)
	}
	if next.Frame == &m.scratch {
		next.Frame = m.keep(next.Frame)
	}
	return m.resolve(lit, p.clauses.items(), m.DB.Generation, args, next)
}

// plain reports whether a call of p is no more than a scan of its few clauses.
func (m *Machine) plain(p *Predicate) bool {
	return uint(len(p.clauses.buf)-p.clauses.start-1) < indexThreshold && p.Builtin == nil && (!p.System || m.site != nil)
}

// load puts the arguments of a call in the registers.
func (m *Machine) load(lit *Literal, vars []term.Term) []term.Term {
	n := len(lit.slots)
	if n > len(m.registers) {
		return m.buildArguments(lit, vars, 0)
	}
	// A loop that calls nothing stays in the processor's registers.
	for i, slot := range lit.slots {
		s := int(slot)
		if uint(s) >= uint(len(vars)) || vars[s] == nil {
			return m.buildArguments(lit, vars, i)
		}
		m.registers[i] = vars[s]
	}
	return m.registers[:n]
}

// buildArguments finishes load, from an argument that may have to be made.
func (m *Machine) buildArguments(lit *Literal, vars []term.Term, from int) []term.Term {
	args := m.arguments(len(lit.args))
	for i := from; i < len(args); i++ {
		switch p := &lit.args[i]; {
		case p.kind != variable:
			args[i] = m.build(p, vars)
		case vars[p.slot] == nil:
			args[i] = m.fresh(vars, p.slot)
		default:
			args[i] = vars[p.slot]
		}
	}
	return args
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
	if b := p.Builtin; b != nil && g.Literal.Op != OpClauses {
		if p, args = m.callee(b, args); p == nil {
			return m.callBuiltin(g, b, args, next)
		}
	}
	if !p.Defined {
		return m.undefined(g, p, next)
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

// undefined obeys the flag unknown.
func (m *Machine) undefined(g Goal, p *Predicate, next Goal) Result {
	switch {
	case !m.Settings.UnknownFails:
		return m.raise(g, term.ExistenceError("procedure", p.Indicator()))
	case m.DB.Flags[unknownFlag] != term.Term(warningAtom):
		return Failed
	}
	m.current, m.Goal, m.site = g, next, cmp.Or(m.site, g.Literal)
	warning := term.Make("format", term.Intern("Unknown procedure: ~q"), term.List(p.Indicator()))
	return m.conclude(m.Call(term.New(term.Comma, term.Make("print_message", warningAtom, warning), term.Fail)))
}

var warningAtom = term.Intern("warning")

// callee makes the step of call/N without compiling a goal, when that goal is a
// call of the user's clauses and no one sees it. Otherwise it returns nil and args.
func (m *Machine) callee(b *Builtin, args []term.Term) (*Predicate, []term.Term) {
	if !b.Extends || m.Recorder != nil || m.DB.Compiled != nil || m.Work >= m.account.lastWork {
		return nil, args
	}
	name, own, _ := term.Callable(args[0])
	arity := len(own) + len(args) - 1
	slot, known := m.DB.slots[indicator{name, arity}]
	if !known || arity > len(m.registers) || name == term.Colon {
		return nil, args
	}
	p := m.DB.predicates[slot]
	if p.Builtin != nil || p.System || !p.Defined {
		return nil, args
	}
	copy(m.registers[len(own):], args[1:])
	copy(m.registers[:], own)
	m.count(1)
	return p, m.registers[:arity]
}

// count accounts for steps that Solve does not see.
func (m *Machine) count(steps int64) {
	if m.Work += steps; m.site == nil {
		m.Steps += steps
	}
}

// indexing reports whether no one sees which choice points are left.
func (m *Machine) indexing() bool { return m.Recorder == nil || m.site != nil }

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
	if m.Recorder != nil {
		m.Recorder.Restore(c)
	} else {
		m.Undo(c.Mark)
		m.nursery.Rewind(c.terms)
	}
	m.site = c.site
	switch c.Kind {
	case ClauseChoice:
		m.pop()
		return m.resolve(c.goal.Literal, c.clauses, c.generation, c.args, c.next)
	case BranchChoice:
		m.pop()
		m.Goal = Goal{c.goal.Literal.right, c.goal.Frame}
		return Stepped
	case BuiltinChoice, SearchChoice:
		copy(m.registers[:], c.args)
		return m.resumeBuiltin(c)
	}
	m.pop()
	return Failed
}

// FirstVar returns the age of the first variable of the clause last used.
func (m *Machine) FirstVar() int64 { return m.firstVar }
