package steps

import (
	"cmp"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Clock prints the run as Colmerauer's Prolog clock makes it (Prolog II, 1982,
// §5.2 and §6.1). The time t is the length of the derivation: it goes forwards
// with each step and back at a failure. At each time there are the goals, the
// system in reduced form, and the rules still to try for the first goal.
func Clock(p *Printer, s Step) error {
	switch s.Kind {
	case engine.Start:
		p.tick(s, words.New("t = %d", s.Node.Depth()))
	case engine.Resolve:
		p.mismatches(s)
		if edge := s.Node.Edge(termWidth); edge.Kind == engine.ByClause {
			p.termField(words.New("rule %s", edge.Label), words.Term(edge.Renamed))
			p.reductions(s)
		} else {
			p.say(margin, s.Words())
		}
		p.output(margin, s)
		p.tick(s, words.New("t = %d", s.Node.Depth()))
	case engine.Backtrack, engine.Visit, engine.Restart:
		p.tick(s, words.New("t = %d again", s.Node.Depth()))
	case engine.Enter:
		p.say(margin, s.Words())
		p.tick(s, words.New("t = %d in a subsidiary search", s.Node.Depth()))
	case engine.Loop:
		w, _ := s.Node.Loop()
		p.say(margin, s.LoopWords(words.New("%s (t = %d)", words.Term(w.Earlier), w.Ancestor.Depth())))
	case engine.Fail, engine.Throw, engine.Abandon:
		p.mismatches(s)
		p.output(margin, s)
		p.say(margin, s.Words())
	case engine.End:
	}
	p.results(margin, s)
	return nil
}

// tick prints the cells of the clock at the time of the event's node.
func (p *Printer) tick(s Step, time words.Message) {
	n := s.Node
	p.say("", time)
	goals, _, more := n.Goals(maxGoals, termWidth)
	if more {
		goals = append(goals, "…")
	}
	p.field(words.New("goals"), cmp.Or(words.Verbatim(listed(goals)), words.New("none")))
	p.termField(words.New("system"), "{"+listed(n.System(termWidth))+"}")
	switch first, last := s.Untried(); first {
	case 0:
	case last:
		p.field(words.New("to try"), words.New("rule %d", first))
	default:
		p.field(words.New("to try"), words.New("rules %d to %d", first, last))
	}
}
