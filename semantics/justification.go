package semantics

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A Fate is what the stages of an operator do with an atom.
type Fate string

// The fates.
const (
	Enters      Fate = "enters"
	Leaves      Fate = "leaves"
	NeverEnters Fate = "never-enters" // at no stage, finite or not
	NeverLeaves Fate = "never-leaves"
	UnknownFate Fate = "undetermined"
)

// A Justification says when and why a ground atom enters the stages or, going down, leaves them.
type Justification struct {
	Atom     Statement
	Operator Operator
	Down     bool
	Fate     Fate

	// Stage is where the atom enters or leaves. If its fate is undetermined,
	// it is the last stage at which it is known not to have done so.
	Stage Ordinal

	Grounds Grounds // in the stage before, if it enters or leaves
	Reason  string  // a sentence, if it does neither

	ReasonWords words.Message
}

// Justify follows one ground atom through the stages. The atom is primed if it is
// written so, as p'(a) or p′(a).
func (it *Iteration) Justify(ctx context.Context, atom string) (Justification, error) {
	a, err := it.theory.groundAtom(atom)
	if err != nil {
		return Justification{}, err
	}
	return it.justify(ctx, a)
}

// JustifyPrimed is [Iteration.Justify] for the primed form of an atom.
func (it *Iteration) JustifyPrimed(ctx context.Context, atom string) (Justification, error) {
	a, err := it.theory.groundAtom(atom)
	if err != nil {
		return Justification{}, err
	}
	return it.justify(ctx, signedAtom{a.Term, true})
}

func (it *Iteration) justify(ctx context.Context, a signedAtom) (Justification, error) {
	if err := a.suits(it.operator); err != nil {
		return Justification{}, err
	}
	j, err := it.follow(ctx, a)
	if err != nil || j.Fate != Enters && j.Fate != Leaves {
		return j, err
	}
	stage, err := it.Stage(ctx, j.Stage)
	if err != nil {
		return Justification{}, err
	}
	j.Grounds, err = it.grounds(ctx, stage.previous, a, it.down, func(premise signedAtom) (*Ordinal, error) {
		earlier, err := it.follow(ctx, premise)
		if earlier.Fate != j.Fate {
			return nil, err
		}
		return &earlier.Stage, err
	})
	return j, err
}

// A signedAtom is an atom or its primed form.
type signedAtom struct {
	*logic.Term
	primed bool
}

func (a signedAtom) suits(op Operator) error {
	if a.primed && op == Beta {
		return words.Errorf("%s is primed, but T_β has no primed atoms: choose T_δ or T_θ", words.Term(a.Symbol().String()))
	}
	return nil
}

// moved reports whether an atom has entered a stage or, going down, left it.
func (it *Iteration) moved(set herbrand.Set, a signedAtom) bool {
	return set.Contains(a.Term, a.primed) != it.down
}

// follow returns a justification without its grounds.
func (it *Iteration) follow(ctx context.Context, a signedAtom) (Justification, error) {
	j := Justification{Atom: it.theory.statement(a), Operator: it.operator, Down: it.down, Fate: UnknownFate}
	err := it.pursue(ctx, a, &j)
	switch {
	case errors.Is(err, ErrTooLarge):
		j.ReasonWords = words.New("The work stops at %s.", err)
	case err != nil:
		return Justification{}, err
	case j.Fate == UnknownFate:
		j.ReasonWords = words.New("The next limit is not determined.")
	}
	j.Reason = j.ReasonWords.String()
	return j, nil
}

// pursue advances j.Stage until the fate is known. After a few stages it asks the
// next limit whether the atom moves before it, as no atom moves at a limit.
func (it *Iteration) pursue(ctx context.Context, a signedAtom, j *Justification) error {
	const few, many = 6, 64
	if err := it.scan(ctx, a, j, few); err != nil || j.Fate != UnknownFate {
		return err
	}
	if reason, err := it.excluded(ctx, a); err != nil || !reason.IsZero() {
		it.never(j, reason)
		return err
	}
	for j.Fate == UnknownFate {
		limit, err := it.Stage(ctx, Ordinal{Omegas: j.Stage.Omegas + 1})
		switch {
		case err != nil:
			return err
		case !limit.Proved:
			computed := len(it.runs[j.Stage.Omegas].sets) - 1
			return it.scan(ctx, a, j, max(computed, min(a.Size()+few, many)))
		case it.moved(limit.set, a):
			return it.scan(ctx, a, j, maxStages+1)
		case it.closure != nil && it.closure.Compare(limit.Ordinal) <= 0:
			it.neverByClosure(j)
		default:
			j.Stage = limit.Ordinal
			if err := it.scan(ctx, a, j, few); err != nil {
				return err
			}
		}
	}
	return nil
}

// scan goes through the successors of j.Stage, until its finite part is last.
func (it *Iteration) scan(ctx context.Context, a signedAtom, j *Justification, last int) error {
	for j.Fate == UnknownFate && j.Stage.Finite < last {
		s, err := it.Stage(ctx, j.Stage.Next())
		if err != nil || !s.Proved {
			return err
		}
		switch j.Stage = s.Ordinal; {
		case it.moved(s.set, a) && it.down:
			j.Fate = Leaves
		case it.moved(s.set, a):
			j.Fate = Enters
		case it.closure != nil && it.closure.Compare(s.Ordinal) <= 0:
			it.neverByClosure(j)
		}
	}
	return nil
}

func (it *Iteration) never(j *Justification, reason words.Message) {
	j.Fate, j.Stage, j.ReasonWords = NeverEnters, Ordinal{}, reason
	if it.down {
		j.Fate = NeverLeaves
	}
}

func (it *Iteration) neverByClosure(j *Justification) {
	if it.down {
		it.never(j, words.New("Stage %s is a fixpoint, and the atom is in it.", it.closure.Sign()))
	} else {
		it.never(j, words.New("Stage %s is a fixpoint, and the atom is outside it.", it.closure.Sign()))
	}
}

// excluded returns why a run of the fair interpreter shows that an atom never moves, or "".
// It rests on theorems 1 and 2: going up, only atoms of SS enter unprimed, and none
// enters primed; and SS lies in every fixpoint of T_β.
func (it *Iteration) excluded(ctx context.Context, a signedAtom) (words.Message, error) {
	if it.down && it.operator != Beta {
		return words.Message{}, nil
	}
	const steps = 2_000
	p := onFiniteTrees(it.theory.program, steps)
	if !p.Flags().OccursCheck { // a directive has turned the occurs check off
		return words.Message{}, nil
	}
	j, err := Judge(ctx, p, p.Format(a.Export(nil)), engine.FairInterpreter())
	switch refuted := j.Verdict == Success; {
	case err != nil:
		return words.Message{}, err
	case refuted && it.down:
		return words.New("The atom has a refutation, so it is in every fixpoint."), nil
	case refuted && a.primed:
		return words.New("The atom without its prime has a refutation (theorems 1 and 2)."), nil
	case !it.down && !a.primed && (j.Verdict == Failure || j.Verdict == Loop):
		return words.New("The atom has no refutation, and only an atom that has one can enter."), nil
	}
	return words.Message{}, nil
}
