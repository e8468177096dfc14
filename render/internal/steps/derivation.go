package steps

import (
	"fmt"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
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
		if verdict := s.Node.Verdict(); verdict != "" && s.Node.Edge(termWidth).Kind == engine.ByClause {
			p.linef("%s%s", margin, verdict)
		}
	case engine.Enter, engine.Backtrack, engine.Visit, engine.Restart:
		p.linef("")
		p.linef("%s", s.Sentence())
		p.goal(s.Node)
	case engine.Fail, engine.Throw, engine.Abandon:
		p.returnTo(s.Node)
		if _, selected := resolvent(s.Node); selected != "" && s.Kind != engine.Abandon {
			p.field("selected", selected)
		}
		if p.mismatches(s) == 0 {
			p.reductions(s)
		}
		p.output(margin, s)
		p.linef("%s%s", margin, s.Sentence())
	case engine.Loop:
		p.returnTo(s.Node)
		p.linef("%s%s", margin, s.Sentence())
	case engine.End:
		p.linef("")
	}
	p.results(margin, s)
	return nil
}

func (p *Printer) field(name, value string) { p.linef("%s%-9s %s", margin, name, value) }

// returnTo repeats the resolvent of a node when other steps came in between.
func (p *Printer) returnTo(n engine.Node) {
	if n != p.heading && (len(n.Subsidiaries()) > 0 || p.strategy.Search != engine.DepthFirst) {
		p.linef("")
		p.goal(n)
	}
}

func (p *Printer) goal(n engine.Node) {
	p.heading = n
	goals, selected := resolvent(n)
	if selected == "" && (goals == "" || goals[0] == ' ') {
		goals = p.sign("□", "[]") + goals
	} else {
		goals = "?- " + goals
	}
	p.linef("%-5s %s", fmt.Sprint("G", n.Number()), goals)
}

func (p *Printer) resolution(s Step) {
	edge := s.Node.Edge(termWidth)
	p.field("selected", edge.Goal)
	p.mismatches(s)
	if edge.Kind == engine.ByClause {
		if c, _ := s.Node.Clause(); c.Translation != "" {
			p.field("rule", c.GrammarRule())
		}
		p.field("clause "+edge.Label, edge.Renamed)
	}
	if edge.Kind == engine.ByClause || len(edge.Unifier) > 0 {
		bindings := make([]string, len(edge.Unifier))
		for i, b := range edge.Unifier {
			bindings[i] = b.Variable + p.binds + b.Value
		}
		p.field("unifier", "{"+strings.Join(bindings, ", ")+"}")
	}
	p.reductions(s)
	if edge.Kind != engine.ByClause {
		p.linef("%s%s", margin, s.Sentence())
	}
}

// reductions lists what the solvers did, without the details.
func (p *Printer) reductions(s Step) {
	for _, r := range s.Reductions(termWidth) {
		if r.Detail {
			continue
		}
		p.field("solver", r.Text)
		p.conflict(r)
	}
}

func (p *Printer) conflict(r engine.Reduction) {
	for _, line := range r.ConflictLines() {
		p.field("conflict", line)
	}
}

// mismatches lists the clauses tried in vain, and returns their number.
func (p *Printer) mismatches(s Step) int {
	some, total := s.Mismatches(maxMismatches)
	for _, m := range some {
		p.field("no match", fmt.Sprintf("clause %d: %s", m.Clause.Number, m.Reason))
		for _, r := range m.Reductions {
			p.conflict(r)
		}
	}
	if total > len(some) {
		p.field("no match", fmt.Sprintf("%d more", total-len(some)))
	}
	return total
}
