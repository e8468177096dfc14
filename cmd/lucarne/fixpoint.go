package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() { subcommands = append(subcommands, fixpointCommand) }

type fixpointFlags struct {
	load.Flags
	operator               semantics.Operator
	down                   bool
	stages, predicates     []string
	depth, pieces, seconds int
	format                 render.Format
	study                  studyFlags
}

func fixpointCommand() *cobra.Command {
	f := fixpointFlags{operator: semantics.Beta, depth: -1, pieces: 8, seconds: 20}
	cmd := &cobra.Command{
		Use:   "fixpoint FILE...",
		Short: "Print the iterates of T_beta, T_delta or T_theta",
		Long: `Fixpoint prints the stages of one of Delahaye's operators on a pure program, each
as an exact symbolic set, with what is new in it. A primed atom fails finitely.
By default it shows the first stages, then omega, omega+1, ... up to the first
fixpoint. A stage that cannot be proved is called undetermined.

Exit status: 0 done; 2 bad usage, unreadable input, or a clause that is not
pure; 4 a limit kept a stage from being computed.`,
		Example: `  lucarne fixpoint operators.pl --operator theta
  lucarne fixpoint limit.pl --down --stages 1,2,omega,omega+1 --atom-depth 2`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return f.run(ctx, c, files)
			})
		},
	}
	f.RegisterGround(cmd, plainSteps)
	flagvalue.Choice(cmd, &f.operator, "operator", semantics.Operators(), "the operator")
	flagvalue.Choice(cmd, &f.format, "format", render.StageFormats(), "the format, by default text")
	cmd.Flags().BoolVar(&f.down, "down", false, "start from all the atoms, not from none")
	cmd.Flags().StringSliceVar(&f.stages, "stages", nil, "show the stages in `LIST`, such as 1,2,omega,omega+1,omega*2")
	cmd.Flags().StringSliceVar(&f.predicates, "predicate", nil, "keep only the part that `NAME[/ARITY]` depends on")
	flagvalue.Count(cmd, &f.depth, "atom-depth", "in text and JSON, list the atoms whose arguments have depth at most `D`")
	flagvalue.Count(cmd, &f.pieces, "max-pieces", "show at most `N` pieces of a set for each predicate (0: no limit)")
	flagvalue.Count(cmd, &f.seconds, "max-seconds", "stop computing after `N` seconds (0: no limit)")
	f.study.register(cmd)
	return cmd
}

func (f *fixpointFlags) run(ctx context.Context, c *console.Console, files []string) error {
	stages, err := f.parse()
	if err != nil {
		return err
	}
	p, err := f.Load(ctx, c, files)
	if err != nil {
		return err
	}
	theory, err := semantics.NewTheory(p.Program, f.predicates...)
	if errors.Is(err, semantics.ErrNotPure) && len(f.predicates) == 0 {
		return fmt.Errorf("%w.\n--predicate NAME keeps only the part that one predicate depends on", err)
	}
	if err != nil {
		return err
	}
	if f.study.asked() {
		return f.answer(ctx, c, theory)
	}
	table, err := f.table(ctx, c, theory, stages)
	if err != nil {
		return err
	}
	if f.format == "json" && f.depth < 0 {
		f.depth = theory.ReadableDepth()
	}
	if err := render.Stages(c, []semantics.StageTable{table}, f.depth, f.format, f.Render(c)); err != nil {
		return err
	}
	return f.report(c, table)
}

// parse settles the format and reads the stages.
func (f *fixpointFlags) parse() ([]semantics.Ordinal, error) {
	format, err := flagvalue.OrJSON("format", f.format, f.JSON, "json")
	if err != nil {
		return nil, err
	}
	f.format = cmp.Or(format, "text")
	stages := make([]semantics.Ordinal, len(f.stages))
	for i, text := range f.stages {
		if stages[i], err = semantics.ParseOrdinal(text); err != nil {
			return nil, fmt.Errorf("--stages: %w", err)
		}
	}
	return stages, nil
}

func (f *fixpointFlags) table(ctx context.Context, c *console.Console, theory *semantics.Theory, stages []semantics.Ordinal) (semantics.StageTable, error) {
	iteration, err := theory.Iterate(f.operator, f.down)
	if err != nil {
		return semantics.StageTable{}, err
	}
	ctx, cancel := f.limit(ctx)
	defer cancel()
	iteration.Progress = func(o semantics.Ordinal) {
		c.Progress(words.New("Computing %s.", f.operator.StageSign(f.down, o)))
	}
	return iteration.Table(ctx, stages, f.maxPieces())
}

func (f *fixpointFlags) maxPieces() int { return cmp.Or(f.pieces, math.MaxInt32) }

// limit applies --max-seconds.
func (f *fixpointFlags) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, time.Duration(min(cmp.Or(f.seconds, math.MaxInt32), math.MaxInt32))*time.Second)
}

// report names the limit that was reached. That is a failure only if a stage is missing.
func (f *fixpointFlags) report(c *console.Console, table semantics.StageTable) error {
	switch {
	case table.Stopped == nil:
		return nil
	case errors.Is(table.Stopped, context.DeadlineExceeded):
		c.Warn(fmt.Sprintf("Stopped after %d s; --max-seconds raises the limit. The finished stages are exact.", f.seconds))
	default:
		c.Warn("Stopped at " + console.Plain(table.Stopped.Error()) + ". The finished stages are exact.")
	}
	if slices.ContainsFunc(table.Rows, func(r semantics.StageRow) bool { return !r.Proved }) {
		return exit.With(exit.Limit)
	}
	return nil
}
