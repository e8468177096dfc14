package machine

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Builtin is a predicate written in Go. One entry serves the machine, the
// help command and the reference page.
type Builtin struct {
	Name    string
	Modes   string // one for each argument, separated by commas: "+Atom, ?Length"
	Doc     string
	Example string // a query; its answers are computed when it is shown
	ISO     bool   // a program may not redefine it
	Class   Class

	// MutatesTerms is set for setarg/3 and its like.
	MutatesTerms bool

	// These allow short cuts. Extends is set for call/N, and Test is all that a
	// type test does with its dereferenced argument.
	Extends bool
	Test    func(term.Term) bool

	// Ready, if set for the class Arithmetic, says whether the arguments are known well enough.
	Ready func(args []term.Term) bool

	// Run reports success or failure, or returns an exception: a [*term.Error]
	// or a [*Ball]. The arguments are not dereferenced. The slice is valid during
	// Run and the callbacks that Run gives the machine, but must not be kept.
	Run func(m *Machine, args []term.Term) (bool, error)
}

// Arity is the number of modes.
func (b *Builtin) Arity() int {
	if b.Modes == "" {
		return 0
	}
	return strings.Count(b.Modes, ",") + 1
}

// A Class says what a built-in's result depends on, and so when a strategy
// other than the standard one may run it.
type Class uint8

// The classes of built-in.
const (
	MetaLogical Class = iota // on how far its arguments are instantiated
	Logical                  // on nothing: it may run at any time
	Arithmetic               // on nothing, once the expressions are ground
	Control                  // on the goals that it calls
	Output                   // on nothing; it only writes text
	Effect                   // on the database, streams, time or chance; or it changes them
)

func (m *Machine) callBuiltin(g Goal, b *Builtin, args []term.Term, next Goal) Result {
	if b.Class >= Output && !m.permit(b) {
		return m.stop(Unforeseeable)
	}
	m.current, m.builtin, m.Goal = g, b, next
	m.Charge(builtinCost)
	return m.conclude(b.Run(m, args))
}

// permit counts the side effect of b, unless it must not happen.
func (m *Machine) permit(b *Builtin) bool {
	switch {
	case m.Probing || m.Muted:
		return false
	case b.Class == Output:
		m.Writes++
	default:
		m.Effects++
	}
	return true
}

// conclude turns what a built-in returned into the result of the step.
func (m *Machine) conclude(ok bool, err error) Result {
	m.nursery.Pin() // a built-in or a solver may keep any term that it has seen
	entered := m.entered
	m.entered = false
	if ok && err == nil && m.Pending() {
		if ok, err = m.Propagate(); ok && len(m.Ready) > 0 {
			return m.release()
		}
	}
	switch {
	case err != nil:
		return m.raise(m.current, err)
	case !ok:
		return Failed
	case entered:
		return Entered
	}
	return Stepped
}

// hold makes the running built-in's goal and continuation outlive the step.
func (m *Machine) hold() {
	if m.current.Frame == &m.scratch {
		m.current.Frame = m.keep(&m.scratch)
		if m.Goal.Frame == &m.scratch {
			m.Goal.Frame = m.current.Frame
		}
	}
}

// suspend pushes a choice that comes back to the running built-in.
func (m *Machine) suspend(kind ChoiceKind, r *resumption) *Choice {
	m.hold()
	r.builtin = m.builtin
	c := m.push(kind, m.current, m.Goal)
	c.resume = r
	c.args = append(c.args, m.registers[:min(len(m.current.Literal.args), maxBuiltinArity)]...)
	return c
}

func (m *Machine) resumeBuiltin(c *Choice) Result {
	r := c.resume
	if r.builtin != nil && r.builtin.Class >= Output && !m.permit(r.builtin) {
		return m.stop(Unforeseeable)
	}
	m.current, m.builtin, m.Goal = c.goal, r.builtin, c.next
	m.pop()
	switch {
	case r.instead != nil:
		return m.conclude(r.instead())
	case c.Kind == BuiltinChoice:
		return m.conclude(m.choose(r))
	case r.search.Done == nil:
		return Stepped
	}
	return m.conclude(r.search.Done())
}

