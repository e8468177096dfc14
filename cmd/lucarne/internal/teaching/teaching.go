// Package teaching prints what the commands "lessons list" and "lessons verify"
// find, and reports the faults of lessons for every command that opens some.
package teaching

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/render"
)

// Open is [lessons.Open] for each name, in the console's language. It reports the faults, and returns the
// lessons that have none with the command's error.
func Open(c *console.Console, names []string) ([]*lessons.Lesson, error) {
	var all []*lessons.Lesson
	var faults []error
	for _, name := range names {
		some, err := lessons.Open(name)
		all, faults = append(all, some...), append(faults, err)
	}
	return lessons.Translate(all, c.Words.Language), Report(c, errors.Join(faults...))
}

// Language is that of the questions of some lessons: the one asked for, else the one that they state, else the shell's.
func Language(ctx context.Context, shell words.Printer, all ...*lessons.Lesson) words.Language {
	return cmp.Or(console.Chosen(ctx), lessons.LanguageOf(all...), shell.Language)
}

// Report shows each of the errors that err joins, and returns the command's error.
func Report(c *console.Console, err error) error {
	if err == nil || errors.Is(err, context.Canceled) || c.Failed() {
		return err
	}
	_, worded := err.(words.Worded) // It says more than what it wraps.
	if joined, ok := err.(interface{ Unwrap() []error }); ok && !worded {
		for _, err := range joined.Unwrap() {
			_ = Report(c, err) // the same as below
		}
	} else if d, ok := errors.AsType[engine.Diagnostic](err); ok {
		c.Warn(render.PrintDiagnostic(printer(c), d))
	} else {
		c.Warn(render.Plain(printer(c).Text(console.Error(words.Of(err)))))
	}
	return exit.With(exit.Usage)
}

// printer gives no advice on limits: those of an exercise are fixed, so that it is the same for every student.
func printer(c *console.Console) words.Printer { return words.Printer{Language: c.Words.Language} }

// List prints a row for each lesson.
func List(c *console.Console, all []*lessons.Lesson, asJSON bool) error {
	type row struct {
		ID        string `json:"id"`
		Title     string `json:"title"`
		Exercises int    `json:"exercises"`
	}
	rows := []row{}
	for _, l := range all {
		rows = append(rows, row{l.ID, l.Title, len(l.Exercises())})
	}
	if asJSON {
		encoder := json.NewEncoder(c)
		encoder.SetEscapeHTML(false)
		return encoder.Encode(struct {
			Version int   `json:"version"`
			Lessons []row `json:"lessons"`
		}{1, rows})
	}
	table := tabwriter.NewWriter(c, 0, 0, 2, ' ', 0)
	for i, r := range rows {
		fmt.Fprintf(table, "%2d\t%s\t%s\t%s\n", i+1, r.ID, c.Words.Text(exercises(r.Exercises)), render.Plain(r.Title))
	}
	return table.Flush()
}

// Verify checks the lessons that the names stand for, and sums up.
func Verify(ctx context.Context, c *console.Console, names []string) error {
	all, failed := Open(c, names)
	found, err := lessons.Verify(ctx, all...)
	if err != nil {
		return err
	}
	for _, d := range found {
		c.Warn(render.PrintDiagnostic(printer(c), d))
		if !d.Warning {
			failed = exit.With(exit.Usage)
		}
	}
	if failed != nil {
		return failed
	}
	examples, total := 0, 0
	for _, l := range all {
		total += len(l.Exercises())
		for _, b := range l.Blocks {
			if b.Example != nil {
				examples++
			}
		}
	}
	c.Say(words.New("ok: %s", words.List(words.Count(len(all), "%d lesson", "%d lessons"), words.Count(examples, "%d example", "%d examples"), exercises(total))))
	return nil
}

func exercises(n int) words.Message { return words.Count(n, "%d exercise", "%d exercises") }
