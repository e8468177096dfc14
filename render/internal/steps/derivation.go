package steps

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

const (
	margin        = "      "
	maxMismatches = 5
)

// Derivation prints each SLD step as a textbook does: the selected atom, the
// renamed clause and the unifier, then the resolvent, named G and its step.
func Derivation(p *Printer, s Step) error {
	switch s.Kind {
	case engine.Start:
		p.goal(s.Node)
		p.restraint(margin, s.Node)
	case engine.Resolve:
		p.returnTo(s.Node.Parent())
		p.resolution(s)
		p.output(margin, s)
		p.goal(s.Node)
		p.restraint(margin, s.Node)
		// The sentence of any other step has told it.
		if verdict := s.Node.VerdictWords(); !verdict.IsZero() && s.Node.Edge(termWidth).Kind == engine.ByClause {
			p.say(margin, verdict)
		}
	case engine.Enter, engine.Backtrack, engine.Visit, engine.Restart:
		p.line("")
		p.say("", s.Words())
		p.goal(s.Node)
	case engine.Fail, engine.Throw, engine.Abandon:
		p.returnTo(s.Node)
		if _, selected := resolvent(s.Node); selected != "" && s.Kind != engine.Abandon {
			p.termField(words.New("selected"), selected)
		}
		if p.mismatches(s) == 0 {
			p.reductions(s)
		}
		p.output(margin, s)
		p.say(margin, s.Words())
	case engine.Loop:
		p.returnTo(s.Node)
		p.say(margin, s.Words())
	case engine.End:
		p.line("")
	}
	p.results(margin, s)
	return nil
}

func (p *Printer) field(name, value words.Message) {
	p.say(fmt.Sprintf("%s%-9s ", margin, p.words.Text(name)), value)
}

func (p *Printer) termField(name words.Message, value words.Term) {
	p.field(name, words.Verbatim(value))
}

// returnTo repeats the resolvent of a node when other steps came in between.
func (p *Printer) returnTo(n engine.Node) {
	if n != p.heading && (len(n.Subsidiaries()) > 0 || p.strategy.Search != engine.DepthFirst) {
		p.line("")
		p.goal(n)
	}
}

func (p *Printer) goal(n engine.Node) {
	p.heading = n
	goals, _ := resolvent(n)
	prefix := "?- "
	if first, _, _ := n.Goals(1, 1); len(first) == 0 {
		prefix = p.words.Sign(words.EmptyClause)
	}
	p.line(fmt.Sprintf("G%-4d %s%s", n.Number(), prefix, p.words.Term(goals)))
}

func (p *Printer) resolution(s Step) {
	edge := s.Node.Edge(termWidth)
	p.termField(words.New("selected"), words.Term(edge.Goal))
	p.mismatches(s)
	if edge.Kind == engine.ByClause {
		if c, _ := s.Node.Clause(); c.Translation != "" {
			p.termField(words.New("rule"), words.Term(c.GrammarRule()))
		}
		p.termField(words.New("clause %s", edge.Label), words.Term(edge.Renamed))
	}
	if edge.Kind == engine.ByClause || len(edge.Unifier) > 0 {
		p.field(words.New("unifier"), words.Substitution(edge.Unifier...))
	}
	p.reductions(s)
	if edge.Kind != engine.ByClause {
		p.say(margin, s.Words())
	}
}

// reductions lists what the solvers did, without the details.
func (p *Printer) reductions(s Step) {
	for _, r := range s.Reductions(termWidth) {
		if r.Detail {
			continue
		}
		p.field(words.New("solver"), r.Words)
		p.conflict(r)
	}
}

func (p *Printer) conflict(r engine.Reduction) {
	for _, line := range r.ConflictWords {
		p.field(words.New("conflict"), line)
	}
}

// mismatches lists the clauses tried in vain, and returns their number.
func (p *Printer) mismatches(s Step) int {
	some, total := s.Mismatches(maxMismatches)
	for _, m := range some {
		p.field(words.New("no match"), words.New("clause %d: %s", m.Clause.Number, m))
		for _, r := range m.Reductions {
			p.conflict(r)
		}
	}
	if total > len(some) {
		p.field(words.New("no match"), words.Count(total-len(some), "%d more", "%d more"))
	}
	return total
}
