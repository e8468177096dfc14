package semantics

import (
	"context"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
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

// Apply applies an operator to an interpretation such as "p(a), q'(X), X \= a": atoms,
// primed or not, that stand for their ground instances, each followed by any
// disequations on its variables. The descriptions have at most limit pieces for each predicate.
func (t *Theory) Apply(ctx context.Context, op Operator, interpretation string, limit int) (Application, error) {
	it, err := t.Iterate(op, false)
	if err != nil {
		return Application{}, err
	}
	definition, err := t.readInterpretation(op, interpretation)
	if err != nil {
		return Application{}, err
	}
	empty, err := it.Stage(ctx, Ordinal{})
	if err != nil {
		return Application{}, err
	}
	given, err := empty.set.Apply(ctx, definition)
	if err != nil {
		return Application{}, err
	}
	image, err := given.Apply(ctx, it.axioms)
	if err != nil {
		return Application{}, err
	}
	a := Application{Operator: op, Given: it.describe(given, limit), Image: it.describe(image, limit)}
	if a.Gained, err = it.counterExample(ctx, given, image, false); err != nil {
		return Application{}, err
	}
	if a.Lost, err = it.counterExample(ctx, given, image, true); err != nil {
		return Application{}, err
	}
	return a, nil
}

// counterExample returns an atom that the image gains, or one that it loses, or nil.
func (it *Iteration) counterExample(ctx context.Context, given, image herbrand.Set, lost bool) (*CounterExample, error) {
	with, without := image, given
	if lost {
		with, without = given, image
	}
	difference, err := with.Minus(ctx, without)
	if err != nil {
		return nil, err
	}
	for _, ax := range it.axioms {
		values, ok, err := difference.Satisfy(ctx, axiom.Formula{Connective: axiom.Atom, Atom: ax.Head(), Primed: ax.Primed})
		if err != nil {
			return nil, err
		}
		if ok {
			a := signedAtom{values.Apply(ax.Head()), ax.Primed}
			grounds, err := it.grounds(ctx, given, a, lost, nil)
			return &CounterExample{it.theory.statement(a), grounds}, err
		}
	}
	return nil, nil
}
