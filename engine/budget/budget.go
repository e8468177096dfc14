// Package budget is the one meter of work, time and memory on which everything long draws:
// steps, built-ins, solvers, provers, fixpoints, printing and layout.
//
// A caller puts [Limits] in a context with [With]. Whatever may be long takes a [Meter]
// from its context with [Of], and spends on it. The clock, the memory gauge and cancellation
// are polled by work done, never by a timer, which does not fire while WebAssembly is busy.
package budget

import (
	"cmp"
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// Limits bound some work. A zero field sets no limit.
type Limits struct {
	// Work is in units of about what it takes to visit one cell of a term.
	// Unlike Time it is repeatable, so verdicts and marks should rest on it.
	Work   int64
	Time   time.Duration
	Memory int64 // in bytes, as Gauge measures them
	Gauge  Gauge // if nil, the growth of the heap from the call of With; a command passes Heap
	// Polled is called every so much work, on the goroutine that spends. A host that has
	// no other thread can show progress there, or cancel the context.
	Polled func()
}

// A Limit is the error of a spent budget.
type Limit words.Setting

// The limits. The flag that raises the limit on work is the one for steps.
const (
	Work   = Limit(words.MaxSteps)
	Time   = Limit(words.MaxTime)
	Memory = Limit(words.MaxMemory)
)

// Name gives the limit as a noun phrase, with the printer's advice on raising it.
func (l Limit) Name() words.Message {
	name := words.New("the step limit")
	switch l {
	case Time:
		name = words.New("the time limit")
	case Memory:
		name = words.New("the memory limit")
	}
	return words.Advised(name, words.Setting(l))
}

// Words says that the limit was met.
func (l Limit) Words() words.Message { return words.New("stopped at %s", l.Name()) }

func (l Limit) Error() string { return l.Words().String() }

// An account is what the meters of one context share.
type account struct {
	Limits
	outer     *account
	deadline  time.Time
	spent     atomic.Int64
	threshold atomic.Int64 // the reading of the gauge at which to collect and measure again
}

type accountKey struct{}

// With returns a context whose meters are held to l, and still to the limits that ctx has.
// A spent budget does not cancel it: the caller can go on to show what was found.
func With(ctx context.Context, l Limits) context.Context {
	a := &account{Limits: l, outer: accountOf(ctx)}
	if l.Time > 0 {
		a.deadline = time.Now().Add(l.Time)
	}
	if l.Memory > 0 && l.Gauge == nil {
		a.Gauge = Growth()
	}
	return context.WithValue(ctx, accountKey{}, a)
}

// Share is [With] for one phase of a task: it may use a fraction of the work and time that ctx has left.
func Share(ctx context.Context, fraction float64) context.Context {
	left := Of(ctx).Left()
	return With(ctx, Limits{Work: part(left.Work, fraction), Time: part(left.Time, fraction)})
}

func part[N ~int64](whole N, fraction float64) N {
	return min(whole, max(N(float64(whole)*fraction), 1))
}

func accountOf(ctx context.Context) *account {
	a, _ := ctx.Value(accountKey{}).(*account)
	return a
}

// A Meter spends on the budget of a context. Each goroutine takes its own.
type Meter struct {
	ctx     context.Context
	account *account
	unpaid  int64
}

// Of returns a meter for the limits of ctx. Without any, it only notices cancellation.
// Keep it for the whole of a task: up to a few thousand units are not yet charged when it is dropped.
func Of(ctx context.Context) *Meter { return &Meter{ctx: ctx, account: accountOf(ctx)} }

const workPerPoll = 1 << 13

// Spend counts work. When the work must end, it returns a [Limit] or the context's error.
func (m *Meter) Spend(work int) error {
	if m.unpaid += int64(work); m.unpaid < workPerPoll {
		return nil
	}
	return m.Poll()
}

// Charge counts work, and leaves it to a later call to check the limits.
func (m *Meter) Charge(work int64) { m.unpaid += work }

// Left returns the tightest limits that the meter is held to: the work and the time that are left,
// which are at least 1 where there is a limit, and the memory. A caller can share them out with [With].
func (m *Meter) Left() (left Limits) {
	for a := m.account; a != nil; a = a.outer {
		if a.Work > 0 {
			left.Work = tighter(left.Work, max(a.Work-a.spent.Load()-m.unpaid, 1))
		}
		if a.Time > 0 {
			left.Time = tighter(left.Time, max(time.Until(a.deadline), 1))
		}
		if a.Memory > 0 {
			left.Memory = tighter(left.Memory, a.Memory)
		}
	}
	return left
}

func tighter[N ~int64](limit, other N) N { return min(cmp.Or(limit, other), other) }

// Poll charges what was spent, and checks every limit now.
func (m *Meter) Poll() error { return m.Reserve(0) }

// Reserve is [Meter.Poll] for a caller that is about to allocate so many bytes.
func (m *Meter) Reserve(bytes int64) error {
	for a := m.account; a != nil; a = a.outer {
		if a.spent.Add(m.unpaid); a.Polled != nil {
			a.Polled()
		}
	}
	m.unpaid = 0
	if runtime.GOARCH == "wasm" {
		runtime.Gosched() // nothing else would let another goroutine cancel the context
	}
	now := time.Now()
	if deadline, ok := m.ctx.Deadline(); ok && now.After(deadline) {
		<-m.ctx.Done() // its timer is due, and callers must find the same error in the context
	}
	if err := m.ctx.Err(); err != nil {
		return err
	}
	for a := m.account; a != nil; a = a.outer {
		switch {
		case a.Work > 0 && a.spent.Load() > a.Work:
			return Work
		case a.Time > 0 && now.After(a.deadline):
			return Time
		case a.overMemory(bytes):
			return Memory
		}
	}
	return nil
}
