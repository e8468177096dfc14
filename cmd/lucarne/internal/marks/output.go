package marks

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// An Output is the flags that say where the marks go, and in which format.
type Output struct {
	path             string
	json, semicolons bool
}

// Register defines the flags on a command.
func (o *Output) Register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&o.path, "output", "o", "", "write to `OUT`, a .csv or .json file, instead of standard output")
	complete.Flag(cmd, "output", complete.Files("csv", "json"))
	flags.BoolVar(&o.json, "json", false, "print JSON instead of CSV")
	flags.BoolVar(&o.semicolons, "semicolons", false, "separate the cells of CSV with ; for a spreadsheet that writes decimal commas")
}

// Prepare settles the format, and finds the faults that should not wait until all
// is marked. It returns the files that are the teacher's, wherever they lie.
func (o *Output) Prepare(lesson string, class *Class) (own []fs.FileInfo, err error) {
	o.json = o.json || class.gradescope
	if load.IsInput(o.path, []string{class.roster, class.worksheet, class.record()}) {
		return nil, words.Errorf("%s is one of the files to read; give -o another name", o.path)
	}
	if console.IsFile(o.path) {
		if err := o.checkPath(lesson); err != nil {
			return nil, err
		}
	}
	if o.json && o.semicolons {
		return nil, words.Errorf("--semicolons is for CSV, not JSON")
	}
	for _, path := range []string{lesson, o.path, class.roster, class.worksheet, class.filled(), class.feedback, class.exam} {
		if info, err := os.Stat(path); err == nil {
			own = append(own, info)
		}
	}
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil {
			own = append(own, info)
		}
	}
	return own, nil
}

func (o *Output) checkPath(lesson string) error {
	switch extension := strings.ToLower(filepath.Ext(o.path)); {
	case load.IsInput(o.path, []string{lesson}):
		return words.Errorf("%s is the lesson; give -o another name", o.path)
	case extension == ".json":
		o.json = true
	case extension != ".csv":
		return words.Errorf("the extension of %s names no format; end it with .csv or .json", o.path)
	case o.json:
		return words.Errorf("--json asks for JSON and %s for CSV; give one of them", o.path)
	}
	if info, err := os.Stat(filepath.Dir(o.path)); err != nil || !info.IsDir() {
		return words.Errorf("cannot write %s: there is no folder %s", o.path, filepath.Dir(o.path))
	}
	return nil
}

// A Report is the marks of one exercise, or of an assignment.
type Report interface {
	WriteJSON(io.Writer) error
	WriteCSV(w io.Writer, separator rune) error
	SummaryWords() words.Message
}

// Write writes a report to the output file, whole or not at all, or else to stdout; and then sums it up.
func (o *Output) Write(c *console.Console, r Report, skipped []string) error {
	if err := c.WriteTo(o.path, func(w io.Writer) error { return o.format(w, r) }); err != nil {
		return err
	}
	if len(skipped) > 0 {
		c.Remark(words.New("Skipped, as not submissions: %s", words.List(skipped...)))
	}
	c.Remark(r.SummaryWords())
	return nil
}

func (o *Output) format(w io.Writer, r Report) error {
	if o.json {
		return r.WriteJSON(w)
	}
	// Excel needs the mark to read UTF-8; the programs at the end of a pipe trip on it.
	if info, err := os.Stdout.Stat(); console.IsFile(o.path) || err == nil && info.Mode().IsRegular() {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	if o.semicolons {
		return r.WriteCSV(w, ';')
	}
	return r.WriteCSV(w, ',')
}
