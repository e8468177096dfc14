package operators

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui/internal/textview"
)

const (
	maxPieces = 100              // for each predicate
	patience  = 10 * time.Second // for one column, so that it does not hold back the others
)

// A column is one iteration, and the stage of it that is shown.
type column struct {
	iteration *semantics.Iteration
	cell
	cursor int
	view   textview.View
	axioms axiomText
}

// A cell is a stage as text.
type cell struct {
	rows     []row
	fixpoint bool
}

// A row is a piece of a set, or a remark if it has no mark.
type row struct {
	mark, text string
	atom       string // the piece's atom, without its prime
	ground     bool
}

func newColumn(t *semantics.Theory, op semantics.Operator, down bool) (*column, error) {
	iteration, err := t.Iterate(op, down)
	return &column{iteration: iteration}, err
}

func (c *column) moveTo(row int) {
	c.cursor = max(0, min(row, len(c.rows)-1))
	c.view.Follow()
}

// describe returns a stage, which is undetermined if there is an error.
func (c *column) describe(ctx context.Context, o semantics.Ordinal) (semantics.StageRow, error) {
	unknown := semantics.StageRow{Stage: semantics.Stage{Ordinal: o}}
	stage, err := c.iteration.Stage(ctx, o)
	if err != nil || !stage.Proved {
		return unknown, err
	}
	change, err := stage.Change(ctx, maxPieces)
	if err != nil {
		return unknown, err
	}
	set, err := stage.Describe(maxPieces)
	return semantics.StageRow{Stage: stage, Set: set, Change: change}, err
}

func (c *column) compute(ctx context.Context, o semantics.Ordinal, options render.Options) cell {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	stage, err := c.describe(ctx, o)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return cell{rows: []row{{text: fmt.Sprintf("undetermined: not finished in %v", patience)}}}
	case err != nil:
		return cell{rows: []row{{text: "undetermined: " + err.Error()}}}
	case !stage.Proved:
		return cell{rows: []row{{text: "undetermined: no proof of the limit was found"}}}
	}
	var out cell
	if len(stage.Change.Pieces) > 0 {
		mark := "+"
		if c.iteration.Down() {
			mark = "-"
		}
		out.rows = append(rowsOf(stage.Stage, stage.Change, mark, options), row{text: "the whole stage:"})
	}
	out.rows = append(out.rows, rowsOf(stage.Stage, stage.Set, " ", options)...)
	out.fixpoint, _ = stage.IsFixpoint(ctx) // If the next stage fails, it says why when it is shown.
	return out
}

func rowsOf(stage semantics.Stage, d semantics.Description, mark string, options render.Options) (rows []row) {
	for i, line := range render.StagePieces(d, options) {
		r := row{mark: mark, text: line}
		if i < len(d.Pieces) {
			p := d.Pieces[i]
			r.atom = p.Predicate + argumentsOf(p)
			_, notGround := stage.Contains(r.atom, p.Primed)
			r.ground = notGround == nil
		}
		rows = append(rows, r)
	}
	return rows
}

// argumentsOf spells out a piece's arguments. One with a counter becomes a variable.
func argumentsOf(p semantics.Piece) string {
	if len(p.Args) == 0 {
		return ""
	}
	args := make([]string, len(p.Args))
	for i, t := range p.Args {
		args[i] = t.Base
		if height, err := strconv.Atoi(t.Exponent); err == nil {
			args[i] = strings.Repeat(t.Function+"(", height) + t.Base + strings.Repeat(")", height)
		} else if t.Exponent != "" {
			args[i] = "_"
		}
	}
	return "(" + strings.Join(args, ",") + ")"
}
