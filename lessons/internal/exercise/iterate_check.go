package exercise

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/atoms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/terms"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/wording"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func (t *iterateTask) mark(ctx context.Context, answer string) (Feedback, error) {
	set, err := atoms.ReadSet(t.program, answer)
	if err != nil {
		return Feedback{}, err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	written := map[string]bool{}
	for _, pattern := range set {
		instances, objection := t.instances(pattern)
		if objection != "" {
			return Feedback{Reason: objection}, nil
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
		return Feedback{Reason: t.lack(missing)}, nil
	}
	return Feedback{Correct: true, Reason: "These are the atoms of " + t.name(t.stage.Ordinal) + "."}, nil
}

// instances returns the atoms that a pattern stands for. A ground atom may be deeper than is asked.
func (t *iterateTask) instances(p atoms.Pattern) (instances []stageAtom, objection string) {
	a := stageAtom{p.Atom, t.program.Format(p.Atom), p.Primed}
	if p.Primed && t.iteration.Operator() == semantics.Beta {
		return nil, fmt.Sprintf("%s is primed, and the stages of T_β have no primed atom.", wording.Clip(a.String()))
	}
	if terms.IsGround(p.Atom) {
		if _, err := t.stage.Contains(a.text, a.primed); err != nil {
			return nil, fmt.Sprintf("%s is not an atom of this program: %v.", wording.Clip(a.String()), err)
		}
		return []stageAtom{a}, ""
	}
	instances = slices.DeleteFunc(slices.Clone(t.base), func(b stageAtom) bool { return b.primed != p.Primed || !p.Covers(b.term) })
	if len(instances) == 0 {
		return nil, fmt.Sprintf("%s stands for none of the atoms that are asked about.", wording.Clip(a.String()))
	}
	return instances, ""
}

// extra says why an atom is not in the stage.
func (t *iterateTask) extra(ctx context.Context, a stageAtom) Feedback {
	f := Feedback{Reason: fmt.Sprintf("%s is not in %s", a, t.name(t.stage.Ordinal))}
	if before, ok := t.previous(); ok {
		f.Reason += ": it does not follow in one step from " + t.name(before.Ordinal)
	}
	f.Reason += "."
	ctx, cancel := context.WithTimeout(ctx, time.Second) // the later stages may be large, and the mark does not need them
	defer cancel()
	if j, err := t.iteration.Justify(ctx, a.String()); err == nil && j.Fate != semantics.UnknownFate {
		f.Detail = strings.Join(render.JustificationLines(j, render.Options{}), "\n")
	}
	return f
}

// lack says where to look for the missing atoms. It names one only if the question shows it.
func (t *iterateTask) lack(missing []stageAtom) string {
	lead := fmt.Sprintf("All your atoms belong, but %d are missing. ", len(missing))
	if len(missing) == len(t.members) {
		lead = t.name(t.stage.Ordinal) + " has atoms that you do not give. "
	} else if len(missing) == 1 {
		lead = "All your atoms belong, but one is missing. "
	}
	before, successor := t.previous()
	if i := slices.IndexFunc(missing, func(a stageAtom) bool { return successor && stageHolds(before, a) }); i >= 0 && !t.iteration.Down() {
		return lead + fmt.Sprintf("A stage keeps all the atoms of the one before, such as %s.", missing[i])
	}
	a := missing[0]
	predicate := terms.Indicator(a.term)
	switch {
	case !successor && t.iteration.Down():
		return lead + "Look again at " + predicate + ": an atom stays at a limit unless it leaves at some stage before."
	case !successor:
		return lead + "Look again at " + predicate + ": a limit has every atom that enters at some stage before, however late."
	case a.primed:
		return lead + "Look again at the primed atoms of " + predicate + ": one follows when every clause fails for it, as does a clause whose head does not match."
	}
	return lead + "Look again at the clauses of " + predicate + ", with each value of their variables, in " + t.name(before.Ordinal) + "."
}
