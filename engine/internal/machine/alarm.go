package machine

import (
	"cmp"
	"time"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// An Alarm is a limit that a program puts on one of its own goals. When that is passed,
// the goal throws Ball. Unlike a [Stop], the program can catch it.
type Alarm struct {
	Ball     term.Term
	Steps    int64     // how many the goal may take to reach each solution
	Deadline time.Time // if it is not zero, it counts in place of Steps
	start    int64
	choices  *Choice // the newest when it was set
	rung     bool
	outer    *Alarm
}

type alarms struct{ innermost *Alarm }

// SetAlarm sets a until [Machine.LeaveAlarm], or until the search backtracks past this call.
// The running built-in must go on to call the catch/3, if any, that takes the ball.
// All that is one step in a tree, even with [Settings.EnterLibrary]: a node's goals cannot change.
func (m *Machine) SetAlarm(a *Alarm) {
	all := State[alarms](m)
	a.outer, a.start, a.choices = all.innermost, m.Work, m.Choices
	store.Set(&m.Store, &all.innermost, a)
	m.account.due, m.site = -1, cmp.Or(m.site, m.current.Literal)
}

// alarmOverhead is the steps around the goal of an alarm: setting it, catch/3 and call/1.
const alarmOverhead = 3

func (a *Alarm) passed(m *Machine) bool {
	if a.Deadline.IsZero() {
		return m.Work-a.start-alarmOverhead > a.Steps
	}
	return m.Work-a.start >= alarmOverhead && time.Now().After(a.Deadline)
}

// LeaveAlarm is the built-in that follows the goal of the innermost alarm. It gives exit
// the news whether that goal has left a choice point. Backtracking into the goal sets the alarm again.
func (m *Machine) LeaveAlarm(exit func(last bool) bool) (bool, error) {
	all := State[alarms](m)
	a := all.innermost
	for a != nil && a.rung {
		a = a.outer
	}
	switch {
	case a == nil:
		return false, nil
	case a.passed(m):
		a.rung = true
		return false, &Ball{a.Ball}
	}
	last := m.Choices == a.choices || m.Choices.Kind == CatchChoice && m.Choices.Prev == a.choices
	leave := func() bool {
		store.Set(&m.Store, &all.innermost, a.outer)
		return exit(last)
	}
	if last {
		return leave(), nil
	}
	return m.Among(2, func(i int) bool {
		a.start, m.account.due = m.Work, -1
		return i == 0 && leave()
	})
}

// ring puts a throw in front of the resolvent if an alarm has been passed,
// and otherwise has the limits checked again in time.
func (m *Machine) ring() {
	for a := State[alarms](m).innermost; a != nil; a = a.outer {
		switch {
		case a.rung:
		case !a.passed(m) && a.Deadline.IsZero():
			m.account.due = min(m.account.due, a.start+alarmOverhead+a.Steps)
		case !a.passed(m):
		case m.failed || m.Goal.Literal.Op == OpAnswer:
			m.account.due = -1
		default:
			m.site, a.rung = m.Goal.Frame.Site, true
			_, _ = m.Call(term.Make("throw", a.Ball)) // It is callable.
			return
		}
	}
}
