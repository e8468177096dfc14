package semantics

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/semantics/internal/endless"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A judge gives verdicts on one program. It is safe for concurrent use.
type judge struct {
	program *engine.Program
	source  func() (*logic.Source, error)
	omega   *omegaCache
	trial   bool // the program is a fragment, so it is not sliced again
}

func newJudge(p *engine.Program) judge {
	return judge{p, sync.OnceValues(func() (*logic.Source, error) { return logic.Read(p) }), &omegaCache{bounds: map[omegaKey]omegaBound{}}, false}
}

// A suspect is a search that has gone on for long without an answer.
type suspect struct {
	judge
	query    engine.Term
	strategy engine.Strategy
	answers  []engine.Node // found so far
	at       engine.Node   // where the search is
	infinite string        // why some branch is infinite, if the search has proved that
}

// proveLoop returns why the search can neither find a new answer nor end, or "".
// Each proof gives one sentence or none, and the cheapest come first.
func (s suspect) proveLoop(ctx context.Context, query string) string {
	var err error
	if s.query, err = s.program.Parse(query); err != nil {
		return ""
	}
	pure, unanswered := s.purePart(s.query) != nil, len(s.answers) == 0
	for _, proof := range []struct {
		applies bool
		prove   func(context.Context) string
	}{
		{pure && unanswered, s.endlessQuery},
		{pure, s.endlessSubtree},
		{!s.trial, s.trapped},
		{pure && unanswered, s.outsideStages},
	} {
		if !proof.applies {
			continue
		}
		if reason := proof.prove(ctx); reason != "" {
			return reason
		}
	}
	return ""
}

// branch returns the first nodes on the way from the root to where the search is.
func (s suspect) branch(count int) (nodes []engine.Node) {
	for n := s.at; n.Valid(); n = n.Parent() {
		nodes = append(nodes, n)
	}
	slices.Reverse(nodes)
	return nodes[:min(count, len(nodes))]
}

func (s suspect) endlessQuery(ctx context.Context) string {
	if why := s.endless(ctx, s.query, s.infinite); why != "" {
		return "The query has no refutation, and its tree is infinite: " + why
	}
	return ""
}

// endlessSubtree looks near the root for a node that a depth-first search has
// entered and can never leave.
func (s suspect) endlessSubtree(ctx context.Context) string {
	if !isDepthFirst(s.strategy) {
		return ""
	}
	const near = 6
	for _, n := range s.branch(near) {
		goals, _, err := n.Terms()
		if err != nil || len(goals) == 0 {
			break
		}
		var candidates []engine.Term
		if n.Depth() > 0 {
			candidates = append(candidates, conjunctionOf(goals))
		}
		if s.strategy.IsStandard() && len(goals) > 1 {
			candidates = append(candidates, goals[0])
		}
		for _, goal := range candidates {
			if why := s.endless(ctx, goal, ""); why != "" {
				return fmt.Sprintf("The search never gets past %s at node %d, which has no refutation and an infinite tree: %s",
					s.program.Format(goal), n.Number(), why)
			}
		}
	}
	return ""
}

// endless proves that a goal has no refutation and returns why its tree is
// infinite, which the caller may know already. Without both proofs it returns "".
func (j judge) endless(ctx context.Context, goal engine.Term, infinite string) string {
	part := j.purePart(goal)
	if part == nil {
		return ""
	}
	prover := endless.Prover{Program: part.Definite(), OccursCheck: j.checksOccurrence(), Effort: j.effort()}
	if !prover.Unrefutable(ctx, logic.Query) {
		return ""
	}
	if cycle, ok := prover.Infinite(ctx, logic.Query); ok {
		return j.describe(cycle)
	}
	if infinite == "" {
		return ""
	}
	return uncapitalised(infinite)
}

// effort keeps a proof in proportion to the budget of the search.
func (j judge) effort() int {
	const least, most = 2_000, 100_000
	if steps := j.program.Options().MaxSteps; steps > 0 {
		return int(max(least, min(steps, most)))
	}
	return most
}

// purePart returns what a goal depends on, or nil if that is impure or calls a
// predicate whose absence is an error.
func (j judge) purePart(goal engine.Term) *logic.Program {
	source, err := j.source()
	if err != nil {
		return nil
	}
	part, err := source.PartFor(goal)
	if err != nil {
		return nil
	}
	for _, s := range part.Predicates {
		if len(part.Clauses(s)) > 0 {
			continue
		}
		call := engine.Term{Name: s.Name()}
		for i := range s.Arity() {
			call.Args = append(call.Args, engine.Term{Kind: engine.Variable, Name: fmt.Sprint("X", i)})
		}
		if !j.fails(j.program.Format(call)) {
			return nil
		}
	}
	return part
}

func (j judge) checksOccurrence() bool {
	x := engine.Term{Kind: engine.Variable, Name: "X"}
	return j.fails(j.program.Format(engine.Term{Name: "=", Args: []engine.Term{x, {Name: "ff", Args: []engine.Term{x}}}}))
}

// fails asks the engine rather than the options, as a directive may have set a flag.
func (j judge) fails(query string) bool {
	run, err := j.program.Run(query, engine.RunOptions{})
	if err != nil {
		return false
	}
	_, found := run.Next(context.Background()) // one step
	return !found && run.Outcome() == engine.Exhausted
}

func (j judge) describe(cycle endless.Cycle) string {
	var goals []engine.Term
	for _, goal := range logic.Tuple(cycle.Goals...).Canonical().Args() {
		if !goal.Symbol().Written() {
			return "a disjunction leads back to itself, so a derivation can go on for ever without neglecting any atom."
		}
		goals = append(goals, goal.Export(nil))
	}
	text := j.program.Format(conjunctionOf(goals))
	if cycle.Form {
		return fmt.Sprintf("a derivation reaches a call of the form %s, and no call of that form fails finitely.", text)
	}
	return fmt.Sprintf("a derivation reaches %s, which comes back for ever without any atom being neglected.", text)
}

func conjunctionOf(goals []engine.Term) engine.Term {
	all := goals[len(goals)-1]
	for _, goal := range slices.Backward(goals[:len(goals)-1]) {
		all = engine.Term{Name: ",", Args: []engine.Term{goal, all}}
	}
	return all
}
