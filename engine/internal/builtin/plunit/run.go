package plunit

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/load"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Status is what became of a test.
type Status string

// The statuses.
const (
	Passed  Status = "passed"
	Failed  Status = "failed"
	Blocked Status = "blocked"
	Skipped Status = "skipped"
	Fixme   Status = "fixme"
)

// A Result is that of a test, or of one case of its forall.
type Result struct {
	*Test
	Case   string // the values that forall gave, as "X = 1, Y = 2"
	Status Status
	Words  words.Message // whole sentences; a test that passes may have a warning
	Output string

	Expected, Got string // if a comparison failed
	Limit         budget.Limit
	Loops         bool

	// What follows is set if the body was run.
	Query        string            // the body; "" if it cannot be written
	DB           *machine.Database // as the body found it; it never changes
	NextVar      int64
	Changed      bool // an earlier goal may have changed the database
	Expect       Expectation
	Body, Wanted term.Term
	Nondet       bool
	VarName      func(*term.Var) string
}

// A Runner runs the tests of a program. Each unit starts from the program's database, and
// each of its tests finds what the earlier ones left there.
type Runner struct {
	DB       *machine.Database // must not change meanwhile
	NextVar  int64
	Settings machine.Settings // of each goal; its Output is not used

	Select func(unit, name string) bool                // nil for all
	Budget func(context.Context) context.Context       // gives that of one test
	Prove  func(context.Context, Result) words.Message // that the body never ends, if it can; may be nil
}

// Suspended is set in the state of a machine on which run_tests does nothing.
type Suspended bool

const (
	termWidth  = 200
	mostOutput = 16 << 10 // bytes kept of what one test writes
	mostCases  = 100_000  // of a forall
)

// A unitRun is a unit on its machine.
type unitRun struct {
	*Runner
	ctx    context.Context
	m      *machine.Machine
	output strings.Builder

	frozen  *machine.Database
	effects int64 // of m, when its database was frozen
	opened  int64 // the generation of the unit's last clause
}

func (u *unitRun) Write(p []byte) (int, error) {
	if u.output.Len() < mostOutput {
		u.output.Write(p[:min(len(p), mostOutput-u.output.Len())])
	}
	return len(p), nil
}

// Run yields the results in the order of the text. It ends early if ctx is cancelled.
func (r *Runner) Run(ctx context.Context) iter.Seq[Result] {
	return func(yield func(Result) bool) {
		for _, text := range r.DB.Tests {
			u := &unitRun{Runner: r, ctx: ctx}
			settings := r.Settings
			settings.Output = u
			u.m = machine.New(r.DB.Fork(), settings)
			u.m.Next, *machine.State[Suspended](u.m) = r.NextVar, true
			unit := Open(r.Budget(ctx), &load.Loader{M: u.m}, text)
			mishaps := unit.mishaps()
			more := u.run(unit, func(result Result) bool {
				result.Words, mishaps = words.Sentences(result.Words, mishaps), words.Message{}
				result.Output = strings.ToValidUTF8(u.output.String(), "")
				u.output.Reset()
				return ctx.Err() == nil && yield(result)
			})
			if !more {
				return
			}
		}
	}
}

// mishaps tells of the directives that went wrong, which loading the program did not run.
func (u *Unit) mishaps() (all words.Message) {
	for _, d := range u.Diagnostics {
		if d.Code == "directive" {
			line, _ := d.File.Position(d.Offset)
			all = words.Sentences(all, words.New("In its unit, the directive at %s:%d went wrong: %s", d.File.Name, line, d.Words))
		}
	}
	return all
}

// Names returns the names of a database's units.
func Names(db *machine.Database) (names []string) {
	for _, u := range db.Tests {
		names = append(names, NameOf(db, u.Name))
	}
	return names
}

func (u *unitRun) run(unit *Unit, yield func(Result) bool) bool {
	var tests []*Test
	for _, t := range unit.Tests {
		if u.Select == nil || u.Select(t.Unit, t.Name) {
			tests = append(tests, t)
		}
	}
	if len(tests) == 0 {
		return true
	}
	u.opened = u.m.DB.Generation
	var refusal Result
	in, ready := unit.written, unit.fault.IsZero()
	if ready {
		in, ready = u.prepare(u.Budget(u.ctx), in, &refusal)
	} else {
		refusal.fail(words.New("It cannot be run: %s.", unit.fault))
	}
	if ready {
		defer u.cleanUp(in, &refusal)
	}
	for _, t := range tests {
		if refusal.Test = t; ready && !u.test(t, yield) || !ready && !yield(refusal) {
			return false
		}
	}
	return true
}

