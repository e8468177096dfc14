// Package steps prints a run event by event. [Write] drives the run and works
// out what is new at each event; a [Style] puts that into words.
package steps

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
	"github.com/lucarne-lp/lucarne/semantics"
)

// What the styles for people show of one resolvent.
const (
	maxGoals  = 30
	termWidth = 160
)

// Options say how to print and where to stop. A zero limit is no limit.
type Options struct {
	Words           words.Printer
	Data            bool          // the style is for a program to read
	Extent          record.Extent // of such a style
	Events, Answers int
	Only            []string // the predicates whose ports are printed; all if there is none
}

// A Style prints one event.
type Style func(*Printer, Step) error

// A Step is an event with what it adds to the run.
type Step struct {
	engine.Event
	output string         // written by the program during the event
	answer *engine.Answer // found by the event
}

// A Printer gathers the text of one event, and remembers what styles need of earlier ones.
type Printer struct {
	buffer   bytes.Buffer
	words    words.Printer
	only     []string
	extent   record.Extent
	strategy record.Strategy
	heading  engine.Node         // the derivation style's latest resolvent
	numbers  map[engine.Node]int // the stack style's latest number for each resolvent
	next     int                 // the next such number
}

// Write prints t in a style, growing it as needed. Each event is written as soon as it is known.
// A depth-first search ends at a proved loop, since it would never get further.
func Write(ctx context.Context, w io.Writer, t *engine.Trace, style Style, o Options) error {
	p := &Printer{words: o.Words, only: o.Only, extent: o.Extent, strategy: record.OfStrategy(t.Options().Strategy), numbers: map[engine.Node]int{}}
	p.words.Binds = cmp.Or(p.words.Binds, notation.Binds(t.Program().Options().Dialect))
	meter := paperMeter{meter: budget.Of(ctx), data: o.Data}
	written, answers := 0, 0
	for i := 0; o.Events <= 0 || i < o.Events; i++ {
		if ctx.Err() != nil || i >= t.Len() && !t.Grow(ctx) {
			return ctx.Err()
		}
		s := Step{Event: t.At(i)}
		output := s.Output()
		s.output, written = output[written:], len(output)
		if s.Answers() > answers {
			s.answer = new(s.Node.Answer())
			answers++
		}
		if err := style(p, s); err != nil {
			return err
		}
		size, err := p.buffer.WriteTo(w)
		if err != nil {
			return err
		}
		if o.Answers > 0 && answers >= o.Answers || semantics.Traps(s.Event) || s.Kind == engine.End {
			break
		}
		if err := meter.spend(int(size)); err != nil {
			return err
		}
	}
	return nil
}

// What a byte costs. The limit on steps already bounds a trace whose events are of an
// ordinary size, so only what passes that is dear: nobody reads megabytes of it.
const (
	workPerByte      = 10
	ordinaryEvent    = 1000 // bytes
	workPerExtraByte = 200
)

// A paperMeter spends on the budget for what is printed.
type paperMeter struct {
	meter  *budget.Meter
	data   bool
	credit int // the bytes that earlier events have not used
}

func (m *paperMeter) spend(bytes int) error {
	work := bytes * workPerByte
	if m.credit += ordinaryEvent - bytes; m.credit < 0 && !m.data {
		work, m.credit = work-m.credit*workPerExtraByte, 0
	}
	return m.meter.Spend(work)
}

// restraint says which goals of a node wait, or that the standard rule takes over there.
func (p *Printer) restraint(indent string, n engine.Node) {
	r := record.RestraintOn(n, maxGoals)
	if r.StandardRule {
		if parent := n.Parent(); !parent.Valid() || !parent.ByStandardRule() {
			_, selected := resolvent(n)
			p.say(indent, words.New("%s runs by the standard rule.", selected))
		}
		return
	}
	for i, wait := range r.Waits {
		if wait != engine.Ready {
			goals, _, _ := n.Goals(i+1, termWidth)
			p.say(indent, words.New("%s.", wait.SaidOf(goals[i])))
		}
	}
}

// line prints one line, in which nothing can act on the terminal.
func (p *Printer) line(s string) { p.buffer.WriteString(strings.TrimRight(text.Line(s), " ") + "\n") }

func (p *Printer) say(indent string, m words.Message) { p.line(indent + p.words.Text(m)) }

// output shows what the program wrote, apart from the trace's own lines.
func (p *Printer) output(indent string, s Step) {
	if s.output == "\n" {
		p.say(indent, words.New("Output: (new line)"))
		return
	}
	for line := range strings.Lines(s.output) {
		p.say(indent, words.New("Output: %s", strings.TrimSuffix(line, "\n")))
	}
}

// results shows the answer that the step found, or that none is left.
func (p *Printer) results(indent string, s Step) {
	switch {
	case s.answer != nil:
		p.say(indent, words.New("Answer %d: %s", s.Answers(), words.Term(s.answer.String())))
	case s.Kind == engine.End:
		p.say("", s.Words())
	}
}

// resolvent gives n's goals and constraints on one line, and its selected atom.
func resolvent(n engine.Node) (line, selected words.Term) {
	goals, index, more := n.Goals(maxGoals, termWidth)
	if index >= 0 && index < len(goals) {
		selected = words.Term(goals[index])
	}
	if more {
		goals = append(goals, "…")
	}
	line = listed(goals)
	if constraints := n.ConstraintsBesideDomains(false, termWidth); len(constraints) > 0 {
		line += " {" + listed(constraints) + "}"
	}
	return line, selected
}

func listed(terms []string) words.Term { return words.Term(strings.Join(terms, ", ")) }
