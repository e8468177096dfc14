package semantics

import (
	"context"
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/endless"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// nearTrap is how far from the root a trap is looked for.
const nearTrap = 12

// trapped looks for a node that the standard interpreter has entered, whose tree is
// infinite, and which has no answer but those already found.
func (s suspect) trapped(ctx context.Context) string {
	if !s.strategy.IsStandard() || s.program.Options().Dialect != engine.Edinburgh {
		return ""
	}
	branch := s.branch(nearTrap)
	rules, ok := answerRules(branch)
	if !ok {
		return ""
	}
	p, err := withListClauses(s.program, rules)
	if err != nil {
		return ""
	}
	j, known := newJudge(p), s.groundAnswers()
	for i, rule := range rules {
		// The first rule is the query's: once that is pure, so is all that the search has done.
		part := j.purePart(rule.Head)
		if part == nil {
			return ""
		}
		prover := endless.Prover{Program: part.Definite(), OccursCheck: j.checksOccurrence(), Effort: j.effort() / 4}
		if !prover.Covered(ctx, logic.Import(rule.Head, new(logic.Names)).Symbol(), known) {
			continue
		}
		goal := conjunctionOf(rule.Body)
		if _, infinite := newLab(ctx, p, p.Format(goal), s.strategy, 0).infiniteBranch(); !infinite {
			return ""
		}
		return trapReason(branch[i], len(s.answers) > 0)
	}
	return ""
}

func trapReason(n engine.Node, answered bool) string {
	answers := "no answer"
	if answered {
		answers = "no other answer"
	}
	if n.Depth() == 0 {
		return fmt.Sprintf("The query has %s, and its tree has an infinite branch.", answers)
	}
	return fmt.Sprintf("The search never gets past %s at node %d: below it there is an infinite branch, and %s.", selectedAtom(n), n.Number(), answers)
}

// answerRules gives for each node a rule whose solutions are the answers below it.
func answerRules(branch []engine.Node) (rules []engine.Rule, ok bool) {
	_, query, err := branch[0].Terms()
	for i := 0; err == nil && i < len(branch) && !branch[i].Subsidiary(); i++ {
		goals, instance, err := branch[i].Terms()
		if err != nil || len(goals) == 0 {
			break
		}
		head := engine.Term{Name: fmt.Sprint("$answer at ", i), Args: shownValues(nil, query, instance)}
		rules = append(rules, engine.Rule{Head: head, Body: goals})
	}
	return rules, len(rules) > 0
}

// groundAnswers returns the values of the query's variables in each answer that has no variable.
func (s suspect) groundAnswers() (known []*logic.Term) {
	for _, n := range s.answers {
		_, query, _ := n.Trace().Root().Terms() // answerRules has read it
		if _, instance, err := n.Terms(); err == nil {
			values := logic.Import(engine.Term{Args: shownValues(nil, query, instance)}, new(logic.Names))
			if values.Vars() == 0 {
				known = append(known, values)
			}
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
