// Package cutsite finds the cuts that are written as goals, and replaces them.
package cutsite

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

type indicator struct {
	name  string
	arity int
}

// goalArguments lists which arguments of each control predicate are goals.
var goalArguments = map[indicator][]int{
	{",", 2}: {0, 1}, {";", 2}: {0, 1}, {"|", 2}: {0, 1}, {"->", 2}: {0, 1}, {"*->", 2}: {0, 1},
	{`\+`, 1}: {0}, {"not", 1}: {0}, {"call", 1}: {0}, {"once", 1}: {0}, {"ignore", 1}: {0},
	{"catch", 3}: {0, 2}, {"forall", 2}: {0, 1}, {"^", 2}: {1},
	{"findall", 3}: {1}, {"findall", 4}: {1}, {"bagof", 3}: {1}, {"setof", 3}: {1}, {"aggregate_all", 3}: {1},
}

// Cut is the goal "!".
var Cut = engine.Term{Name: "!"}

// Replace returns the goals with each cut replaced by with(n), where n counts
// the cuts from 1, left to right. It also returns their number. The recursion
// is bounded by [engine.MaxTermDepth].
func Replace(p *engine.Program, goals []engine.Term, with func(n int) engine.Term) ([]engine.Term, int) {
	count := 0
	var replace func(goal engine.Term) engine.Term
	replace = func(goal engine.Term) engine.Term {
		if goal.Kind == engine.Functor && goal.Name == Cut.Name && len(goal.Args) == 0 {
			count++
			return with(count)
		}
		// A program may define its own forall/2, whose arguments are data.
		if kind := p.KindOf(goal.Name, len(goal.Args)); kind != engine.Provided && kind != engine.Undefined {
			return goal
		}
		goal.Args = slices.Clone(goal.Args)
		for _, i := range goalArguments[indicator{goal.Name, len(goal.Args)}] {
			goal.Args[i] = replace(goal.Args[i])
		}
		return goal
	}
	replaced := make([]engine.Term, len(goals))
	for i, goal := range goals {
		replaced[i] = replace(goal)
	}
	return replaced, count
}
