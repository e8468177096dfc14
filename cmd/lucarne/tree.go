package main

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/heap"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// recordedSteps is the default budget of a run that is kept in memory.
const recordedSteps = 5_000_000

// treeFlags also serve the root command, which draws the tree off a terminal.
type treeFlags struct {
	load.Flags
	record   load.RecordFlags
	maxNodes int
	output   output.Flags
	notation output.NotationFlags
	sized    bool // --max-nodes was given
}

// figureNodes bounds a figure of a tree that must have gaps anyway, so that it can be read.
const figureNodes = 40

// roomy are the formats that scroll or fold, and so need no figureNodes.
var roomy = []render.Format{render.FormatText, render.FormatSummary, render.FormatJSON, render.FormatHTML}

func init() { subcommands = append(subcommands, treeCommand) }

func treeCommand() *cobra.Command {
	var flags treeFlags
	cmd := &cobra.Command{
		Use:   "tree [FILE...]",
		Short: "Draw the SLD tree of a query",
		Long: `Tree draws the SLD tree of a query, with the branches that cuts removed.

With --max-depth the tree is exact down to that depth. Without it, the tree is a
view of the real run: a branch ends where it is proved to be infinite, and parts
are left out, with their counts, so that the tree fits --max-nodes. A node that
was not expanded is marked open, never failed.`,
		Example: `  lucarne tree family.pl -q 'ancestor(ada, X)'
  lucarne tree family.pl -q 'ancestor(ada, X)' --max-depth 4 -o ancestor.svg
  lucarne tree family.pl -q 'ancestor(ada, X)' --preset textbook --blank -o exercise.png
  lucarne tree cut.pl --pruned whole --clause-numbers program --format beamer -o slide.tex`,
		RunE: func(cmd *cobra.Command, files []string) error {
			flags.sized = cmd.Flags().Changed("max-nodes")
			return flags.draw(cmd.Context(), files)
		},
	}
	flags.register(cmd)
	flags.output.Register(cmd)
	flags.record.RegisterBrief(cmd)
	flags.notation.RegisterTree(cmd)
	return cmd
}

func (f *treeFlags) register(cmd *cobra.Command) {
	f.Register(cmd, recordedSteps)
	f.record.Register(cmd)
	f.maxNodes = 200
	flagvalue.Count(cmd, &f.maxNodes, "max-nodes", "without --max-depth, fit a drawn tree in `N` nodes (0: no limit)")
}

func (f *treeFlags) draw(ctx context.Context, files []string) error {
	format, err := f.output.Format(f.JSON)
	if err != nil {
		return err
	}
	notation, err := f.notation.Notation(format)
	if err != nil {
		return err
	}
	return console.Run(ctx, func(ctx context.Context, c *console.Console) error {
		p, query, err := f.LoadQuery(ctx, c, files)
		if err != nil {
			return err
		}
		if notation, err = f.notation.Resolve(notation, p); err != nil {
			return err
		}
		t, err := f.grow(ctx, p.Program, query, notation.Unroll)
		if err != nil {
			return p.Refused(err)
		}
		nodes := t.MaxNodes()
		// The ids of a subtree are those of the JSON, which figureNodes does not bound.
		contracted := notation.Hide != "" || notation.MergeBuiltins
		if !f.sized && !slices.Contains(roomy, format) && !contracted && notation.Subtree == 0 && f.Answers == 0 && !t.Fit(nodes) {
			nodes = figureNodes
		}
		options := f.Render(c)
		options.Notation, options.Brief = notation, f.record.Brief
		draw := shrinking(c, nodes, format == render.FormatJSON && !f.sized, func(ctx context.Context, w io.Writer, nodes int) error {
			t.Fit(nodes)
			return render.Tree(ctx, w, t, format, options)
		})
		if err := f.output.Write(c, draw, p); err != nil {
			return err
		}
		if t.Outcome() == engine.Raised && t.At(t.Len()-1).PastOpen() {
			c.Remark(console.Warning(words.New("the error below lies past an open node, so a real run may never raise it")))
		}
		return p.Report(t)
	})
}

// grow builds the tree, up to the last answer wanted.
func (f *treeFlags) grow(ctx context.Context, p *engine.Program, query string, rounds int) (*engine.Trace, error) {
	options := f.record.Options()
	options.MaxAnswers, options.Unroll = f.Answers, rounds
	defer heap.Keep()()
	return p.Tree(ctx, query, options, f.maxNodes)
}

// shrinking returns a writer of a drawing of so many nodes (0: all). JSON shortens no term, so
// where it may, it tries again with fewer nodes as long as they take too much work to print.
func shrinking(c *console.Console, nodes int, may bool, draw func(context.Context, io.Writer, int) error) func(io.Writer) error {
	return func(w io.Writer) error {
		if !may || nodes == 0 || c.Limits().Work == 0 {
			return draw(c.Showing(), w, nodes)
		}
		const fewest = 3 // the query, a gap and an answer
		for ; ; nodes = max(nodes/8, fewest) {
			var b bytes.Buffer
			err := draw(budget.With(c.Showing(), budget.Limits{Work: budget.Second / 2}), &b, nodes)
			if err == nil {
				_, err = b.WriteTo(w)
				return err
			}
			if tooMuch := errors.Is(err, budget.Work) || errors.Is(err, budget.Memory); !tooMuch || nodes <= fewest {
				return err
			}
		}
	}
}
