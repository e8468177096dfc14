package cuts

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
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

// A site is a cut by its number among those that are written in a body, from 1. Its
// place also counts the one that stands for a =>. The query follows the last rule.
type site struct{ body, place, number, of int }

// written returns the cuts that are written as goals.
func written(p *engine.Program, rules []engine.Rule) (sites []site) {
	for body, rule := range rules {
		_, count := remove(p, rule.Body, 0)
		places := make([]int, count)
		for i := range places {
			places[i] = i + 1
		}
		if arrow := slices.IndexFunc(rule.Body, isCutGoal); rule.Clause.Commits && arrow >= 0 {
			_, before := remove(p, rule.Body[:arrow], 0)
			places = slices.Delete(places, before, before+1)
		}
		for i, place := range places {
			sites = append(sites, site{body, place, i + 1, len(places)})
		}
	}
	return sites
}

// without returns v, whose rules are given, without one cut.
func (v version) without(rules []engine.Rule, s site) (_ version, err error) {
	if s.body == len(rules) {
		goals, _ := remove(v.program, []engine.Term{v.query}, s.place)
		return version{v.program, goals[0]}, nil
	}
	rules = slices.Clone(rules)
	rules[s.body].Body, _ = remove(v.program, rules[s.body].Body, s.place)
	v.program, err = v.program.WithRules(rules)
	return v, err
}

func isCutGoal(goal engine.Term) bool {
	return goal.Kind == engine.Functor && goal.Name == "!" && len(goal.Args) == 0
}

// idle takes one step and does nothing, in every dialect.
var idle = engine.Term{Name: "=", Args: []engine.Term{{Kind: engine.Number, Name: "0"}, {Kind: engine.Number, Name: "0"}}}

// remove returns the goals without the cut of some number, and how many cuts
// they had. The recursion is bounded by [engine.MaxTermDepth].
func remove(p *engine.Program, goals []engine.Term, number int) (rest []engine.Term, count int) {
	var edit func(goal engine.Term) engine.Term
	edit = func(goal engine.Term) engine.Term {
		if isCutGoal(goal) {
			if count++; count == number {
				return idle
			}
		}
		// A program may define its own forall/2, whose arguments are data.
		if kind := p.KindOf(goal.Name, len(goal.Args)); kind != engine.Provided && kind != engine.Undefined {
			return goal
		}
		goal.Args = slices.Clone(goal.Args)
		for _, i := range goalArguments[indicator{goal.Name, len(goal.Args)}] {
			goal.Args[i] = edit(goal.Args[i])
		}
		return goal
	}
	for _, goal := range goals {
		rest = append(rest, edit(goal))
	}
	return rest, count
}

// A record is the run of the program as it is written, library calls included.
type record struct {
	*engine.Trace
	lastAt map[engine.Position]int // the last event made by a cut; the query and called terms have no position
}

func recordCuts(ctx context.Context, v version) (record, error) {
	t, err := v.program.TraceTerm(v.query, engine.TraceOptions{EnterLibrary: true, ProveLoops: true, MaxAnswers: comparedAnswers})
	r := record{t, map[engine.Position]int{}}
	for i := 0; err == nil && (i < t.Len() || t.Grow(ctx)) && !termination.Traps(t.At(i)); i++ {
		if e := t.At(i); isCut(e) {
			r.lastAt[e.Node.Parent().GoalPosition()] = i
		}
	}
	return r, err
}

func isCut(e engine.Event) bool { return e.Kind == engine.Resolve && e.Node.Label() == "!" }

// lastCutOf returns the last event that a cut of a clause, or of the query for nil, may have made. It is -1 if there is none.
func (r record) lastCutOf(c *engine.Clause) int {
	last := -1
	for at, event := range r.lastAt {
		if at.Line == 0 || c != nil && resolvent.Contains(*c, at) {
			last = max(last, event)
		}
	}
	return last
}

// partsAtCut reports whether a version that lacks one cut makes the same events as the record
// until that has a cut, at the latest at some event. The cut that it lacks is then the one that ran.
func (r record) partsAtCut(ctx context.Context, without version, last int) bool {
	t, err := without.program.TraceTerm(without.query, engine.TraceOptions{EnterLibrary: true})
	for i := 0; err == nil && i <= last && (i < t.Len() || t.Grow(ctx)); i++ {
		if a, b := r.At(i), t.At(i); a.Kind != b.Kind || a.Node.Label() != b.Node.Label() {
			return isCut(a)
		}
	}
	return false
}
