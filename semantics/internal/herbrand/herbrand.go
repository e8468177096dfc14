// Package herbrand says what an exact representation of interpretations provides.
//
// The Herbrand base is usually infinite, so a [Set] is symbolic. There are three
// kinds: package termset serves any signature, package ground a finite universe,
// and package unary, whose limits are sets too, a single unary function symbol.
package herbrand

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
	"github.com/lucarne-lp/lucarne/semantics/internal/schema"
)

// A Set is a set of ground atoms and primed atoms over one signature. It never
// changes. A method that takes another Set wants one of the same kind and signature.
type Set interface {
	// Apply returns the atoms whose axioms' bodies are true in the set. It is the
	// operator of the axioms, which give each relation at most one axiom.
	Apply(ctx context.Context, axioms []axiom.Axiom) (Set, error)

	// Satisfy returns small ground values for the free variables of f that make
	// it true in the set, if there are any.
	Satisfy(ctx context.Context, f axiom.Formula) (values logic.Subst, ok bool, err error)

	// Minus returns the atoms that are not in other.
	Minus(ctx context.Context, other Set) (Set, error)

	IsEmpty() bool
	Contains(atom *logic.Term, primed bool) bool

	// Describe returns the first limit of a few pieces whose union is the set's
	// part of a relation, and how many there are in all.
	Describe(r axiom.Relation, limit int) (pieces []Piece, total int)
}

// ErrTooLarge is wrapped by the error of an operation that passes a stated limit.
var ErrTooLarge = words.Errorf("the set is too large to compute")

// A Piece is the ground instances of an atom, under some conditions.
type Piece struct {
	Atom *logic.Term

	// Except are instances of Atom whose own instances are left out. One may keep
	// variables of Atom where they stand; any other of its variables is its own.
	Except []*logic.Term

	// Powers give some variables of Atom the form fⁿ(a), and Conditions bound
	// their counters, as in "n >= 1" or "m < n".
	Powers     []Power
	Conditions []string

	// In a limit, Atom may only name the predicate. The piece is then a closed
	// form, or the Rest: the primed form of each atom that is not in the set.
	Form *schema.Form
	Rest bool
}

// A Power says that a variable stands for Function applied Exponent times to Base.
type Power struct {
	Var      int
	Function logic.Symbol
	Exponent string // linear in the counters n, m, k, ...: "n", "2n+1"
	Base     *logic.Term
}