// Choose makes the running built-in nondeterministic. try attempts the next
// solution and says whether there may be more; it is called again at once if it
// fails, and on backtracking if it succeeds, with its bindings undone. The
// built-in must return what Choose returns.
func (m *Machine) Choose(try func() (ok, more bool, err error)) (bool, error) {
	return m.choose(&resumption{try: try})
}

func (m *Machine) choose(r *resumption) (bool, error) {
	c := m.suspend(BuiltinChoice, r)
	for {
		ok, more, err := r.try()
		if ok && err == nil {
			ok, err = m.Propagate()
		}
		if !more || err != nil {
			m.pop()
			return ok, err
		}
		if ok {
			return true, nil
		}
		m.Undo(c.Mark)
		if err := m.Poll(); err != nil {
			return false, err
		}
	}
}

// Otherwise leaves a choice point at which the running built-in goes on with instead. Unlike
// [Machine.Choose] it may be called many times in one step, and so only in a run that is not recorded.
func (m *Machine) Otherwise(instead func() (bool, error)) {
	m.suspend(BuiltinChoice, &resumption{instead: instead})
}

// Skip accounts for steps that a built-in makes in one go, and is otherwise [Machine.Poll].
func (m *Machine) Skip(steps int64) error {
	if m.count(steps); m.Due() && m.check(Interrupted) {
		return m.Stop
	}
	return nil
}

// Among is [Machine.Choose] for the candidates 0 to n-1.
func (m *Machine) Among(n int, try func(i int) bool) (bool, error) {
	if n <= 1 {
		return n == 1 && try(0), nil
	}
	i := -1
	return m.Choose(func() (bool, bool, error) {
		i++
		return try(i), i+1 < n, nil
	})
}

// Call puts goal in front of the resolvent, opaque to cut. The built-in must
// return what Call returns.
func (m *Machine) Call(goal term.Term) (bool, error) {
	first, err := m.compileCall(goal)
	if err != nil {
		return false, err
	}
	m.Goal.Frame = m.keep(m.Goal.Frame)
	m.Goal = Goal{first, m.before(m.Goal, m.Choices, m.site)}
	return true, nil
}

// A Search is a subsidiary search: one whose bindings are undone at its end.
type Search struct {
	Goal term.Term

	// Untabled sends Goal, a call, straight to its predicate's clauses.
	Untabled bool

	// Each is called at each solution. When it is nil, the first solution ends
	// the search and the built-in fails.
	Each func() error

	// Verdict, if set, tells the tracer what Each will do with the solution at hand.
	Verdict func() words.Message

	// Done finishes the built-in once no solution is left, and may do all that a
	// built-in does. When it is nil the built-in succeeds.
	Done func() (bool, error)
}

var (
	endSearch = &Literal{Op: opEndSearch, source: term.True, Offset: -1}
	endCatch  = &Literal{Op: opEndCatch, source: term.True, Offset: -1}
)

// Search begins a subsidiary search. The built-in must return what it returns.
func (m *Machine) Search(s Search) (bool, error) {
	first, err := m.compileCall(s.Goal)
	if err != nil {
		return false, err
	}
	if s.Untabled {
		first.Op = OpClauses
	}
	c := m.suspend(SearchChoice, &resumption{search: s})
	end := Goal{endSearch, m.before(m.Goal, c, m.site)}
	m.Goal = Goal{first, m.before(end, c, m.site)}
	m.entered = true
	return true, nil
}

// Catch is catch/3, whose arguments must be the running built-in's.
func (m *Machine) Catch(goal term.Term) (bool, error) {
	c := m.suspend(CatchChoice, &resumption{})
	// The marker is hidden: leaving a catch is not a step.
	m.Goal = Goal{endCatch, m.before(m.Goal, c, endCatch)}
	ok, err := m.Call(goal)
	if err != nil {
		// Leave the error to call/1, which runs inside the catch.
		return m.Call(term.New(term.Call, goal))
	}
	return ok, nil
}

// Remarking reports whether a [Machine.Remark] would be shown.
func (m *Machine) Remarking() bool { return m.Recorder != nil && m.site == nil }
