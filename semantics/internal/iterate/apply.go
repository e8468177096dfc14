package iterate

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/justify"
)

// Apply reads a set of atoms, and returns it with its image under the operator.
func (it *Iteration) Apply(ctx context.Context, text string) (given, image herbrand.Set, err error) {
	definition, err := it.readSet(text)
	if err == nil {
		given, err = it.emptySet().Apply(ctx, definition)
	}
	if err == nil {
		image, err = given.Apply(ctx, it.Axioms)
	}
	return given, image, err
}

// Outside returns a small atom that is in one set and not in another, or the zero Atom.
func (it *Iteration) Outside(ctx context.Context, with, without herbrand.Set) (Atom, error) {
	difference, err := with.Minus(ctx, without)
	if err != nil {
		return Atom{}, err
	}
	for _, a := range it.Axioms {
		if values, ok, err := difference.Satisfy(ctx, headOf(a)); err != nil || ok {
			return Atom{values.Apply(a.Head()), a.Primed}, err
		}
	}
	return Atom{}, nil
}

// Grounds returns the axiom of an atom, and why its body is true in a set or, if negated, false.
func (it *Iteration) Grounds(ctx context.Context, set herbrand.Set, a Atom, negated bool) (axiom.Axiom, []justify.Proof, error) {
	relation := axiom.Relation{Predicate: a.Symbol(), Primed: a.Primed}
	ax := it.Axioms[slices.IndexFunc(it.Axioms, func(ax axiom.Axiom) bool { return ax.Relation == relation })]
	body := ax.Body
	if negated {
		all, err := set.Apply(ctx, unconditional(it.Axioms))
		if err == nil {
			set, err = all.Minus(ctx, set)
		}
		if err != nil {
			return ax, nil, err
		}
		body = justify.Negation(body)
	}
	proofs, err := justify.Clauses(ctx, set, body, it.Program.Clauses(a.Symbol()), a.Term, a.Primed == negated)
	return ax, proofs, err
}
