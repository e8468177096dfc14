package marks

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/render"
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
	flags.BoolVar(&o.json, "json", false, "print JSON instead of CSV")
	flags.BoolVar(&o.semicolons, "semicolons", false, "separate the cells of CSV with ; for a spreadsheet that writes decimal commas")
}

func (o *Output) toFile() bool { return o.path != "" && o.path != "-" }

// Prepare settles the format, and finds the faults that should not wait until all
// is marked. It returns the files that are the teacher's, wherever they lie.
func (o *Output) Prepare(lesson string) (own []fs.FileInfo, err error) {
	if o.toFile() {
		if err := o.checkPath(lesson); err != nil {
			return nil, err
		}
	}
	if o.json && o.semicolons {
		return nil, errors.New("--semicolons is for CSV, not JSON")
	}
	for _, path := range []string{lesson, o.path} {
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
		return fmt.Errorf("%s is the lesson; give -o another name", o.path)
	case extension == ".json":
		o.json = true
	case extension != ".csv":
		return fmt.Errorf("the extension of %s names no format; end it with .csv or .json", o.path)
	case o.json:
		return fmt.Errorf("--json asks for JSON and %s for CSV; give one of them", o.path)
	}
	if info, err := os.Stat(filepath.Dir(o.path)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", o.path, filepath.Dir(o.path))
	}
	return nil
}

// Write writes the report to the output file, whole or not at all, or else to stdout.
func (o *Output) Write(stdout io.Writer, r *lessons.GradeReport) error {
	// Formatting first leaves no temporary file behind if the user interrupts it.
	var text bytes.Buffer
	if err := o.format(&text, r); err != nil {
		return err
	}
	write := func(w io.Writer) error {
		_, err := text.WriteTo(w)
		return err
	}
	if o.toFile() {
		return render.WriteFile(o.path, write)
	}
	return write(stdout)
}

func (o *Output) format(text *bytes.Buffer, r *lessons.GradeReport) error {
	if o.json {
		return r.WriteJSON(text)
	}
	// Excel needs the mark to read UTF-8; the programs at the end of a pipe trip on it.
	if info, err := os.Stdout.Stat(); o.toFile() || err == nil && info.Mode().IsRegular() {
		text.WriteString("\ufeff")
	}
	if o.semicolons {
		return r.WriteCSV(text, ';')
	}
	return r.WriteCSV(text, ',')
}
