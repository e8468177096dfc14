package iterate

import (
	"context"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// maxListed bounds the atoms that are tried for a list of a stage over a finite universe.
const maxListed = 2_500_000

const workPerAtom = 100

// Atoms writes the atoms of a proved stage whose arguments have at most a depth, and those whose primed form is in it.
func (it *Iteration) Atoms(ctx context.Context, s Stage, at Ordinal, depth int) (plain, primed []string, err error) {
	if plain, err = it.list(ctx, s, at, depth, false); err == nil && it.System != axiom.OfBeta {
		primed, err = it.list(ctx, s, at, depth, true)
	}
	return plain, primed, err
}

func (it *Iteration) list(ctx context.Context, s Stage, at Ordinal, depth int, primed bool) (list []string, err error) {
	meter := budget.Of(ctx)
	var candidates []*logic.Term
	if len(it.Signature.Functions) == 0 && it.Signature.CountAtoms(0) > logic.MaxAtoms {
		candidates, err = it.instances(meter, s.Set, at, primed)
	} else {
		candidates, err = it.Signature.Atoms(depth)
	}
	listed := map[string]bool{}
	for _, atom := range candidates {
		switch in, known, err := s.Contains(ctx, at, Atom{atom, primed}); {
		case err != nil:
			return nil, err
		case !known:
			return nil, words.Errorf("it is undetermined whether %s is in stage %s", words.Term(it.Source.Format(atom, nil)), at.Sign())
		case !in:
			continue
		}
		if text := it.Source.Format(atom, nil); !listed[text] {
			listed[text], list = true, append(list, text)
		}
		if err := meter.Spend(workPerAtom); err != nil {
			return nil, err
		}
	}
	return list, err
}

// instances puts constants in the pieces of a stage, which can be far fewer atoms than the whole base.
func (it *Iteration) instances(meter *budget.Meter, set herbrand.Set, at Ordinal, primed bool) (ground []*logic.Term, err error) {
	tooMany := words.Errorf("stage %s has too many atoms to list: the limit is %d", at.Sign(), maxListed)
	var pending []*logic.Term
	for _, a := range it.Axioms {
		if a.Primed != primed {
			continue
		}
		pieces, total := set.Describe(a.Relation, maxListed)
		if len(pending)+total > maxListed {
			return nil, tooMany
		}
		for _, p := range pieces {
			pending = append(pending, p.Atom)
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		atom := pending[0]
		if atom.Vars() == 0 {
			ground = append(ground, atom)
			continue
		}
		if len(ground)+len(pending) > maxListed {
			return nil, tooMany
		}
		if err := meter.Spend(workPerAtom * len(it.Signature.Constants)); err != nil {
			return nil, err
		}
		value, first := make(logic.Subst, atom.Vars()), atom.Variables()[0].Index()
		for _, c := range it.Signature.Constants {
			value[first] = logic.New(c)
			pending = append(pending, value.Apply(atom))
		}
	}
	return ground, nil
}
