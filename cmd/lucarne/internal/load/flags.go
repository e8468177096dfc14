// Package load holds what the commands that run a program share.
//
// [Flags] are the common flags. [Flags.Load] reads the files and prints their
// diagnostics; the [Program] that it returns picks the query, and reports how a
// run ended. [RecordFlags] are for the commands that record the run.
package load

import (
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/heap"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/render"
)

// Flags are the flags of every command that runs a query.
type Flags struct {
	Query       string
	Answers     int // 0: all
	ASCII, JSON bool
	Dialect     engine.Dialect // "": by the first file's extension
	Decoder     engine.Decoder

	options engine.Options
	work    int64 // the default limit; 0: none
	unknown string
	input   string // the file of --input, or ""
}

// Register defines the flags on a command whose arguments are programs, with its own default
// for --max-steps. Unless that flag or --max-time is given, the command has a few seconds of work.
func (f *Flags) Register(cmd *cobra.Command, maxSteps int64) {
	f.RegisterPlain(cmd, maxSteps)
	f.work = budget.ForCommand().Work
}

// RegisterPlain is [Flags.Register] for a command that scripts rely on to go on until --max-steps.
func (f *Flags) RegisterPlain(cmd *cobra.Command, maxSteps int64) {
	f.registerLoading(cmd, maxSteps)
	f.unknown = "error"

	flags := cmd.Flags()
	flags.StringVarP(&f.Query, "query", "q", "", "the `QUERY` to run, by default the first one written in the files")
	flags.BoolVar(&f.options.OccursCheck, "occurs-check", false, "never bind a variable to a term that contains it")
	flags.StringVar(&f.input, "input", "", "give the program the text of `FILE` as its standard input, afresh for each query")
	complete.Flag(cmd, "input", complete.Files())
	flagvalue.Choice(cmd, &f.unknown, "unknown", []string{"error", "fail"}, "what calling an undefined predicate does")
	flagvalue.Count(cmd, &f.Answers, "answers", "stop after `N` answers (0: all)")
	flagvalue.Count(cmd, &f.options.MaxSteps, "max-steps", "stop after `N` steps (0: no limit)")
}

// RegisterGround defines the flags of a command that takes no query and works on
// finite trees, where a predicate without a clause fails. maxSteps is for the directives.
func (f *Flags) RegisterGround(cmd *cobra.Command, maxSteps int64) {
	f.registerLoading(cmd, maxSteps)
	f.options.OccursCheck, f.unknown = true, "fail"

	// These two ask for what holds anyway.
	cmd.Flags().Bool("occurs-check", true, "")
	flagvalue.Choice(cmd, &f.unknown, "unknown", []string{"fail"}, "")
	cmd.Flag("occurs-check").Hidden, cmd.Flag("unknown").Hidden = true, true
}

func (f *Flags) registerLoading(cmd *cobra.Command, maxSteps int64) {
	f.options.MaxSteps, f.options.MaxMemory = maxSteps, 1<<30
	cmd.ValidArgsFunction = complete.Programs
	cmd.PreRunE = f.prepare

	flags := cmd.Flags()
	flags.BoolVar(&f.options.AllowFiles, "allow-files", false, "let the program read and write files")
	flags.Func("encoding", "read the files and standard input in the encoding `NAME`, rather than guess", f.chooseEncoding)
	flags.BoolVar(&f.ASCII, "ascii", false, "draw with ASCII characters only")
	flags.BoolVar(&f.JSON, "json", false, "print JSON")
	flagvalue.Choice(cmd, &f.Dialect, "dialect", []engine.Dialect{engine.Edinburgh, engine.PrologII, engine.PrologIII},
		"the language, by default the one that the first file's extension names")
	flagvalue.Size(cmd, &f.options.MaxMemory, "max-memory", "stop when the run holds `SIZE` of memory (0: no limit)")
}

// prepare sets the budget and reads --input, once all the flags are known.
func (f *Flags) prepare(cmd *cobra.Command, _ []string) error {
	cmd.SetContext(console.Configured(cmd.Context(), func(s *console.Settings) {
		s.Limits.Memory = f.options.MaxMemory
		if !cmd.Flags().Changed("max-steps") && !cmd.Flags().Changed("max-time") {
			s.Limits.Work = f.work
		}
	}))
	if !cmd.Flags().Changed("input") {
		return nil
	}
	file, err := f.Read(f.input)
	f.options.InputText = file.Text
	return err
}

// Render returns the options of a drawing that is written through c.
func (f *Flags) Render(c *console.Console) render.Options {
	return render.Options{ASCII: f.ASCII, Words: c.Words}
}

// Start sets the garbage collector for the memory limit, and returns the
// engine's options. [Flags.Load] calls it; so must a command that loads otherwise.
func (f *Flags) Start() engine.Options {
	heap.Tune(f.options.MaxMemory)
	options := f.options
	options.Dialect = f.Dialect
	options.UnknownFails = f.unknown == "fail"
	options.ASCII = f.ASCII || f.JSON
	return options
}

// RecordFlags are the flags of the commands that record a run.
type RecordFlags struct {
	StrategyFlags
	maxDepth     int // negative when the flag is not given
	enterLibrary bool
	Brief        bool
}

// Register defines the flags on a command.
func (f *RecordFlags) Register(cmd *cobra.Command) {
	f.StrategyFlags.Register(cmd)
	f.RegisterStandard(cmd)
}

// RegisterBrief defines --brief, for a command whose JSON has a resolvent for each step.
func (f *RecordFlags) RegisterBrief(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.Brief, "brief", false, "in JSON, shorten terms, resolvents and stacks, so that its size is linear in the depth")
}

// RegisterStandard defines the flags on a command that offers no choice of interpreter.
func (f *RecordFlags) RegisterStandard(cmd *cobra.Command) {
	f.maxDepth = -1
	flagvalue.Count(cmd, &f.maxDepth, "max-depth", "leave the nodes at depth `D` open and search on; the root has depth 0")
	cmd.Flags().BoolVar(&f.enterLibrary, "enter-library", false, "step into library predicates such as append/3")
}

// Options returns the engine's options, where a depth of 0 is no limit and
// -1 is the root alone.
func (f *RecordFlags) Options() engine.TraceOptions {
	options := engine.TraceOptions{MaxDepth: max(f.maxDepth, 0), EnterLibrary: f.enterLibrary, Strategy: f.Strategy()}
	if f.maxDepth == 0 {
		options.MaxDepth = -1
	}
	return options
}
