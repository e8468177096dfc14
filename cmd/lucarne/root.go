package main

import (
	"context"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/tui"
)

func rootCommand() *cobra.Command {
	var flags treeFlags
	cmd := &cobra.Command{
		Use:   "lucarne [FILE...]",
		Short: "Step through a Prolog proof, forwards and backwards",
		Long: `Lucarne shows how Prolog runs a query.

With no argument it opens the home screen: a course, practice, examples and the
programs of this folder.

Given files, it opens the tracer: step with the arrow keys, and press ? for the
other keys. Off a terminal it prints the SLD tree instead.

Without -q it takes the first query written in the files as "?- goal." or
"% ?- goal.". The file - is standard input.

"lucarne examples --save" writes the programs that the help uses into this folder.`,
		Example: `  lucarne
  lucarne family.pl
  lucarne family.pl -q 'ancestor(ada, X)'`,
		Args:                       cobra.ArbitraryArgs,
		SuggestionsMinimumDistance: 2,
		RunE: func(cmd *cobra.Command, files []string) error {
			if len(files) == 0 && flags.Query == "" {
				return welcome(cmd.Context(), &flags)
			}
			if err := mistypedCommand(cmd, files); err != nil {
				return err
			}
			if flags.JSON || !console.Interactive(slices.Contains(files, load.Stdin)) {
				return flags.draw(cmd.Context(), files)
			}
			return openTracer(cmd.Context(), &flags, files)
		},
	}
	flags.register(cmd)
	return cmd
}

var offTerminal = words.New(`Lucarne shows how Prolog runs a query. On a terminal, "lucarne" opens a home
screen with a course, practice and examples. Without one:

  lucarne learn                     list the lessons
  lucarne learn 1                   print the first
  lucarne examples                  list the example programs
  lucarne run FILE -q QUERY         print the answers
  lucarne tree FILE -q QUERY        print the SLD tree
  lucarne --help                    list every command`)

func welcome(ctx context.Context, flags *treeFlags) error {
	switch {
	case flags.JSON:
		return words.Errorf("--json needs a program: name a file, or give a query with -q")
	case console.Interactive(false):
		return tui.Learn(ctx, "", flags.config(ctx))
	}
	return console.Run(ctx, func(_ context.Context, c *console.Console) error {
		c.Say(offTerminal)
		return nil
	})
}

func (f *treeFlags) config(ctx context.Context) tui.Config {
	config := screenConfig(ctx, &f.Flags, f.Query)
	config.Trace = f.record.Options()
	return config
}

// screenConfig passes the common flags on to the terminal interface.
func screenConfig(ctx context.Context, f *load.Flags, query string) tui.Config {
	return tui.Config{Query: query, Decoder: f.Decoder, Options: f.Start(), ASCII: f.ASCII, Words: console.Words(ctx)}
}

func openTracer(ctx context.Context, flags *treeFlags, files []string) error {
	// Reading now reports an unreadable file before the screen is taken over.
	sources, err := flags.Sources(files)
	if err != nil {
		return err
	}
	return showTracer(ctx, flags.config(ctx), files, sources)
}

// showTracer opens the tracer on the sources that were read from files.
func showTracer(ctx context.Context, config tui.Config, files []string, sources []engine.Source) error {
	return tui.Run(ctx, withSources(config, files, sources))
}

// withSources has a screen watch those of the sources that it can read again.
func withSources(config tui.Config, files []string, sources []engine.Source) tui.Config {
	for _, source := range sources {
		if info, err := os.Stat(source.Name); err == nil && info.Mode().IsRegular() && slices.Contains(files, source.Name) {
			config.Files = append(config.Files, source.Name)
		} else {
			config.Sources = append(config.Sources, source) // a pipe can be read only once
		}
	}
	return config
}
