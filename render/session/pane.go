package session

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics"
)

// A Tone is how a text should strike the reader. It only repeats what the words say.
type Tone string

// The tones.
const (
	Plain   Tone = ""
	Faint   Tone = "faint"
	Strong  Tone = "strong"
	Accent  Tone = "accent"
	Good    Tone = "good"
	Bad     Tone = "bad"
	Caution Tone = "caution"
	Gone    Tone = "gone" // struck out
)

// A Note is a message in a tone. One without words is not shown.
type Note struct {
	Words words.Message
	Tone  Tone
}

func news(m words.Message) Note {
	if m.IsZero() {
		return Note{}
	}
	return Note{m, Accent}
}

func term(text string) words.Message { return words.Verbatim(words.Term(text)) }

// A Row is a text that hangs from a label.
type Row struct {
	Label, Text Note
	Indent      int         // in levels, each about two characters wide
	Node        engine.Node // that the row is about, if any: a shell may jump to it
}

func remark(m words.Message, tone Tone) Row { return Row{Text: Note{m, tone}} }

// A List is the content of a pane. It may be huge, so a row is made only when it is
// asked for, which must be before the next move.
type List struct {
	Title words.Message
	Len   int
	Row   func(i int) Row
	Focus int // the row to keep in sight
}

func listOf(rows ...Row) List { return List{Len: len(rows), Row: func(i int) Row { return rows[i] }} }

// A Pane names a [List] that follows the current event.
type Pane string

// The panes.
const (
	StepPane        Pane = "step"        // the details of the event
	ConstraintsPane Pane = "constraints" // what the step did to them, then the rest of the system
	ChoicesPane     Pane = "choices"     // the choice points, or the queue of a breadth-first search
	AnswersPane     Pane = "answers"     // those so far and, at the end, whether they are all
)

// Pane returns the content of a pane, which has only its title if there is no run.
func (s *Session) Pane(p Pane) (list List) {
	var title words.Message
	var fill func(*Run) List
	switch {
	case p == StepPane:
		title, fill = words.New("Step"), (*Run).stepPane
	case p == ConstraintsPane:
		title, fill = words.New("Constraints"), (*Run).constraintsPane
	case p == ChoicesPane && s.config.Trace.Strategy.Search == engine.BreadthFirst:
		title, fill = words.New("Queue"), (*Run).queuePane
	case p == ChoicesPane:
		title, fill = words.New("Choice points"), (*Run).stackPane
	case p == AnswersPane:
		title, fill = words.New("Answers"), (*Run).answersPane
	}
	if s.run != nil && fill != nil {
		list = fill(s.run)
	}
	list.Title = title
	return list
}

// How much of something huge the panes show.
const (
	longestTerm = 240 // characters
	mostGoals   = 12  // of a resolvent
	mostEntries = 200 // choice points, atoms to pick from, or asserted clauses of one predicate
)

// A memo keeps what was written for nodes. They can lie far from the
// current one, and the engine would travel there at each redraw.
type memo map[engine.Node]string

func (m memo) text(n engine.Node, write func(engine.Node) string) words.Message {
	const mostKept = 2000
	text, ok := m[n]
	if !ok {
		if len(m) >= mostKept {
			clear(m)
		}
		text = write(n)
		m[n] = text
	}
	return term(text)
}

// stackPane lists the choice points, newest first, under those just removed.
func (r *Run) stackPane() List {
	removed := r.event.Removed(mostEntries + 1)
	entries := slices.Concat(r.event.Stack(mostEntries+1), removed)
	entries = entries[max(0, len(entries)-mostEntries-1):]
	if len(entries) == 0 {
		return listOf(remark(words.New("none"), Faint))
	}
	return List{Len: len(entries), Row: func(i int) Row {
		entry := entries[len(entries)-1-i]
		if i == mostEntries {
			return remark(words.New("(older ones are not listed)"), Faint)
		}
		if entry.CutMark {
			return remark(words.New("! cuts back to here"), Caution)
		}
		n := entry.Node
		goal, place := r.texts.text(n, selectedAtom), words.New("node %d, choice %d", words.Node(n.Number()), entry.Next)
		if r.session.listing.defines[n.Predicate()] {
			place = words.New("node %d, clause %d", words.Node(n.Number()), entry.Next)
		}
		if i < len(removed) {
			return Row{Label: Note{words.Verbatim(words.PrunedMark), Caution}, Text: Note{words.Sentences(place, goal), Gone}, Node: n}
		}
		return Row{Label: Note{place, Accent}, Text: Note{Words: goal}, Node: n}
	}}
}

// queuePane lists the nodes that a breadth-first search has yet to expand, next first.
func (r *Run) queuePane() List {
	nodes, total := r.event.Queue(mostEntries)
	if total == 0 {
		return listOf(remark(words.New("empty"), Faint))
	}
	return List{Len: min(total, mostEntries+1), Row: func(i int) Row {
		if i == len(nodes) {
			return remark(words.New("(and %d more)", total-i), Faint)
		}
		n := nodes[i]
		return Row{Label: Note{words.New("node %d", words.Node(n.Number())), Accent}, Text: Note{Words: r.texts.text(n, firstGoals)}, Node: n}
	}}
}

func (r *Run) answersPane() List {
	known, closing := r.event.Answers(), r.closing()
	list := List{Len: known, Row: func(i int) Row {
		if i == known {
			return Row{Text: closing}
		}
		n := r.trace.Answers()[i]
		return Row{Label: Note{words.New("%d", i+1), Faint}, Text: Note{r.outline.Answer(n), Good}, Node: n}
	}}
	if !closing.Words.IsZero() {
		list.Len++
	}
	list.Focus = max(0, list.Len-1)
	return list
}

// closing says whether more answers may follow those found so far.
func (r *Run) closing() Note {
	none, ended, outcome := r.event.Answers() == 0, r.event.Kind == engine.End, r.trace.Outcome()
	loops := ended && outcome == engine.Looping || semantics.Trapped(r.event)
	switch {
	case loops && none:
		return Note{words.New("loops for ever, with no answer"), Caution}
	case loops:
		return Note{words.New("loops for ever: no new answer"), Caution}
	case !ended && none:
		return Note{words.New("none yet"), Faint}
	case !ended:
		return Note{}
	case outcome == engine.Raised:
		return Note{words.New("ended by an uncaught error"), Bad}
	case outcome == engine.Halted:
		return Note{words.New("ended by halt"), Caution}
	case outcome != engine.Exhausted:
		return Note{words.New("ended by a limit: more may exist"), Caution}
	}
	switch counts, _ := r.trace.Counts(); {
	case counts[engine.Flounder] > 0:
		return Note{words.New("floundered: more may exist"), Caution}
	case counts[engine.Open] > 0:
		return Note{words.New("open branches may hold more"), Caution}
	case none:
		return Note{words.New("false: there is no answer"), Bad}
	}
	return Note{words.New("no more answers"), Faint}
}
