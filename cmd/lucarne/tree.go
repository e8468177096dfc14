package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/heap"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/engine"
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

// pictureDepth bounds a picture of a tree that must be cut off anyway. By size
// alone, a left recursion would be a hundred levels deep and too large to read.
const pictureDepth = 10

// roomy are the formats that scroll or fold, and so need no pictureDepth.
var roomy = []render.Format{"text", "summary", "json", "html"}

func init() { subcommands = append(subcommands, treeCommand) }

func treeCommand() *cobra.Command {
	var flags treeFlags
	cmd := &cobra.Command{
		Use:   "tree [FILE...]",
		Short: "Draw the SLD tree of a query",
		Long: `Tree draws the SLD tree of a query, with the branches that cuts removed.

With --max-depth the tree is exact down to that depth. Without it, a branch ends
where it is proved to be infinite, and the depth is chosen so that the tree fits
--max-nodes. A node that was not expanded is marked open, never failed.`,
		Example: `  lucarne tree family.pl -q 'ancestor(ada, X)'
  lucarne tree family.pl -q 'ancestor(ada, X)' --max-depth 4 -o ancestor.svg
  lucarne tree family.pl -q 'ancestor(ada, X)' --preset textbook --blank -o exercise.png`,
		RunE: func(cmd *cobra.Command, files []string) error {
			flags.sized = cmd.Flags().Changed("max-nodes")
			return flags.draw(cmd.Context(), files)
		},
	}
	flags.register(cmd)
	flags.output.Register(cmd)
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
	// The ids of a subtree are those of the JSON, which no pictureDepth bounds.
	shallow := !slices.Contains(roomy, format) && notation.Subtree == 0
	return console.Run(ctx, func(ctx context.Context, c *console.Console) error {
		p, query, err := f.LoadQuery(ctx, c, files)
		if err != nil {
			return err
		}
		t, err := f.grow(ctx, p.Program, query, shallow)
		if err != nil {
			return p.Refused(err)
		}
		draw := func(w io.Writer) error {
			return render.Tree(ctx, w, t, format, render.Options{ASCII: f.ASCII, Notation: notation, FlagAdvice: true})
		}
		if err := f.output.Write(c, draw, p); err != nil {
			return err
		}
		return p.Report(t)
	})
}

// grow builds the tree, up to the last answer wanted.
func (f *treeFlags) grow(ctx context.Context, p *engine.Program, query string, shallow bool) (*engine.Trace, error) {
	options := f.record.Options()
	options.MaxAnswers = f.Answers
	if f.maxNodes == 0 {
		defer heap.Keep()()
	}
	t, err := p.Tree(ctx, query, options, f.maxNodes)
	if err == nil && shallow && !f.sized && f.Answers == 0 && options.MaxDepth == 0 && t.Options().MaxDepth > pictureDepth {
		options.MaxDepth = pictureDepth
		t, err = p.Tree(ctx, query, options, f.maxNodes)
	}
	return t, err
}