func (r *Result) fail(why words.Message) { r.Status, r.Words = Failed, why }

func (u *unitRun) test(t *Test, yield func(Result) bool) bool {
	r := Result{Test: t}
	if !t.fault.IsZero() {
		r.fail(words.New("It cannot be run: %s.", t.fault))
		return yield(r)
	}
	o := u.options(t.written)
	if o.forall == nil || o.blocked != nil {
		return yield(u.one(r, t.written))
	}
	var cases []instance
	end := u.solve(u.Budget(u.ctx), t.written, func(in instance) term.Term { return u.options(in).forall }, func(in instance) bool {
		cases = append(cases, in)
		return len(cases) <= mostCases
	})
	switch {
	case end.abnormal(&r):
		r.Words = words.Sentences(words.New("Its forall option did not end well."), r.Words)
		return yield(r)
	case len(cases) > mostCases:
		r.fail(words.New("Its forall option has more than %d solutions.", mostCases))
		return yield(r)
	case len(cases) == 0:
		r.Status, r.Words = Skipped, words.New("Its forall option has no solution.")
		return yield(r)
	}
	for _, in := range cases {
		if r.Case = u.bindings(in, t.written); !yield(u.one(r, in)) {
			return false
		}
	}
	return true
}

func (u *unitRun) options(in instance) options {
	o, _ := in.read(u.m.DB) // Open has found them valid
	return o
}

// bindings writes the values that an instance has and an earlier one had not.
func (u *unitRun) bindings(in, earlier instance) string {
	var bound []string
	before, p := earlier.from(earlier.term()).values, in.printer(u.m.DB, termWidth)
	for i, value := range in.values {
		if name := in.names[i].Name; term.IsVar(before[i]) && !term.IsVar(value) && name[0] != '_' {
			bound = append(bound, name+" = "+p.Term(value))
		}
	}
	return strings.Join(bound, ", ")
}

// one runs a case, from its condition to its cleanup.
func (u *unitRun) one(r Result, in instance) Result {
	ctx := u.Budget(u.ctx)
	in, ready := u.prepare(ctx, in, &r)
	if !ready {
		return r
	}
	o := u.options(in)
	after := u.judge(ctx, in, &r)
	if o.fixme != nil {
		reason := NameOf(u.m.DB, o.fixme)
		if r.Status == Passed {
			r.Words = words.New("It passes, but is still marked fixme: %s.", reason)
		} else {
			r.Words = words.Sentences(words.New("It is marked fixme: %s.", reason), r.Words)
		}
		r.Status = Fixme
	}
	u.cleanUp(after, &r)
	return r
}

// prepare obeys the options blocked, condition and setup. If the body is not to run, r says why.
func (u *unitRun) prepare(ctx context.Context, in instance, r *Result) (_ instance, ready bool) {
	o := u.options(in)
	if o.blocked != nil {
		r.Status, r.Words = Blocked, words.New("It is blocked: %s.", NameOf(u.m.DB, o.blocked))
		return in, false
	}
	if o.condition != nil {
		var end ending
		if in, end = u.once(ctx, in, func(in instance) term.Term { return u.options(in).condition }); end.abnormal(r) {
			r.Words = words.Sentences(words.New("Its condition did not end well."), r.Words)
			return in, false
		} else if end.result == machine.Failed {
			r.Status, r.Words = Skipped, words.New("Its condition, %s, does not hold.", u.show(in, o.condition))
			return in, false
		}
	}
	if o.setup != nil {
		var end ending
		if in, end = u.once(ctx, in, func(in instance) term.Term { return u.options(in).setup }); end.result != machine.Solved {
			end.abnormal(r)
			r.fail(words.Sentences(words.New("Its setup did not succeed."), r.Words))
			return in, false
		}
	}
	return in, true
}

