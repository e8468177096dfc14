package tracer

import (
	"context"
	"strconv"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui/internal/prompt"
	"github.com/lucarne-lp/lucarne/tui/internal/theme"
)

// stepsPerKey bounds what one key may add to the record, so that a run left
// unattended does not fill the memory.
const stepsPerKey = 2_000_000

// A search reads this many goals of each resolvent, to this many characters.
const searchGoals, searchWidth = 12, 200

const (
	forwards  = 1
	backwards = -1
)

// show makes an event the current one.
func (t *tracer) show(index int) {
	r := t.run
	r.event = r.trace.At(index)
	r.place = r.event
	if r.event.Kind == engine.End && index > 0 && cutShort(r.trace.Outcome()) {
		r.place = r.trace.At(index - 1)
	}
	if t.lookAhead {
		index = r.trace.Len() - 1
	}
	r.outline.Show(r.place, index)
	t.listing.cursor = -1
	for id := range t.views {
		t.views[id].Follow()
	}
}

// cutShort reports whether a run ends where it stands, rather than back at the root.
func cutShort(o engine.Outcome) bool {
	return o == engine.Raised || o == engine.Halted || o == engine.StepLimit || o == engine.MemoryLimit
}

// A quest is a search for an event.
type quest struct {
	from, direction int
	wanted          func(engine.Event) bool
	missed          func(last int) tea.Cmd // called if the run has no such event
}

// An ending is why a quest stopped.
type ending int

const (
	found ending = iota
	missed
	stopped
	paused
)

// scan looks at the events after q.from in turn, recording more as needed, and gives the last one seen.
func (q quest) scan(ctx context.Context, trace *engine.Trace) (int, ending) {
	const checkEvery = 16 // events, as it costs more than looking at one
	budget := trace.Steps() + stepsPerKey
	for at := q.from; ; at += q.direction {
		next := at + q.direction
		ended := next < 0 || next == trace.Len() && !trace.Grow(ctx)
		switch {
		case !ended && q.wanted(trace.At(next)):
			return next, found
		case (ended || next%checkEvery == 0) && ctx.Err() != nil:
			return max(at, 0), stopped
		case ended:
			return at, missed
		case trace.Steps() >= budget:
			return next, paused
		}
	}
}

// seek runs a quest in the background and goes where it ends.
func (t *tracer) seek(q quest) tea.Cmd {
	trace := t.run.trace
	return t.Jobs.Start(t.ctx, words.New("Running"), trace.Steps, func(ctx context.Context) func() tea.Cmd {
		at, how := q.scan(ctx, trace)
		return func() tea.Cmd {
			steps := theme.Count(int(trace.Steps()), "step")
			switch how {
			case missed:
				return q.missed(at)
			case stopped:
				t.tell("Stopped after %s. The run is not over: you can go on, or step back.", steps)
			case paused:
				t.tell("Paused after %s, in case this never ends. Press the key again to go on.", steps)
			case found:
			}
			t.show(at)
			return nil
		}
	})
}

// advance goes to the next wanted event, or else to the last one with a remark.
func (t *tracer) advance(remark string, wanted func(engine.Event) bool) tea.Cmd {
	return t.seek(quest{t.run.event.Index, forwards, wanted, func(last int) tea.Cmd {
		t.show(last)
		if limit := limitReached(t.run.trace); limit != "" {
			t.complain("%s %s", limit, t.run.trace.Explain())
		} else {
			t.tell("%s", remark)
		}
		return nil
	}})
}

// limitReached says which limit ended a run, if one did.
func limitReached(trace *engine.Trace) string {
	switch trace.Outcome() {
	case engine.StepLimit:
		return "The step limit ended the run (--max-steps raises it)."
	case engine.MemoryLimit:
		return "The memory limit ended the run (--max-memory raises it)."
	default:
		return ""
	}
}

func (t *tracer) step() tea.Cmd {
	if next := t.run.event.Index + 1; next < t.run.trace.Len() {
		t.show(next)
		return nil
	}
	return t.advance("This is the end of the run. Press : for a new query.", func(engine.Event) bool { return true })
}

