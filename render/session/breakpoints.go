package session

import (
	"context"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Breakpoint names a clause by its number, so that it outlives a reload.
type Breakpoint struct {
	Predicate string // "p/2", or "p" for any arity
	Clause    int    // 0 for every call of the predicate
}

type breakpoints map[Breakpoint]bool

func (set breakpoints) onCall(predicate string) bool {
	name := predicate[:max(0, strings.LastIndexByte(predicate, '/'))]
	return set[Breakpoint{Predicate: predicate}] || set[Breakpoint{Predicate: name}]
}

func (set breakpoints) onClause(c engine.Clause) bool { return set[Breakpoint{c.Predicate, c.Number}] }

// Toggle sets a breakpoint, or clears it if it is set.
func (s *Session) Toggle(b Breakpoint) Note {
	place := words.New("calls of %s", words.Term(b.Predicate))
	if b.Clause > 0 {
		place = clauseOf(b.Clause, b.Predicate)
	}
	if s.breakpoints[b] {
		delete(s.breakpoints, b)
		return news(words.New("Cleared the breakpoint on %s.", place))
	}
	s.breakpoints[b] = true
	return news(words.Sentences(words.New("Breakpoint on %s.", place), advice(Continue)))
}

func clauseOf(number int, predicate string) words.Message {
	return words.New("clause %d of %s", number, words.Term(predicate))
}

// NextBreakpoint runs to the next call or clause that has a breakpoint.
func (r *Run) NextBreakpoint(ctx context.Context) Note {
	if len(r.session.breakpoints) == 0 {
		return noBreakpoint()
	}
	return r.advance(ctx, words.New("The run ended without reaching another breakpoint."), r.session.breaks())
}

// PreviousBreakpoint goes back to the last one.
func (r *Run) PreviousBreakpoint(ctx context.Context) Note {
	if len(r.session.breakpoints) == 0 {
		return noBreakpoint()
	}
	reply, _ := r.find(ctx, r.event.Index, backwards, words.New("No breakpoint was reached before this step."), r.session.breaks())
	return reply
}

func noBreakpoint() Note {
	return news(words.Sentences(words.New("There is no breakpoint."), advice(SetBreakpoint)))
}

// breaks returns the test of whether an event is at a breakpoint.
func (s *Session) breaks() func(engine.Event) bool {
	clauses := slices.DeleteFunc(slices.Clone(s.listing.clauses), func(c engine.Clause) bool { return !s.breakpoints.onClause(c) })
	return func(e engine.Event) bool {
		return makesNode(e) && (s.breakpoints.onCall(e.Node.Predicate()) || slices.ContainsFunc(clauses, e.Node.Uses))
	}
}
