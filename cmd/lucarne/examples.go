package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/examples"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

func init() { subcommands = append(subcommands, examplesCommand) }

func examplesCommand() *cobra.Command {
	var save bool
	cmd := &cobra.Command{
		Use:   "examples [NAME...]",
		Short: "List, print or save the example programs",
		Long: `Examples lists the example programs that are built in, or prints those named.
With --save it writes them, or all of them, into the current folder, and never
replaces a file that you have changed.`,
		Example: `  lucarne examples
  lucarne examples family.pl | lucarne tree -
  lucarne examples --save family.pl cut.pl`,
		ValidArgsFunction: complete.Words(examples.Names()...),
		RunE: func(cmd *cobra.Command, names []string) error {
			samples, err := samplesNamed(names)
			if err != nil {
				return err
			}
			return console.Run(cmd.Context(), func(_ context.Context, c *console.Console) error {
				switch {
				case save:
					return examples.Save(c, samples)
				case len(names) == 0:
					return examples.List(c, samples)
				}
				for _, s := range samples {
					c.Print(s.Source.Text)
				}
				return nil
			})
		},
	}
	cmd.Flags().BoolVar(&save, "save", false, "write the examples into the current folder")
	return cmd
}

// samplesNamed returns all the examples when there is no name.
func samplesNamed(names []string) (samples []lessons.Sample, err error) {
	if len(names) == 0 {
		return lessons.Samples(), nil
	}
	for _, name := range names {
		s, ok := examples.Find(name)
		if !ok {
			return nil, words.Errorf(`%s is not an example; "lucarne examples" lists them`, name)
		}
		samples = append(samples, s)
	}
	return samples, nil
}
