package semantics

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/lucarne-lp/lucarne/engine"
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
func (s suspect) outsideStages(ctx context.Context) string {
	atom := logic.Import(s.query, new(logic.Names))
	if atom.Vars() > 0 || !s.keepsTreesFinite(s.purePart(s.query)) {
		return ""
	}
	const outside = "Neither the atom nor its primed form is in stage omega of T_%s, so %s (Delahaye's theorem %d)."
	if s.strategy.IsStandard() && s.presence(ctx, Theta, atom) == Absent {
		return fmt.Sprintf(outside, Theta, "the standard interpreter can neither succeed nor fail", 3)
	}
	if s.presence(ctx, Delta, atom) == Absent {
		return fmt.Sprintf(outside, Delta, "it has no refutation and no finitely failed tree", 1)
	}
	return ""
}

// keepsTreesFinite reports whether the engine unifies as the theorems assume. Without the
// occurs check it does so if no head repeats a variable and no body has an equation.
func (j judge) keepsTreesFinite(part *logic.Program) bool {
	if j.fails("X = f(X)") {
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
	case !j.fails("X = f(X)"): // a directive has turned the occurs check off
	case standard == Success:
		return Unprimed
	case standard == Failure:
		return Primed
	case fair == Loop:
		return Absent
	}
	return j.presence(ctx, Theta, atom)
}