// cleanUp has a budget of its own, since the body may have spent one. Its failure is only a warning.
func (u *unitRun) cleanUp(in instance, r *Result) {
	if u.options(in).cleanup == nil {
		return
	}
	if _, end := u.once(u.Budget(u.ctx), in, func(in instance) term.Term { return u.options(in).cleanup }); end.result != machine.Solved {
		r.Words = words.Sentences(r.Words, words.New("Its cleanup did not succeed."))
	}
}

func (u *unitRun) show(in instance, t term.Term) words.Term {
	return words.Term(in.printer(u.m.DB, termWidth).Body(t))
}

// An ending is how the search for a goal's solutions was left.
type ending struct {
	result  machine.Result // Solved if no more were wanted
	choices bool           // then, whether there may be more
	fault   *machine.Fault
	stop    machine.Stop
	words   words.Message // on an exception or a stop
}

// abnormal fails a test whose goal raised an exception or was stopped.
func (e ending) abnormal(r *Result) bool {
	if e.result == machine.Solved || e.result == machine.Failed {
		return false
	}
	r.Limit, _ = e.stop.Limit()
	r.fail(e.words)
	return true
}

// once returns the instance as the first solution of one of its goals leaves it, or else as it was.
func (u *unitRun) once(ctx context.Context, in instance, goal func(instance) term.Term) (instance, ending) {
	end := u.solve(ctx, in, goal, func(solved instance) bool {
		in = solved
		return false
	})
	return in, end
}

// solve runs a goal of a copy of an instance, and gives each solution to more until it declines.
func (u *unitRun) solve(ctx context.Context, in instance, goal func(instance) term.Term, more func(instance) bool) ending {
	m := u.m
	for captured := true; captured; { // by a with_output_to/2 that was stopped
		_, captured = stream.Of(m).Release()
	}
	m.Forget()
	live := in.from(term.Copy(in.term(), &m.Vars))
	// Through call/1, a goal that is not callable raises its error as any other would.
	if err := m.Start(and(live.residue, term.New(term.Call, goal(live)))); err != nil {
		return ending{result: machine.Stopped, words: words.New("It cannot be run: %s.", message.Error(m.DB, err))}
	}
	for {
		switch result := m.Solve(ctx); result {
		case machine.Solved:
		case machine.Failed:
			return ending{result: result}
		case machine.Raised:
			return ending{result: result, fault: m.Fault, words: u.raised(m.Fault)}
		default:
			return u.stopped(m.Stop)
		}
		solved, err := u.keep(live)
		if stop, stopped := errors.AsType[machine.Stop](err); stopped {
			return u.stopped(stop)
		}
		if !more(solved) {
			return ending{result: machine.Solved, choices: m.HasChoices()}
		}
	}
}

// keep copies a solution, with its constraints, out of the reach of backtracking.
func (u *unitRun) keep(live instance) (instance, error) {
	if live.residue = term.True; u.m.Constrained() {
		goals, err := u.m.Constraints(live.term())
		if err != nil {
			return live, err
		}
		live.residue = term.Conjunction(goals)
	}
	whole, err := u.m.Keep(live.term())
	if err != nil {
		return live, err
	}
	return live.from(whole), nil
}

func (u *unitRun) raised(f *machine.Fault) words.Message {
	write := message.FaultWriter(u.m.DB, f)
	if goal, ok := term.Match(f.Formal(), assertionFailed, 1); ok {
		return words.New("The assertion %s fails.", words.Term(write(term.Unqualified(goal[0]))))
	}
	cause := message.Fault(u.m.DB, f, write)
	if lit := f.Literal; lit != nil && u.m.DB.Wrote(lit.Clause) && lit.Clause.File != nil && lit.Offset >= 0 {
		line, _ := lit.Clause.File.Position(lit.Offset)
		return words.New("It raises an error at %s:%d: %s", lit.Clause.File.Name, line, cause)
	}
	return words.New("It raises an error: %s", cause)
}

var assertionFailed = term.Intern("assertion_failed")

func (u *unitRun) stopped(stop machine.Stop) ending {
	why := words.New("It calls halt.")
	if limit, met := stop.Limit(); met {
		why = words.Sentences(words.New("It was stopped at %s.", limit.Name()), u.m.Whereabouts())
	}
	return ending{result: machine.Stopped, stop: cmp.Or(stop, machine.Interrupted), words: why}
}
