package exercise

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func (t *iterateTask) mark(ctx context.Context, answer string) (Feedback, error) {
	set, err := semantics.ReadAtomSet(t.program, answer)
	if err != nil {
		return Feedback{}, err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	written := map[string]bool{}
	for _, pattern := range set {
		instances, objection := t.instances(pattern)
		if !objection.IsZero() {
			return wrong(objection), nil
		}
		for _, a := range instances {
			if !stageHolds(t.stage, a) {
				return t.extra(ctx, a), nil
			}
			written[a.String()] = true
		}
	}
	missing := slices.DeleteFunc(slices.Clone(t.members), func(a stageAtom) bool { return written[a.String()] })
	if len(missing) > 0 {
		return wrong(t.lack(len(missing)), t.whereToLook(missing)), nil
	}
	return right(words.New("These are the atoms of %s.", t.name(t.stage.Ordinal))), nil
}

// instances returns the atoms that a pattern stands for. A ground atom may be deeper than is asked.
func (t *iterateTask) instances(p semantics.AtomPattern) (instances []stageAtom, objection words.Message) {
	a := stageAtom{p.Atom, t.program.Format(p.Atom), p.Primed}
	if p.Primed && t.iteration.Operator() == semantics.Beta {
		return nil, words.New("%s is primed, and the stages of T_β have no primed atom.", wording.Term(a.String()))
	}
	if terms.IsGround(p.Atom) {
		if membership, err := t.stage.Contains(a.text, a.primed); err != nil {
			return nil, words.New("%s is not an atom of this program: %s.", wording.Term(a.String()), err)
		} else if membership == semantics.Undecided { // it is deeper than is asked, so it counts neither way
			return nil, objection
		}
		return []stageAtom{a}, objection
	}
	instances = slices.DeleteFunc(slices.Clone(t.base), func(b stageAtom) bool { return b.primed != p.Primed || !p.Covers(b.term) })
	if len(instances) == 0 {
		return nil, words.New("%s stands for none of the atoms that are asked about.", wording.Term(a.String()))
	}
	return instances, objection
}

// extra says why an atom is not in the stage.
func (t *iterateTask) extra(ctx context.Context, a stageAtom) Feedback {
	atom := wording.Term(a.String())
	f := wrong(words.New("%s is not in %s.", atom, t.name(t.stage.Ordinal)))
	if before, ok := t.previous(); ok {
		f = wrong(words.New("%s is not in %s: it does not follow in one step from %s.", atom, t.name(t.stage.Ordinal), t.name(before.Ordinal)))
	}
	justify := t.iteration.Justify
	if a.primed {
		justify = t.iteration.JustifyPrimed
	}
	// The later stages may be large, and the mark does not need them.
	if j, err := justify(budget.Share(ctx, 0.25), a.text); err == nil && j.Fate != semantics.UnknownFate {
		f.DetailWords = render.JustificationWords(j)
	}
	return f
}

func (t *iterateTask) lack(missing int) words.Message {
	if missing == len(t.members) {
		return words.New("%s has atoms that you do not give.", t.name(t.stage.Ordinal))
	}
	return words.Count(missing, "All your atoms belong, but one is missing.", "All your atoms belong, but %d are missing.")
}

// whereToLook names a missing atom only if the question shows it.
func (t *iterateTask) whereToLook(missing []stageAtom) words.Message {
	before, successor := t.previous()
	if i := slices.IndexFunc(missing, func(a stageAtom) bool { return successor && stageHolds(before, a) }); i >= 0 && !t.iteration.Down() {
		return words.New("A stage keeps all the atoms of the one before, such as %s.", words.Term(missing[i].String()))
	}
	switch predicate := words.Term(terms.Indicator(missing[0].term)); {
	case !successor && t.iteration.Down():
		return words.New("Look again at %s: an atom stays at a limit unless it leaves at some stage before.", predicate)
	case !successor:
		return words.New("Look again at %s: a limit has every atom that enters at some stage before, however late.", predicate)
	case missing[0].primed:
		return words.New("Look again at the primed atoms of %s: one follows when every clause fails for it, as does a clause whose head does not match.", predicate)
	default:
		return words.New("Look again at the clauses of %s, with each value of their variables, in %s.", predicate, t.name(before.Ordinal))
	}
}
