package semantics

import (
	"context"
	"fmt"

	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
)

// A Stage is one iterate of an operator: an exact set of atoms and primed atoms.
// An atom's primed form says that it fails finitely.
type Stage struct {
	Ordinal Ordinal
	Proved  bool // if not, the stage is undetermined, and nothing is known of its atoms

	iteration *Iteration
	set       herbrand.Set // nil unless Proved
	previous  herbrand.Set // nil if there is no stage just before it
}

// IsFixpoint reports whether the operator is proved to leave the stage as it is.
func (s Stage) IsFixpoint(ctx context.Context) (bool, error) {
	if !s.Proved {
		return false, nil
	}
	it := s.iteration
	err := it.reach(ctx, s.Ordinal.Next())
	return it.closure != nil && it.closure.Compare(s.Ordinal) <= 0, err
}

// Contains says whether a ground atom, or its primed form, is in the stage.
func (s Stage) Contains(atom string, primed bool) (Membership, error) {
	parsed, err := s.iteration.theory.groundAtom(atom)
	switch {
	case err != nil || !s.Proved:
		return Undecided, err
	case s.set.Contains(parsed.Term, primed || parsed.primed):
		return Member, nil
	}
	return NonMember, nil
}

func (s Stage) undetermined() error { return fmt.Errorf("stage %s is undetermined", s.Ordinal) }

// A Description is a set written as a union of pieces.
type Description struct {
	Pieces  []Piece
	Omitted int // how many more pieces there are
}

// Describe writes a proved stage with at most limit pieces for each predicate, primed or not.
func (s Stage) Describe(limit int) (Description, error) {
	if !s.Proved {
		return Description{}, s.undetermined()
	}
	return s.iteration.describe(s.set, limit), nil
}

// Change is like [Stage.Describe] for the atoms that have just entered or, going
// down, left. No atom does so at stage 0 or at a limit.
func (s Stage) Change(ctx context.Context, limit int) (Description, error) {
	if !s.Proved {
		return Description{}, s.undetermined()
	}
	if s.previous == nil {
		return Description{}, nil
	}
	change, err := s.iteration.change(ctx, s.previous, s.set)
	if err != nil {
		return Description{}, err
	}
	return s.iteration.describe(change, limit), nil
}

func (it *Iteration) describe(set herbrand.Set, limit int) (d Description) {
	for _, primed := range []bool{false, true} {
		for _, a := range it.axioms {
			if a.Primed != primed {
				continue
			}
			pieces, total := set.Describe(a.Relation, limit)
			d.Omitted += total - len(pieces)
			for _, p := range pieces {
				d.Pieces = append(d.Pieces, it.theory.piece(p, primed))
			}
		}
	}
	return d
}
