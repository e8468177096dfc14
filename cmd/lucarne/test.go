package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
	"github.com/lucarne-lp/lucarne/tui"
)

func init() { subcommands = append(subcommands, testCommand) }

type testFlags struct {
	load.Flags
	format     render.Format
	output     string
	only       []string
	all, watch bool
	work       int64
}

func testCommand() *cobra.Command {
	var f testFlags
	cmd := &cobra.Command{
		Use:   "test FILE...",
		Short: "Run the plunit tests of a program",
		Long: `Test runs the tests between ":- begin_tests(Unit)." and ":- end_tests(Unit).", in
the files and in FILE.plt or FILE_tests.plt beside them. Each test has the limits
to itself, and one that loops is reported with the proof.

With --watch it opens a screen that runs them again on every save, where Enter
looks for the cause of a failure.

Exit status: 0 no test failed; 1 a test failed; 2 unreadable input, or no test.`,
		Example: `  lucarne test sorting.pl
  lucarne test sorting.pl --only isort --json
  lucarne test sorting.pl -o results.xml`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			if !cmd.Flags().Changed("max-steps") && !cmd.Flags().Changed("max-time") {
				f.work = engine.TestWork
			}
			f.DeferTests()
			if files = engine.WithTestFiles(files); f.watch {
				return f.show(cmd.Context(), files)
			}
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return f.run(ctx, c, files)
			})
		},
	}
	f.RegisterPlain(cmd, plainSteps)
	cmd.Flag("query").Hidden, cmd.Flag("answers").Hidden = true, true
	flagvalue.Choice(cmd, &f.format, "format", []render.Format{render.FormatText, render.FormatJSON, render.FormatJUnit},
		"the form of the report, by default the one that the extension of -o names, or text")
	cmd.Flags().StringVarP(&f.output, "output", "o", "", "write the report to `FILE`, and print the text too")
	cmd.Flags().StringArrayVar(&f.only, "only", nil, "run only the tests of a `UNIT`, or only UNIT:TEST; may be repeated")
	cmd.Flags().BoolVar(&f.all, "all", false, "also run the tests that Exercism marks as pending")
	cmd.Flags().BoolVar(&f.watch, "watch", false, "open a screen that runs the tests whenever a file is saved")
	for _, report := range []string{"json", "format", "output"} {
		cmd.MarkFlagsMutuallyExclusive("watch", report)
	}
	return cmd
}

func (f *testFlags) options(limits budget.Limits) engine.TestOptions {
	o := engine.TestOptions{Limits: limits}
	o.Limits.Work, o.Limits.Gauge = f.work, budget.Heap
	if f.all {
		o.Arguments = []string{"--all"}
	}
	if len(f.only) > 0 {
		o.Select = func(unit, name string) bool {
			return slices.Contains(f.only, unit) || slices.Contains(f.only, unit+":"+name)
		}
	}
	return o
}

func (f *testFlags) show(ctx context.Context, files []string) error {
	if !console.Interactive(slices.Contains(files, load.Stdin)) {
		return words.Errorf("--watch needs a terminal")
	}
	sources, err := f.Sources(files)
	if err != nil {
		return err
	}
	config := screenConfig(ctx, &f.Flags, "")
	return tui.Tests(ctx, withSources(config, files, sources), f.options(budget.Limits{}))
}

func (f *testFlags) reportFormat() render.Format {
	switch extension := strings.ToLower(filepath.Ext(f.output)); {
	case f.format != "":
		return f.format
	case f.JSON || extension == ".json":
		return render.FormatJSON
	case extension == ".xml":
		return render.FormatJUnit
	}
	return render.FormatText
}

func (f *testFlags) run(ctx context.Context, c *console.Console, files []string) error {
	p, err := f.Load(ctx, c, files)
	if err != nil {
		return err
	}
	if load.IsInput(f.output, p.Inputs()) {
		return words.Errorf("%s is one of the files that were read; choose another name after -o", f.output)
	}
	format, o := f.reportFormat(), f.Render(c)
	live := format == render.FormatText || console.IsFile(f.output)
	var results []engine.TestResult
	for r := range semantics.RunTests(c.Unlimited(), p.Program, f.options(c.Limits())) {
		if r.Program = nil; live {
			c.Print(render.TestText(r, o))
		}
		results = append(results, r)
	}
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case len(results) == 0 && len(f.only) > 0 && len(p.TestUnits()) > 0:
		return words.Errorf("no test matches --only; the units are %s", words.And(p.TestUnits()...))
	case len(results) == 0:
		return words.Errorf("there is no test: write some between :- begin_tests(name). and :- end_tests(name).")
	case live:
		c.Print("\n")
		c.Say(engine.SummariseTests(results))
	}
	if !live || console.IsFile(f.output) {
		err = c.WriteTo(f.output, func(w io.Writer) error { return render.Tests(w, results, format, o) })
	}
	if err == nil && slices.ContainsFunc(results, func(r engine.TestResult) bool { return r.Status == engine.TestFailed }) {
		return exit.With(exit.NoAnswer)
	}
	return err
}
