package semantics

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Presence says in which form a ground atom is in T↑ω.
type Presence string

// The presences.
const (
	Unprimed   Presence = "unprimed"
	Primed     Presence = "primed"
	Absent     Presence = "neither"
	NotLocated Presence = "?" // none of the others is proved
)

// The budget for the stages behind the verdicts on one program. Where no limit can be
// proved, only a few small stages are tried. The time is a last resort.
const (
	omegaStages = 12
	omegaSize   = 400
	omegaTime   = 2 * time.Second
)

// An omegaCache holds what is known of T↑ω for the part that each predicate depends on.
type omegaCache struct {
	sync.Mutex
	bounds map[omegaKey]omegaBound
	spent  time.Duration
}

type omegaKey struct {
	operator  Operator
	predicate logic.Symbol
}

// An omegaBound is T↑ω if it is exact, or else a finite stage, which may be undetermined.
type omegaBound struct {
	stage Stage
	exact bool
}

// outsideStages proves a loop from T↑ω. T_δ↑ω is SS ∪ FF′ (theorem 1), so an atom that is there
// in neither form loops under every strategy. T_θ↑ω contains SSP ∪ FFP′ (theorem 3), so one
// that is not there loops under the standard one; an atom that is there may loop all the same.
func (j judge) outsideStages(ctx context.Context, atom *logic.Term, s engine.Strategy) words.Message {
	if s.IsStandard() && j.presence(ctx, Theta, atom) == Absent {
		return words.New("Neither the atom nor its primed form is in stage ω of T_θ, so the standard interpreter can neither succeed nor fail (Delahaye's theorem 3).")
	}
	if j.presence(ctx, Delta, atom) == Absent {
		return words.New("Neither the atom nor its primed form is in stage ω of T_δ, so it has no refutation and no finitely failed tree (Delahaye's theorem 1).")
	}
	return words.Message{}
}

// presence looks for a ground atom in T↑ω, within the budget.
func (j judge) presence(ctx context.Context, op Operator, atom *logic.Term) Presence {
	j.omega.Lock()
	defer j.omega.Unlock()
	key := omegaKey{op, atom.Symbol()}
	bound, ok := j.omega.bounds[key]
	if !ok && j.omega.spent < omegaTime {
		start := time.Now()
		ctx, cancel := context.WithTimeout(ctx, omegaTime-j.omega.spent)
		defer cancel()
		bound = approachOmega(ctx, j.program, key)
		j.omega.bounds[key] = bound
		j.omega.spent += time.Since(start)
	}
	switch s := bound.stage; {
	case !s.Proved || s.iteration.theory.checkSymbols(atom.Args()) != nil:
		return NotLocated
	case s.set.Contains(atom, false):
		return Unprimed
	case s.set.Contains(atom, true):
		return Primed
	case bound.exact:
		return Absent
	}
	return NotLocated
}

// approachOmega returns the best bound that it finds. An error only makes it a poorer one.
func approachOmega(ctx context.Context, p *engine.Program, key omegaKey) (bound omegaBound) {
	t, err := NewTheory(p, key.predicate.String())
	if err != nil || !slices.Contains(t.signature.Predicates, key.predicate) {
		return bound
	}
	it, err := t.Iterate(key.operator, false)
	if err != nil {
		return bound
	}
	for n := 1; n <= omegaStages; n++ {
		s, err := it.Stage(ctx, Ordinal{Finite: n})
		if err != nil {
			return bound
		}
		if bound = (omegaBound{s, it.closure != nil}); bound.exact || it.size(s.set) > omegaSize {
			break
		}
	}
	if bound.exact || len(t.signature.Functions) > 0 && !t.hasLimits() {
		return bound
	}
	if s, err := it.Stage(ctx, Ordinal{Omegas: 1}); err == nil && s.Proved {
		return omegaBound{s, true}
	}
	return bound
}

// thetaPresence places an atom in T_θ↑ω, by theorem 3 where its verdicts are enough.
func (j judge) thetaPresence(ctx context.Context, atom *logic.Term, standard, fair Verdict) Presence {
	switch {
	case !j.program.Flags().OccursCheck: // a directive has turned the occurs check off
	case standard == Success:
		return Unprimed
	case standard == Failure:
		return Primed
	case fair == Loop:
		return Absent
	}
	return j.presence(ctx, Theta, atom)
}
