package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

type examFlags struct {
	lessons.Exam
	roster, key, format string
}

func lessonsExamCommand() *cobra.Command {
	f := examFlags{format: "latex"}
	cmd := &cobra.Command{
		Use:   "exam LESSON --roster CSV --key FILE -o DIR",
		Short: "Write an exam paper and an answer key for each student",
		Long: `Exam gives each student of the roster one variant of each exercise. It writes their
papers and answer keys in DIR, one by one and all together, with the record that
"lucarne grade --exam DIR" needs.

The key decides who gets what. If its file does not exist, a random one is written
there. The same key gives a student the same paper, whoever else is in the roster.`,
		Example:           `  lucarne lessons exam final.md --roster class.csv --key final.key -o final`,
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 || f.roster == "" || f.key == "" || !console.IsFile(f.Dir) {
				return words.Errorf("exam takes a lesson, a roster, a key and a folder, as in: lucarne lessons exam final.md --roster class.csv --key final.key -o final")
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error { return f.write(ctx, c, args[0]) })
		},
	}
	cmd.Flags().StringVar(&f.roster, "roster", "", "the class list, a `CSV` file with the columns name and id")
	cmd.Flags().StringVar(&f.key, "key", "", "the secret key's `FILE`, which is made if it does not exist")
	cmd.Flags().StringVarP(&f.Dir, "output", "o", "", "write in the folder `DIR`")
	cmd.Flags().StringVar(&f.Title, "title", "", "put `TEXT` at the head of each paper")
	flagvalue.Choice(cmd, &f.format, "format", []string{"latex", "markdown"}, "the format of the papers and keys")
	complete.Flag(cmd, "roster", complete.Files("csv"))
	return cmd
}

func (f *examFlags) write(ctx context.Context, c *console.Console, name string) error {
	all, err := teaching.Open(c, []string{name})
	if err != nil {
		return err
	} else if len(all) != 1 {
		return words.Errorf("%s holds %d lessons, and an exam is one", name, len(all))
	}
	f.Lesson, f.LaTeX, f.Language = all[0], f.format == "latex", teaching.Language(ctx, c.Words, all[0])
	if f.Roster, err = engine.ReadFile(f.roster); err != nil {
		return err
	}
	f.Key, err = engine.ReadFile(f.key)
	isNew := errors.Is(err, fs.ErrNotExist)
	if isNew {
		f.Key = engine.Source{Name: f.key, Text: lessons.NewExamKey()}
	} else if err != nil {
		return err
	}
	f.Earlier, _ = engine.ReadFile(filepath.Join(f.Dir, lessons.ExamRecord)) // There may be none.
	files, err := f.Files(ctx)
	if err != nil {
		return teaching.Report(c, err)
	}
	if isNew {
		if err := os.WriteFile(f.key, []byte(f.Key.Text), 0o600); err != nil {
			return words.Errorf("cannot write %s: %s", f.key, errors.Unwrap(err))
		}
		c.Remark(words.New("Wrote a new key in %s. Keep it, and keep it from the students.", f.key))
	}
	if err := teaching.WriteFiles(c, f.Dir, files); err != nil {
		return err
	}
	c.Remark(words.New("Wrote the papers and the answer keys in %s. To mark the answers:\n  lucarne grade %s SUBMISSIONS --exam %[1]s", f.Dir, name))
	return nil
}
