package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() { subcommands = append(subcommands, fixpointCommand) }

// allOperators is the value of --operator that asks for each in turn.
const allOperators semantics.Operator = "all"

type fixpointFlags struct {
	load.Flags
	operator               semantics.Operator
	down                   bool
	stages, predicates     []string
	depth, pieces, seconds int
	format                 render.Format
	output                 output.Flags
	notation               output.NotationFlags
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
fixpoint. A limit with no closed form is listed to a depth, atom by atom, and a
stage that cannot be proved is called undetermined. With negation, T_delta is
Fitting's operator.

Exit status: 0 done; 2 bad usage, unreadable input, or a clause that is not
pure; 4 a limit kept a stage from being computed.`,
		Example: `  lucarne fixpoint operators.pl --operator theta
  lucarne fixpoint limit.pl --down --stages 1,2,omega,omega+1 --atom-depth 2
  lucarne fixpoint operators.pl --operator all -o stages.svg`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return f.run(ctx, c, files)
			})
		},
	}
	f.RegisterGround(cmd, plainSteps)
	flagvalue.Choice(cmd, &f.operator, "operator", append(semantics.Operators(), allOperators), "the operator, or all three side by side")
	f.output.RegisterFormats(cmd, append(render.StageFormats(), render.StageFigureFormats()...))
	f.notation.RegisterFigure(cmd)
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
		return words.Errorf("%s.\n`--predicate NAME` keeps only the part that one predicate depends on", err)
	}
	if err != nil {
		return err
	}
	notation, err := f.notation.Notation(f.format)
	if err != nil {
		return err
	}
	operators := []semantics.Operator{f.operator}
	if f.operator == allOperators {
		operators = semantics.Operators()
	}
	ctx, cancel := context.WithTimeout(ctx, time.Duration(min(cmp.Or(f.seconds, math.MaxInt32), math.MaxInt32))*time.Second)
	defer cancel()
	var tables []semantics.StageTable
	for _, operator := range operators {
		iteration, err := f.iterate(c, theory, operator)
		if err != nil {
			return err
		}
		if f.study.asked() {
			return f.answer(ctx, c, iteration)
		}
		table, err := iteration.Table(ctx, stages, f.maxPieces())
		if err != nil {
			return err
		}
		tables = append(tables, table)
	}
	if f.format == "json" && f.depth < 0 {
		f.depth = theory.ReadableDepth()
	}
	options := f.Render(c)
	options.Notation = notation
	err = f.output.Write(c, func(w io.Writer) error {
		return render.StagesContext(c.Showing(), w, tables, f.depth, f.format, options)
	}, p)
	for i := 0; err == nil && i < len(tables); i++ {
		err = f.report(c, tables[i])
	}
	return err
}

func (f *fixpointFlags) iterate(c *console.Console, theory *semantics.Theory, operator semantics.Operator) (*semantics.Iteration, error) {
	iteration, err := theory.Iterate(operator, f.down)
	if errors.Is(err, semantics.ErrNotMonotone) {
		return nil, words.Errorf("%s\n`--operator delta` iterates it.", err)
	}
	if err != nil {
		return nil, err
	}
	iteration.Progress = func(o semantics.Ordinal) { c.Progress(words.New("Computing %s.", operator.StageSign(f.down, o))) }
	iteration.SettleTo(f.depth)
	return iteration, nil
}

// parse settles the format and reads the stages.
func (f *fixpointFlags) parse() ([]semantics.Ordinal, error) {
	var err error
	if f.format, err = f.output.Format(f.JSON); err != nil {
		return nil, err
	}
	stages := make([]semantics.Ordinal, len(f.stages))
	for i, text := range f.stages {
		if stages[i], err = semantics.ParseOrdinal(text); err != nil {
			return nil, words.Errorf("`--stages`: %s", err)
		}
	}
	return stages, nil
}

func (f *fixpointFlags) maxPieces() int { return cmp.Or(f.pieces, math.MaxInt32) }

// stopped names the limit behind an error, or says nothing if there is none.
func (f *fixpointFlags) stopped(err error) words.Message {
	if limit, spent := errors.AsType[budget.Limit](err); spent {
		return words.New("Stopped at %s.", limit.Name())
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return words.New("Stopped after %d s; `--max-seconds` raises the limit.", f.seconds)
	case errors.Is(err, semantics.ErrTooLarge):
		return words.New("Stopped: %s.", err)
	}
	return words.Message{}
}

// report names the limit that was reached. That is a failure only if a stage is missing.
func (f *fixpointFlags) report(c *console.Console, table semantics.StageTable) error {
	if table.Stopped == nil {
		return nil
	}
	c.Remark(words.Sentences(f.stopped(table.Stopped), words.New("The finished stages are exact.")))
	if slices.ContainsFunc(table.Rows, func(r semantics.StageRow) bool { return !r.Proved }) {
		return exit.With(exit.Limit)
	}
	return nil
}
