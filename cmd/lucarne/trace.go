package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

type traceFlags struct {
	load.Flags
	record  load.RecordFlags
	style   render.Style
	format  render.Format
	only    []string
	bounded bool // --max-steps or --max-depth was given
}

func init() { subcommands = append(subcommands, traceCommand) }

func traceCommand() *cobra.Command {
	var flags traceFlags
	cmd := &cobra.Command{
		Use:   "trace [FILE...]",
		Short: "Print the run of a query step by step",
		Long: `Trace prints the run of a query step by step, in one of these styles:

  ports       Call, Exit, Redo, Fail and Exception, as a Prolog debugger does
  stack       each resolvent under its stack of choice points
  derivation  each resolvent with the clause and the unifier that made it
  clock       Colmerauer's clock: the time, the goals, the system and the rules to try
  jsonl       one JSON object for each event

A branch ends where it is proved to be infinite, and so does a depth-first search.
With --max-steps or --max-depth no loop is proved, and you can watch it go round.`,
		Example: `  lucarne trace family.pl -q 'ancestor(ada, X)' --answers 1
  lucarne trace family.pl -q 'ancestor(ada, X)' --style stack
  lucarne trace family.pl -q 'ancestor(ada, X)' --style derivation --format latex`,
		RunE: func(cmd *cobra.Command, files []string) error {
			style, err := flagvalue.OrJSON("style", flags.style, flags.JSON, "jsonl")
			if err != nil {
				return err
			}
			flags.style = cmp.Or(style, "ports")
			if len(flags.only) > 0 && flags.style != "ports" {
				return words.Errorf("--only goes with the style ports: the others show whole resolvents")
			}
			flags.JSON = flags.style == "jsonl"
			flags.bounded = isBounded(cmd)
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return flags.print(ctx, c, files)
			})
		},
	}
	// Every step is printed, so the budget is about what a pager can hold.
	flags.Register(cmd, 10_000)
	flags.record.Register(cmd)
	flags.record.RegisterBrief(cmd)
	flagvalue.Choice(cmd, &flags.style, "style", render.Styles(), "how to show the steps, by default ports")
	flagvalue.Choice(cmd, &flags.format, "format", []render.Format{render.FormatText, render.FormatLaTeX, render.FormatLaTeXFragment}, "for the stack or a derivation, the format")
	cmd.Flags().StringSliceVar(&flags.only, "only", nil, "print only the ports of `PREDICATES`, each a name or name/arity")
	return cmd
}

func isBounded(cmd *cobra.Command) bool {
	return cmd.Flags().Changed("max-steps") || cmd.Flags().Changed("max-depth")
}

func (f *traceFlags) print(ctx context.Context, c *console.Console, files []string) error {
	p, query, err := f.LoadQuery(ctx, c, files)
	if err != nil {
		return err
	}
	options := f.record.Options()
	options.ProveLoops = !f.bounded
	t, err := p.Trace(query, options)
	if err != nil {
		return p.Refused(err)
	}
	o := f.Render(c)
	o.Brief = f.record.Brief
	o.Only = f.only
	if f.format == "" || f.format == render.FormatText {
		err = render.Steps(ctx, c, t, f.style, o, f.Answers)
	} else {
		err = render.StepsInLaTeX(ctx, c, t, f.style, f.format, o, f.Answers)
	}
	if errors.Is(err, budget.Work) {
		c.Remark(console.Warning(words.New("the trace is unfinished: it reached the default limit on printing; --answers N stops it sooner, and --max-steps N prints N steps")))
		return nil
	} else if limit, ok := errors.AsType[budget.Limit](err); ok {
		c.Remark(console.Warning(words.New("the trace is unfinished: it reached %s", limit.Name())))
		return nil
	} else if err != nil {
		return err
	}
	if len(t.At(t.Len()-1).Loops()) > 0 {
		c.Remark(console.Note(words.New("the trace does not follow a branch that is proved to be infinite; --max-steps N follows it for N steps")))
	}
	return p.Report(t)
}
