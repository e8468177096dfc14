package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() { subcommands = append(subcommands, classifyCommand) }

func classifyCommand() *cobra.Command {
	var flags load.Flags
	options := semantics.ClassifyOptions{Depth: -1, MaxSteps: -1}
	cmd := &cobra.Command{
		Use:   "classify FILE...",
		Short: "Sort the ground atoms into SSP, SS, FF and FFP",
		Long: `Classify runs the standard and the fair interpreter on each ground atom over the
program's own symbols, and shows both verdicts and the sets that the atom is
proved to be in. Trees are finite, and a predicate without a clause fails.

Exit status: 0 done; 2 bad usage, unreadable input, or too many atoms.`,
		Example: `  lucarne classify loops.pl --atom-depth 2
  lucarne classify loops.pl --max-steps 100000 --json`,
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) == 0 {
				return errors.New("no file to classify: name one, or - for standard input")
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return classify(ctx, c, &flags, options, files)
			})
		},
	}
	flags.RegisterGround(cmd, plainSteps)
	flagvalue.Count(cmd, &options.Depth, "atom-depth", "list the atoms whose arguments have depth at most `D` (default: up to 2, while the table is short)")
	flagvalue.Count(cmd, &options.MaxSteps, "max-steps", "stop each search after `N` steps (0: no limit; default: 5000, or fewer for many atoms)")
	return cmd
}

func classify(ctx context.Context, c *console.Console, flags *load.Flags, options semantics.ClassifyOptions, files []string) error {
	p, err := flags.Load(ctx, c, files)
	if err != nil {
		return err
	}
	classification, err := semantics.Classify(ctx, p.Program, options)
	if err != nil {
		return err
	}
	if flags.JSON {
		return render.ClassificationJSON(c, classification)
	}
	return render.Classification(c, classification)
}
