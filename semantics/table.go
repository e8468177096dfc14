package semantics

import (
	"context"
	"errors"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/iterate"
)

// A StageTable is some stages of one iteration, described for a reader.
type StageTable struct {
	Operator Operator
	Down     bool
	Rows     []StageRow // in order
	Closure  *Ordinal   // the first fixpoint, or nil if none is proved
	Stopped  error      // the limit, if any, that kept a stage from being computed
	Note     string     // that of the theory

	NoteWords    words.Message
	FixedAtOmega bool // stage ω is proved to be a fixpoint, although Closure is nil
}

// A StageRow is a stage with its descriptions, which are empty unless it is proved.
type StageRow struct {
	Stage
	Set, Change Description
}

// Table describes the given stages, with at most limit pieces for each predicate. If
// none is given it takes the first few, those after each limit, and the closure.
// A stage that is too large, a spent budget or the deadline of ctx, is not an error: the finished
// stages are kept, and the others are undetermined.
func (it *Iteration) Table(ctx context.Context, stages []Ordinal, limit int) (StageTable, error) {
	t := StageTable{Operator: it.Operator(), Down: it.Down(), Note: it.theory.Note(), NoteWords: it.theory.NoteWords()}
	tolerate := func(err error) error {
		if _, spent := errors.AsType[budget.Limit](err); !spent && !errors.Is(err, ErrTooLarge) && !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
		if t.Stopped == nil {
			t.Stopped = err
		}
		return nil
	}
	rows := map[Ordinal]StageRow{}
	add := func(stages []Ordinal) (err error) {
		for _, o := range stages {
			if _, ok := rows[o]; !ok && err == nil {
				rows[o], err = it.row(ctx, o, limit)
				err = tolerate(err)
			}
		}
		return err
	}

	// The search for the closure may use up the time, so it comes last.
	choose := len(stages) == 0
	if choose {
		stages = it.outline(false)
	}
	stages = slices.Compact(slices.SortedFunc(slices.Values(stages), Ordinal.Compare))
	if err := add(stages); err != nil {
		return t, err
	}
	closure, proved, err := it.Closure(ctx)
	if err := tolerate(err); err != nil {
		return t, err
	}
	if proved {
		t.Closure = &closure
	} else {
		t.FixedAtOmega = it.stages.IsKnownFixpoint(iterate.Ordinal{Omegas: 1})
	}
	if choose {
		stages = it.outline(true)
		if err := add(stages); err != nil {
			return t, err
		}
	}
	for _, o := range stages {
		t.Rows = append(t.Rows, rows[o])
	}
	return t, nil
}

func (it *Iteration) row(ctx context.Context, o Ordinal, limit int) (StageRow, error) {
	unknown := StageRow{Stage: Stage{Ordinal: o}}
	stage, err := it.Stage(ctx, o)
	if err != nil || !stage.Proved {
		return unknown, err
	}
	change, err := stage.Change(ctx, limit)
	if err != nil {
		return unknown, err
	}
	set, err := stage.Describe(limit)
	return StageRow{stage, set, change}, err
}

func (it *Iteration) outline(closed bool) (stages []Ordinal) {
	for _, o := range it.stages.Outline(closed) {
		stages = append(stages, Ordinal(o))
	}
	return stages
}
