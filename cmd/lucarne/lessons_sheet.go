package main

import (
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

type sheetFlags struct {
	lessons.Sheet
	seed                 uint64
	course               bool
	format, part, output string
}

func lessonsSheetCommand() *cobra.Command {
	f := sheetFlags{Sheet: lessons.Sheet{Practice: 2}, seed: 1, part: "both"}
	cmd := &cobra.Command{
		Use:   "sheet [LESSON|DIR...]",
		Short: "Write a printable exercise sheet and its answer key",
		Long: `Sheet writes the exercises of the lessons, then generated practice, then an answer
key with trees, which begins a new page. With no lesson there is only practice.

The seed draws the practice, and the exercises that --pick keeps. The same seed
gives the same sheet, so --part key can print the answers later.`,
		Example: `  lucarne lessons sheet --seed 7 -o sheet.tex
  lucarne lessons sheet week1 --pick 5 --part questions -o sheet.md
  lucarne lessons sheet --kinds unifier,tree --practice 4`,
		ValidArgsFunction: complete.Lessons,
		RunE: func(cmd *cobra.Command, names []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error { return f.write(ctx, c, names) })
		},
	}
	flagvalue.Count(cmd, &f.seed, "seed", "write the sheet number `N`")
	flagvalue.Count(cmd, &f.Pick, "pick", "keep `N` of the lessons' exercises, at random (0: all)")
	flagvalue.Count(cmd, &f.Practice, "practice", "generate `N` exercises of each kind")
	flagvalue.Choices(cmd, &f.Kinds, "kinds", lessons.PracticeKinds(), "the kinds of practice, by default those of the lessons")
	flagvalue.Choice(cmd, &f.format, "format", []string{"markdown", "latex"}, "the format, by default that of OUT's extension, else markdown")
	flagvalue.Choice(cmd, &f.part, "part", []string{"both", "questions", "key"}, "what to write")
	cmd.Flags().BoolVar(&f.course, "course", false, "take the exercises of the whole built-in course")
	cmd.Flags().StringVar(&f.Title, "title", "", "put `TEXT` at the head of the sheet")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write to the file `OUT` instead of standard output")
	complete.Flag(cmd, "output", complete.Files("md", "tex"))
	return cmd
}

func (f *sheetFlags) write(ctx context.Context, c *console.Console, names []string) (err error) {
	if console.IsFile(f.output) && f.format == "" {
		formats := map[string]string{".md": "markdown", ".markdown": "markdown", ".tex": "latex"}
		if f.format = formats[strings.ToLower(filepath.Ext(f.output))]; f.format == "" {
			return words.Errorf("the extension of %s names no format; use .md or .tex, or add --format with markdown or latex", f.output)
		}
	}
	if f.course {
		names = append([]string{""}, names...)
	}
	if f.Lessons, err = teaching.Open(c, names); err != nil {
		return err
	}
	for _, l := range f.Lessons {
		if load.IsInput(f.output, []string{l.File}) {
			return words.Errorf("%s is one of the lessons; give -o another name", f.output)
		}
	}
	f.Language, f.Dir = teaching.Language(ctx, c.Words, f.Lessons...), filepath.Dir(f.output)
	f.Seed, f.LaTeX, f.NoKey, f.NoQuestions = f.seed, f.format == "latex", f.part == "questions", f.part == "key"
	return teaching.Report(c, c.WriteTo(f.output, func(w io.Writer) error { return f.Write(ctx, w) }))
}
