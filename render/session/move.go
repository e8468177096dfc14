package session

import (
	"context"
	"math"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A Run is a trace with a cursor on one of its events. The trace is recorded as far as the moves need.
//
// A move returns its reply to the user, which says nothing if all went as asked. One that
// has taken its budget of steps or work pauses, and the same move goes on from there.
type Run struct {
	session *Session
	trace   *engine.Trace
	event   engine.Event
	outline *Outline
	calls   *Calls // once they have been asked for
	perMove struct{ steps, work int64 }

	starved    int // the first event that read past the input, or 0
	wantsInput bool

	texts       memo // of choice points and of the queue
	constraints struct {
		at   engine.Event
		rows []Row
	}
	domains struct {
		at     engine.Event
		groups []engine.DomainGroup
	}
}

func newRun(s *Session, trace *engine.Trace) *Run {
	r := &Run{session: s, trace: trace, outline: newOutline(trace), texts: memo{}}
	r.perMove.steps, r.perMove.work = stepsPerMove, workPerMove
	r.Show(0)
	return r
}

// Trace returns the record.
func (r *Run) Trace() *engine.Trace { return r.trace }

// Event returns the current event.
func (r *Run) Event() engine.Event { return r.event }

// Outline returns the tree as of the current event.
func (r *Run) Outline() *Outline { return r.outline }

// Sentence tells of the current event.
func (r *Run) Sentence() words.Message {
	if semantics.Trapped(r.event) && !semantics.Traps(r.event) && r.event.Kind != engine.End {
		return words.New("Never reached: %s", r.event.Words())
	}
	return r.event.Words()
}

// Show goes to a recorded event, or to the nearest one.
func (r *Run) Show(index int) {
	index = max(0, min(index, r.trace.Len()-1))
	r.event = r.trace.At(index)
	place := r.event
	if r.event.Kind == engine.End && index > 0 && cutShort(r.trace.Outcome()) {
		place = r.trace.At(index - 1)
	}
	if r.session.lookAhead {
		index = r.trace.Len() - 1
	}
	r.outline.show(place, index)
	r.session.listing.cursor = -1
}

// cutShort reports whether a run ends where it stands, rather than back at the root.
func cutShort(o engine.Outcome) bool {
	_, limited := o.Limit()
	return limited || o == engine.Raised || o == engine.Halted
}

// LooksAhead reports whether the outline shows all that is recorded, not only the past.
func (r *Run) LooksAhead() bool { return r.session.lookAhead }

// LookAhead sets [Run.LooksAhead], for this run and the session's later ones.
func (r *Run) LookAhead(on bool) {
	r.session.lookAhead = on
	r.Show(r.event.Index)
}

// Step goes to the next event. It is quick if that is recorded already.
func (r *Run) Step(ctx context.Context) Note {
	end := words.Sentences(words.New("This is the end of the run."), advice(NewQuery))
	return r.advance(ctx, end, func(engine.Event) bool { return true })
}

// Back goes to the previous event.
func (r *Run) Back() Note {
	if r.event.Index == 0 {
		return news(words.New("This is the start of the run."))
	}
	r.Show(r.event.Index - 1)
	return Note{}
}

// ToEnd goes to the last event.
func (r *Run) ToEnd(ctx context.Context) Note {
	return r.advance(ctx, words.Message{}, func(engine.Event) bool { return false })
}

// Until goes to the next wanted event, or to a loop that keeps the search from it, or to the end.
func (r *Run) Until(ctx context.Context, wanted func(engine.Event) bool) Note {
	return r.advance(ctx, words.Message{}, func(e engine.Event) bool { return wanted(e) || semantics.Traps(e) })
}

// NextAnswer runs to the next answer.
func (r *Run) NextAnswer(ctx context.Context) Note {
	known := r.event.Answers()
	return r.Until(ctx, func(e engine.Event) bool { return e.Answers() > known })
}

// PreviousAnswer goes back to the last answer before the current event.
func (r *Run) PreviousAnswer() Note {
	before := r.trace.At(max(0, r.event.Index-1)).Answers()
	if before == 0 {
		return news(words.New("There is no earlier answer."))
	}
	r.Show(r.trace.Answers()[before-1].Born())
	return Note{}
}

// Skip runs until the selected call succeeds or fails, and says what it returned.
func (r *Run) Skip(ctx context.Context) Note {
	from := r.event
	reply := r.toLevel(ctx, from.Level())
	if call := from.Node.Call(); reply.Words.IsZero() && call.Valid() && call.Node() == from.Node && from.Level() > 0 && from.Kind != engine.Fail {
		return news(returned(call, r.event.Index))
	}
	return reply
}

// Out runs until the clause that holds the selected call succeeds or fails.
func (r *Run) Out(ctx context.Context) Note { return r.toLevel(ctx, r.event.Level()-1) }

// toLevel runs until the proof is no deeper than level. With no call to finish, it steps.
func (r *Run) toLevel(ctx context.Context, level int) Note {
	if r.event.Level() == 0 {
		return r.Step(ctx)
	}
	return r.Until(ctx, func(e engine.Event) bool { return e.Level() <= level })
}

// ToNode goes to the node with a number.
func (r *Run) ToNode(ctx context.Context, number int) Note {
	reply, _ := r.find(ctx, -1, forwards, words.New("This run has no node %d.", number), func(e engine.Event) bool { return e.Node.Number() == number })
	return reply
}

// Search goes to the next resolvent that contains text, spaces aside, and starts over at the end.
func (r *Run) Search(ctx context.Context, text string) Note {
	const width = 200 // characters of each goal that are read
	needle := strings.ReplaceAll(text, " ", "")
	wanted := func(e engine.Event) bool {
		if !makesNode(e) {
			return false
		}
		goals, _, _ := e.Node.Goals(mostGoals, width)
		return strings.Contains(strings.ReplaceAll(strings.Join(goals, ","), " ", ""), needle)
	}
	none := words.New("Found no resolvent with %s.", words.Term(text))
	reply, how := r.find(ctx, r.event.Index, forwards, none, wanted)
	if how != missed {
		return reply
	}
	if reply, how = r.find(ctx, -1, forwards, none, wanted); how != found {
		return reply
	}
	return news(words.New("No later match: the search went on from the start."))
}

// makesNode reports whether an event is the birth of its node.
func makesNode(e engine.Event) bool { return e.Node.Born() == e.Index }

// advance goes to the next wanted event, or else to the last one with a remark.
func (r *Run) advance(ctx context.Context, remark words.Message, wanted func(engine.Event) bool) Note {
	reply, how := r.find(ctx, r.event.Index, forwards, remark, wanted)
	if how != missed {
		return reply
	}
	r.Show(r.trace.Len() - 1)
	if limit, ok := r.trace.Outcome().Limit(); ok {
		return Note{words.Sentences(words.New("The run ended at %s.", limit.Name()), r.trace.ExplainWords()), Bad}
	}
	return reply
}

// find goes to the nearest wanted event beyond from. If there is none, it stays and replies with a remark.
func (r *Run) find(ctx context.Context, from, direction int, remark words.Message, wanted func(engine.Event) bool) (Note, ending) {
	at, how := r.scan(ctx, from, direction, wanted)
	switch how {
	case found:
		remark = words.Message{}
	case missed:
		at = r.event.Index // shown again, since the record may have grown
	case starved:
		remark = words.Message{}
	case stopped:
		remark = words.Count(r.trace.Steps(),
			"Stopped after %d step. The run is not over: you can go on, or step back.",
			"Stopped after %d steps. The run is not over: you can go on, or step back.")
	case paused:
		remark = words.Count(r.trace.Steps(),
			"Paused after %d step, in case this never ends. Do the same again to go on.",
			"Paused after %d steps, in case this never ends. Do the same again to go on.")
	}
	r.Show(at)
	return news(remark), how
}

const forwards, backwards = 1, -1

// An ending is why a scan stopped.
type ending int

const (
	found ending = iota
	missed
	stopped
	paused
	starved
)

// What one move may add to the record, so that a run left unattended neither fills the memory nor burns for ever.
const stepsPerMove, workPerMove = 2_000_000, 10 * budget.Second

// scan looks at the events beyond from in turn, recording more as needed, and gives the last one seen.
func (r *Run) scan(ctx context.Context, from, direction int, wanted func(engine.Event) bool) (int, ending) {
	const pollEvery, workPerEvent = 16, 20 // Polling costs more than looking at one event.
	// A limit that the engine met would end the run for good, so this one only counts.
	ctx = budget.With(ctx, budget.Limits{Work: math.MaxInt64})
	trace, meter, withinLimits := r.trace, budget.Of(ctx), true
	mostSteps, leastWork := trace.Steps()+r.perMove.steps, meter.Left().Work-r.perMove.work
	r.wantsInput = false
	for at := from; ; at += direction {
		next := at + direction
		grows := next == trace.Len()
		ended := next < 0 || grows && !trace.Grow(ctx)
		poll := next%pollEvery == 0
		if poll && withinLimits { // The caller's limits are for the engine to meet: the record stays readable beyond them.
			withinLimits = meter.Spend(pollEvery*workPerEvent) == nil
		}
		switch {
		case grows && !ended && r.starves(next):
			return at, starved
		case !ended && wanted(trace.At(next)):
			return next, found
		case (ended || poll) && ctx.Err() != nil:
			return max(at, 0), stopped
		case ended:
			return at, missed
		case trace.Steps() >= mostSteps, poll && meter.Left().Work <= leastWork:
			return next, paused
		}
	}
}
