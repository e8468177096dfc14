package machine

import (
	"math/bits"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// resolve applies the first of the clauses that matches args, and leaves a
// choice for the others. An unrecorded run goes straight on to the next call,
// for as long as that is a plain one.
func (m *Machine) resolve(lit *Literal, clauses []*Clause, generation int64, args []term.Term, next Goal) Result {
	// As fields these stay in memory. As variables, Go would save and reload them around each call.
	var in struct {
		lit                   *Literal
		clauses               []*Clause
		args                  []term.Term
		next                  Goal
		generation, watermark int64
		mark                  store.Mark
	}
	in.lit, in.clauses, in.generation, in.args, in.next = lit, clauses, generation, args, next
call:
	in.mark, in.watermark = m.Mark(), m.Watermark
	for {
		var c *Clause
		var later []*Clause
		if len(in.clauses) == 1 && in.clauses[0].AliveAt(in.generation) {
			c = in.clauses[0]
		} else if c, later = m.candidate(in.clauses, in.args, in.generation); c == nil {
			m.Watermark = in.watermark
			return Failed
		}
		if m.firstVar, in.clauses = m.Next, later; len(later) > 0 {
			m.Watermark = m.Next | m.floor
		} else {
			m.Watermark = in.watermark
		}
		if c.Slots > cap(m.scratch.Vars) {
			m.scratch.Vars = make([]term.Term, 2*c.Slots)
		}
		m.scratch.Vars = m.scratch.Vars[:c.Slots]
		matches := true
		for rest := c.take(in.args, m.scratch.Vars); rest != 0 && matches; rest &= rest - 1 {
			i := bits.TrailingZeros16(rest)
			matches = m.matchOne(&c.args[i], in.args[i], m.scratch.Vars)
		}
		if !matches || len(in.args) > plannedArity && !m.match(c.args, in.args, m.scratch.Vars) {
			m.Charge(mismatchCost)
			m.Undo(in.mark)
			if len(in.clauses) == 0 {
				return Failed
			}
			continue
		}
		m.Next += int64(c.Slots)
		if c.guard != nil || m.Pending() {
			if ok, err := m.constrain(c); err != nil {
				return m.raiseAt(in.lit, in.args, in.next, err)
			} else if !ok {
				m.Undo(in.mark)
				continue
			}
		}
		body, barrier, unseen := c.first, m.Choices, m.Recorder == nil && len(m.Ready) == 0
		if unseen && body != nil && body.Op != OpCall {
			// Most choices that were pushed before these steps would be dropped at once.
			var holds, cut bool
			if body, holds, cut = m.hurry(body, m.scratch.Vars); cut {
				in.clauses, m.Watermark = nil, in.watermark
			}
			if !holds {
				m.count(1) // a goal that fails is no step, but the resolution that led to it is
				m.Undo(in.mark)
				continue
			}
		}
		if len(in.clauses) > 0 {
			choice := m.push(ClauseChoice, Goal{Literal: in.lit}, in.next)
			choice.Mark, choice.watermark, m.Watermark = in.mark, m.firstVar, m.firstVar|m.floor
			choice.clauses, choice.generation = in.clauses, in.generation
			choice.save(in.args)
		}
		if !unseen || m.Work >= m.account.due || m.Owed > mostOwed {
			return m.enter(c, body, barrier, in.next)
		}
		f := in.next.Frame
		if body != nil {
			f = m.frame(barrier, in.next)
		} else {
			body = in.next.Literal
		}
		p := m.DB.predicates[body.Predicate]
		if m.site = f.Site; body.Op != OpCall || !m.plain(p) {
			m.Goal = Goal{body, f}
			return Stepped
		}
		m.count(1)
		in.lit, in.clauses, in.generation = body, p.clauses.items(), m.DB.Generation
		in.args = m.load(body, f.Vars)
		if in.next = f.Next; body.next != nil {
			in.next = Goal{body.next, m.keep(f)}
		}
		goto call
	}
}

// constrain adds a clause's guard, and wakes the solvers of what its head has bound.
func (m *Machine) constrain(c *Clause) (bool, error) {
	defer m.nursery.Pin()
	if c.guard != nil {
		if ok, err := m.DB.Dialect.Tell(m, m.build(c.guard, m.scratch.Vars)); !ok || err != nil {
			return false, err
		}
	}
	return m.Propagate()
}

// candidate returns the first of the clauses that is alive and whose first argument may
// match, or nil, and those that are left to try after it.
func (m *Machine) candidate(clauses []*Clause, args []term.Term, generation int64) (*Clause, []*Clause) {
	var k key
	if len(args) > 0 {
		k = keyOf(args[0])
	}
	for i, c := range clauses {
		if !c.admits(k, generation) {
			m.Owed++
			continue
		}
		if c.commits && m.Recorder == nil {
			return c, clauses[i+1:] // its cut usually saves looking further
		}
		if !m.indexing() {
			k = key{}
		}
		for j := i + 1; j < len(clauses); j++ {
			if clauses[j].admits(k, generation) {
				return c, clauses[j:]
			}
			m.Owed++
		}
		return c, nil
	}
	return nil, nil
}

func (c *Clause) admits(k key, generation int64) bool {
	return (c.key == k || c.key.name == nil || k.name == nil) && c.AliveAt(generation)
}

// frame makes the scratch frame that of the clause just matched.
func (m *Machine) frame(barrier *Choice, next Goal) *Frame {
	f := &m.scratch
	f.Next, f.Cut, f.Site, f.Origin = next, barrier, m.site, m.Origin
	return f
}

// enter puts what is left of the body of c in front of next.
func (m *Machine) enter(c *Clause, body *Literal, barrier *Choice, next Goal) Result {
	m.Goal = next
	if body != nil || m.Recorder != nil {
		f := m.frame(barrier, next)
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
