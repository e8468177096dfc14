package steps

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// maxEntries keeps the output of a runaway recursion from growing with the square of its depth.
const maxEntries = 200

// Stack prints each resolvent under its number and the stack of choice points.
// In "4 : [0.2, !, 3.3]", 3.3 is resolvent 3 with its next clause, 3, and ! is
// where a pending cut will cut back to. A restored resolvent takes a new number, in brackets.
func Stack(p *Printer, s Step) error {
	const indent = "    "
	p.output(indent, s)
	switch s.Kind {
	case engine.Start, engine.Resolve, engine.Enter, engine.Backtrack:
		header := "%d : [%s]"
		if s.Kind == engine.Backtrack {
			header = "(%d) : [%s]"
		}
		p.numbers[s.Node] = p.next
		p.linef(header, p.next, p.choicePoints(s))
		p.next++
		goals, _ := resolvent(s.Node)
		p.linef("%s? %s", indent, goals)
	case engine.Fail:
		p.linef("%sFailure", indent)
	case engine.Throw, engine.Abandon:
		p.linef("%s%s", indent, s.Sentence())
	case engine.End:
	}
	p.results(indent, s)
	return nil
}

func (p *Printer) choicePoints(s Step) string {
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
	return strings.Join(entries, ", ")
}