func (t *tracer) stepBack() {
	if t.run.event.Index == 0 {
		t.tell("This is the start of the run.")
		return
	}
	t.show(t.run.event.Index - 1)
}

func (t *tracer) runToEnd() tea.Cmd {
	return t.advance("", func(engine.Event) bool { return false })
}

func (t *tracer) nextAnswer() tea.Cmd {
	known := t.run.event.Answers()
	return t.runUntil(func(e engine.Event) bool { return e.Answers() > known })
}

// runUntil goes to the next wanted event, or to a loop that keeps the search from it.
func (t *tracer) runUntil(wanted func(engine.Event) bool) tea.Cmd {
	trace := t.run.trace
	return t.advance("", func(e engine.Event) bool { return wanted(e) || traps(trace, e) })
}

func (t *tracer) previousAnswer() {
	r := t.run
	if before := r.trace.At(max(0, r.event.Index-1)).Answers(); before > 0 {
		t.show(r.outline.Answers()[before-1].Born())
		return
	}
	t.tell("There is no earlier answer.")
}

func (t *tracer) skip() tea.Cmd    { return t.toLevel(t.run.event.Level()) }
func (t *tracer) stepOut() tea.Cmd { return t.toLevel(t.run.event.Level() - 1) }

// toLevel runs until the proof is no deeper than level. With no call to finish, it steps.
func (t *tracer) toLevel(level int) tea.Cmd {
	if t.run.event.Level() == 0 {
		return t.step()
	}
	return t.runUntil(func(e engine.Event) bool { return e.Level() <= level })
}

func (t *tracer) jumpToCursor() { t.show(t.run.outline.Cursor().Born()) }

func (t *tracer) toggleLookAhead() {
	t.lookAhead = !t.lookAhead
	t.show(t.run.event.Index)
}

// makesNode reports whether an event is the birth of its node.
func makesNode(e engine.Event) bool { return e.Node.Born() == e.Index }

// stay is the end of a quest that leaves the user where they are.
func (t *tracer) stay(format string, args ...any) func(int) tea.Cmd {
	return func(int) tea.Cmd {
		t.show(t.run.event.Index) // the record may have grown
		t.tell(format, args...)
		return nil
	}
}

func (t *tracer) askNode() {
	t.prompt.Ask(prompt.Question{
		Label: words.New("Node:"), Advice: words.New("Type the number of a node, as at the left of the tree."),
		Accept: func(reply string) tea.Cmd {
			number, err := strconv.Atoi(reply)
			if err != nil || number < 0 {
				t.complain("%s is not the number of a node.", reply)
				return nil
			}
			wanted := func(e engine.Event) bool { return e.Node.Number() == number }
			return t.seek(quest{-1, forwards, wanted, t.stay("This run has no node %d.", number)})
		},
	})
}

func (t *tracer) askSearch() {
	q := prompt.Question{
		Label: words.New("Search:"), Advice: words.New("Type part of a goal, to run to the next resolvent that contains it."),
		History: &t.searches, Accept: t.search,
	}
	if len(t.searches) > 0 {
		q.Default = t.searches[len(t.searches)-1]
	}
	t.prompt.Ask(q)
}

// search goes to the next resolvent that contains text, spaces aside, and starts over at the end.
func (t *tracer) search(text string) tea.Cmd {
	needle := strings.ReplaceAll(text, " ", "")
	wanted := func(e engine.Event) bool {
		if !makesNode(e) {
			return false
		}
		goals, _, _ := e.Node.Goals(searchGoals, searchWidth)
		return strings.Contains(strings.ReplaceAll(strings.Join(goals, ","), " ", ""), needle)
	}
	return t.seek(quest{t.run.event.Index, forwards, wanted, func(int) tea.Cmd {
		t.tell("No later match: the search went on from the start.")
		return t.seek(quest{-1, forwards, wanted, t.stay("Found no resolvent with %s.", text)})
	}})
}
