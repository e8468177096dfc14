package inequation

import (
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// report tells of a ≠ b, which is decided as soon as it is posted.
func report(s *store.Store, effect store.Effect, note store.Note, a, b term.Term) {
	var goal term.Term
	if s.Watch != nil {
		goal = term.New(dif, a, b)
	}
	s.Report(effect, note, goal)
}

// report tells what the step's bindings have done to the inequation that forbade b.
func (b bindings) report(s *store.Store, effect store.Effect, note store.Note, terms ...term.Term) {
	if s.Watch != nil {
		s.Watch(store.Reduction{Effect: effect, Note: note, Terms: append([]term.Term{b.goal()}, terms...), Earlier: true})
	}
}

// The notes of the reports.

func sayHolds(t []words.Term) words.Message {
	return words.New("%s holds: its two sides can never be equal", t[0])
}

func sayViolated(t []words.Term) words.Message {
	return words.New("%s cannot hold: its two sides are the same tree", t[0])
}

func sayWaits(t []words.Term) words.Message {
	return words.New("%s waits until its two sides are equal or can no longer be", t[0])
}

func sayNowHolds(t []words.Term) words.Message {
	return words.New("%s now holds: its two sides can no longer be equal", t[0])
}

func sayNowViolated(t []words.Term) words.Message {
	return words.New("%s cannot hold: its two sides are now the same tree", t[0])
}

func sayBecomes(t []words.Term) words.Message {
	return words.New("%s becomes %s", t[0], t[1])
}
