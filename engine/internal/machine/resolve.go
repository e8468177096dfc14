package machine

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// resolve applies the first of the clauses that matches args, and leaves a
// choice for the others. An unrecorded run goes straight on to the first call of
// the body, for as long as that is a plain one.
func (m *Machine) resolve(lit *Literal, clauses []*Clause, generation int64, args []term.Term, next Goal) Result {
call:
	var k, later key
	if len(args) > 0 {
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
		vars := m.slots(c)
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
		body, barrier, unseen := c.first, m.Choices, m.Recorder == nil && len(m.Ready) == 0
		if unseen && body != nil && body.Op.inNeck() {
			var holds, cut bool
			if body, holds, cut = m.neck(body, vars); !holds {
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
		if !unseen || body == nil || body.Op != OpCall || m.Work >= m.watch.lastWork || m.watch.alarm.Load() {
			return m.enter(c, body, vars, barrier, next)
		}
		p := m.DB.predicates[body.Predicate]
		if !m.plain(p) {
			return m.enter(c, body, vars, barrier, next)
		}
		m.count(1)
		lit, clauses, generation, args = body, p.clauses.items(), m.DB.Generation, m.load(body, vars)
		if body.next != nil {
			next = Goal{body.next, m.keep(m.frame(vars, barrier, next))}
		}
		goto call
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

// neck runs the quick goals and the cuts with which a body begins before a choice
// point is pushed for it, as most such choices would be dropped at once. It counts
// their steps, and returns the rest of the body.
func (m *Machine) neck(body *Literal, vars []term.Term) (rest *Literal, holds, cut bool) {
	steps, room := int64(0), m.watch.lastWork-m.Work-1
	for ; body != nil && body.Op.inNeck() && steps < room; body, steps = body.next, steps+1 {
		if body.Op == OpCut {
			m.count(steps + 1)
			return body.next, true, true
		}
		if (body.Op == OpUnify || body.Op == OpIs) && m.Constrained() {
			break // a binding might wake a solver
		}
		holds, decided := m.quick(body, vars)
		if !decided {
			break
		}
		if !holds {
			m.count(steps + 1) // a goal that fails is no step, but the resolution that led to it is
			return nil, false, false
		}
	}
	m.count(steps)
	return body, true, false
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
