package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

// whySteps is the default budget of a query that is run several times over.
const whySteps = 200_000

// whyNodes is the default size of its proof.
const whyNodes = 60

func init() { subcommands = append(subcommands, whyCommand) }

func whyCommand() *cobra.Command {
	var flags load.Flags
	var strategy load.StrategyFlags
	maxNodes, answer := whyNodes, 1
	cmd := &cobra.Command{
		Use:   "why [FILE...]",
		Short: "Explain why a query succeeds, fails or loops",
		Long: `Why explains a success by its proof tree, a repeated answer by where its proofs
part, an error by its callers, a failure by its dead ends and a more general
program that still fails, and a loop by a fragment that still loops and an order
of the goals that ends. It also tells green cuts from red ones.

Every fragment shown has been run. When the budget runs out, the verdict is
unknown. The exit status is 0 whatever the verdict.`,
		Example: `  lucarne why family.pl -q 'ancestor(ada, X)'
  lucarne why family.pl -q 'ancestor(ada, X)' --answer 2 --json`,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				p, query, err := flags.LoadQuery(ctx, c, files)
				if err != nil {
					return err
				}
				x, err := semantics.Why(ctx, p.Program, query, strategy.Strategy())
				if err != nil {
					return p.Refused(err)
				}
				if cmd.Flags().Changed("answer") {
					if x, err = x.Proving(answer); err != nil {
						return err
					}
				}
				format, o := render.FormatText, flags.Render(c)
				if o.MaxNodes = maxNodes; flags.JSON {
					format = render.FormatJSON
				}
				return render.Why(c.Showing(), c, x, format, o)
			})
		},
	}
	flags.Register(cmd, whySteps)
	cmd.Flag("answers").Hidden = true // The whole search is explained.
	strategy.Register(cmd)
	flagvalue.Count(cmd, &maxNodes, "max-nodes", "fit the proof tree in `N` nodes (0: no limit)")
	flagvalue.Count(cmd, &answer, "answer", "show the proof of answer number `N`, in the order found")
	return cmd
}
