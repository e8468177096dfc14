package machine

import (
	"cmp"
	"errors"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Ball is a term given to throw/1.
type Ball struct{ Term term.Term }

func (*Ball) Error() string { return "exception" }

// A Fault is an exception with the place where it arose.
type Fault struct {
	Ball   term.Term // a copy, safe from backtracking
	Advice words.Message

	// Goal is the goal that raised it and Literal its place in the user's
	// program, if it has one. Names holds the source names of its variables.
	Goal    term.Term
	Literal *Literal
	Names   map[*term.Var]string

	constraints []term.Term // on the variables of Ball

	from Goal // where the search for a catch begins
}

// Formal returns the first argument of an error/2 ball, or else the ball.
func (f *Fault) Formal() term.Term {
	if args, ok := term.Match(f.Ball, errorAtom, 2); ok {
		return term.Deref(args[0])
	}
	return f.Ball
}

var errorAtom = term.Intern("error")

// raise turns an error of the goal g into an exception, or into the end of the run.
func (m *Machine) raise(g Goal, err error) Result {
	g.Frame = m.keep(g.Frame)
	fault := &Fault{Goal: g.Term(), Literal: g.Literal, Names: map[*term.Var]string{}}
	if c := g.Literal.Clause; c != nil {
		for slot, name := range c.Names {
			if v, ok := term.Deref(g.Frame.Vars[slot]).(*term.Var); ok && name != "" && fault.Names[v] == "" {
				fault.Names[v] = name
			}
		}
	}
	if site := g.Frame.Site; site != nil && !m.DB.Wrote(g.Literal.Clause) {
		fault.Literal = site
	}
	return m.throw(fault, g.Rest(), err)
}

// raiseAt is raise for a call whose frame is gone.
func (m *Machine) raiseAt(lit *Literal, args []term.Term, next Goal, err error) Result {
	goal := term.New(m.DB.At(lit.Predicate).Name, args...)
	return m.throw(&Fault{Goal: goal, Literal: lit}, next, err)
}

func (m *Machine) throw(fault *Fault, from Goal, err error) Result {
	m.nursery.Pin()
	var ball *Ball
	var formal *term.Error
	var stop Stop
	switch {
	case errors.As(err, &stop):
		m.stoppedIn = cmp.Or(m.site, m.current.Literal)
		return m.stop(stop)
	case errors.As(err, &ball):
		fault.Ball = ball.Term
	default:
		if !errors.As(err, &formal) {
			formal = &term.Error{Formal: term.Make("system_error", term.Intern(err.Error()))}
		}
		var culprit term.Term = m.New()
		if name, args, ok := term.Callable(fault.Goal); ok {
			culprit = term.Indicator(name, len(args))
		}
		context := term.Make("context", culprit, m.New())
		fault.Ball, fault.Advice = term.New(errorAtom, formal.Formal, context), formal.Advice
	}
	m.Charge(faultCost)
	if fault.Ball, fault.constraints, err = m.CopyConstrained(fault.Ball, m.Copy); err != nil {
		return m.throw(fault, from, err)
	}
	fault.from = from
	m.Fault = fault
	return Raised
}

// Unwind takes the exception just raised to the innermost catch that accepts it,
// and returns Stepped. If there is none it changes nothing and returns Raised.
//
// The active catches are those whose end markers are still in the resolvent.
func (m *Machine) Unwind() Result {
	fault := m.Fault
	for g := fault.from; g.Literal.Op != OpAnswer; g = g.Rest() {
		if m.Charge(1); g.Literal.Op != opEndCatch {
			continue
		}
		// Going back unbinds the goal, which the report of an uncaught ball shows.
		fault.Goal = m.substitute(fault.Goal, func(v *term.Var) term.Term { return v })
		c := g.Frame.Cut
		m.restore(c)
		accepts := false
		m.Try(func() {
			if ok, _ := m.Impose(fault.constraints); ok && m.Unify(c.args[1], fault.Ball) {
				accepts, _ = m.Propagate()
			}
		})
		if !accepts {
			continue
		}
		m.CutTo(c)
		m.pop()
		m.Settled, m.Fault = c, nil
		m.current, m.Goal, m.site = c.goal, c.next, c.site
		if m.Recorder != nil {
			m.Origin = c.Node
		}
		if _, err := m.Impose(fault.constraints); err != nil {
			return m.conclude(false, err)
		}
		m.Unify(c.args[1], fault.Ball)
		if _, err := m.Call(c.args[2]); err != nil {
			return m.conclude(m.Call(term.New(term.Call, c.args[2])))
		}
		return m.conclude(true, nil)
	}
	return Raised
}

// FaultOf returns the exception for an error that arose outside any run.
func FaultOf(e *term.Error) *Fault {
	return &Fault{Ball: term.New(errorAtom, e.Formal, term.Nil), Advice: e.Advice}
}
