package marks

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/teaching"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

// A Class is the flags that only a whole assignment takes.
type Class struct {
	roster, exam, worksheet, feedback string
	reveal, gradescope                bool
}

// Register defines the flags on a command.
func (f *Class) Register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.feedback, "feedback", "", "write each student's feedback in the folder or the .zip file `OUT`")
	flags.BoolVar(&f.reveal, "reveal", false, "show the hidden queries in the students' feedback")
	flags.StringVar(&f.roster, "roster", "", "take names and ids from the class list `CSV`, and give the absent a row")
	flags.StringVar(&f.exam, "exam", "", "mark each student's own variant of the exam that was written in `DIR`")
	flags.StringVar(&f.worksheet, "worksheet", "", "fill in Moodle's grading worksheet `CSV`, as a copy named *-filled.csv")
	flags.BoolVar(&f.gradescope, "gradescope", false, "take DIR for one student's submission, and write Gradescope's results.json")
	complete.Flag(cmd, "roster", complete.Files("csv"))
	complete.Flag(cmd, "worksheet", complete.Files("csv"))
}

// IsUsed reports whether any of the flags is given.
func (f *Class) IsUsed() bool { return *f != Class{} }

// record returns the path of the exam's record, or "".
func (f *Class) record() string {
	if info, err := os.Stat(f.exam); err == nil && info.IsDir() {
		return filepath.Join(f.exam, lessons.ExamRecord)
	}
	return f.exam
}

// filled returns the path of the worksheet's copy, or "".
func (f *Class) filled() string {
	if f.worksheet == "" {
		return ""
	}
	return strings.TrimSuffix(f.worksheet, filepath.Ext(f.worksheet)) + "-filled.csv"
}

// Grade marks an assignment, and writes all that the flags ask for.
func (f *Class) Grade(ctx context.Context, c *console.Console, l *lessons.Lesson, dir string, o lessons.GradeOptions, out *Output) error {
	switch {
	case f.roster != "" && f.exam != "":
		return words.Errorf("an exam has its own roster; give --exam without --roster")
	case f.gradescope && (f.roster != "" || f.exam != "" || f.worksheet != ""):
		return words.Errorf("--gradescope marks one student, so it does not go with --roster, --exam or --worksheet")
	case isSame(f.feedback, dir):
		return words.Errorf("%s holds the submissions; give --feedback another name", dir)
	}
	var faults []error
	read := func(path string) (s engine.Source) {
		if path != "" {
			var err error
			s, err = engine.ReadFile(path)
			faults = append(faults, err)
		}
		return s
	}
	a := lessons.Assignment{Lesson: l, Roster: read(f.roster), Record: read(f.record()), Single: f.gradescope, Reveal: f.reveal}
	blank := read(f.worksheet)
	var worksheet *lessons.Worksheet
	err := errors.Join(faults...)
	if err == nil && f.worksheet != "" {
		worksheet, err = lessons.ReadWorksheet(blank)
	}
	if err != nil {
		return err
	}
	results, err := a.Grade(ctx, dir, o)
	if errors.Is(err, lessons.ErrNoRecord) {
		return words.Errorf("%s has variants; name with --exam the folder that \"lucarne lessons exam\" wrote", l.File)
	} else if err != nil {
		return teaching.Report(c, err)
	}
	var report Report = results
	if f.gradescope {
		report = gradescope{results}
	}
	if err := out.Write(c, report, results.Skipped); err != nil {
		return err
	}
	if f.feedback != "" {
		files := results.FeedbackFiles()
		if err := teaching.WriteFiles(c, f.feedback, files); err != nil {
			return err
		}
		c.Remark(words.Count(len(files), "Wrote %d feedback file in %s.", "Wrote %d feedback files in %s.", f.feedback))
	}
	if worksheet != nil {
		outcome := results.Fill(worksheet)
		if err := c.WriteTo(f.filled(), worksheet.Write); err != nil {
			return err
		}
		c.Remark(words.Sentences(words.New("Wrote %s.", f.filled()), outcome))
	}
	return nil
}

func isSame(a, b string) bool {
	one, err := os.Stat(a)
	other, otherErr := os.Stat(b)
	return err == nil && otherErr == nil && os.SameFile(one, other)
}

type gradescope struct{ *lessons.Results }

func (g gradescope) WriteJSON(w io.Writer) error { return g.WriteGradescope(w) }
