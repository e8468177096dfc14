package iterate

import (
	"context"
	"errors"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
	"github.com/lucarne-lp/lucarne/semantics/internal/limit"
)

// A Fate is what the stages do with an atom. To move is to enter them or, going down, to leave them.
type Fate struct {
	Moves, Stays bool          // neither, if it is undetermined
	Stage        Ordinal       // where it moves, or else the last at which it is known not to have
	Reason       words.Message // unless it moves
}

func (f *Fate) open() bool { return !f.Moves && !f.Stays }

func (f *Fate) stay(reason words.Message) { *f = Fate{Stays: true, Reason: reason} }

// Follow finds the fate of an atom.
func (it *Iteration) Follow(ctx context.Context, a Atom) (f Fate, err error) {
	if err := it.admits(a); err != nil {
		return f, err
	}
	switch err := it.pursue(ctx, a, &f); {
	case errors.Is(err, herbrand.ErrTooLarge):
		f.Reason = words.Sentences(f.Reason, words.New("The work stops at %s.", err))
	case err != nil:
		return Fate{}, err
	case f.Moves:
		f.Reason = words.Message{}
	case f.open() && f.Reason.IsZero():
		f.Reason = words.New("The next limit is not determined.")
	}
	return f, nil
}

// An atom is looked for in few stages before a limit is asked, and in at most many if none can be.
const few, many = 6, 64

// pursue advances f.Stage until the fate is known. After a few stages it asks the
// next limit whether the atom moves before it, as no atom moves at a limit.
func (it *Iteration) pursue(ctx context.Context, a Atom, f *Fate) error {
	if err := it.scan(ctx, a, f, few); err != nil || !f.open() {
		return err
	}
	if reason, err := it.excluded(ctx, a); err != nil || !reason.IsZero() {
		f.stay(reason)
		return err
	}
	for f.open() {
		next := Ordinal{Omegas: f.Stage.Omegas + 1}
		if err := it.reach(ctx, next); err != nil {
			return err
		}
		switch set := it.known(next).Set; {
		case set == nil:
			return it.pursueToLimit(ctx, a, f)
		case it.moved(set, a):
			return it.scan(ctx, a, f, maxStages+1)
		case it.closesBy(next):
			it.stayByClosure(f)
		default:
			f.Stage = next
			if err := it.scan(ctx, a, f, few); err != nil {
				return err
			}
		}
	}
	return nil
}

// pursueToLimit goes on where the next limit is not known as a set.
func (it *Iteration) pursueToLimit(ctx context.Context, a Atom, f *Fate) error {
	last := max(len(it.runs[f.Stage.Omegas].sets)-1, min(a.Size()+few, many))
	if f.Stage.Omegas > 0 {
		return it.scan(ctx, a, f, last)
	}
	l, err := it.omegaLimit(ctx)
	if err != nil {
		return err
	}
	switch s, known, err := l.Locate(ctx, a.Term); {
	case err != nil:
		return err
	case !known:
		return it.scan(ctx, a, f, last)
	case s.Has(a.Primed) != it.Down:
		f.Reason = words.New("The atom is in stage ω, so it enters at a finite stage, but Lucarne cannot say which.")
		if it.Down {
			f.Reason = words.New("The atom is outside stage ω, so it leaves at a finite stage, but Lucarne cannot say which.")
		}
		return it.scan(ctx, a, f, maxStages+1)
	case !s.Final:
		f.Stage, f.Reason = omega, words.New("The stages after ω are not determined.")
	case it.Down:
		f.stay(words.New("The atom is in stage ω, and what it depends on changes no more."))
	default:
		f.stay(words.New("The atom is outside stage ω, and what it depends on changes no more."))
	}
	return nil
}

func (it *Iteration) moved(set herbrand.Set, a Atom) bool {
	return set.Contains(a.Term, a.Primed) != it.Down
}

// scan goes through the successors of f.Stage, until its finite part is last.
func (it *Iteration) scan(ctx context.Context, a Atom, f *Fate, last int) error {
	for f.open() && f.Stage.Finite < last {
		s, err := it.Stage(ctx, f.Stage.Next())
		if err != nil || s.Set == nil {
			return err
		}
		f.Stage = f.Stage.Next()
		if f.Moves = it.moved(s.Set, a); !f.Moves && it.closesBy(f.Stage) {
			it.stayByClosure(f)
		}
	}
	return nil
}

func (it *Iteration) stayByClosure(f *Fate) {
	if it.Down {
		f.stay(words.New("Stage %s is a fixpoint, and the atom is in it.", it.closure.Sign()))
	} else {
		f.stay(words.New("Stage %s is a fixpoint, and the atom is outside it.", it.closure.Sign()))
	}
}

// excluded says why a run of the fair interpreter shows that an atom never moves, if it does.
// It rests on theorems 1 and 2: going up, only atoms of SS enter unprimed, and none
// enters primed; and SS lies in every fixpoint of T_β.
func (it *Iteration) excluded(ctx context.Context, a Atom) (reason words.Message, err error) {
	if it.Down && it.System != axiom.OfBeta {
		return reason, nil
	}
	switch verdict, err := it.run(ctx, a.Term, true); {
	case err != nil:
		return reason, err
	case verdict == limit.Succeeds && it.Down:
		reason = words.New("The atom has a refutation, so it is in every fixpoint.")
	case verdict == limit.Succeeds && a.Primed:
		reason = words.New("The atom without its prime has a refutation (theorems 1 and 2).")
	case !it.Down && !a.Primed && (verdict == limit.Fails || verdict == limit.Loops):
		reason = words.New("The atom has no refutation, and only an atom that has one can enter.")
	}
	return reason, nil
}
