package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// comparedSteps is the default budget of each side of a comparison.
const comparedSteps = 200_000

type compareFlags struct {
	load.Flags
	pair     load.PairFlags
	with     []string
	rival    string
	maxNodes int
	output   output.Flags
	notation output.NotationFlags
}

func init() { subcommands = append(subcommands, compareCommand) }

func compareCommand() *cobra.Command {
	flags := compareFlags{Flags: load.Flags{Answers: 20}, maxNodes: 20}
	cmd := &cobra.Command{
		Use:   "compare [FILE...]",
		Short: "Run a query under two interpreters, or in two versions of a program",
		Long: `Compare runs a query under the standard and the fair interpreter. It prints the
verdict, the answers and the tree of each, the step at which they part, and why.
In a picture the trees stand side by side, and the node at which they part is marked.

--left and --right pick any two interpreters; --interpreter, --select and
--search describe the right one. With --with, the right side runs another version
of the program, and those three flags describe both sides. With --with-query, it
runs another query in the same way, such as another labelling. Runs that have
finite domains also get their counts of nodes and failures.

The exit status is 0 whatever the verdicts are.`,
		Example: `  lucarne compare fairness.pl -q 'linked(quay, Where)'
  lucarne compare fairness.pl -o both.svg
  lucarne compare family.pl --left rightmost/depth --right leftmost/deepening
  lucarne compare loop.pl --with tabling.pl -q 'route(mill, X)'`,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return flags.compare(ctx, c, files)
			})
		},
	}
	flags.Register(cmd, comparedSteps)
	flags.pair.Register(cmd)
	flags.output.Register(cmd)
	flags.notation.RegisterTrees(cmd)
	cmd.Flags().StringArrayVar(&flags.with, "with", nil, "a `FILE` of the second version of the program; repeat it for several")
	cmd.Flags().StringVar(&flags.rival, "with-query", "", "the `QUERY` of the second side, if it is another")
	complete.Flag(cmd, "with", complete.Programs)
	flagvalue.Count(cmd, &flags.maxNodes, "max-nodes", "fit each tree in `N` nodes (0: no limit)")
	return cmd
}

func (f *compareFlags) compare(ctx context.Context, c *console.Console, files []string) error {
	if slices.Contains(files, load.Stdin) && slices.Contains(f.with, load.Stdin) {
		return words.Errorf("standard input can hold only one of the two versions")
	}
	format, err := f.output.Format(f.JSON)
	if err != nil {
		return err
	}
	notation, err := f.notation.Notation(format)
	if err != nil {
		return err
	}
	first, query, err := f.LoadQuery(ctx, c, files)
	if err != nil {
		return err
	}
	second := first
	if len(f.with) > 0 {
		if second, err = f.Load(ctx, c, f.with); err != nil {
			return err
		}
	}
	if notation, err = f.notation.Resolve(notation, first, second); err != nil {
		return err
	}
	strategies := f.pair.Strategies(second != first || f.rival != "")
	sides := [2]semantics.Side{{Program: first.Program, Strategy: strategies[0]}, {Program: second.Program, Strategy: strategies[1], Query: f.rival}}
	result, err := semantics.Compare(ctx, query, sides, f.Answers)
	if err != nil {
		return first.Refused(err)
	}
	o := f.Render(c)
	o.MaxNodes, o.Notation = f.maxNodes, notation
	return f.output.Write(c, func(w io.Writer) error {
		return render.Comparison(c.Showing(), w, result, format, o)
	}, first, second)
}
