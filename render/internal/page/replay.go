package page

import (
	"context"
	"sort"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/picture"
	"github.com/lucarne-lp/lucarne/render/internal/sld"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// What a page holds of a long run. It says so whenever one of these is reached.
const (
	maxSteps   = 5000
	maxAnswers = 1000
	maxOutput  = 100_000 // bytes
	lineWidth  = 1000    // columns of a sentence, an answer or the title
)

// maxMismatches bounds the clauses that one step marks as tried in vain.
const maxMismatches = 50

// A Run is the recorded run that a picture shows.
type Run struct {
	sld.Origins
	Program *engine.Program
	Style   notation.Style
	Trace   *engine.Trace
	Length  int // how many events to replay; with none, the page gives only the program
}

// A replay is a run as the page tells it.
type replay struct {
	Program *listing
	Steps   []step
	Answers []string
	Output  string
	Limits  []string // sentences on what is left out

	printer words.Printer
	written int          // bytes of output in the steps so far
	real    engine.Event // the last of them that is sure to be part of a real run
}

// A step is an event, or the events of a gap, as replay.js reads it.
type step struct {
	Moment   int    `json:"moment"` // as in picture.Node.Shown
	Node     int    `json:"node"`   // index of its node, or of the nearest ancestor that is drawn
	Sentence string `json:"sentence"`
	Clause   *int   `json:"clause,omitempty"` // index in the listing
	Cuts     *int   `json:"cuts,omitempty"`   // that of the clause whose cut runs
	Refused  []int  `json:"refused,omitempty"`
	Answers  int    `json:"answers,omitempty"` // so far
	Output   string `json:"output,omitempty"`  // since the step before
	Place    string `json:"place"`             // among the steps
	Found    string `json:"found"`             // Answers, in words
}

func (r *Run) replay(ctx context.Context, d *layout.Drawing, printer words.Printer) (*replay, error) {
	out := &replay{Program: newListing(r.Program, r.Style), printer: printer}
	drawn, above := r.places(d)
	for i := 0; i < r.Length; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		var skip, undrawn words.Message
		if skipped := r.Length - 1 - i; len(out.Steps) == maxSteps-1 && skipped > 0 {
			skip, i = words.Count(skipped, "(The replay skips %d step here.)", "(The replay skips %d steps here.)"), r.Length-1
			out.limit(words.New("The replay gives the first %d steps and the last; it leaves out the %d between them.", maxSteps-1, skipped))
		}
		e := r.Trace.At(i)
		at := drawn.nearest(e.Node, above)
		if length, made := r.gapFrom(i, drawn); length > 0 {
			if i += length - 1; at >= 0 && made > 0 {
				out.add(step{Moment: r.moment(i), Node: at}, r.Trace.At(i),
					words.Count(made, "The run makes %d step here that is not drawn.", "The run makes %d steps here that are not drawn."))
			}
			continue
		}
		if at < 0 && i < r.Length-1 {
			continue // It is outside the subtree that is drawn.
		}
		if _, ok := drawn[e.Node]; !ok && e.Kind != engine.End {
			undrawn = words.New("(This node is not drawn.)")
		}
		s := step{Moment: r.moment(i), Node: max(at, 0)}
		s.Clause, s.Refused = out.Program.marks(e)
		s.Cuts = out.Program.cutBy(e)
		out.add(s, e, words.Sentences(skip, words.Verbatim(oneLine(printer.Text(e.Words()))), undrawn))
	}
	if r.Length > 0 {
		out.results(r.Trace, r.Trace.At(r.Length-1))
	}
	if left := out.Program.trim(); left > 0 {
		out.limit(words.Count(left, "The program is long: the page leaves out %d clause that the replay does not use.",
			"The program is long: the page leaves out %d clauses that the replay does not use."))
	}
	return out, nil
}

func (r *Run) moment(event int) int { return sort.SearchInts(r.Events, event+1) }

// places gives the places of the nodes that are drawn, and of the first node of each gap.
func (r *Run) places(d *layout.Drawing) (drawn, gaps places) {
	drawn, gaps = places{{}: -1}, places{}
	index := map[*picture.Node]int{}
	for i, n := range d.Nodes {
		index[n.Node] = i
	}
	for n, source := range r.Nodes {
		drawn[source] = index[n]
	}
	for first, n := range r.Gaps {
		gaps[first] = index[n]
	}
	return drawn, gaps
}

// gapFrom counts the events in a row that a tree with gaps does not draw, and the nodes that they make.
// A move to a node that is drawn counts among them if it only leads back into a gap.
func (r *Run) gapFrom(first int, drawn places) (events, made int) {
	hidden := func(i int) bool {
		_, ok := drawn[r.Trace.At(i).Node]
		return !ok
	}
	for i := first; len(r.Gaps) > 0 && i < r.Length-1; i++ {
		kind := r.Trace.At(i).Kind
		moves := kind == engine.Backtrack || kind == engine.Visit || kind == engine.Restart
		if !hidden(i) && (!moves || i == first || !hidden(i+1)) {
			break
		}
		if events++; kind == engine.Resolve || kind == engine.Enter {
			made++
		}
	}
	return events, made
}

// add completes the step that ends with an event. Answers and output stop at an open node.
func (r *replay) add(s step, e engine.Event, sentence words.Message) {
	if !e.PastOpen() || !r.real.Node.Valid() {
		r.real = e
	}
	output := clip(r.real.Output(), maxOutput)
	s.Sentence, s.Answers, s.Output = r.printer.Text(sentence), r.real.Answers(), text.Plain(output[r.written:])
	r.Steps, r.written = append(r.Steps, s), len(output)
}

// results gathers the answers and the output up to the last event.
func (r *replay) results(t *engine.Trace, last engine.Event) {
	if last.PastOpen() {
		last = r.real
		r.limit(words.New("The tree goes on past an open node, which a real run would go into. The answers and the output stop there."))
	}
	for _, n := range t.Answers()[:min(last.Answers(), maxAnswers)] {
		r.Answers = append(r.Answers, oneLine(n.ShortAnswer(lineWidth).String()))
	}
	if last.Answers() > maxAnswers {
		r.limit(words.New("Only the first %d of the %d answers are listed.", maxAnswers, last.Answers()))
	}
	var output strings.Builder
	for i, s := range r.Steps {
		output.WriteString(s.Output)
		r.Steps[i].Place = r.printer.Text(words.New("step %d of %d", i+1, len(r.Steps)))
		r.Steps[i].Found = r.printer.Text(found(s.Answers, i == len(r.Steps)-1))
	}
	r.Output = output.String()
	if size := len(last.Output()); size > maxOutput {
		r.limit(words.New("The output is cut off after %d of its %d bytes.", maxOutput, size))
	}
}

func found(answers int, ended bool) words.Message {
	switch {
	case answers == 0 && ended:
		return words.New("(none found)")
	case answers == 0:
		return words.New("(none so far)")
	case ended:
		return words.Count(answers, "(%d found)", "(%d found)")
	}
	return words.New("(%d so far)", answers)
}

func (r *replay) limit(sentence words.Message) { r.Limits = append(r.Limits, r.printer.Text(sentence)) }

// places gives nodes their indices in a drawing. The zero node, above the root, has -1.
type places map[engine.Node]int

// nearest gives the place of n or of its nearest ancestor that has one. It
// remembers its answers in known, so that a deep branch is climbed only once.
func (p places) nearest(n engine.Node, known places) int {
	for at := n; ; at = at.Parent() {
		index, ok := p[at]
		if !ok {
			index, ok = known[at]
		}
		if ok {
			known[n] = index
			return index
		}
	}
}
