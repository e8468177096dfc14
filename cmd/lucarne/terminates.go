package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() { subcommands = append(subcommands, terminatesCommand) }

func terminatesCommand() *cobra.Command {
	var flags load.Flags
	var modes []string
	cmd := &cobra.Command{
		Use:   "terminates FILE...",
		Short: "Prove that every query of a mode ends, or give one that loops",
		Long: `A mode marks each argument i (any ground term) or o (any term). It terminates
when the standard tree of every such query is finite, so that asking for all the
answers comes to an end. The verdict is terminates, with the reason; loops, with
a query to open in the tracer; or unknown.

Without --mode it gives, for each predicate, the modes with the fewest inputs
that terminate, and a query that loops for the others.

The exit status is 0 whatever the verdict.`,
		Example: `  lucarne terminates family.pl
  lucarne terminates family.pl --mode 'ancestor(i,o)' --json`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				p, err := flags.Load(ctx, c, files)
				if err != nil {
					return err
				}
				groups, err := judgeModes(ctx, c, p.Program, modes)
				if err != nil {
					return err
				}
				format := render.FormatText
				if flags.JSON {
					format = render.FormatJSON
				}
				if len(groups) == 0 {
					c.Remark(console.Note(words.New("the program defines no predicate")))
				}
				return render.Modes(c, groups, format, flags.Render(c))
			})
		},
	}
	flags.Register(cmd, plainSteps)
	cmd.Flag("answers").Hidden, cmd.Flag("query").Hidden = true, true // A mode stands for all its queries and answers.
	cmd.Flags().StringArrayVar(&modes, "mode", nil, "judge only `MODE`, such as 'app(i,o,o)'; may be repeated")
	return cmd
}

// judgeModes gives each mode that is asked for the command's whole budget.
func judgeModes(ctx context.Context, c *console.Console, p *engine.Program, texts []string) ([]semantics.PredicateModes, error) {
	if len(texts) == 0 {
		return semantics.Modes(ctx, p)
	}
	var group semantics.PredicateModes
	for _, text := range texts {
		mode, err := semantics.ParseMode(p, text)
		if err != nil {
			return nil, err
		}
		j, err := semantics.Terminates(c.Afresh(), p, mode)
		if err != nil {
			return nil, err
		}
		group.Modes = append(group.Modes, j)
	}
	return []semantics.PredicateModes{group}, nil
}
