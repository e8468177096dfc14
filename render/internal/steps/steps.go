// Package steps prints a run event by event. [Write] drives the run and works
// out what is new at each event; a [Style] puts that into words.
package steps

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/render/internal/notation"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// What the styles for people show of one resolvent.
const (
	maxGoals  = 30
	termWidth = 160
)

// Options say how to print and where to stop. A zero limit is no limit.
type Options struct {
	ASCII           bool
	Events, Answers int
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
	ascii    bool
	binds    string // the sign in a unifier
	strategy record.Strategy
	heading  engine.Node         // the derivation style's latest resolvent
	numbers  map[engine.Node]int // the stack style's latest number for each resolvent
	next     int                 // the next such number
}

// Write prints t in a style, growing it as needed. Each event is written as soon as it is known.
// A depth-first search ends at a proved loop, since it would never get further.
func Write(ctx context.Context, w io.Writer, t *engine.Trace, style Style, o Options) error {
	p := &Printer{ascii: o.ASCII, strategy: record.OfStrategy(t.Options().Strategy), numbers: map[engine.Node]int{}}
	p.binds = notation.Binds(t.Program().Options().Dialect)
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
		if _, err := p.buffer.WriteTo(w); err != nil {
			return err
		}
		if o.Answers > 0 && answers >= o.Answers || p.stuck(s) {
			break
		}
	}
	return nil
}

func (p *Printer) stuck(s Step) bool {
	return s.Kind == engine.Loop && p.strategy.Search == engine.DepthFirst && !s.Node.Unsure()
}

// loopSentence tells of a loop for a style that does not show the numbers of the
// tree's nodes, and has its own way to place the ancestor.
func loopSentence(s Step, place string) string {
	w, _ := s.Node.Loop()
	return strings.Replace(s.Sentence(), fmt.Sprintf("%s at node %d", w.Earlier, w.Ancestor.Number()), w.Earlier+place, 1)
}

// restraint says which goals of a node wait, or that the standard rule takes over there.
func (p *Printer) restraint(indent string, n engine.Node) {
	r := record.RestraintOn(n, maxGoals)
	if r.StandardRule {
		if parent := n.Parent(); !parent.Valid() || !parent.ByStandardRule() {
			_, selected := resolvent(n)
			p.linef("%s%s runs by the standard rule.", indent, selected)
		}
		return
	}
	for i, wait := range r.Waits {
		if wait != engine.Ready {
			goals, _, _ := n.Goals(i+1, termWidth)
			p.linef("%s%s %s.", indent, goals[i], wait)
		}
	}
}

// linef prints one line, in which nothing can act on the terminal.
func (p *Printer) linef(format string, args ...any) {
	line := text.Line(fmt.Sprintf(format, args...))
	if p.ascii {
		line = text.ASCII(line)
	}
	p.buffer.WriteString(strings.TrimRight(line, " ") + "\n")
}

// sign picks a mark or its ASCII spelling.
func (p *Printer) sign(unicode, ascii string) string {
	if p.ascii {
		return ascii
	}
	return unicode
}

// output shows what the program wrote, apart from the trace's own lines.
func (p *Printer) output(indent string, s Step) {
	if s.output == "\n" {
		p.linef("%sOutput: (new line)", indent)
		return
	}
	for line := range strings.Lines(s.output) {
		p.linef("%sOutput: %s", indent, strings.TrimSuffix(line, "\n"))
	}
}

// results shows the answer that the step found, or that none is left.
func (p *Printer) results(indent string, s Step) {
	switch {
	case s.answer != nil:
		p.linef("%sAnswer %d: %s", indent, s.Answers(), s.answer)
	case s.Kind == engine.End:
		p.linef("%s", s.Sentence())
	}
}

// resolvent gives n's goals and constraints on one line, and its selected atom.
func resolvent(n engine.Node) (line, selected string) {
	goals, index, more := n.Goals(maxGoals, termWidth)
	if index >= 0 && index < len(goals) {
		selected = goals[index]
	}
	if more {
		goals = append(goals, "…")
	}
	line = strings.Join(goals, ", ")
	if constraints := n.Constraints(termWidth); len(constraints) > 0 {
		line += " {" + strings.Join(constraints, ", ") + "}"
	}
	return line, selected
}
