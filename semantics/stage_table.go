package semantics

import (
	"context"
	"errors"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// A StageTable is some stages of one iteration, described for a reader.
type StageTable struct {
	Operator Operator
	Down     bool
	Rows     []StageRow // in order
	Closure  *Ordinal   // the first fixpoint, or nil if none is proved
	Stopped  error      // the limit, if any, that kept a stage from being computed
	Note     string     // that of the theory

	NoteWords words.Message
}

// A StageRow is a stage with its descriptions, which are empty unless it is proved.
type StageRow struct {
	Stage
	Set, Change Description
}

// Table describes the given stages, with at most limit pieces for each predicate. If
// none is given it takes the first few, those after each limit, and the closure.
// A stage that is too large, or the deadline of ctx, is not an error: the finished
// stages are kept, and the others are undetermined.
func (it *Iteration) Table(ctx context.Context, stages []Ordinal, limit int) (StageTable, error) {
	t := StageTable{Operator: it.operator, Down: it.down, Note: it.theory.Note(), NoteWords: it.theory.NoteWords()}
	tolerate := func(err error) error {
		if !errors.Is(err, ErrTooLarge) && !errors.Is(err, context.DeadlineExceeded) {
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
		stages = span(0, 0, firstStages)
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
	}
	if choose {
		stages = it.outline()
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
	return StageRow{stage, it.describe(stage.set, limit), change}, nil
}

// An outline goes this far after 0 and after a limit, and shows all of a last run that is short.
const firstStages, afterLimit, shortRun = 4, 2, 10

// outline chooses the stages to show, once the closure has been looked for.
func (it *Iteration) outline() []Ordinal {
	var stages []Ordinal
	last := firstStages
	for k := range max(1, len(it.runs)) {
		switch {
		case it.open(k):
			stages = append(stages, span(k, 0, last)...)
		case it.closure.Finite <= shortRun:
			return append(stages, span(k, 0, it.closure.Finite)...)
		default:
			return slices.Concat(stages, span(k, 0, last), span(k, it.closure.Finite, it.closure.Finite))
		}
		last = afterLimit
	}
	return append(stages, Ordinal{Omegas: max(1, len(it.runs))})
}

func span(omegas, first, last int) (stages []Ordinal) {
	for n := first; n <= last; n++ {
		stages = append(stages, Ordinal{omegas, n})
	}
	return stages
}
