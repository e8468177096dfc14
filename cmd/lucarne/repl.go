package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/repl"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui"
)

func init() { subcommands = append(subcommands, replCommand) }

func replCommand() *cobra.Command {
	var flags load.Flags
	var record load.RecordFlags
	cmd := &cobra.Command{
		Use:   "repl [FILE...]",
		Short: "Ask queries at the ?- prompt",
		Long: `Repl is the classic top level. Off a terminal it takes the queries from standard
input, and prints each with all its answers.

` + repl.Help().String(),
		Example: `  lucarne repl family.pl
  lucarne repl family.pl < queries.txt`,
		RunE: func(cmd *cobra.Command, files []string) error {
			if flags.JSON {
				return words.Errorf("repl prints no JSON; use lucarne run --json")
			}
			if slices.Contains(files, load.Stdin) {
				return words.Errorf("repl reads its queries from standard input, so the program must be in a file")
			}
			ownSteps := cmd.Flags().Changed("max-steps")
			screen := func(show func(context.Context, tui.Config) error) repl.Screen {
				return func(ctx context.Context, query string, files []string, sources []engine.Source) error {
					config := screenConfig(ctx, &flags, query)
					config.Trace = record.Options()
					if !ownSteps {
						config.Options.MaxSteps = recordedSteps
					}
					return show(ctx, withSources(config, files, sources))
				}
			}
			debug := func(ctx context.Context, c tui.Config) error { return tui.Debug(ctx, c, semantics.Oracle{}) }
			why := func(ctx context.Context, c *console.Console, p *load.Program, query string) error {
				o := p.Options()
				if o.Input = nil; !ownSteps {
					o.MaxSteps, ctx = whySteps, budget.With(ctx, budget.ForCommand())
				}
				x, err := semantics.Why(ctx, p.WithOptions(o), query, engine.Strategy{})
				if err != nil {
					return p.Refused(err)
				}
				drawing := flags.Render(c)
				drawing.MaxNodes = whyNodes
				return render.Why(c.Showing(), c, x, render.FormatText, drawing)
			}
			return repl.Run(cmd.Context(), repl.Config{
				Flags: &flags, Files: files, Tracer: screen(tui.Run), Debugger: screen(debug), Why: why, Editor: tui.Editor,
				Help: func(ctx context.Context, c *console.Console, subject string) error {
					return describe(ctx, c, cmd.Root(), subject)
				},
			})
		},
	}
	flags.RegisterPlain(cmd, plainSteps)
	record.RegisterStandard(cmd)
	cmd.Flags().Lookup("json").Hidden = true
	for _, name := range []string{"max-depth", "enter-library"} {
		cmd.Flags().Lookup(name).Usage = "in the tracer, " + cmd.Flags().Lookup(name).Usage
	}
	cmd.Flags().Lookup("query").Usage = "a `QUERY` to run before the first prompt"
	cmd.Flags().Lookup("answers").Usage = "off a terminal, stop each query after `N` answers (0: all)"
	return cmd
}
