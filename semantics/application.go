package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
)

// An Application is an operator T applied once to an interpretation I.
type Application struct {
	Operator Operator
	Given    Description // I
	Image    Description // T(I)

	Gained *CounterExample // an atom of T(I) outside I, if there is one
	Lost   *CounterExample // an atom of I outside T(I), if there is one
}

// A CounterExample is a ground atom, with why the body of its axiom is true, or is false, in I.
type CounterExample struct {
	Atom    Statement
	Grounds Grounds
}

// IsModel reports whether T(I) ⊂ I, that is, whether I is a model of the operator's
// axioms (proposition 4).
func (a Application) IsModel() bool { return a.Gained == nil }

// IsFixpoint reports whether T(I) = I. For T_β that says that I is a model of Ax_γ (proposition 5).
func (a Application) IsFixpoint() bool { return a.Gained == nil && a.Lost == nil }

// Apply applies an operator to an interpretation, written as for [ReadAtomSet].
// The descriptions have at most limit pieces for each predicate.
func (t *Theory) Apply(ctx context.Context, op Operator, interpretation string, limit int) (Application, error) {
	it, err := t.Iterate(op, false)
	if err != nil {
		return Application{}, err
	}
	given, image, err := it.stages.Apply(ctx, interpretation)
	if err != nil {
		return Application{}, err
	}
	a := Application{Operator: op, Given: it.describe(given, limit), Image: it.describe(image, limit)}
	example := func(with, without herbrand.Set, lost bool) (*CounterExample, error) {
		atom, err := it.stages.Outside(ctx, with, without)
		if err != nil || atom.Term == nil {
			return nil, err
		}
		grounds, err := it.grounds(ctx, given, atom, lost, false)
		return &CounterExample{t.statement(atom), grounds}, err
	}
	if a.Gained, err = example(image, given, false); err == nil {
		a.Lost, err = example(given, image, true)
	}
	return a, err
}
