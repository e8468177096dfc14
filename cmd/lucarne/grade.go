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
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

func init() { subcommands = append(subcommands, gradeCommand) }

func gradeCommand() *cobra.Command {
	options := lessons.GradeOptions{MaxSteps: 200_000, MaxTime: 10 * time.Second, MaxMemory: 256 << 20}
	var out marks.Output
	var class marks.Class
	var worker bool
	cmd := &cobra.Command{
		Use:   "grade LESSON[:EXERCISE] DIR",
		Short: "Mark a class's submissions against an assignment or one exercise",
		Long: `Grade marks the submissions in DIR: a folder with a file, a subfolder or a zip for
each student, or the zip that Moodle or Canvas gives. LESSON is a lesson's file or
an id of the course.

With LESSON alone there is a row of CSV or JSON for each student, with the points
of each exercise and the total, and a summary on standard error. With EXERCISE,
or a lesson of format 1 that has only one, a row has that exercise's feedback.

A status is correct or wrong; step-limit, time-limit or memory-limit when a
limit came before a verdict; review for an open question; or empty, unreadable,
ambiguous or crash. Each answer has its own limits, and reads no other
student's file.

The exit status is 0 whatever the marks.`,
		Example: `  lucarne grade week3.md submissions -o marks.csv --feedback feedback.zip
  lucarne grade week3.md:reverse submissions --file 'ex2*.pl' --max-time 30s --json`,
		ValidArgsFunction: complete.Grade,
		RunE: func(cmd *cobra.Command, args []string) error {
			if worker {
				signal.Ignore(os.Interrupt) // The parent would take it for a crash.
				heap.Tune(options.MaxMemory)
				return lessons.ServeGrade(os.Stdin, os.Stdout)
			}
			if len(args) != 2 {
				return words.Errorf("grade takes a lesson and a folder, as in: lucarne grade week3.md submissions")
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return grade(ctx, c, args[0], args[1], options, &out, &class)
			})
		},
	}
	out.Register(cmd)
	class.Register(cmd)
	cmd.Flags().StringVar(&options.File, "file", "", "mark the file named `PATTERN` in each subfolder, such as 'ex2*.pl'")
	flagvalue.Count(cmd, &options.MaxSteps, "max-steps", "stop each query or directive of a submitted program after `N` steps (0: no limit)")
	cmd.Flags().Var(flagvalue.Time(&options.MaxTime), "max-time", "stop marking an answer after `TIME` (0: no limit)")
	flagvalue.Size(cmd, &options.MaxMemory, "max-memory", "stop marking an answer that holds `SIZE` of memory (0: no limit)")
	flagvalue.Count(cmd, &options.Jobs, "jobs", "mark `N` answers at once (0: one for each core)")
	cmd.Flags().BoolVar(&worker, "worker", false, "serve the grade that started this process")
	cobra.CheckErr(cmd.Flags().MarkHidden("worker"))
	return cmd
}

func grade(ctx context.Context, c *console.Console, argument, dir string, o lessons.GradeOptions, out *marks.Output, class *marks.Class) error {
	lesson, exercise, err := marks.Exercise(argument, class.IsUsed())
	if err != nil {
		return err
	}
	if o.Skip, err = out.Prepare(lesson.File, class); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	o.Worker = []string{self, "grade", "--worker", "--max-memory", strconv.FormatInt(o.MaxMemory, 10)}
	o.Words, o.Words.Advice = c.Words, maps.Clone(c.Words.Advice)
	o.Words.Language = teaching.Language(ctx, c.Words, lesson)
	o.Words.Advice[lessons.AnswerFile] = words.New("choose with `--file`")
	o.Progress = func(done, total int) { c.Progress(words.New("Marked %d of %d.", done, total)) }
	if exercise == nil {
		return class.Grade(ctx, c, lesson.In(o.Words.Language), dir, o, out)
	}
	report, err := lesson.Grade(ctx, exercise, dir, o)
	if err != nil {
		return err
	}
	return out.Write(c, report, report.Skipped)
}
