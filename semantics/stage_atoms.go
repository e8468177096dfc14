package semantics

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// maxListed bounds the atoms that are tried for a list of a stage over a finite universe.
const maxListed = 2_500_000

// Atoms lists the atoms of a proved stage whose arguments have at most a depth, and
// those whose primed form is in it. It refuses a depth that gives too long a list.
func (s Stage) Atoms(depth int) (plain, primed []string, err error) {
	if !s.Proved {
		return nil, nil, s.undetermined()
	}
	if plain, err = s.list(depth, false); err != nil {
		return nil, nil, err
	}
	primed, err = s.list(depth, true)
	return plain, primed, err
}

func (s Stage) list(depth int, primed bool) (list []string, err error) {
	t := s.iteration.theory
	var candidates []*logic.Term
	if len(t.signature.Functions) == 0 && t.signature.CountAtoms(0) > logic.MaxAtoms {
		candidates, err = s.instances(primed)
	} else {
		candidates, err = t.signature.Atoms(depth)
	}
	listed := map[string]bool{}
	for _, atom := range candidates {
		if !s.set.Contains(atom, primed) {
			continue
		}
		if text := t.program.Format(atom.Export(nil)); !listed[text] {
			listed[text], list = true, append(list, text)
		}
	}
	return list, err
}

// instances puts constants in the pieces of a stage, which can be far fewer atoms than the whole base.
func (s Stage) instances(primed bool) (ground []*logic.Term, err error) {
	tooMany := fmt.Errorf("stage %s has too many atoms to list: the limit is %d", s.Ordinal, maxListed)
	var pending []*logic.Term
	for _, a := range s.iteration.axioms {
		if a.Primed != primed {
			continue
		}
		pieces, total := s.set.Describe(a.Relation, maxListed)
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
		value, first := make(logic.Subst, atom.Vars()), atom.Variables()[0].Index()
		for _, c := range s.iteration.theory.signature.Constants {
			value[first] = logic.New(c)
			pending = append(pending, value.Apply(atom))
		}
	}
	return ground, nil
}
