// Package equations is what the commands unify and reduce share: their flags,
// their exit statuses, and the choice of a dialect for text that has no file name
// (dialect.go). The command term reads its argument in the same way (argument.go).
package equations

import (
	"cmp"
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// A Solver solves the command's input in the syntax of a program.
type Solver func(*engine.Program) (engine.Solving, error)

// A Writer is [render.Unify] or [render.Reduce].
type Writer func(io.Writer, engine.Solving, render.Format, render.Options) error

// Flags are the flags of both commands.
type Flags struct {
	dialect     engine.Dialect
	format      render.Format
	ascii, json bool
}

// Register defines the flags on a command that reads Edinburgh Prolog, Prolog II and perhaps more.
func (f *Flags) Register(cmd *cobra.Command, more ...engine.Dialect) {
	flagvalue.Choice(cmd, &f.dialect, "dialect", append([]engine.Dialect{engine.Edinburgh, engine.PrologII}, more...),
		"the language, by default the one that the text suggests")
	flagvalue.Choice(cmd, &f.format, "format", render.SolvingFormats(), "the format, by default text")
	cmd.Flags().BoolVar(&f.ascii, "ascii", false, "draw with ASCII characters only")
	cmd.Flags().BoolVar(&f.json, "json", false, "print JSON")
}

// Run solves the input and prints the steps.
func (f *Flags) Run(ctx context.Context, input []string, solve Solver, write Writer) (err error) {
	if f.format, err = flagvalue.OrJSON("format", f.format, f.json, "json"); err != nil {
		return err
	}
	return console.Run(ctx, func(ctx context.Context, c *console.Console) error {
		s, err := f.solve(ctx, c, input, solve)
		if d, ok := errors.AsType[engine.Diagnostic](err); ok {
			c.Diagnose(d)
			if f.dialect == "" {
				c.Detail(words.New("The text was read as --dialect %s.", s.Dialect))
			}
			return exit.With(exit.Usage)
		}
		if err != nil {
			return err
		}
		if err := write(c, s, cmp.Or(f.format, "text"), render.Options{ASCII: f.ascii, Words: c.Words}); err != nil {
			return err
		}
		switch s.Outcome {
		case engine.Solved:
			return nil
		case engine.TooLarge:
			c.Remark(console.Warning(words.New("unfinished: %s; lucarne run solves larger systems, without the steps", s.Words)))
			return exit.With(exit.Limit)
		}
		return exit.With(exit.NoAnswer)
	})
}
