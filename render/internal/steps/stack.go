package steps

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// maxEntries keeps the output of a runaway recursion from growing with the square of its depth.
const maxEntries = 200

// Stack prints each resolvent under its number and the stack of choice points.
// In "4 : [0.2, !, 3.3]", 3.3 is resolvent 3 with its next clause, 3, and ! is
// where a pending cut will cut back to. A restored resolvent takes a new number, in brackets.
//
// Under a search that is not depth-first a resolvent keeps its number, and under
// breadth-first search the queue stands for the stack: "4 : queue [3, 4]".
func Stack(p *Printer, s Step) error {
	const indent = "    "
	p.output(indent, s)
	switch s.Kind {
	case engine.Start, engine.Resolve, engine.Enter, engine.Backtrack, engine.Visit:
		p.header(s)
		goals, selected := resolvent(s.Node)
		p.line(indent + "? " + p.words.Term(goals))
		if p.strategy.Select != engine.Leftmost && selected != "" && selected != goals {
			p.say(indent, words.New("Selected: %s", selected))
		}
		if s.Node.Born() == s.Index {
			p.restraint(indent, s.Node)
		}
	case engine.Restart:
		p.say("", s.Words())
	case engine.Loop:
		w, _ := s.Node.Loop()
		p.say(indent, s.LoopWords(words.New("%s (number %d)", words.Term(w.Earlier), p.numbers[w.Ancestor])))
	case engine.Fail:
		p.say(indent, words.New("Failure"))
	case engine.Throw, engine.Abandon:
		p.say(indent, s.Words())
	case engine.End:
	}
	p.results(indent, s)
	return nil
}

// stackName numbers the resolvent of a step.
func (p *Printer) stackName(s Step) string {
	number := s.Node.Number()
	if p.strategy.Search == engine.DepthFirst {
		number = p.next
		p.next++
	}
	p.numbers[s.Node] = number
	name := fmt.Sprint(number)
	if s.Kind == engine.Backtrack || s.Kind == engine.Visit {
		name = "(" + name + ")"
	}
	return name
}

func (p *Printer) header(s Step) {
	name := p.stackName(s)
	if p.strategy.Search == engine.BreadthFirst {
		p.say("", words.New("%s : queue [%s]", name, queue(s)))
	} else {
		p.line(name + " : [" + p.words.Term(p.choicePoints(s)) + "]")
	}
}

func queue(s Step) words.Term {
	q := queueAfter(s)
	var entries []string
	for _, number := range q.Nodes {
		entries = append(entries, fmt.Sprint(number))
	}
	if q.Length > len(entries) {
		entries = append(entries, "…")
	}
	return listed(entries)
}

func (p *Printer) choicePoints(s Step) words.Term {
	stack := s.Stack(maxEntries + 1)
	entries := make([]string, len(stack))
	for i, e := range stack {
		entries[i] = "!"
		if !e.CutMark {
			entries[i] = fmt.Sprintf("%d.%d", p.numbers[e.Node], e.Next)
		}
	}
	if len(entries) > maxEntries {
		entries[0] = "…"
	}
	return listed(entries)
}
