package iterate

import (
	"cmp"
	"context"
	"strconv"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
)

// An Ordinal is ω·Omegas + Finite.
type Ordinal struct{ Omegas, Finite int }

var omega = Ordinal{Omegas: 1}

// Next returns the successor.
func (o Ordinal) Next() Ordinal { return Ordinal{o.Omegas, o.Finite + 1} }

// Compare returns a negative number, zero or a positive number as o is before, at or after p.
func (o Ordinal) Compare(p Ordinal) int {
	return cmp.Or(cmp.Compare(o.Omegas, p.Omegas), cmp.Compare(o.Finite, p.Finite))
}

// Sign writes the ordinal as the textbooks do: ω·2+1.
func (o Ordinal) Sign() words.Sign {
	if o.Omegas == 0 {
		return words.Sign(strconv.Itoa(o.Finite))
	}
	text := "ω"
	if o.Omegas > 1 {
		text += "·" + strconv.Itoa(o.Omegas)
	}
	if o.Finite > 0 {
		text += "+" + strconv.Itoa(o.Finite)
	}
	return words.Sign(text)
}

// A Stage is one iterate. It has a Set or a Listing, unless it is undetermined.
type Stage struct {
	Set      herbrand.Set
	Previous herbrand.Set   // nil if there is no Set just before it
	Listing  *limit.Listing // a stage from ω on that the operator cannot be applied to
}

// Proved reports whether anything is known of the stage.
func (s Stage) Proved() bool { return s.Set != nil || s.Listing != nil }

// Contains says whether an atom is in a proved stage at an ordinal, if that is known.
func (s Stage) Contains(ctx context.Context, at Ordinal, a Atom) (in, known bool, err error) {
	if s.Set != nil {
		return s.Set.Contains(a.Term, a.Primed), true, nil
	}
	standing, known, err := s.Listing.Locate(ctx, a.Term)
	return standing.Has(a.Primed), known && (at == omega || standing.Final), err
}

// A Describer writes a set of atoms, as a [herbrand.Set] does.
type Describer interface {
	Describe(r axiom.Relation, limit int) (pieces []herbrand.Piece, total int)
}

// Describer returns what writes a proved stage.
func (s Stage) Describer() Describer {
	if s.Set != nil {
		return s.Set
	}
	return s.Listing
}
