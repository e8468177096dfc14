// Package output holds the flags of the commands that draw: which format, and
// into which file.
package output

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// Flags are --format and --output. The zero value writes text to standard output.
type Flags struct {
	format  render.Format // "" leaves the choice to the other flags
	path    string
	formats []render.Format
}

// Register defines the flags on a command.
func (f *Flags) Register(cmd *cobra.Command) { f.RegisterFormats(cmd, render.Formats()) }

// RegisterFormats is Register for a command that has formats of its own.
func (f *Flags) RegisterFormats(cmd *cobra.Command, formats []render.Format) {
	f.formats = formats
	flagvalue.Choice(cmd, &f.format, "format", formats, "the format, by default that of OUT's extension, else text")
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write to the file `OUT` instead of standard output")
	complete.Flag(cmd, "output", complete.Files())
}

// documents are the formats that an extension stands for in a command that has them.
var documents = map[string]render.Format{".md": render.FormatMarkdown, ".tex": render.FormatLaTeX}

func (f *Flags) toTerminal() bool {
	if !console.IsFile(f.path) {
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
// image on a terminal.
func (f *Flags) Format(json bool) (render.Format, error) {
	format, err := flagvalue.OrJSON("format", f.format, json, "json")
	if err != nil {
		return "", err
	}
	if format == "" && console.IsFile(f.path) {
		var known bool
		format, known = render.FormatOf(f.path)
		if own := documents[strings.ToLower(filepath.Ext(f.path))]; slices.Contains(f.formats, own) {
			format, known = own, true
		}
		if !known || !slices.Contains(f.formats, format) {
			return "", words.Errorf("the extension of %s names no format; add --format with %s", f.path, words.Or(f.formats...))
		}
	}
	if format == "png" && f.toTerminal() {
		return "", words.Errorf("a PNG image is not for a terminal; add -o FILE.png, or redirect the output")
	}
	return cmp.Or(format, "text"), nil
}

// Write has draw write to the output file, or else to standard output. It
// refuses a file from which one of the programs was read.
func (f *Flags) Write(c *console.Console, draw func(io.Writer) error, programs ...*load.Program) error {
	for _, p := range programs {
		if console.IsFile(f.path) && load.IsInput(f.path, p.Inputs()) {
			return words.Errorf("%s is one of the input files; give -o another name", f.path)
		}
	}
	return c.WriteTo(f.path, draw)
}
