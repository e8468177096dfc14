package iterate

import (
	"context"
	"sync"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/termination"
	"github.com/lucarne-lp/lucarne/semantics/internal/unary"
)

// A Judge is one of package termination that can also prove a loop from stage ω.
// It is safe for concurrent use.
type Judge struct {
	*termination.Judge
	source func() (*logic.Source, error)

	mu     sync.Mutex
	bounds map[boundKey]bound
}

type boundKey struct {
	system    axiom.System
	predicate logic.Symbol
}

// A bound is what is known of T↑ω for the part that one predicate depends on.
type bound struct {
	theory *Theory // nil if nothing is
	exact  Stage
	limit  *limit.Limit // if exact is undetermined
}

// NewJudge returns the judge of a program.
func NewJudge(p *engine.Program) *Judge {
	j := &Judge{
		Judge: termination.New(p), bounds: map[boundKey]bound{},
		source: sync.OnceValues(func() (*logic.Source, error) { return logic.Read(p) }),
	}
	j.Stages = j.outsideStages
	return j
}

// outsideStages proves a loop from T↑ω. T_δ↑ω is SS ∪ FF′ (theorem 1), so an atom that is there
// in neither form loops under every strategy. T_θ↑ω contains SSP ∪ FFP′ (theorem 3), so one
// that is not there loops under the standard one; an atom that is there may loop all the same.
func (j *Judge) outsideStages(ctx context.Context, atom *logic.Term, s engine.Strategy) words.Message {
	absent := func(system axiom.System) bool {
		standing, known := j.Locate(ctx, system, atom)
		return known && !standing.Plain && !standing.Primed
	}
	if s.IsStandard() && absent(axiom.OfTheta) {
		return words.New("Neither the atom nor its primed form is in stage ω of T_θ, so the standard interpreter can neither succeed nor fail (Delahaye's theorem 3).")
	}
	if absent(axiom.OfDelta) {
		return words.New("Neither the atom nor its primed form is in stage ω of T_δ, so it has no refutation and no finitely failed tree (Delahaye's theorem 1).")
	}
	return words.Message{}
}

// Locate looks for a ground atom in T↑ω, with a small budget and without running it.
func (j *Judge) Locate(ctx context.Context, system axiom.System, atom *logic.Term) (s limit.Standing, known bool) {
	j.mu.Lock()
	defer j.mu.Unlock()
	ctx = budget.With(ctx, budget.Limits{Work: budget.Second})
	key := boundKey{system, atom.Symbol()}
	b, ok := j.bounds[key]
	if !ok {
		b = j.approach(ctx, key)
		j.bounds[key] = b
	}
	switch {
	case b.theory == nil || b.theory.checkSymbols(atom.Args()) != nil:
		return s, false
	case b.exact.Set != nil:
		return limit.Standing{Plain: b.exact.Set.Contains(atom, false), Primed: b.exact.Set.Contains(atom, true)}, true
	}
	s, known, _ = b.limit.Locate(ctx, atom)
	return s, known
}

// approach returns the best bound that it finds. An error only makes it a poorer one.
func (j *Judge) approach(ctx context.Context, key boundKey) (b bound) {
	const stages, size = 12, 400 // where no limit can be proved, only a few small stages are tried
	source, err := j.source()
	if err != nil {
		return b
	}
	if b.theory, err = NewTheory(source, key.predicate); err != nil {
		return b
	}
	it := b.theory.iteration(key.system, false)
	problem := limit.Problem{Program: it.Program, Signature: it.Signature, System: key.system}
	ctx = budget.Share(ctx, 0.9)
	for n := 1; n <= stages; n++ {
		s, err := it.Stage(ctx, Ordinal{Finite: n})
		if err != nil {
			break
		}
		if problem.Finite = s.Set; it.closure != nil || it.size(s.Set) > size {
			break
		}
	}
	if it.closure != nil || len(it.Signature.Functions) == 0 || unary.Fits(it.Signature) {
		if it.reach(ctx, omega) == nil {
			b.exact = it.known(omega)
		}
	}
	if b.exact.Set == nil {
		b.limit = limit.New(problem)
	}
	return b
}
