package descent

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A call stands for all the calls of a predicate whose arguments are at least so rigid.
type call struct {
	predicate logic.Symbol
	masks     []mask
	steps     []*step
	expanded  bool
}

// A step goes from a call, through the first goals of a clause, to the next goal.
type step struct {
	from, to *call // to is nil if the goal is a built-in that may not end
	body
	goal    *logic.Term
	changes map[int]relation // by norm: between the arguments of from, then those of to
}

func (p *Prover) call(predicate logic.Symbol, masks []mask) *call {
	k := keyOf(predicate, masks)
	if p.calls[k] == nil {
		p.calls[k] = &call{predicate: predicate, masks: masks}
	}
	return p.calls[k]
}

// measured returns the arguments that are rigid under a norm.
func (c *call) measured(norm int) (args []int) {
	for i, m := range c.masks {
		if m.has(norm) {
			args = append(args, i)
		}
	}
	return args
}

func (p *Prover) stepsFrom(from *call) []*step {
	if from.expanded {
		return from.steps
	}
	from.expanded = true
	var made []*logic.Term // the branches of one body begin alike
	for _, c := range p.program.Clauses(from.predicate) {
		for i, goal := range c.Body() {
			symbol, isCall := goal.Symbol(), p.program.IsCall(goal)
			if !isCall && !horn.MayGoOn(goal) {
				continue
			}
			start := logic.Tuple(c.Args()[:i+2]...)
			if p.meter.Spend(len(made)) != nil || slices.ContainsFunc(made, start.Equal) {
				continue
			}
			made = append(made, start)
			rigid := p.settled(c, from.masks, i)
			masks := p.masksOf(goal, rigid)
			if symbol == horn.Between && masks[1].has(value) || symbol == horn.Length && (masks[0].has(length) || masks[1].has(size)) {
				continue
			}
			s := &step{from: from, body: p.body(c, i, rigid), goal: goal, changes: map[int]relation{}}
			if isCall {
				s.to = p.call(symbol, masks)
			}
			from.steps = append(from.steps, s)
		}
	}
	return from.steps
}

// possible reports false if the sizes show that the goals before a step have no answer.
func (p *Prover) possible(s *step) bool { return len(s.goals) == 0 || !p.change(s, size).empty }

func bySource(steps []*step) (sources []*call, next func(*call) []*call) {
	targets := map[*call][]*call{}
	for _, s := range steps {
		sources, targets[s.from] = append(sources, s.from), append(targets[s.from], s.to)
	}
	return sources, func(c *call) []*call { return targets[c] }
}

// cycles returns the steps within each group of calls that lead to one another, callers first.
func cycles(steps []*step) [][]*step {
	groups, group := logic.Components(bySource(steps)), map[*call]int{}
	for i, calls := range groups {
		for _, c := range calls {
			group[c] = len(groups) - 1 - i
		}
	}
	within := make([][]*step, len(groups))
	for _, s := range steps {
		if i := group[s.from]; i == group[s.to] {
			within[i] = append(within[i], s)
		}
	}
	return slices.DeleteFunc(within, func(steps []*step) bool { return steps == nil })
}

func reachable(entry *call, steps []*step) []*step {
	_, next := bySource(steps)
	reached := slices.Concat(logic.Components([]*call{entry}, next)...)
	return slices.DeleteFunc(steps, func(s *step) bool { return !slices.Contains(reached, s.from) })
}

func callsOf(cycle []*step) (calls []*call) {
	for _, s := range cycle {
		if !slices.Contains(calls, s.from) {
			calls = append(calls, s.from)
		}
	}
	return calls
}
