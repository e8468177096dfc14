package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/repl"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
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
			tracer := func(ctx context.Context, query string, files []string, sources []engine.Source) error {
				config := tui.Config{Query: query, Options: flags.Start(), Trace: record.Options(), ASCII: flags.ASCII, Words: console.Words(ctx)}
				if !cmd.Flags().Changed("max-steps") {
					config.Options.MaxSteps = recordedSteps
				}
				return showTracer(ctx, config, files, sources)
			}
			return repl.Run(cmd.Context(), repl.Config{Flags: &flags, Files: files, Tracer: tracer})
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
