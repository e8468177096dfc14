package machine

import "github.com/lucarne-lp/lucarne/engine/internal/term"

// control makes a step on a local cut, a branch, a negation or a marker.
func (m *Machine) control(g Goal) Result {
	lit := g.Literal
	switch lit.Op {
	case OpLocalCut, OpCommit:
		m.CutTo(g.Barrier(m.Choices))
	case OpSoftCommit:
		if c := g.Barrier(m.Choices); c.Kind == BranchChoice {
			if m.Recorder != nil {
				twin := *c
				m.Recorder.Removed(&twin)
			}
			c.Kind = EmptyChoice
		}
	case OpAnswer:
		return Solved
	case opEndCatch:
		if m.Choices == g.Frame.Cut {
			m.pop()
		}
	case opEndSearch:
		return m.endSearch(g.Barrier(m.Choices))
	default:
		return m.branch(g)
	}
	m.Goal = g.Rest()
	return Stepped
}

// branch takes the first branch of a construct and leaves a choice for the second.
func (m *Machine) branch(g Goal) Result {
	lit := g.Literal
	g.Frame, m.site = m.keep(g.Frame), g.Frame.Site
	m.Goal = Goal{lit.left, g.Frame}
	switch {
	case lit.Op == OpNot:
		m.push(SearchChoice, g, g.Rest()).resume = negation
		return Entered
	case lit.right == nil:
		m.push(EmptyChoice, g, Goal{})
	default:
		m.push(BranchChoice, g, Goal{})
	}
	return Stepped
}

var negation = &resumption{}

// endSearch handles a solution of the subsidiary search that pushed c.
func (m *Machine) endSearch(c *Choice) Result {
	each := c.resume.search.Each
	if each == nil {
		m.CutTo(c)
		m.Settled = c
		m.pop()
		return Refuted
	}
	defer m.nursery.Pin()
	copy(m.registers[:], c.args)
	if err := each(); err != nil {
		return m.raise(c.goal, err)
	}
	return Collected
}

// release puts the goals that solvers have woken in front of the resolvent.
func (m *Machine) release() Result {
	if m.DB.Dialect != nil {
		m.DB.Dialect.Schedule(&m.Store, false)
	}
	goals := term.Conjunction(m.Ready)
	m.Ready = nil
	if !m.Goal.Hidden() {
		m.site = nil
	}
	if _, err := m.Call(goals); err != nil {
		m.Goal.Frame = m.keep(m.Goal.Frame)
		return m.throw(&Fault{Goal: goals}, m.Goal, err)
	}
	return Stepped
}

// RunWaiting lets a dialect put a goal that still waits into an empty resolvent,
// as part of the step that emptied it. It reports whether there was one.
func (m *Machine) RunWaiting() bool {
	if m.DB.Dialect == nil || m.Goal.Literal.Op != OpAnswer {
		return false
	}
	m.DB.Dialect.Schedule(&m.Store, true)
	if len(m.Ready) == 0 || m.release() != Stepped {
		return false
	}
	m.Goal.Frame.Origin = NoNode // every call is over, so it is inside none
	return true
}
