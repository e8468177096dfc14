package engine

import (
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// TimeLimit is the outcome of a search that has used the time of its context's [budget.Limits].
// One that has used their work ends in [StepLimit], and their memory in [MemoryLimit].
const TimeLimit Outcome = "time-limit"

// Limit returns the limit that ended a search, if one did.
func (o Outcome) Limit() (budget.Limit, bool) { return stops[o].Limit() }

var stops = map[Outcome]machine.Stop{
	StepLimit: machine.StepLimit, MemoryLimit: machine.MemoryLimit, TimeLimit: machine.TimeLimit, Halted: machine.Halted,
}

func outcomeOf(stop machine.Stop) Outcome {
	for outcome, s := range stops {
		if s == stop {
			return outcome
		}
	}
	return Unfinished
}

// Explain is [Run.ExplainWords] in English.
func (r *Run) Explain() string { return r.ExplainWords().String() }

// ExplainWords says, after a limit ended the run, which recursion it was in. It may say nothing.
func (r *Run) ExplainWords() words.Message {
	if r.unwritable {
		return words.New("An answer was found, but its text is too long to write. A variable whose name begins with _ is not written.")
	}
	return explain(r.outcome, r.m)
}

// Explain is [Run.Explain].
func (t *Trace) Explain() string { return t.ExplainWords().String() }

// ExplainWords is [Run.ExplainWords].
func (t *Trace) ExplainWords() words.Message { return explain(t.Outcome(), t.tree.M) }

func explain(o Outcome, m *machine.Machine) words.Message {
	if _, met := o.Limit(); !met {
		return words.Message{}
	}
	return m.Whereabouts()
}

// Progress gives a label such as "in the recursion of nat/1 (nat.pl:2)", or nothing.
// While [Run.Next] is searching, it may be called from [budget.Limits.Polled], as may [Run.Steps].
func (r *Run) Progress() words.Message { return r.m.Progress() }
