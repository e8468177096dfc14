package machine

import "context"

// The effort of the solvers in one step, in the units of [store.Store.Spend].
const (
	freeEffort    = 1 << 18 // an ordinary step is never cut short, so a run that is paused can go on
	effortPerPoll = 1 << 10
)

// A meter holds the solvers to the limits of the run.
type meter struct {
	step   int64
	effort int
}

func (m *Machine) spend(effort int) error {
	if m.meter.step != m.Steps {
		m.meter = meter{step: m.Steps}
	}
	if m.meter.effort += effort; m.meter.effort < freeEffort+effortPerPoll {
		return nil
	}
	if m.meter.effort = freeEffort; m.watch.ctx == nil {
		m.Attend(context.Background())
	}
	return m.Poll()
}
