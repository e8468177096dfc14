package machine

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine/budget"
)

// A Stop is the reason why a run ended early. A built-in may return one as its
// error; no catch/3 takes it.
type Stop uint8

// The reasons to stop.
const (
	Running     Stop = iota
	Paused           // the context was cancelled between two steps: the run can go on
	Interrupted      // it was cancelled inside a step: the run cannot
	StepLimit        // Settings.MaxSteps, or the work of the context's budget
	MemoryLimit
	TimeLimit
	Halted
	Unforeseeable // see Machine.Probing
)

func (Stop) Error() string { return "the run was stopped" }

// Limit returns the limit that was met, if that is the reason.
func (s Stop) Limit() (budget.Limit, bool) {
	switch s {
	case StepLimit:
		return budget.Work, true
	case MemoryLimit:
		return budget.Memory, true
	case TimeLimit:
		return budget.Time, true
	}
	return "", false
}

// stopFor translates the error of a meter.
func stopFor(err error, cancelled Stop) Stop {
	switch {
	case err == nil:
		return Running
	case errors.Is(err, budget.Work):
		return StepLimit
	case errors.Is(err, budget.Memory):
		return MemoryLimit
	case errors.Is(err, budget.Time):
		return TimeLimit
	}
	return cancelled
}

func (m *Machine) stop(why Stop) Result {
	m.Stop = why
	return Stopped
}

// Attend names the context whose budget the machine spends, and whose cancellation pauses it.
func (m *Machine) Attend(ctx context.Context) {
	if m.Stop == Paused {
		m.Stop = Running
	}
	m.nursery.Pin() // the caller may have kept parts of an answer
	a := &m.account
	if a.lastWork = m.Settings.MaxSteps; a.lastWork <= 0 {
		a.lastWork = immortal
	}
	if a.ctx == nil {
		a.own = budget.Of(budget.With(context.Background(), budget.Limits{Memory: m.Settings.MaxMemory}))
	}
	if a.ctx == nil || ctx.Err() != nil || m.Stop != Running {
		a.due = -1
	}
	a.ctx, a.due = ctx, min(a.due, m.nextCheck())
}

// Context returns the context of the run, for a built-in that waits.
func (m *Machine) Context() context.Context { return m.account.ctx }

// Due reports whether [Machine.Check] should be called before the next step.
func (m *Machine) Due() bool { return m.Work > m.account.due || m.Owed > mostOwed }

// Check sets Stop and returns true if the run must not go on. It is called
// between steps.
func (m *Machine) Check() bool {
	if m.Recorder == nil && (len(m.Trail)+len(m.Changes) > m.tidyAt || m.account.paid > m.tidyBy+tidyEvery) {
		m.tidy()
	}
	if m.check(Paused) {
		return true
	}
	m.ring()
	return false
}

func (m *Machine) check(cancelled Stop) bool {
	if m.Stop != Running {
		return true
	}
	if m.Stop = stopFor(m.pay(0), cancelled); m.Work > m.account.lastWork {
		m.Stop = StepLimit
	}
	m.tendNursery()
	return m.Stop != Running
}

// Poll is for a built-in in a loop that may never end. It counts against the step
// limit, and returns the error to return if the run must end or is cancelled.
func (m *Machine) Poll() error {
	if m.Turns(1); m.Due() && m.check(Interrupted) {
		return m.Stop
	}
	return nil
}

// Afford is [store.Store.Charge] for a built-in that can give up half way. It returns the error
// to return if a limit is met. Cancellation waits for the end of the step, so the run can go on.
func (m *Machine) Afford(work int) error {
	if m.Charge(work); m.Owed <= mostOwed {
		return nil
	}
	return m.afford(0)
}

// maxAllocation bounds one allocation when there is no memory limit.
const maxAllocation = 1 << 36

// Reserve is [Machine.Afford] for a built-in about to allocate and fill count items of size bytes.
func (m *Machine) Reserve(count, size int64) error {
	if err := m.Room(count, size); err != nil {
		return err
	}
	return m.Afford(int(count * size / bytesPerUnit))
}

// Room is [Machine.Reserve] for memory that is not filled yet, and so takes no work.
func (m *Machine) Room(count, size int64) error {
	switch {
	case count > maxAllocation/max(size, 1):
		return MemoryLimit
	case count*size > 1<<20:
		return m.afford(count * size)
	}
	return nil
}

func (m *Machine) afford(bytes int64) error {
	stop := stopFor(m.pay(bytes), Running)
	// Paying puts off the next check, which steps that always pay here would then never reach.
	if m.account.due = -1; stop != Running {
		return stop
	}
	return nil
}
