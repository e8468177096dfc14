package semantics

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// A DeadEnd is a goal with no solution, on one of the longest failed branches.
type DeadEnd struct {
	Stop
	Nearest []NearMiss `json:"nearest,omitempty"` // the clauses that come closest to it
	Tried   int        `json:"tried"`             // how many clauses do not apply
}

// A NearMiss is a clause whose head does not unify with a goal.
type NearMiss struct {
	Clause Quote  `json:"clause"`
	Clash  string `json:"clash"`

	// Conflict gives the constraints that refuse a Prolog III rule whose head does unify.
	Conflict []string `json:"conflict,omitempty"`
}

const (
	deadEndsQuoted = 3
	missesQuoted   = 3
	missesRanked   = 1000
)

// deadEnds returns the deepest failure of each goal of the text, deepest first.
func deadEnds(p *engine.Program, t *engine.Trace) (ends []DeadEnd) {
	type site struct {
		at        engine.Position
		predicate string
	}
	index := map[site]int{}
	var deepest []engine.Event
	for i := range t.Len() {
		e := t.At(i)
		if e.Kind != engine.Fail || e.Node.Status() != engine.Failure {
			continue
		}
		s := site{e.Node.GoalPosition(), e.Node.Predicate()}
		if k, seen := index[s]; !seen {
			index[s], deepest = len(deepest), append(deepest, e)
		} else if e.Node.Depth() > deepest[k].Node.Depth() {
			deepest[k] = e
		}
	}
	deepest = slices.DeleteFunc(deepest, func(e engine.Event) bool { return rootOf(e.Node) != t.Root() })
	slices.SortStableFunc(deepest, func(a, b engine.Event) int { return cmp.Compare(b.Node.Depth(), a.Node.Depth()) })
	rules, _ := p.Rules() // without them, the clauses stay in the order of the text
	for _, e := range deepest[:min(len(deepest), deadEndsQuoted)] {
		end := DeadEnd{Stop: stopAt(p, e.Node, e.Sentence()+tooEarly(e.Node))}
		var misses []engine.Mismatch
		misses, end.Tried = e.Mismatches(missesRanked)
		rankMisses(misses, e.Node, rules)
		for _, m := range misses[:min(len(misses), missesQuoted)] {
			miss := NearMiss{Clause: quoteOf(m.Clause), Clash: m.Reason}
			for _, r := range m.Reductions {
				miss.Conflict = append(miss.Conflict, r.ConflictLines()...)
			}
			end.Nearest = append(end.Nearest, miss)
		}
		ends = append(ends, end)
	}
	return ends
}

func rootOf(n engine.Node) engine.Node {
	for n.Depth() > 0 {
		n = n.Parent()
	}
	return n
}

// rankMisses puts first the clauses whose heads clash least with the selected atom.
func rankMisses(misses []engine.Mismatch, n engine.Node, rules []engine.Rule) {
	goals, _, err := n.Terms()
	_, selected, _ := n.Goals(goalsSearched, 1)
	if err != nil || selected < 0 || selected >= len(goals) {
		return
	}
	distance := map[engine.Position]int{}
	for _, r := range rules {
		if r.Clause.Predicate == n.Predicate() {
			distance[r.Clause.Start] = clashCount(goals[selected], r.Head)
		}
	}
	slices.SortStableFunc(misses, func(a, b engine.Mismatch) int {
		return cmp.Compare(distance[a.Clause.Start], distance[b.Clause.Start])
	})
}

// clashCount counts the places where two terms have different symbols.
func clashCount(a, b engine.Term) (count int) {
	switch {
	case a.Kind == engine.Variable || b.Kind == engine.Variable:
		return 0
	case a.Kind != b.Kind || a.Name != b.Name || len(a.Args) != len(b.Args):
		return 1
	}
	for i := range a.Args {
		count += clashCount(a.Args[i], b.Args[i])
	}
	return count
}

// tooEarly remarks on a negation that fails with a free variable which a later goal might have bound.
func tooEarly(n engine.Node) string {
	goals, _, err := n.Terms()
	if err != nil || selectedIndex(n) != 0 || !slices.Contains([]string{`\+`, "not", `\=`}, goals[0].Name) {
		return ""
	}
	later := engine.Term{Args: goals[1:]}
	for todo := slices.Clone(goals[0].Args); len(todo) > 0; todo = append(todo[1:], todo[0].Args...) {
		if v := todo[0]; v.Kind == engine.Variable && occurrences(v, later) > 0 {
			return fmt.Sprintf(" Here %[1]s is still unbound, so the test fails if any value of %[1]s makes it fail. "+
				"To test one value at a time, put it after the goals that bind %[1]s.", v.Name)
		}
	}
	return ""
}
