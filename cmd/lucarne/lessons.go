package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

func init() { subcommands = append(subcommands, lessonsCommand) }

func lessonsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "lessons",
		Short: "List, verify, start, print and hand out lessons",
		Long: `These commands are for teachers. A lesson is a Markdown file whose fenced blocks
are programs, live queries and exercises; "lucarne learn" runs it.

A LESSON is a file, a folder of files, or the id or the number of a lesson of the
built-in course.`,
		Example: `  lucarne lessons list
  lucarne lessons new week1/01-lists.md
  lucarne lessons verify week1
  lucarne lessons sheet week1 --seed 7 -o sheet.tex`,
		SuggestionsMinimumDistance: 2,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				return didYouMean(words.Errorf("%s is not a command of lucarne lessons", args[0]), cmd.SuggestionsFor(args[0]))
			}
			return cmd.Help()
		},
	}
	cmd.AddCommand(lessonsListCommand(), lessonsVerifyCommand(), lessonsNewCommand(), lessonsSheetCommand(), lessonsHandoutCommand(), lessonsExamCommand())
	return cmd
}

// orCourse stands for the built-in course when no lesson is named.
func orCourse(names []string) []string {
	if len(names) == 0 {
		return []string{""}
	}
	return names
}

func lessonsListCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "list [LESSON|DIR...]",
		Short: "List the lessons of the course, or of a folder",
		Example: `  lucarne lessons list
  lucarne lessons list week1 --json`,
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, names []string) error {
			return console.Run(cmd.Context(), func(_ context.Context, c *console.Console) error {
				all, err := teaching.Open(c, orCourse(names))
				if len(all) == 0 {
					return err
				}
				return cmp.Or(teaching.List(c, all, asJSON), err)
			})
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func lessonsVerifyCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "verify [LESSON|DIR...]",
		Short: "Check every program, example and exercise",
		Long: `Verify checks that every program loads, that every example gets the verdict that
its block names, and that each exercise accepts its solution and refuses its
starting point. With no argument it checks the built-in course.

Exit status: 0 nothing found, or only warnings; 2 errors, or unreadable input.`,
		Example: `  lucarne lessons verify week1
  lucarne lessons verify week1/01-lists.md`,
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, names []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return teaching.Verify(ctx, c, orCourse(names))
			})
		},
	}
}

func lessonsNewCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "new [FILE|DIR]",
		Short: "Start a lesson from a template",
		Long: `New writes a short lesson that shows the common kinds of block and of exercise.
The file is lesson.md unless you name another. It never replaces a file.`,
		Example:           `  lucarne lessons new week1/01-lists.md`,
		Args:              atMostOne(words.New("one file or folder")),
		ValidArgsFunction: complete.Files("md"),
		RunE: func(cmd *cobra.Command, args []string) error {
			return console.Run(cmd.Context(), func(_ context.Context, c *console.Console) error {
				file, err := lessons.Create(append(args, "")[0])
				if err == nil {
					c.Say(words.New("Wrote %s. After editing it:\n  lucarne lessons verify %[1]s\n  lucarne learn %[1]s", file))
				}
				return err
			})
		},
	}
}
