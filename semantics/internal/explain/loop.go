package explain

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/slice"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

// A Cause is what makes a branch infinite.
type Cause struct {
	Words   words.Message
	Witness engine.Witness // in the search, or else in the slice; zero if neither repeats
	Slice   *Edited        // nil if none could be proved to loop
}

// CauseOfLoop explains the infinite branch that a search is proved to have.
func CauseOfLoop(ctx context.Context, t *termination.Trials, s termination.Search) Cause {
	if witness, ok := s.Witness(); ok && s.Outcome == termination.Loops {
		return Cause{witness.Words, witness, failureSlice(ctx, t, witness.Clauses)}
	}
	c, proof := Cause{Words: s.Infinite.Words}, s.Infinite
	if proof.Slice == nil {
		proof = t.InfiniteBranch(ctx)
	}
	if proof == nil {
		c.Slice = failureSlice(ctx, t, nil)
		return c
	}
	if c.Slice = shrink(ctx, t, proof.Slice, slice.Specialise, t.OnTree, termination.Is(termination.Loops)); c.Slice == nil {
		return c
	}
	if s.Outcome != termination.Loops {
		c.Words = words.Message{} // it says no more than that there is such a branch
	}
	c.Words = words.Paragraphs(c.Words, words.Sentences(words.New("The failure slice below shows the infinite branch. What follows is about that slice."), c.Slice.Search.Words))
	c.Witness, _ = c.Slice.Search.Witness()
	for _, written := range c.Slice.Fragment {
		if i := slices.IndexFunc(c.Witness.Clauses, func(run engine.Clause) bool { return same(run, written.Source) }); i >= 0 {
			c.Witness.Clauses[i] = written.Source
		}
	}
	return c
}

// failureSlice keeps to the clauses of a cycle, if any are given, though the program may have other cycles.
func failureSlice(ctx context.Context, t *termination.Trials, cycle []engine.Clause) *Edited {
	if t.Whole == nil {
		return nil
	}
	outside := func(c engine.Clause) bool { return len(cycle) > 0 && !among(cycle, c) }
	return shrink(ctx, t, t.Whole.ThenFalse(), slice.Specialise, termination.Past(0), func(s termination.Search) bool {
		witness, _ := s.Witness()
		return s.Outcome == termination.Loops && !slices.ContainsFunc(witness.Clauses, outside)
	})
}

// Blamed returns the clauses of the cycle and those that remain in the slice.
func (c Cause) Blamed() []engine.Clause {
	blamed := slices.Clone(c.Witness.Clauses)
	if c.Slice != nil {
		for _, clause := range c.Slice.Fragment[1:] {
			if !clause.Struck {
				blamed = append(blamed, clause.Source)
			}
		}
	}
	return blamed
}

// LastGoal returns the node at which a search floundered, halted or was given up, if
// there is one, and what happened.
func LastGoal(s termination.Search) (engine.Node, words.Message) {
	reason := words.Sentences(s.Words, s.Trace.ExplainWords())
	if s.Outcome == termination.Answered {
		reason = words.New("The answers were not counted any further.")
	}
	for i := s.Event; i >= 0; i-- {
		switch e := s.Trace.At(i); {
		case s.Outcome == termination.Floundered && e.Node.Status() == engine.Flounder:
			reason = words.New("No goal can be selected.")
			if waits := e.Node.Waits(1); len(waits) > 0 {
				reason = words.New("No goal can be selected: %s.", waits[0].SaidOf(string(resolvent.Atom(e.Node))))
			}
			return e.Node, reason
		case s.Outcome != termination.Floundered && e.Kind != engine.End && e.Node.Predicate() != "":
			return e.Node, reason
		}
	}
	return engine.Node{}, reason
}
