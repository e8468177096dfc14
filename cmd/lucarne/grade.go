package main

import (
	"context"
	"maps"
	"os"
	"os/signal"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/heap"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/marks"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

func init() { subcommands = append(subcommands, gradeCommand) }

func gradeCommand() *cobra.Command {
	options := lessons.GradeOptions{MaxSteps: 200_000, MaxTime: 10 * time.Second, MaxMemory: 256 << 20}
	var out marks.Output
	var worker bool
	cmd := &cobra.Command{
		Use:   "grade LESSON[:EXERCISE] DIR",
		Short: "Mark a folder of submissions against an exercise",
		Long: `Grade marks each file or subfolder of DIR as one student's answer, and gives a
row of CSV or JSON for each, sorted by name. LESSON is a lesson's file or an id
of the course; EXERCISE may be left out when the lesson has only one.

A status is correct or wrong; step-limit, time-limit or memory-limit when a
limit came before a verdict; or empty, unreadable, ambiguous or crash. Each
submission has its own limits, and reads no file outside its own subfolder.

The exit status is 0 whatever the marks.`,
		Example: `  lucarne grade week3.md:reverse submissions -o marks.csv
  lucarne grade week3.md submissions --file 'ex2*.pl' --max-time 30s --json`,
		ValidArgsFunction: complete.Grade,
		RunE: func(cmd *cobra.Command, args []string) error {
			if worker {
				signal.Ignore(os.Interrupt) // The parent would take it for a crash.
				heap.Tune(options.MaxMemory)
				return lessons.ServeGrade(os.Stdin, os.Stdout)
			}
			if len(args) != 2 {
				return words.Errorf("grade takes a lesson and a folder, as in: lucarne grade week3.md:reverse submissions")
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return grade(ctx, c, args[0], args[1], options, &out)
			})
		},
	}
	out.Register(cmd)
	cmd.Flags().StringVar(&options.File, "file", "", "mark the file named `PATTERN` in each subfolder, such as 'ex2*.pl'")
	flagvalue.Count(cmd, &options.MaxSteps, "max-steps", "stop each query or directive of a submitted program after `N` steps (0: no limit)")
	cmd.Flags().Var(flagvalue.Time(&options.MaxTime), "max-time", "stop marking a submission after `TIME` (0: no limit)")
	flagvalue.Size(cmd, &options.MaxMemory, "max-memory", "stop marking a submission that holds `SIZE` of memory (0: no limit)")
	flagvalue.Count(cmd, &options.Jobs, "jobs", "mark `N` submissions at once (0: one for each core)")
	cmd.Flags().BoolVar(&worker, "worker", false, "serve the grade that started this process")
	cobra.CheckErr(cmd.Flags().MarkHidden("worker"))
	return cmd
}

func grade(ctx context.Context, c *console.Console, argument, dir string, o lessons.GradeOptions, out *marks.Output) error {
	lesson, exercise, err := marks.Exercise(argument)
	if err != nil {
		return err
	}
	if o.Skip, err = out.Prepare(lesson.File); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	o.Worker = []string{self, "grade", "--worker", "--max-memory", strconv.FormatInt(o.MaxMemory, 10)}
	o.Words, o.Words.Advice = c.Words, maps.Clone(c.Words.Advice)
	o.Words.Advice[lessons.AnswerFile] = words.New("choose with `--file`")
	o.Progress = func(done, total int) { c.Progress(words.New("Marked %d of %d.", done, total)) }
	report, err := lesson.Grade(ctx, exercise, dir, o)
	if err != nil {
		return err
	}
	if err := out.Write(c, report); err != nil {
		return err
	}
	if len(report.Skipped) > 0 {
		c.Remark(words.New("Skipped, as not submissions: %s", words.List(report.Skipped...)))
	}
	c.Remark(report.SummaryWords())
	return nil
}
