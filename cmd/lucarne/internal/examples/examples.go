// Package examples finds, lists and saves the example programs that are built in.
package examples

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
	"text/tabwriter"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
)

// Names returns the names of the examples' files.
func Names() (names []string) {
	for _, s := range lessons.Samples() {
		names = append(names, s.Source.Name)
	}
	return names
}

// Find returns the example of a name, which may lack its extension.
func Find(name string) (lessons.Sample, bool) {
	for _, s := range lessons.Samples() {
		if file := s.Source.Name; name == file || name == strings.TrimSuffix(file, path.Ext(file)) {
			return s, true
		}
	}
	return lessons.Sample{}, false
}

// List prints a row for each example.
func List(c *console.Console, samples []lessons.Sample) error {
	table := tabwriter.NewWriter(c, 0, 0, 2, ' ', 0)
	for _, s := range samples {
		fmt.Fprintf(table, "%s\t%s\n", s.Source.Name, c.Words.Text(s.DescriptionWords))
	}
	return table.Flush()
}

// Save writes the examples into the current folder. It writes none if one of
// their names is taken by anything but the example itself.
func Save(c *console.Console, samples []lessons.Sample) error {
	for _, s := range samples {
		if _, err := os.Lstat(s.Source.Name); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if text, err := os.ReadFile(s.Source.Name); string(text) != s.Source.Text {
			return words.Errorf("%s is left as it is: %s", s.Source.Name, cmp.Or(errors.Unwrap(err), errTaken))
		}
	}
	for _, s := range samples {
		if err := c.WriteFile(s.Source.Name, []byte(s.Source.Text)); err != nil {
			return err
		}
		c.Say(words.New("Wrote %s", s.Source.Name))
	}
	return nil
}

var errTaken = words.Errorf("it differs from the example; move it, or use another folder")
