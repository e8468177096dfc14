package page

import (
	"context"
	"fmt"
	"sort"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/layout"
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
	Trace  *engine.Trace
	Length int // how many events to replay; with none, the page gives only the program
}

// A replay is a run as the page tells it.
type replay struct {
	Program *listing
	Steps   []step
	Answers []string
	Output  string
	Limits  []string // sentences on what is left out
}

// A step is an event, as replay.js reads it.
type step struct {
	Moment   int    `json:"moment"` // as in picture.Node.Shown
	Node     int    `json:"node"`   // index of its node, or of the nearest ancestor that is drawn
	Sentence string `json:"sentence"`
	Clause   *int   `json:"clause,omitempty"` // index in the listing
	Refused  []int  `json:"refused,omitempty"`
	Answers  int    `json:"answers,omitempty"` // so far
	Output   string `json:"output,omitempty"`  // since the step before
}

func (r *Run) replay(ctx context.Context, d *layout.Drawing) (*replay, error) {
	out := &replay{Program: newListing(r.Trace.Program())}
	drawn := places{{}: -1}
	for i, n := range d.Nodes {
		if source, ok := r.Nodes[n.Node]; ok {
			drawn[source] = i
		}
	}
	above := places{}
	written := 0
	for i := 0; i < r.Length; i++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		skipped := 0
		if len(out.Steps) == maxSteps-1 {
			skipped, i = r.Length-1-i, r.Length-1
		}
		e := r.Trace.At(i)
		at := drawn.nearest(e.Node, above)
		if at < 0 && i < r.Length-1 {
			continue // It is outside the subtree that is drawn.
		}
		s := step{
			Moment: sort.SearchInts(r.Events, i+1), Node: max(at, 0),
			Sentence: shorten(text.Line(e.Sentence()), lineWidth), Answers: e.Answers(),
		}
		if _, ok := drawn[e.Node]; !ok && e.Kind != engine.End {
			s.Sentence += " (This node is not drawn.)"
		}
		if skipped > 0 {
			s.Sentence = fmt.Sprintf("(The replay skips %s here.) %s", text.Count(skipped, "step"), s.Sentence)
			out.limit("The replay gives the first %d steps and the last; it leaves out the %d between them.", maxSteps-1, skipped)
		}
		s.Clause, s.Refused = out.Program.marks(e)
		output := clip(e.Output(), maxOutput)
		s.Output, written = text.Plain(output[written:]), len(output)
		out.Steps = append(out.Steps, s)
	}
	if r.Length > 0 {
		out.results(r.Trace, r.Trace.At(r.Length-1))
	}
	if left := out.Program.trim(); left > 0 {
		out.limit("The program is long: the page leaves out %s that the replay does not use.", text.Count(left, "clause"))
	}
	return out, nil
}

// results gathers the answers and the output up to the last event.
func (r *replay) results(t *engine.Trace, last engine.Event) {
	for _, n := range t.Answers()[:min(last.Answers(), maxAnswers)] {
		r.Answers = append(r.Answers, shorten(text.Line(n.Answer().String()), lineWidth))
	}
	if last.Answers() > maxAnswers {
		r.limit("Only the first %d of the %d answers are listed.", maxAnswers, last.Answers())
	}
	var output strings.Builder
	for _, s := range r.Steps {
		output.WriteString(s.Output)
	}
	r.Output = output.String()
	if size := len(last.Output()); size > maxOutput {
		r.limit("The output is cut off after %d of its %d bytes.", maxOutput, size)
	}
}

func (r *replay) limit(format string, counts ...any) {
	r.Limits = append(r.Limits, fmt.Sprintf(format, counts...))
}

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
