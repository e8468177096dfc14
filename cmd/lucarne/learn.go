package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/tui"
)

func init() { subcommands = append(subcommands, learnCommand) }

func learnCommand() *cobra.Command {
	var flags treeFlags
	var from, to string
	flags.register(&cobra.Command{}) // for the tracer's defaults; a lesson sets its own strategy
	cmd := &cobra.Command{
		Use:   "learn [LESSON|DIR]",
		Short: "Take the course, or a teacher's lessons",
		Long: `Learn opens the built-in course, one of its lessons by id or number, a lesson's
file, or a teacher's folder of lessons. Off a terminal it prints the lesson,
without hints or solutions, or lists the lessons.

Progress is saved in your data folder, or in $LUCARNE_DATA if that is set.
--export and --import carry it to and from the site, or another computer.`,
		Example: `  lucarne learn
  lucarne learn 3
  lucarne learn week1
  lucarne learn 1 | less
  lucarne learn --export progress.json`,
		Args:              atMostOne(words.New("one lesson or folder")),
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, args []string) error {
			name := orCourse(args)[0]
			if from != "" || to != "" {
				return console.Run(cmd.Context(), func(_ context.Context, c *console.Console) error {
					kept, course, err := tui.Progress(name)
					if err != nil {
						return teaching.Report(c, err)
					}
					return teaching.Transfer(c, kept, course, from, to)
				})
			}
			if console.Interactive(false) {
				config := flags.config(cmd.Context())
				all, _ := lessons.Open(name) // Learn reports the faults.
				config.Words.Language = teaching.Language(cmd.Context(), config.Words, all...)
				return tui.Learn(cmd.Context(), name, config)
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return teaching.Print(ctx, c, name)
			})
		},
	}
	cmd.Flags().BoolVar(&flags.ASCII, "ascii", false, "draw with ASCII characters only")
	cmd.Flags().StringVar(&from, "import", "", "merge the progress in `FILE` with yours, and do nothing else")
	cmd.Flags().StringVar(&to, "export", "", "write your progress to `FILE`, and do nothing else")
	return cmd
}
