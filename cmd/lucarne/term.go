package main

import (
	"context"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/equations"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/output"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

type termFlags struct {
	load.Flags
	output    output.Flags
	notation  output.NotationFlags
	maxNodes  int
	asWritten bool
}

func init() { subcommands = append(subcommands, termCommand) }

func termCommand() *cobra.Command {
	flags := termFlags{Flags: load.Flags{Answers: 1}, maxNodes: 200}
	cmd := &cobra.Command{
		Use:   "term {TERM | SYSTEM | -q QUERY [FILE...]}",
		Short: "Draw a term as a tree, or an infinite one as a graph",
		Long: `Term draws a term, the values that a system of equations gives its variables, or
those of the first answer to a query; with --answers N, of the Nth. Without
--dialect, a term or a system is read in the language that it suggests; - reads
it from standard input.

A finite term is a tree. An infinite one is its minimal graph: each distinct
subtree appears once, and the arguments are numbered.

Exit status: 0 done; 1 no such answer; 2 bad usage, unreadable input, or nothing
to draw; 3 an uncaught error; 4 a limit was reached.`,
		Example: `  lucarne term 'f(X, g(a))'
  lucarne term 'X = f(X, a)' -o cycle.svg
  lucarne term --dialect prolog2 '{x = aa.bb.x}'
  lucarne term lists.pl -q 'join([a, b], Tail, List)'`,
		RunE: func(cmd *cobra.Command, args []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return flags.draw(ctx, c, args)
			})
		},
	}
	flags.Register(cmd, recordedSteps)
	cmd.Flag("query").Usage = "draw the values in an answer to `QUERY`"
	cmd.Flag("dialect").Usage = "the language, by default the one that the first file's extension or the text suggests: edinburgh, prolog2 or prolog3"
	cmd.Flag("answers").Usage = "draw answer number `N`"
	flags.output.Register(cmd)
	flags.notation.RegisterLayout(cmd)
	flagvalue.Count(cmd, &flags.maxNodes, "max-nodes", "draw at most `N` symbols of each term (0: up to 50000)")
	cmd.Flags().BoolVar(&flags.asWritten, "as-written", false, "draw an equation as a term instead of solving it")
	return cmd
}

func (f *termFlags) draw(ctx context.Context, c *console.Console, files []string) (err error) {
	var text string
	if f.Query == "" {
		if text, err = f.argument(ctx, c, files); err != nil {
			return err
		}
		files = nil
	}
	format, err := f.output.Format(f.JSON)
	if err != nil {
		return err
	}
	notation, err := f.notation.Notation(format)
	if err != nil {
		return err
	}
	p, err := f.Load(ctx, c, files)
	if err != nil {
		return err
	}
	if f.Query == "" && !f.asWritten {
		f.Query = equations.Query(p.Program, text)
	}
	var g engine.Graph
	if f.Query == "" {
		g, err = p.Graph(text)
	} else {
		g, err = f.answer(ctx, c, p)
	}
	if err != nil {
		return p.Refused(err)
	}
	options := f.Render(c)
	options.MaxNodes, options.Notation = f.maxNodes, notation
	return f.output.Write(c, func(w io.Writer) error { return render.Term(c.Showing(), w, g, format, options) }, p)
}

// argument returns the term or the system, and settles its dialect.
func (f *termFlags) argument(ctx context.Context, c *console.Console, args []string) (string, error) {
	if len(args) != 1 || filepath.Ext(args[0]) != "" && load.IsInput(args[0], args) {
		return "", words.Errorf("term takes one term in quotes, as in `lucarne term 'f(X, g(a))'`, or files and `-q QUERY`")
	}
	text, err := equations.Text(args[0])
	if err == nil && f.Dialect == "" {
		f.Dialect = equations.Dialect(ctx, c, text)
	}
	return text, err
}

func (f *termFlags) answer(ctx context.Context, c *console.Console, p *load.Program) (engine.Graph, error) {
	wanted := max(f.Answers, 1)
	t, err := p.Tree(ctx, f.Query, engine.TraceOptions{MaxAnswers: wanted}, 0)
	if err != nil {
		return engine.Graph{}, err
	}
	if answers := t.Answers(); len(answers) >= wanted {
		return answers[wanted-1].GraphWithin(c.Showing())
	}
	if err := p.Report(t); err != nil {
		return engine.Graph{}, err
	}
	if _, limited := t.Outcome().Limit(); limited {
		return engine.Graph{}, exit.With(exit.Limit)
	}
	c.Remark(words.New("lucarne: nothing to draw: the search does not reach that answer; `lucarne why` explains it"))
	return engine.Graph{}, exit.With(exit.NoAnswer)
}
