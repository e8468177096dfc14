package limit

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// A Listing is a limit in which every atom that no closed form covers is settled, to some depth.
type Listing struct {
	*Limit
	Listed []logic.Symbol // the predicates that are known only to Depth
	Depth  int
	Final  bool // all that is shown holds at every later stage too

	atoms map[logic.Symbol][]entry
}

// The deepest list that [Limit.List] makes unasked.
const (
	deepest   = 4
	mostAtoms = 5000
)

// List settles the atoms to a depth and, if further is set, deeper while they are few.
// It returns nil if one within the depth cannot be settled.
func (l *Limit) List(ctx context.Context, depth int, further bool) (*Listing, error) {
	base := l.Signature
	base.Predicates = slices.DeleteFunc(slices.Clone(base.Predicates), func(p logic.Symbol) bool {
		return l.exact(p, l.System != axiom.OfBeta) && (p.Arity() > 0 || l.stable[p])
	})
	if len(base.Predicates) == 0 {
		return &Listing{Limit: l, Final: true}, nil
	}
	best, err := l.list(ctx, base, depth)
	unasked := budget.With(ctx, budget.Limits{Work: budget.Second})
	for best != nil && further && best.Depth < deepest && base.CountAtoms(best.Depth+1) <= mostAtoms {
		deeper, _ := l.list(unasked, base, best.Depth+1)
		if deeper == nil {
			return best, ctx.Err()
		}
		best = deeper
	}
	return best, err
}

func (l *Limit) list(ctx context.Context, base logic.Signature, depth int) (*Listing, error) {
	atoms, err := base.Atoms(depth)
	if err != nil {
		return nil, nil //nolint:nilerr // With too many atoms the stage is undetermined.
	}
	listed := slices.DeleteFunc(slices.Clone(base.Predicates), func(p logic.Symbol) bool { return p.Arity() == 0 })
	listing := &Listing{l, listed, depth, true, map[logic.Symbol][]entry{}}
	for _, atom := range atoms {
		s, ok, err := l.Locate(ctx, atom)
		if !ok {
			return nil, err
		}
		listing.Final = listing.Final && s.Final
		listing.atoms[atom.Symbol()] = append(listing.atoms[atom.Symbol()], entry{Standing: s, atom: atom})
	}
	return listing, nil
}

// Describe is that of [herbrand.Set].
func (l *Listing) Describe(r axiom.Relation, limit int) (pieces []herbrand.Piece, total int) {
	p := r.Predicate
	undecided := func(e entry) bool { return e.Plain == e.Primed }
	switch {
	case l.stable[p]:
		return l.Finite.Describe(r, limit)
	case !r.Primed && p.Arity() > 0 && l.exact(p, false):
		for _, f := range l.forms[p] {
			piece := herbrand.Piece{Atom: f.Atom}
			if len(f.Given) > 0 || schema.Has(f.Atom, isMarker) {
				piece = herbrand.Piece{Atom: axiom.Axiom{Relation: r}.Head(), Form: &f}
			}
			pieces = append(pieces, piece)
		}
	case r.Primed && p.Arity() > 0 && !slices.ContainsFunc(l.atoms[p], undecided):
		pieces = []herbrand.Piece{{Atom: axiom.Axiom{Relation: r}.Head(), Rest: true}}
	default:
		for _, e := range l.atoms[p] {
			if e.Has(r.Primed) {
				pieces = append(pieces, herbrand.Piece{Atom: e.atom})
			}
		}
	}
	return pieces[:max(0, min(limit, len(pieces)))], len(pieces)
}
