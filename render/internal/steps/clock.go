package steps

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
)

// Clock prints the run as Colmerauer's Prolog clock makes it (Prolog II, 1982,
// §5.2 and §6.1). The time t is the length of the derivation: it goes forwards
// with each step and back at a failure. At each time there are the goals, the
// system in reduced form, and the rules still to try for the first goal.
func Clock(p *Printer, s Step) error {
	switch s.Kind {
	case engine.Start:
		p.tick(s, "")
	case engine.Resolve:
		p.mismatches(s)
		if edge := s.Node.Edge(termWidth); edge.Kind == engine.ByClause {
			p.field("rule "+edge.Label, edge.Renamed)
			p.reductions(s)
		} else {
			p.linef("%s%s", margin, s.Sentence())
		}
		p.output(margin, s)
		p.tick(s, "")
	case engine.Backtrack, engine.Visit, engine.Restart:
		p.tick(s, " again")
	case engine.Enter:
		p.linef("%s%s", margin, s.Sentence())
		p.tick(s, " in a subsidiary search")
	case engine.Loop:
		w, _ := s.Node.Loop()
		p.linef("%s%s", margin, loopSentence(s, fmt.Sprintf(" (t = %d)", w.Ancestor.Depth())))
	case engine.Fail, engine.Throw, engine.Abandon:
		p.mismatches(s)
		p.output(margin, s)
		p.linef("%s%s", margin, s.Sentence())
	case engine.End:
	}
	p.results(margin, s)
	return nil
}

// tick prints the cells of the clock at the time of the event's node.
func (p *Printer) tick(s Step, remark string) {
	n := s.Node
	p.linef("t = %d%s", n.Depth(), remark)
	goals, _, more := n.Goals(maxGoals, termWidth)
	if more {
		goals = append(goals, "…")
	}
	if len(goals) == 0 {
		goals = []string{"none"}
	}
	p.field("goals", strings.Join(goals, ", "))
	p.field("system", "{"+strings.Join(n.System(termWidth), ", ")+"}")
	switch first, last := s.Untried(); first {
	case 0:
	case last:
		p.field("to try", "rule "+strconv.Itoa(first))
	default:
		p.field("to try", fmt.Sprintf("rules %d to %d", first, last))
	}
}
