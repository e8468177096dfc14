package termination

import (
	"context"
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
)

// nearTrap is how far from the root a trap is looked for.
const nearTrap = 12

// trapped looks for a node that the standard interpreter has entered, whose tree is
// infinite, and which has no answer but those already found.
func (s stalled) trapped(ctx context.Context) *Proof {
	if !s.strategy.IsStandard() || s.program.Options().Dialect != engine.Edinburgh {
		return nil
	}
	branch := s.branch(nearTrap)
	rules := s.answerRules(branch)
	p, err := withListClauses(s.program, rules)
	if err != nil {
		return nil
	}
	j, known := New(p), s.groundAnswers()
	for i, rule := range rules {
		// The first rule is the query's: once that is pure, so is all that the search has done.
		part := j.purePart(rule.Head)
		if part == nil {
			return nil
		}
		prover := j.prover(part)
		if prover.Effort /= 4; !prover.Covered(ctx, logic.SymbolOf(rule.Head), known) {
			continue
		}
		if trialsOf(p, resolvent.Conjunction(rule.Body), s.strategy, 0).InfiniteBranch(ctx) == nil {
			return nil
		}
		return &Proof{Kind: BySlice, Node: branch[i], Words: trapReason(branch[i], len(s.answers) > 0)}
	}
	return nil
}

func trapReason(n engine.Node, answered bool) words.Message {
	atom, node := resolvent.Atom(n), words.Node(n.Number())
	switch {
	case n.Depth() == 0 && answered:
		return words.New("The query has no other answer, and its tree has an infinite branch.")
	case n.Depth() == 0:
		return words.New("The query has no answer, and its tree has an infinite branch.")
	case answered:
		return words.New("The search never gets past %s at node %d: below it there is an infinite branch, and no other answer.", atom, node)
	}
	return words.New("The search never gets past %s at node %d: below it there is an infinite branch, and no answer.", atom, node)
}

// answerRules gives for each node a rule whose solutions are the answers below it.
func (s stalled) answerRules(branch []engine.Node) (rules []engine.Rule) {
	for i := 0; i < len(branch) && !branch[i].Subsidiary(); i++ {
		goals, instance, err := branch[i].TermsWithin(resolvent.Cells)
		if err != nil || len(goals) == 0 {
			break
		}
		head := engine.Term{Name: fmt.Sprint("$answer at ", i), Args: resolvent.Values(s.query, instance)}
		rules = append(rules, engine.Rule{Head: head, Body: goals})
	}
	return rules
}

// groundAnswers returns the values of the query's variables in each answer that has no variable,
// until they are too large together. To know fewer answers only makes a proof harder.
func (s stalled) groundAnswers() (known []*logic.Term) {
	room := resolvent.Cells
	for _, n := range s.answers {
		_, instance, err := n.TermsWithin(resolvent.Cells)
		if err != nil || room <= 0 {
			break
		}
		values := logic.Import(engine.Term{Args: resolvent.Values(s.query, instance)}, new(logic.Names))
		if room -= values.Size(); values.Vars() == 0 {
			known = append(known, values)
		}
	}
	return known
}

// listClauses have the same solutions as the library's predicates, and as many.
var listClauses = []string{
	"append([],L,L)", "append([H|T],L,[H|R]) :- append(T,L,R)",
	"member(X,[X|_])", "member(X,[_|T]) :- member(X,T)",
	"select(X,[X|T],T)", "select(X,[H|T],[H|R]) :- select(X,T,R)",
}

// withListClauses returns p with more rules, and with pure clauses for the list predicates of the library.
func withListClauses(p *engine.Program, more []engine.Rule) (*engine.Program, error) {
	rules, err := p.Rules()
	if err != nil {
		return nil, err
	}
	for _, text := range listClauses {
		clause, err := p.Parse(text)
		if err != nil {
			return nil, err
		}
		rule := engine.Rule{Head: clause}
		if clause.Name == ":-" {
			rule = engine.Rule{Head: clause.Args[0], Body: clause.Args[1:]}
		}
		if p.KindOf(rule.Head.Name, len(rule.Head.Args)) == engine.Provided {
			rules = append(rules, rule)
		}
	}
	return p.WithRules(slices.Concat(rules, more))
}
