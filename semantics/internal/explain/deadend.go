package explain

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/hbollon/go-edlib"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
)

const (
	deadEndsQuoted = 3
	missesQuoted   = 3
	missesRanked   = 1000
)

// DeadEnds returns the deepest failures of the main tree, one for each goal of the text, deepest first.
func DeadEnds(t *engine.Trace) (deepest []engine.Event) {
	type site struct {
		at        engine.Position
		predicate string
	}
	index, subsidiary := map[site]int{}, map[engine.Node]bool{}
	for i := range t.Len() {
		e := t.At(i)
		if e.Node.Subsidiary() || subsidiary[e.Node.Parent()] {
			subsidiary[e.Node] = true
			continue
		}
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
	slices.SortStableFunc(deepest, func(a, b engine.Event) int { return cmp.Compare(b.Node.Depth(), a.Node.Depth()) })
	return deepest[:min(len(deepest), deadEndsQuoted)]
}

// NearMisses returns the clauses whose heads clash least with the selected atom of
// a failure, and how many were tried.
func NearMisses(e engine.Event) (nearest []engine.Mismatch, tried int) {
	misses, tried := e.Mismatches(missesRanked)
	goals, _, err := e.Node.TermsWithin(resolvent.Cells)
	if selected := e.Node.Selected(); err == nil && 0 <= selected && selected < len(goals) {
		rules, _ := e.Node.Trace().Program().Rules() // without them, the clauses stay in the order of the text
		distance, predicate := map[engine.Position]float32{}, e.Node.Predicate()
		for _, r := range rules {
			if r.Clause.Predicate == predicate {
				distance[r.Clause.Start] = clashCount(goals[selected], r.Head)
			}
		}
		slices.SortStableFunc(misses, func(a, b engine.Mismatch) int {
			return cmp.Compare(distance[a.Clause.Start], distance[b.Clause.Start])
		})
	}
	return misses[:min(len(misses), missesQuoted)], tried
}

// clashCount counts the places where two terms have different symbols. A clash
// between names that are spelt alike counts for less than one.
func clashCount(a, b engine.Term) (count float32) {
	switch {
	case a.Kind == engine.Variable || b.Kind == engine.Variable:
		return 0
	case len(a.Args) != len(b.Args):
		return 1
	case a.Kind != b.Kind || a.Name != b.Name:
		if count = misspelling(a, b); count == 1 {
			return 1
		}
	}
	for i := range a.Args {
		count += clashCount(a.Args[i], b.Args[i])
	}
	return count
}

// misspelling is the cost of a clash between two symbols: 1, or less if one may be a slip for the other.
func misspelling(a, b engine.Term) float32 {
	const longest, least, slight = 60, 0.5, 0.05
	if a.Kind == engine.Number && b.Kind == engine.Number || max(len(a.Name), len(b.Name)) > longest {
		return 1
	}
	similarity, err := edlib.StringsSimilarity(strings.ToLower(a.Name), strings.ToLower(b.Name), edlib.OSADamerauLevenshtein)
	if err != nil || !(similarity > least) { // two empty names give NaN
		return 1
	}
	return 1 - similarity + slight
}

// UnboundNegation returns a variable of a negation that has failed, if the query asks for its value and no later
// goal has it, and the instance of the negated goal that holds. Otherwise it returns "".
func UnboundNegation(e engine.Event) (variable string, witness words.Term) {
	n := e.Node
	goals, query, err := n.TermsWithin(resolvent.Cells)
	if err != nil || n.Selected() != 0 || len(n.Constraints(1)) > 0 || len(goals[0].Args) == 0 {
		return "", ""
	}
	switch test, before := goals[0], n.Trace().At(max(0, e.Index-1)).Node; {
	case test.Name == `\=` && len(test.Args) == 2:
		witness = words.Term(n.Trace().Program().Format(engine.Term{Name: "=", Args: test.Args}))
	case (test.Name == `\+` || test.Name == "not") && len(test.Args) == 1:
		var atoms []string
		for _, p := range before.Proof() {
			atoms = append(atoms, p.Goal(resolvent.Width))
		}
		witness = words.Term(strings.Join(atoms, ", "))
	}
	later := resolvent.Conjunction(goals[1:])
	for _, v := range variablesOf(goals[0]) {
		if witness != "" && !strings.HasPrefix(v.Name, "_") && resolvent.Occurrences(v, query) > 0 && resolvent.Occurrences(v, later) == 0 {
			return v.Name, witness
		}
	}
	return "", ""
}

// TooEarly returns a free variable of a negation that has failed, if later goals give it
// a value for which the negation holds. It runs them first to see. Otherwise it returns "".
func TooEarly(ctx context.Context, t *termination.Trials, n engine.Node) string {
	goals, _, err := n.TermsWithin(resolvent.Cells)
	if err != nil || t.Whole == nil || n.Selected() != 0 || len(n.Constraints(1)) > 0 ||
		!slices.Contains([]string{`\+`, "not", `\=`}, goals[0].Name) {
		return ""
	}
	test := goals[0]
	for later := 1; later < min(len(goals), mostGoalsPassed); later++ {
		moved := resolvent.Conjunction(append(slices.Clone(goals[1:later+1]), test))
		run, err := t.Program.RunTerm(moved, engine.RunOptions{})
		if err != nil {
			break
		}
		answer, found := run.Next(ctx)
		for _, b := range answer.Bindings {
			if found && !run.HadEffects() && resolvent.Occurrences(engine.Term{Name: b.Variable}, test) > 0 {
				return b.Variable
			}
		}
	}
	return ""
}

// mostGoalsPassed bounds how far to the right a negation is tried.
const mostGoalsPassed = 8
