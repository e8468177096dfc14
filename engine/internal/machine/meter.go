package machine

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// What things cost, in the units of [budget.Limits.Work]. BenchmarkWorkUnit in package engine
// shows the time of a unit for each kind of work.
const (
	startCost    = 4000 // of a query, with what a short one leaves unpaid at its end
	stepCost     = 8
	recordCost   = 60  // more, for a step whose bindings are recorded
	nodeCost     = 80  // and more, if it makes a node
	pollCost     = 3   // of a turn of a loop in a built-in
	effortCost   = 4   // of a unit of a solver's effort
	mismatchCost = 4   // of a head that does not unify
	builtinCost  = 8   // more, for a step that calls a built-in
	literalCost  = 30  // of a goal that is compiled in order to be called
	faultCost    = 300 // of an exception
	keptFactor   = 6   // see Machine.Keep
	bytesPerUnit = 4   // of memory that is allocated and filled

	// mostOwed is the work between two checks of the limits: about a millisecond.
	mostOwed = 1 << 17
)

// An account is what the machine knows of its limits. Steps are paid for in arrears, like what
// the store says is owed, so that a step only compares two counters.
type account struct {
	ctx context.Context
	own *budget.Meter // of Settings.MaxMemory

	lastWork int64 // the step limit
	due      int64 // the Work after which to check the limits; at most lastWork

	work, steps int64 // the Work and Steps that have been charged
	paid        int64

	solverStep   int64 // the Steps for which solverEffort counts
	solverEffort int
}

// chargeSteps adds the steps made since it was last called to what is owed.
func (m *Machine) chargeSteps() {
	a := &m.account
	steps := max(m.Work-a.work, 0)
	if m.Owed += steps * stepCost; m.Recorder != nil {
		m.Owed += steps*recordCost + max(m.Steps-a.steps, 0)*nodeCost
	}
	a.work, a.steps = m.Work, m.Steps
}

// Turns counts the turns of a built-in's own loop against the step limit. They cost less than steps.
func (m *Machine) Turns(n int64) {
	if m.Work += n; !m.Probing {
		m.account.work += n
	}
	m.Owed += n * pollCost
}

// nextCheck returns the Work after which to check the limits. That is sooner
// in a short run, so that what its end leaves unpaid is a small part of the whole.
func (m *Machine) nextCheck() int64 {
	a := &m.account
	work := min(max(a.paid/8, startCost), mostOwed)
	if m.Recorder != nil {
		return min(m.Work+work/(stepCost+recordCost+nodeCost), a.lastWork)
	}
	return min(m.Work+work/stepCost, a.lastWork)
}

// pay spends what is owed, and checks the limits for a caller that is about to allocate so many bytes.
func (m *Machine) pay(bytes int64) error {
	a := &m.account
	if a.ctx == nil {
		m.Attend(context.Background())
	}
	if !m.Probing { // a probe counts its own steps, from 0
		m.chargeSteps()
		a.paid += m.Owed
	}
	a.due = m.nextCheck()
	meter := budget.Of(a.ctx)
	meter.Charge(m.Owed)
	m.Owed = 0
	if err := a.own.Reserve(bytes); err != nil {
		return err
	}
	return meter.Reserve(bytes)
}

// The effort of the solvers in one step, in the units of [store.Store.Spend].
const (
	freeEffort    = 1 << 18 // an ordinary step is never cancelled, so a run that is paused can go on
	effortPerPoll = 1 << 10
)

// spend holds the solvers to the limits of the run.
func (m *Machine) spend(effort int) error {
	a := &m.account
	if a.solverStep != m.Steps {
		a.solverStep, a.solverEffort = m.Steps, 0
	}
	m.Charge(effort * effortCost)
	if a.solverEffort += effort; a.solverEffort < freeEffort+effortPerPoll {
		return nil
	}
	if a.solverEffort = freeEffort; a.ctx == nil {
		m.Attend(context.Background())
	}
	return m.Poll()
}

// Copy is [term.Copy] within the limits of the run.
func (m *Machine) Copy(t term.Term) (term.Term, error) {
	if m.Recorder != nil {
		return m.Keep(t)
	}
	return term.CopyWithin(t, &m.Vars, m.Afford)
}

// Keep is [Machine.Copy] for a term that outlives backtracking, and so burdens every collection of garbage.
func (m *Machine) Keep(t term.Term) (term.Term, error) {
	return term.CopyWithin(t, &m.Vars, func(work int) error { return m.Afford(keptFactor * work) })
}

// substitute is [term.Substitute], charged for.
func (m *Machine) substitute(t term.Term, value func(*term.Var) term.Term) term.Term {
	out, _ := term.SubstituteWithin(t, func(work int) error { m.Charge(work); return nil }, value)
	return out
}

// compileCall is [Database.compileCall], charged for.
func (m *Machine) compileCall(goal term.Term) (*Literal, error) {
	first, err := m.DB.compileCall(goal)
	if err == nil {
		m.Charge(literalCost * -int(first.Rank))
	}
	return first, err
}

// Constraints is [store.Store.Project] within the limits of the run.
func (m *Machine) Constraints(roots ...term.Term) ([]term.Term, error) {
	m.GivenUp = nil
	goals := m.Project(roots...)
	return goals, m.GivenUp
}
