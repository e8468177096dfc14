package main

import (
	"context"
	"time"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/semantics"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/toplevel"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// plainSteps is the default budget of a run that is not recorded.
const plainSteps = 50_000_000

// manyAnswers in a search that did not end suggest that they are endless.
const manyAnswers = 10

func init() { subcommands = append(subcommands, runCommand) }

func runCommand() *cobra.Command {
	var flags load.Flags
	var strategy load.StrategyFlags
	cmd := &cobra.Command{
		Use:   "run [FILE...]",
		Short: "Print the answers to a query",
		Long: `Run prints the answers to a query as they are found, with whatever the program
writes in between.

Exit status: 0 at least one answer; 1 no answer; 2 bad usage or unreadable
input; 3 an uncaught error; 4 a limit was reached, or the search floundered,
before any answer.`,
		Example: `  lucarne run family.pl -q 'ancestor(ada, X)'
  lucarne run -q 'length(L, N)' --answers 3 --json`,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return run(ctx, c, &flags, strategy.Strategy(), files)
			})
		},
	}
	flags.RegisterPlain(cmd, plainSteps)
	strategy.Register(cmd)
	return cmd
}

func run(ctx context.Context, c *console.Console, flags *load.Flags, strategy engine.Strategy, files []string) error {
	p, err := flags.Load(ctx, c, files)
	if err != nil {
		return err
	}
	printer := toplevel.Text(c)
	if flags.JSON {
		printer = toplevel.JSON(c)
	}
	if _, err := printer.Write([]byte(p.Output())); err != nil {
		return err
	}
	query, err := p.Query()
	if err != nil {
		return err
	}
	r, err := p.Run(query, engine.RunOptions{Output: printer, Strategy: strategy})
	if err != nil {
		return p.Refused(err)
	}
	c.Describe(func() words.Message {
		return words.List(words.Count(r.Steps(), "%d step", "%d steps"), r.Progress())
	})
	found, outcome := toplevel.Print(ctx, printer, r, flags.Answers)
	if outcome == toplevel.AnswerLimit {
		return nil
	}
	err = p.Report(r)
	_, limited := outcome.Limit()
	if found >= manyAnswers && (limited || outcome == toplevel.Interrupted) && !c.Failed() {
		c.Detail(words.New("There were %d answers so far; --answers N stops after the first N.", found))
	}
	if limited && strategy.IsStandard() {
		suspectLoop(c, p.Program, query, r)
	}
	switch {
	case err != nil || found > 0:
		return err
	case outcome == engine.Exhausted:
		return exit.With(exit.NoAnswer)
	case limited || outcome == engine.Floundered:
		return exit.With(exit.Limit)
	}
	return nil
}

// suspectLoop follows a run that met a limit with the proof that it loops, if a short search finds one.
func suspectLoop(c *console.Console, p *engine.Program, query string, r *engine.Run) {
	var t semantics.Termination
	proved := false
	if !r.HadEffects() {
		t, proved = semantics.GlanceAtEnd(budget.With(c.Unlimited(), budget.Limits{Time: min(c.Limits().Time, time.Second)}), p, query, 0)
	}
	switch {
	case proved && t.Ending == semantics.Endless:
		c.Detail(words.New("The search loops, so a higher limit will give no new answer."))
	case proved && t.Infinite.Unavoidable:
		c.Detail(words.New("The search goes on for ever, whatever the limit."))
	default:
		c.Detail(words.New("lucarne why, with the same files and query, looks for a loop and its cause."))
		return
	}
	c.Detail(t.Infinite.Words)
	c.Detail(words.New("lucarne why, with the same files and query, shows the clauses that cause it."))
}
