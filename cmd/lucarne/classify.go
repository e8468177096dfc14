package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

type classifyFlags struct {
	load.Flags
	output   output.Flags
	maxNodes int
	notation output.NotationFlags
}

func init() { subcommands = append(subcommands, classifyCommand) }

func classifyCommand() *cobra.Command {
	var flags classifyFlags
	options := semantics.ClassifyOptions{Depth: -1, MaxSteps: -1}
	cmd := &cobra.Command{
		Use:   "classify FILE...",
		Short: "Sort the ground atoms into SSP, SS, FF and FFP",
		Long: `Classify runs the standard and the fair interpreter on each ground atom over the
program's own symbols, and shows both verdicts and the sets that the atom is
proved to be in. Trees are finite, and a predicate without a clause fails.
A picture shows the four sets as nested regions, with the atoms in place.

Exit status: 0 done; 2 bad usage, unreadable input, or too many atoms.`,
		Example: `  lucarne classify operators.pl --atom-depth 2
  lucarne classify operators.pl -o base.svg
  lucarne classify operators.pl --max-steps 100000 --json`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return classify(ctx, c, &flags, options, files)
			})
		},
	}
	flags.RegisterGround(cmd, plainSteps)
	flagvalue.Count(cmd, &options.Depth, "atom-depth", "list the atoms whose arguments have depth at most `D` (default: up to 2, while the table is short)")
	flagvalue.Count(cmd, &options.MaxSteps, "max-steps", "stop each search after `N` steps (0: no limit; default: 5000, or fewer for many atoms)")
	flags.output.Register(cmd)
	flagvalue.Count(cmd, &flags.maxNodes, "max-nodes", "draw at most `N` atoms in each region of a picture (default: 60)")
	flags.notation.RegisterFigure(cmd)
	return cmd
}

func classify(ctx context.Context, c *console.Console, flags *classifyFlags, options semantics.ClassifyOptions, files []string) error {
	format, err := flags.output.Format(flags.JSON)
	if err != nil {
		return err
	}
	// --print has always been allowed with any format.
	notation, err := flags.notation.Notation(render.FormatText)
	if err != nil {
		return err
	}
	p, err := flags.Load(ctx, c, files)
	if err != nil {
		return err
	}
	classification, err := semantics.Classify(ctx, p.Program, options)
	if err != nil {
		return err
	}
	return flags.output.Write(c, func(w io.Writer) error {
		o := flags.Render(c)
		o.MaxNodes, o.Notation = flags.maxNodes, notation
		return render.HerbrandBase(c.Showing(), w, classification, format, o)
	}, p)
}
