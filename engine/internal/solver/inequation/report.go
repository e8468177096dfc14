package inequation

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// report tells of a ≠ b, which is decided as soon as it is posted.
func report(s *store.Store, effect store.Effect, note string, a, b term.Term) {
	var goal term.Term
	if s.Watch != nil {
		goal = term.New(dif, a, b)
	}
	s.Report(effect, note, goal)
}

// report tells what the step's bindings have done to the inequation that forbade b.
func (b bindings) report(s *store.Store, effect store.Effect, note string, terms ...term.Term) {
	if s.Watch != nil {
		s.Watch(store.Reduction{Effect: effect, Note: note, Terms: append([]term.Term{b.goal()}, terms...), Earlier: true})
	}
}
