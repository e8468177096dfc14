package termset

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

func (s *set) Describe(r axiom.Relation, limit int) ([]herbrand.Piece, int) {
	cells := s.relations[r]
	trial := newSolver(budget.Of(context.Background()), s.symbols, polishSteps)
	var plainer region
	for _, c := range cells {
		plainer = append(plainer, trial.plainest(c)...)
	}
	if plainer = trial.merge(plainer); trial.err == nil {
		cells = plainer
	}
	pieces := make([]herbrand.Piece, max(0, min(limit, len(cells))))
	for i := range pieces {
		pieces[i] = cells[i].piece(r.Predicate)
	}
	return pieces, len(cells)
}

// plainest returns c as patterns without exceptions, if that takes fewer terms.
func (s *solver) plainest(c cell) region {
	if plain, ok := s.spellOut(nil, c, max(1, len(c.except))); ok {
		return plain
	}
	return region{c}
}

// spellOut appends c to r as patterns without exceptions, if r then has at most limit.
func (s *solver) spellOut(r region, c cell, limit int) (region, bool) {
	for _, e := range c.except {
		effect, v := effectOf(c.pattern, e, 0)
		if effect != shapes {
			continue
		}
		for _, symbol := range s.symbols {
			if part, ok := s.instantiate(c, v, symbol); ok {
				if r, ok = s.spellOut(r, part, limit); !ok {
					return nil, false
				}
			}
		}
		return r, true
	}
	return append(r, c), len(c.except) == 0 && len(r) < limit
}

// piece renames the exceptions so that they keep the pattern's variables where they can.
func (c cell) piece(predicate logic.Symbol) herbrand.Piece {
	p := herbrand.Piece{Atom: logic.New(predicate, c.pattern.Args()...)}
	for _, e := range c.except {
		renaming := logic.Subst(variables(c.pattern.Vars(), e.Vars()))
		values, _ := logic.Match(c.pattern, e)
		for v := len(values) - 1; v >= 0; v-- {
			if values[v].IsVar() {
				renaming[values[v].Index()] = logic.Var(v)
			}
		}
		p.Except = append(p.Except, logic.New(predicate, renaming.Apply(e).Args()...))
	}
	return p
}
