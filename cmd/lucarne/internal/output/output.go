// Package output holds the flags of the commands that draw: which format, and
// into which file.
package output

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/render"
)

// Flags are --format and --output. The zero value writes text to standard output.
type Flags struct {
	format render.Format // "" leaves the choice to the other flags
	path   string
}

// Register defines the flags on a command.
func (f *Flags) Register(cmd *cobra.Command) {
	flagvalue.Choice(cmd, &f.format, "format", render.Formats(), "the format, by default that of OUT's extension, else text")
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write to the file `OUT` instead of standard output")
}

func (f *Flags) toFile() bool { return f.path != "" && f.path != "-" }

func (f *Flags) toTerminal() bool {
	if !f.toFile() {
		return term.IsTerminal(os.Stdout.Fd())
	}
	if info, err := os.Stat(f.path); err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	device, err := os.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return false // Writing will report it.
	}
	defer device.Close()
	return term.IsTerminal(device.Fd())
}

// Format returns the format that the flags and --json choose. It refuses an
// output file that is one of the inputs, and an image on a terminal.
func (f *Flags) Format(json bool, inputs []string) (render.Format, error) {
	format, err := f.choose(json)
	if err == nil && f.toFile() && load.IsInput(f.path, inputs) {
		return "", fmt.Errorf("%s is one of the input files; give -o another name", f.path)
	}
	if format == "png" && f.toTerminal() {
		return "", errors.New("a PNG image is not for a terminal; add -o FILE.png, or redirect the output")
	}
	return format, err
}

func (f *Flags) choose(json bool) (render.Format, error) {
	switch {
	case json && f.format != "" && f.format != "json":
		return "", fmt.Errorf("--json means --format json, not --format %s; give one of them", f.format)
	case json:
		return "json", nil
	case f.format != "":
		return f.format, nil
	case !f.toFile():
		return "text", nil
	}
	if format, ok := render.FormatOf(f.path); ok {
		return format, nil
	}
	return "", fmt.Errorf("the extension of %s names no format; add --format with %s", f.path, flagvalue.List(render.Formats()))
}

// Write has draw write to the output file, or else to stdout.
func (f *Flags) Write(stdout io.Writer, draw func(io.Writer) error) error {
	if !f.toFile() {
		return draw(stdout)
	}
	// Drawing first leaves no temporary file behind if the user interrupts it.
	var drawing bytes.Buffer
	if err := draw(&drawing); err != nil {
		return err
	}
	return render.WriteFile(f.path, func(w io.Writer) error {
		_, err := drawing.WriteTo(w)
		return err
	})
}
