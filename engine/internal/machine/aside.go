package machine

import "github.com/lucarne-lp/lucarne/engine/internal/store"

// Aside lets run start and solve a query of its own, unrecorded, even in the
// middle of a built-in: that is how a directive runs. Afterwards the machine is
// where it was, but for the database, its [State] and the work done.
func (m *Machine) Aside(run func()) {
	m.hold()
	m.chargeSteps()
	bindings, goal, choices, current, builtin, site := m.Store, m.Goal, m.Choices, m.current, m.builtin, m.site
	recorder, floor, origin, spare, tidyAt := m.Recorder, m.floor, m.Origin, m.spare, m.tidyAt
	steps, work, fault, stop, failed := m.Steps, m.Work, m.Fault, m.Stop, m.failed
	scratch, registers, firstVar, settled := m.scratch, m.registers, m.firstVar, m.Settled

	m.Store = store.Store{}
	m.Next, m.OccursCheck, m.Owed = bindings.Next, bindings.OccursCheck, bindings.Owed
	m.Meter, m.Limits = bindings.Meter, bindings.Limits
	m.Recorder, m.floor, m.Origin, m.spare, m.scratch, m.Work = nil, 0, NoNode, nil, Frame{}, 0
	m.frames = nil
	run()
	m.frames = nil
	m.chargeSteps()
	bindings.Next, bindings.OccursCheck, bindings.Owed = m.Next, m.OccursCheck, m.Owed

	m.Store, m.Goal, m.Choices, m.current, m.builtin, m.site = bindings, goal, choices, current, builtin, site
	m.Recorder, m.floor, m.Origin, m.spare, m.tidyAt = recorder, floor, origin, spare, tidyAt
	m.Steps, m.Work, m.Fault, m.Stop, m.failed = steps, work+m.Work, fault, stop, failed
	m.scratch, m.registers, m.firstVar, m.Settled = scratch, registers, firstVar, settled
	m.account.work, m.account.steps, m.account.due = m.Work, m.Steps, -1
}
