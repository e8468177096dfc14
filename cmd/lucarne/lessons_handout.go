package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func lessonsHandoutCommand() *cobra.Command {
	var output string
	cmd := &cobra.Command{
		Use:   "handout LESSON|DIR...",
		Short: "Write the students' copy of a lesson, without its solutions",
		Long: `Handout writes a copy of each lesson that has no reference, no hidden query and no
comment on an exercise. "lucarne learn" still checks the queries that it shows.`,
		Example: `  lucarne lessons handout week3.md -o students
  lucarne lessons handout week1 -o week1.zip`,
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, names []string) error {
			if len(names) == 0 {
				return words.Errorf("handout takes a lesson, as in: lucarne lessons handout week3.md -o students")
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				all, err := teaching.Open(c, names)
				if err != nil {
					return err
				}
				return teaching.Handout(ctx, c, all, output)
			})
		},
	}
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to `OUT`, a folder, a .zip or a .md file, instead of standard output")
	return cmd
}
