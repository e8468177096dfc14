package session

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// A sample is the first answers of a query, within a small budget.
type sample struct {
	answers []string
	outcome engine.Outcome // Unfinished if there may be more
	error   string
}

func (s *Session) sample(ctx context.Context, p *engine.Program) (found sample, ok bool) {
	const mostAnswers, mostSteps = 100, 200_000
	o := p.Options()
	o.MaxSteps, o.AllowFiles, o.Input = mostSteps, false, nil
	run, err := p.WithOptions(o).Run(s.config.Query, engine.RunOptions{Strategy: s.config.Trace.Strategy})
	if err != nil {
		return found, false
	}
	for ctx = budget.With(ctx, budget.Limits{Work: budget.Second / 4}); len(found.answers) < mostAnswers; {
		answer, more := run.Next(ctx)
		if !more {
			break
		}
		found.answers = append(found.answers, answer.String())
	}
	found.outcome = run.Outcome()
	if _, limited := found.outcome.Limit(); limited {
		found.outcome = engine.Unfinished
	} else if e := run.Exception(); e != nil {
		found.error = e.Term
	}
	return found, ctx.Err() == nil
}

// Changes says whether the answers of the query differ from those that an earlier version of the program gave.
func (s *Session) Changes(ctx context.Context, earlier *engine.Program) Note {
	if earlier == nil || s.program == nil || s.config.Options.AllowFiles {
		return Note{}
	}
	before, wasRun := s.sample(ctx, earlier)
	now, isRun := s.sample(ctx, s.program)
	if !wasRun || !isRun {
		return Note{}
	}
	change := words.Sentences(changedAnswers(before, now), changedEnd(before, now))
	same := min(len(before.answers), len(now.answers))
	switch {
	case !change.IsZero():
		return Note{change, Caution}
	case now.outcome != engine.Unfinished && same == 0:
		return news(words.New("The query still has no answer."))
	case now.outcome != engine.Unfinished:
		return news(words.New("The answers are the same."))
	case same == 0:
		return news(words.New("The query is too long to tell whether its answers have changed."))
	}
	return news(words.Count(same, "The first answer is the same; the rest were not compared.", "The first %d answers are the same; the rest were not compared."))
}

func changedAnswers(before, now sample) words.Message {
	const width = 40
	// Only a search that has ended is known to lack an answer.
	only := func(in, notIn sample) (some words.Message) {
		missing := slices.DeleteFunc(slices.Clone(in.answers), func(a string) bool { return slices.Contains(notIn.answers, a) })
		switch {
		case len(missing) == 0 || notIn.outcome == engine.Unfinished:
			return some
		case len(missing) == 1:
			return words.Verbatim(text.Shorten(missing[0], width))
		}
		return words.Count(len(missing)-1, "%[2]s and %[1]d more", "%[2]s and %[1]d more", text.Shorten(missing[0], width))
	}
	gained, lost, common := only(now, before), only(before, now), min(len(before.answers), len(now.answers))
	switch {
	case !gained.IsZero() && !lost.IsZero():
		return words.New("The answers have changed: new, %s; gone, %s.", gained, lost)
	case !gained.IsZero():
		return words.New("The answers have changed: new, %s.", gained)
	case !lost.IsZero():
		return words.New("The answers have changed: gone, %s.", lost)
	case len(before.answers) != len(now.answers) && before.outcome != engine.Unfinished && now.outcome != engine.Unfinished:
		return words.Count(len(now.answers), "The answers are the same but for repeats: there is now %d, not %d.",
			"The answers are the same but for repeats: there are now %d, not %d.", len(before.answers))
	case slices.Equal(before.answers[:common], now.answers[:common]):
		return words.Message{}
	case before.outcome == engine.Unfinished || now.outcome == engine.Unfinished:
		return words.New("The first answers have changed.")
	}
	return words.New("The same answers now come in another order.")
}

func changedEnd(before, now sample) words.Message {
	switch {
	case before.outcome == now.outcome && before.error == now.error:
		return words.Message{}
	case now.outcome == engine.Raised:
		return words.New("The query now raises %s.", text.Shorten(now.error, longestTerm))
	case before.outcome == engine.Raised && now.outcome != engine.Unfinished:
		return words.New("The error is gone.")
	case now.outcome == engine.Unfinished:
		return words.New("The search now goes on for longer, and may not end.")
	}
	return words.Count(len(now.answers), "The search now ends, with %d answer.", "The search now ends, with %d answers.")
}
