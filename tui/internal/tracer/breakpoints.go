package tracer

import (
	"slices"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
)

// A breakpoint names a clause by its number, so that it outlives a reload.
type breakpoint struct {
	predicate string // "p/2", or "p" for any arity
	clause    int    // 0 for every call of the predicate
}

func (b breakpoint) String() string {
	if b.clause == 0 {
		return "calls of " + b.predicate
	}
	return "clause " + strconv.Itoa(b.clause) + " of " + b.predicate
}

func (t *tracer) toggleBreakpoint(b breakpoint) {
	if t.breakpoints[b] {
		delete(t.breakpoints, b)
		t.tell("Cleared the breakpoint on %s.", b)
		return
	}
	t.breakpoints[b] = true
	t.tell("Breakpoint on %s. Press c to run to it.", b)
}

func (t *tracer) breakOnClause() {
	c, ok := t.listing.pointedClause()
	if !ok {
		t.tell("Point at a clause first: click it, or press Tab until Program is active and use the arrows.")
		return
	}
	t.toggleBreakpoint(breakpoint{c.Predicate, c.Number})
}

func (t *tracer) askBreakpoint() {
	q := prompt.Question{
		Label: words.New("Break on:"), Advice: words.New("Type a predicate, as name or name/arity, to stop whenever it is called."),
		Accept: func(reply string) tea.Cmd {
			t.toggleBreakpoint(breakpoint{predicate: reply})
			return nil
		},
	}
	if t.run != nil {
		q.Default = t.run.event.Node.Predicate()
	}
	t.prompt.Ask(q)
}

func (t *tracer) breaksOnCall(predicate string) bool {
	name := predicate[:max(0, strings.LastIndexByte(predicate, '/'))]
	return t.breakpoints[breakpoint{predicate: predicate}] || t.breakpoints[breakpoint{predicate: name}]
}

func (t *tracer) breaksOn(c engine.Clause) bool {
	return t.breakpoints[breakpoint{c.Predicate, c.Number}]
}

func (t *tracer) toBreakpoint(direction int) tea.Cmd {
	if len(t.breakpoints) == 0 {
		t.tell("There is no breakpoint: b sets one on a clause, B on a predicate.")
		return nil
	}
	clauses := slices.DeleteFunc(slices.Clone(t.listing.clauses), func(c engine.Clause) bool { return !t.breaksOn(c) })
	wanted := func(e engine.Event) bool {
		return makesNode(e) && (t.breaksOnCall(e.Node.Predicate()) || slices.ContainsFunc(clauses, e.Node.Uses))
	}
	if direction == forwards {
		return t.advance("The run ended without reaching another breakpoint.", wanted)
	}
	return t.seek(quest{t.run.event.Index, backwards, wanted, t.stay("No breakpoint was reached before this step.")})
}
