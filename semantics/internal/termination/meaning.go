package termination

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/endless"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/resolvent"
)

// A stalled search has gone on for long without an answer.
type stalled struct {
	*Judge
	trace    *engine.Trace
	query    engine.Term
	strategy engine.Strategy
	answers  []engine.Node // found so far
	at       engine.Node   // where the search is
	repeat   *Proof        // of the first infinite branch that the search has met, if any
}

// proveLoop shows that the search can neither find a new answer nor end, or returns nil.
func (s stalled) proveLoop(ctx context.Context) *Proof {
	var err error
	if _, s.query, err = s.trace.Root().Terms(); err != nil {
		return nil
	}
	pure, unanswered := s.purePart(s.query) != nil, len(s.answers) == 0
	for _, argument := range []struct {
		applies bool
		prove   func(context.Context) *Proof
	}{
		{pure && unanswered, s.endlessQuery},
		{pure && isDepthFirst(s.strategy), s.endlessSubtree},
		{!s.edited, s.trapped},
		{pure && unanswered && s.Stages != nil, s.outsideStages},
	} {
		if !argument.applies {
			continue
		}
		if proof := argument.prove(ctx); proof != nil {
			return proof
		}
	}
	return nil
}

// branch returns the first nodes on the way from the root to where the search is.
func (s stalled) branch(count int) (nodes []engine.Node) {
	for n := s.at; n.Valid(); n = n.Parent() {
		nodes = append(nodes, n)
	}
	slices.Reverse(nodes)
	return nodes[:min(count, len(nodes))]
}

func (s stalled) endlessQuery(ctx context.Context) *Proof {
	why, ok := s.endless(ctx, s.query, s.repeat)
	if !ok {
		return nil
	}
	claim := words.New("The query has no refutation, and its tree is infinite.")
	return &Proof{Kind: ByMeaning, Node: s.trace.Root(), Words: words.Sentences(claim, why)}
}

// endlessSubtree looks near the root for a node that a depth-first search has
// entered and can never leave.
func (s stalled) endlessSubtree(ctx context.Context) *Proof {
	const near = 6
	for _, n := range s.branch(near) {
		goals, _, err := n.TermsWithin(resolvent.Cells)
		if err != nil || len(goals) == 0 {
			break
		}
		var candidates []engine.Term
		if n.Depth() > 0 {
			candidates = append(candidates, resolvent.Conjunction(goals))
		}
		if s.strategy.IsStandard() && len(goals) > 1 {
			candidates = append(candidates, goals[0])
		}
		for _, goal := range candidates {
			if why, ok := s.endless(ctx, goal, nil); ok {
				claim := words.New("The search never gets past %s at node %d, which has no refutation and an infinite tree.",
					words.Term(s.program.Format(goal)), words.Node(n.Number()))
				return &Proof{Kind: ByMeaning, Node: n, Words: words.Sentences(claim, why)}
			}
		}
	}
	return nil
}

// outsideStages holds on finite trees only.
func (s stalled) outsideStages(ctx context.Context) *Proof {
	atom := logic.Import(s.query, new(logic.Names))
	if atom.Vars() > 0 || !s.keepsTreesFinite(s.purePart(s.query)) {
		return nil
	}
	if why := s.Stages(ctx, atom, s.strategy); !why.IsZero() {
		return &Proof{Kind: ByStages, Node: s.trace.Root(), Words: why}
	}
	return nil
}

// keepsTreesFinite reports whether the engine unifies as the theorems assume. Without the
// occurs check it does so if no head repeats a variable and no body has an equation.
func (j *Judge) keepsTreesFinite(part *logic.Program) bool {
	if j.program.Flags().OccursCheck {
		return true
	}
	isEquation := func(goal *logic.Term) bool { return goal.Symbol() == logic.Equals }
	definite := part.Definite()
	for _, predicate := range definite.Predicates {
		if predicate == logic.Equals { // it is defined even if nothing calls it
			continue
		}
		for _, c := range definite.Clauses(predicate) {
			occurrences := 0
			c.Head.Replace(func(v *logic.Term) *logic.Term { occurrences++; return v })
			if occurrences > len(c.Head.Variables()) || slices.ContainsFunc(c.Body, isEquation) {
				return false
			}
		}
	}
	return true
}

// endless proves that a goal has no refutation, and says why its tree is infinite,
// which the caller may know already.
func (s stalled) endless(ctx context.Context, goal engine.Term, known *Proof) (why words.Message, ok bool) {
	part := s.purePart(goal)
	if part == nil {
		return why, false
	}
	prover := s.prover(part)
	if !prover.Unrefutable(ctx, logic.Query) {
		return why, false
	}
	if cycle, ok := prover.Infinite(ctx, logic.Query); ok {
		return s.describe(cycle), true
	}
	switch {
	case known != nil:
		return known.Words, true
	case s.strategy.IsStandard():
		return s.unfolded(ctx, goal)
	}
	return why, false
}

// prover keeps the effort of a proof in proportion to the budget of the search.
func (j *Judge) prover(part *logic.Program) endless.Prover {
	const least, most = 2_000, 100_000
	effort := most
	if steps := j.program.Options().MaxSteps; steps > 0 {
		effort = int(max(least, min(steps, most)))
	}
	return endless.Prover{Program: part.Definite(), OccursCheck: j.program.Flags().OccursCheck, Effort: effort}
}

// purePart returns what a goal depends on, or nil if that is impure or calls a
// predicate whose absence is an error.
func (j *Judge) purePart(goal engine.Term) *logic.Program {
	source, err := j.source()
	if err != nil {
		return nil
	}
	part, err := source.PartFor(goal)
	raises := func(s logic.Symbol) bool {
		return s.Written() && j.program.KindOf(s.Name(), s.Arity()) == engine.Undefined
	}
	if err != nil || !j.program.Flags().UnknownFails && slices.ContainsFunc(part.Predicates, raises) {
		return nil
	}
	return part
}

func (j *Judge) describe(cycle endless.Cycle) words.Message {
	var goals []engine.Term
	for _, goal := range logic.Tuple(cycle.Goals...).Canonical().Args() {
		if !goal.Symbol().Written() {
			return words.New("A disjunction leads back to itself, so a derivation can go on for ever without neglecting any atom.")
		}
		goals = append(goals, goal.Export(nil))
	}
	text := words.Term(j.program.Format(resolvent.Conjunction(goals)))
	if cycle.Form {
		return words.New("A derivation reaches a call of the form %s, and no call of that form fails finitely.", text)
	}
	return words.New("A derivation reaches %s, which comes back for ever without any atom being neglected.", text)
}
