package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/render"
)

type graphFlags struct {
	load.Flags
	output     output.Flags
	notation   output.NotationFlags
	predicates []string
}

func init() { subcommands = append(subcommands, graphCommand) }

func graphCommand() *cobra.Command {
	var flags graphFlags
	cmd := &cobra.Command{
		Use:   "graph FILE...",
		Short: "Draw which predicates call which",
		Long: `Graph draws the dependency graph of a program: an arrow from each predicate to
those that it calls, apart from built-ins and the library. A recursive call is
heavy. A call through a negation, or an aggregate such as findall, is dashed.`,
		Example: `  lucarne graph family.pl
  lucarne graph negation.pl -o graph.svg`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return flags.draw(ctx, c, files)
			})
		},
	}
	flags.RegisterGround(cmd, plainSteps)
	flags.output.Register(cmd)
	flags.notation.RegisterFigure(cmd)
	cmd.Flags().StringSliceVar(&flags.predicates, "predicate", nil, "keep only what `NAME/ARITY` depends on")
	return cmd
}

func (f *graphFlags) draw(ctx context.Context, c *console.Console, files []string) error {
	format, err := f.output.Format(f.JSON)
	if err != nil {
		return err
	}
	notation, err := f.notation.Notation(format)
	if err != nil {
		return err
	}
	p, err := f.Load(ctx, c, files)
	if err != nil {
		return err
	}
	options := f.Render(c)
	options.Notation = notation
	return f.output.Write(c, func(w io.Writer) error {
		return render.Dependencies(c.Showing(), w, p.Program, f.predicates, format, options)
	}, p)
}
