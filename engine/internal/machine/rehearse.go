package machine

import (
	"context"
	"math"
)

// FirstRehearsalVar is the age of the first variable made in a rehearsal.
const FirstRehearsalVar = math.MaxInt64 / 2

// These bound the work of [Machine.Solutions]: the solutions that it passes, and the steps inside the call.
const mostSolutions, rehearsalEffort = 2500, 2_000_000

// forgetful is the recorder of a rehearsal: it keeps nothing.
type forgetful struct{ m *Machine }

func (f forgetful) Restore(c *Choice) { f.m.Undo(c.Mark) }
func (forgetful) Removed(*Choice)     {}

// Rehearse runs f between two steps of a recorded run, and then puts the machine
// back as it was. Nothing is recorded, and a step with a side effect stops instead.
func (m *Machine) Rehearse(f func()) {
	goal, choices, recorder, probing, next := m.Goal, m.Choices, m.Recorder, m.Probing, m.Next
	steps, work, stop, fault, remark := m.Steps, m.Work, m.Stop, m.Fault, m.Remark
	used, usedIn, settled, stoppedIn := m.Used, m.UsedIn, m.Settled, m.stoppedIn

	m.Choices, m.Recorder, m.Probing, m.Next = bottom, forgetful{m}, true, FirstRehearsalVar
	m.Work, m.Stop, m.account.solverEffort = 0, Running, 0
	ctx, owed := m.account.ctx, m.Owed
	m.Attend(context.Background())
	m.Try(f)
	if m.Owed = owed; ctx != nil {
		m.account.ctx = ctx
	}

	m.Goal, m.Choices, m.Recorder, m.Probing, m.Next = goal, choices, recorder, probing, next
	m.Steps, m.Work, m.Stop, m.Fault, m.Remark = steps, work, stop, fault, remark
	m.Used, m.UsedIn, m.Settled, m.stoppedIn = used, usedIn, settled, stoppedIn
}

// Solutions runs the built-in or library call g in a rehearsal, and calls more at
// each solution. It returns Stepped once more returns false, Failed when no
// solution is left, and Stopped if it cannot tell.
func (m *Machine) Solutions(g Goal, more func() bool) Result {
	m.Goal = g
	for r, passed := m.Advance(), 0; m.Work < rehearsalEffort && passed < mostSolutions; m.Work++ {
		switch {
		case r >= Solved, r == Entered && !m.Goal.Hidden():
			return Stopped
		case r <= Entered && m.Goal.Hidden():
			r = m.Advance()
		case r == Stepped && !more():
			return Stepped
		case m.Exhausted():
			return Failed
		case r == Stepped:
			r, passed = m.Retry(), passed+1
		default:
			r = m.Retry()
		}
	}
	return Stopped
}
