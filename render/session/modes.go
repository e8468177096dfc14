package session

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A ModeEntry is the verdict on one mode.
type ModeEntry struct {
	Heading words.Message // that opens a group of entries; zero for the others
	Verdict Note
	Reason  words.Message
	Witness string // a query that loops, for a shell to open in the tracer
}

// Modes says when each predicate of a program terminates. If query is one call, its own mode comes first.
func Modes(ctx context.Context, p *engine.Program, query string) (entries []ModeEntry, err error) {
	ctx = budget.With(ctx, budget.ForCommand())
	tones := map[semantics.ModeVerdict]Tone{semantics.ModeTerminates: Good, semantics.ModeLoops: Bad, semantics.ModeUnknown: Caution}
	add := func(heading words.Message, modes ...semantics.ModeJudgement) {
		for _, j := range modes {
			entries = append(entries, ModeEntry{heading, Note{render.ModeVerdictWords(j), tones[j.Verdict]}, render.ModeReasonWords(j), j.Witness})
			heading = words.Message{}
		}
	}
	if call, err := p.Parse(query); err == nil && call.Kind == engine.Functor && p.KindOf(call.Name, len(call.Args)) == engine.Static {
		j, err := semantics.Terminates(ctx, p, semantics.ModeOf(call))
		if err != nil {
			return nil, err
		}
		add(words.New("The mode of the query %s:", words.Term(p.Format(call))), j)
	}
	all, err := semantics.Modes(ctx, p)
	for _, predicate := range all {
		add(render.ModesSummaryWords(predicate), predicate.Modes...)
	}
	return entries, err
}
