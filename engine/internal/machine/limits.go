package machine

import (
	"context"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
	"time"
)

// A Stop is the reason why a run ended early. A built-in may return one as its
// error; no catch/3 takes it.
type Stop uint8

// The reasons to stop.
const (
	Running     Stop = iota
	Paused           // the context was cancelled between two steps: the run can go on
	Interrupted      // it was cancelled inside a step: the run cannot
	StepLimit
	MemoryLimit
	Halted
	Unforeseeable // see Machine.Probing
)

func (Stop) Error() string { return "the run was stopped" }

func (m *Machine) stop(why Stop) Result {
	m.Stop = why
	return Stopped
}

// watch rings an alarm at intervals, so that cancellation and memory are
// checked by the clock: a few steps can allocate as much as a million others.
type watch struct {
	ctx       context.Context
	alarm     atomic.Bool
	timer     *time.Timer
	lastWork  int64
	threshold int64 // the size of the heap at which to collect and measure
}

const watchInterval = 5 * time.Millisecond

// Attend names the context whose cancellation pauses the machine.
func (m *Machine) Attend(ctx context.Context) {
	if m.Stop == Paused {
		m.Stop = Running
	}
	w := &m.watch
	if w.ctx = ctx; w.timer == nil || ctx.Err() != nil || m.Stop != Running {
		w.alarm.Store(true)
	}
	if w.lastWork = m.Settings.MaxSteps; w.lastWork <= 0 {
		w.lastWork = immortal
	}
}

// Context returns the context of the run, for a built-in that waits.
func (m *Machine) Context() context.Context { return m.watch.ctx }

// Due reports whether [Machine.Check] should be called before the next step.
func (m *Machine) Due() bool { return m.Work > m.watch.lastWork || m.watch.alarm.Load() }

// Check sets Stop and returns true if the run must not go on. It is called
// between steps.
func (m *Machine) Check() bool {
	if m.Recorder == nil && len(m.Trail)+len(m.Changes) > m.tidyAt {
		m.tidy()
	}
	return m.check(Paused)
}

func (m *Machine) check(cancelled Stop) bool {
	w := &m.watch
	switch {
	case m.Stop != Running:
	case m.Work > w.lastWork:
		m.Stop = StepLimit
	case w.ctx.Err() != nil:
		m.Stop = cancelled
	case m.overMemory(0):
		m.Stop = MemoryLimit
	case w.timer == nil:
		w.alarm.Store(false)
		w.timer = time.AfterFunc(watchInterval, func() { w.alarm.Store(true) })
	default:
		w.alarm.Store(false)
		w.timer.Reset(watchInterval)
		m.tendNursery()
	}
	return m.Stop != Running
}

// Poll is for a built-in in a loop that may be long. It counts as work, and
// returns the error to return if the run must end.
func (m *Machine) Poll() error {
	if m.Work++; m.Due() && m.check(Interrupted) {
		return m.Stop
	}
	return nil
}

// maxAllocation bounds one allocation when there is no memory limit.
const maxAllocation = 1 << 36

// Reserve is for a built-in about to allocate count items of size bytes. It
// returns the error to return if that would pass the memory limit.
func (m *Machine) Reserve(count, size int64) error {
	if count > maxAllocation/max(size, 1) || count*size > 1<<20 && m.overMemory(count*size) {
		return MemoryLimit
	}
	return nil
}

// overMemory measures the heap of the whole process. It collects garbage before
// it says yes, and then not again until a quarter of the limit has been allocated.
func (m *Machine) overMemory(extra int64) bool {
	limit := m.Settings.MaxMemory
	if limit <= 0 || heapBytes()+extra <= max(limit, m.watch.threshold) {
		return false
	}
	runtime.GC()
	live := heapBytes()
	m.watch.threshold = live + limit/4
	return live+extra > limit-limit/8
}

func heapBytes() int64 { return metric("/memory/classes/heap/objects:bytes") }

func metric(name string) int64 {
	sample := [1]metrics.Sample{{Name: name}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}
