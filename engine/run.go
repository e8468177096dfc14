package engine

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/lucarne-lp/lucarne/engine/internal/builtin/format"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
)

// RunOptions are the options of one run.
type RunOptions struct {
	Output io.Writer // takes what the program writes; nil discards it

	// Any Strategy but the standard one keeps the whole tree, as a Trace does.
	Strategy Strategy
}

// A Run is a search for the answers to a query.
type Run struct {
	m         *machine.Machine
	query     *syntax.Sentence
	outcome   Outcome
	exception *Exception
	recording *recording // under another strategy

	unwritable bool // the run ended at an answer that is too long to write
}

// Run prepares a query, which may carry "?-" and a final stop. The error for a
// query that cannot be read is a [Diagnostic].
func (p *Program) Run(query string, o RunOptions) (*Run, error) { return p.run(posed{text: query}, o) }

func (p *Program) run(query posed, o RunOptions) (*Run, error) {
	if !o.Strategy.IsStandard() {
		return p.runRecorded(query, o)
	}
	m, sentence, err := p.start(query, p.options.settings(o.Output))
	if err != nil {
		return nil, err
	}
	return &Run{m: m, query: sentence, outcome: Unfinished}, nil
}

// Next searches for the next answer, on the budget of ctx. When there is none, [Run.Outcome] says
// why; if that is [Unfinished], ctx was cancelled.
func (r *Run) Next(ctx context.Context) (Answer, bool) {
	if r.outcome != Unfinished {
		return Answer{}, false
	}
	if r.recording != nil {
		return r.nextRecorded(ctx)
	}
	switch r.m.Solve(ctx) {
	case machine.Solved:
		return r.answer()
	case machine.Failed:
		r.outcome = Exhausted
	case machine.Raised:
		p := printer.Printer{DB: r.m.DB, Name: faultNames(r.m.Fault, r.query.Vars)}
		r.outcome, r.exception = Raised, exceptionOf(p, r.m.Fault)
	default:
		r.outcome = outcomeOf(r.m.Stop)
	}
	return Answer{}, false
}

// answerCost is the work of an answer besides its terms, in the units of package budget.
const answerCost = 200

// answer reads an answer from the store, unless its text would pass a limit.
func (r *Run) answer() (Answer, bool) {
	var err error
	p := printer.Printer{DB: r.m.DB, Name: printer.NamesIn(r.m.DB, r.query.Vars).Name, Room: func(size int) bool {
		if err == nil {
			err = format.Reserve(r.m, size)
		}
		return err == nil
	}}
	r.m.GivenUp = nil
	a := answerBy(p, r.m, r.query.Vars)
	stop, stopped := errors.AsType[machine.Stop](cmp.Or(r.m.GivenUp, err))
	if !stopped {
		r.m.Charge(answerCost)
		for _, b := range a.Bindings {
			format.Charge(r.m, len(b.Value))
		}
		for _, c := range a.Constraints {
			format.Charge(r.m, len(c))
		}
		return a, true
	}
	r.outcome, r.unwritable = outcomeOf(stop), true
	return Answer{}, false
}

// HasChoices reports whether a choice point is left after an answer. If none
// is, that answer was the last.
func (r *Run) HasChoices() bool {
	if r.recording != nil {
		return !r.recording.trace.tree.Finished() || r.recording.trace.tree.Partial()
	}
	return r.m.HasChoices()
}

// Outcome says why there is no next answer.
func (r *Run) Outcome() Outcome { return r.outcome }

// Exception returns the exception that ended the run, or nil.
func (r *Run) Exception() *Exception { return r.exception }

// Steps returns the number of steps made so far.
func (r *Run) Steps() int64 { return r.m.Steps }

// HadEffects reports whether the run has called a built-in that uses the
// database, input, time or chance: one whose [Builtin.Effect] is set.
func (r *Run) HadEffects() bool { return r.m.Effects > 0 }
