package session

import (
	"context"
	"sort"

	"github.com/lucarne-lp/lucarne/engine"
)

// A selection is the calls of some predicates, each under the nearest one around it.
type selection struct {
	trace      *engine.Trace
	predicates breakpoints
	query      selected
	nearest    []*selected // by event, as far as they were read: to the call that it made
}

// A selected call has its place among the others.
type selected struct {
	call    engine.Call
	caller  *selected // nil for the query
	callees []*selected
	next    int // the event that made the caller's next callee, or 0
}

// read takes in the events that are new, and reports whether it got through them.
func (s *selection) read(ctx context.Context) bool {
	for i := len(s.nearest); i < s.trace.Len(); i++ {
		if i%1024 == 0 && ctx.Err() != nil {
			return false
		}
		s.nearest = append(s.nearest, s.place(s.trace.At(i)))
	}
	return true
}

// place returns the nearest selected call to the one that an event made, or nil if it made none.
func (s *selection) place(e engine.Event) *selected {
	if !makesNode(e) {
		return nil
	}
	call := e.Node.Call()
	if call.Node() != e.Node || call == s.query.call {
		return nil
	}
	caller := s.around(call.Caller())
	if !s.predicates.onCall(call.Predicate()) {
		return caller
	}
	if k := len(caller.callees); k > 0 {
		caller.callees[k-1].next = e.Index
	}
	made := &selected{call: call, caller: caller}
	caller.callees = append(caller.callees, made)
	return made
}

// around returns the nearest selected call that is c or is around it, or else the query.
func (s *selection) around(c engine.Call) *selected {
	if c == s.query.call {
		return &s.query
	}
	return s.nearest[c.Node().Born()]
}

// before counts the selected calls under c that were made by the end of an event.
func (c *selected) before(event int) int {
	return sort.Search(len(c.callees), func(i int) bool { return c.callees[i].call.Node().Born() > event })
}

// followed is [engine.Call.Followed] among the selected calls.
func (c *selected) followed(event int) (call engine.Call, levels int) {
	for ; c.caller != nil && (c.next == 0 || c.next > event); c = c.caller {
		levels++
	}
	return c.call, levels
}
