package session

import (
	"cmp"
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// Stages is the iterates of T_β, T_δ and T_θ side by side, at one ordinal. It never changes:
// a move gives another, so work in the background leaves the shown one alone. Those that
// come from one [NewStages] share their work, so only one of them may compute at a time.
// The only error of a move is that of its context.
type Stages struct {
	Columns []Column
	Theory  *semantics.Theory

	options render.Options
	path    []semantics.Ordinal // the stages visited; the last one is shown
}

// A Column is the stage of one operator.
type Column struct {
	Operator semantics.Operator
	Down     bool
	Rows     []StageRow // what has just changed, then the whole stage
	Fixpoint bool

	iteration *semantics.Iteration // nil if the operator is not defined for the program
	refusal   error
}

// A StageRow is a piece of a set, whose label says if it has just entered or left; or else a remark.
type StageRow struct {
	Row
	Piece *semantics.Piece // nil for a remark, and for the empty set
}

// NewStages shows stage 1 for a program or, if some predicates are given, for the part that they depend on.
// The pieces of a set are written as the options say. Its errors are those of [semantics.NewTheory] too.
func NewStages(ctx context.Context, p *engine.Program, o render.Options, predicates ...string) (*Stages, error) {
	theory, err := semantics.NewTheory(p, predicates...)
	if err != nil {
		return nil, err
	}
	s := &Stages{Theory: theory, options: o, path: []semantics.Ordinal{{}}}
	for _, op := range semantics.Operators() {
		s.Columns = append(s.Columns, s.newColumn(op, false))
	}
	return s.Next(ctx)
}

func (s *Stages) newColumn(op semantics.Operator, down bool) Column {
	c := Column{Operator: op, Down: down}
	c.iteration, c.refusal = s.Theory.Iterate(op, down)
	return c
}

// Stage returns the ordinal shown.
func (s *Stages) Stage() semantics.Ordinal { return s.path[len(s.path)-1] }

// Next goes to the next stage.
func (s *Stages) Next(ctx context.Context) (*Stages, error) {
	return s.along(ctx, append(slices.Clip(s.path), s.Stage().Next()))
}

// NextLimit goes to ω, then to ω·2.
func (s *Stages) NextLimit(ctx context.Context) (*Stages, error) {
	return s.along(ctx, append(slices.Clip(s.path), semantics.Ordinal{Omegas: s.Stage().Omegas + 1}))
}

// Back goes to the stage shown before.
func (s *Stages) Back(ctx context.Context) (*Stages, error) {
	return s.along(ctx, s.path[:max(1, len(s.path)-1)])
}

// Start goes to stage 0.
func (s *Stages) Start(ctx context.Context) (*Stages, error) { return s.along(ctx, s.path[:1]) }

// Turn switches T_β between its upward and its downward stages.
func (s *Stages) Turn(ctx context.Context) (*Stages, error) {
	turned := *s
	turned.Columns = append([]Column{s.newColumn(semantics.Beta, !s.Columns[0].Down)}, s.Columns[1:]...)
	return turned.along(ctx, s.path)
}

func (s *Stages) along(ctx context.Context, path []semantics.Ordinal) (*Stages, error) {
	next := &Stages{Theory: s.Theory, options: s.options, path: path}
	for _, c := range s.Columns {
		next.Columns = append(next.Columns, next.column(forColumn(ctx), c))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return next, nil
}

// forColumn gives an operator a budget of its own, so that it does not hold back the others.
func forColumn(ctx context.Context) context.Context {
	return budget.With(ctx, budget.Limits{Work: workPerMove})
}

func (s *Stages) column(ctx context.Context, c Column) Column {
	c.Rows, c.Fixpoint = nil, false
	say := func(m words.Message) { c.Rows = append(c.Rows, StageRow{Row: remark(m, Faint)}) }
	list := func(d semantics.Description, label string, tone Tone) {
		for i, line := range render.StagePieces(d, s.options) {
			row := StageRow{Row: Row{Label: Note{words.Verbatim(label), tone}, Text: Note{term(line), tone}}}
			if i < len(d.Pieces) {
				row.Piece = &d.Pieces[i]
			}
			c.Rows = append(c.Rows, row)
		}
	}
	if c.refusal != nil {
		for _, line := range s.options.Printer().Wrap(words.Of(c.refusal)) {
			say(words.Verbatim(line.String()))
		}
		return c
	}
	stage, err := describe(ctx, c.iteration, s.Stage())
	switch {
	case err != nil:
		say(words.New("undetermined: %s", err))
		return c
	case !stage.Proved:
		say(words.New("undetermined: no proof of the limit was found"))
		return c
	case len(stage.Change.Pieces) == 0:
	case c.Down:
		list(stage.Change, "-", Bad)
	default:
		list(stage.Change, "+", Good)
	}
	if len(c.Rows) > 0 {
		say(words.New("the whole stage:"))
	}
	list(stage.Set, " ", Plain)
	if ranges := cmp.Or(stage.Set.RangeWords, stage.Change.RangeWords); !ranges.IsZero() {
		say(ranges)
	}
	c.Fixpoint, _ = stage.IsFixpoint(ctx) // If the next stage fails, it says why when it is shown.
	return c
}

// describe returns a stage, which is undetermined if there is an error.
func describe(ctx context.Context, it *semantics.Iteration, o semantics.Ordinal) (semantics.StageRow, error) {
	const mostPieces = 100 // for each predicate
	unknown := semantics.StageRow{Stage: semantics.Stage{Ordinal: o}}
	stage, err := it.Stage(ctx, o)
	if err != nil || !stage.Proved {
		return unknown, err
	}
	change, err := stage.Change(ctx, mostPieces)
	if err != nil {
		return unknown, err
	}
	set, err := stage.Describe(mostPieces)
	return semantics.StageRow{Stage: stage, Set: set, Change: change}, err
}

// Tables describes the stages visited, for [render.Stages]. Unlike [semantics.Iteration.Table]
// it does not search for a closure that has not been reached.
func (s *Stages) Tables(ctx context.Context) (tables []semantics.StageTable) {
	for _, c := range s.Columns {
		if c.refusal != nil {
			continue
		}
		ctx := forColumn(ctx)
		t := semantics.StageTable{Operator: c.Operator, Down: c.Down, Note: s.Theory.Note(), NoteWords: s.Theory.NoteWords()}
		for _, o := range s.path {
			row, err := describe(ctx, c.iteration, o)
			if t.Rows = append(t.Rows, row); t.Stopped == nil {
				t.Stopped = err
			}
		}
		if c.Fixpoint {
			if closure, proved, err := c.iteration.Closure(ctx); proved && err == nil {
				t.Closure = &closure
			}
		}
		tables = append(tables, t)
	}
	return tables
}

// Justify follows a ground atom and its primed form through the stages, and puts first the one that enters.
func (c Column) Justify(ctx context.Context, atom string) (words.Message, error) {
	if c.refusal != nil {
		return words.Message{}, c.refusal
	}
	ctx = forColumn(ctx)
	first, err := c.iteration.Justify(ctx, atom)
	if err != nil {
		return words.Message{}, err
	}
	if c.Operator == semantics.Beta {
		return render.JustificationWords(first), nil
	}
	second, err := c.iteration.JustifyPrimed(ctx, atom)
	if err != nil {
		return words.Message{}, err
	}
	if second.Fate == semantics.Enters {
		first, second = second, first
	}
	return words.Paragraphs(render.JustificationWords(first), render.JustificationWords(second)), nil
}
