// Lucarne shows how Prolog runs a query: step by step in the terminal, as a
// printed trace, or as an SLD tree. See docs/commands.md, or lucarne --help.
//
// This package only turns flags into calls, one file to a subcommand. A new
// subcommand registers [load.Flags] on itself, does its work inside
// [console.Run], and returns an [exit.Error] for any status but 0 and 2.
// run.go is the model. The packages under internal are:
//
//	console, exit        standard output, output files, Ctrl-C and the exit status
//	flagvalue, complete  flags that check their values; a shell's completion
//	load, heap           the common flags, the files, and how a run ended
//	output               the format, the file and the notation of a drawing
//	toplevel, repl       answers as they come; the ?- prompt
//	equations            terms and systems that are given as arguments
//	reference, examples  the help on built-ins; the example programs
//	teaching, marks      lessons off a terminal; the report of grade
package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
)

func main() {
	root := newCommand()
	status, message := exit.Of(execute(root))
	if !message.IsZero() {
		fmt.Fprintln(os.Stderr, console.Plain(console.Words(root.Context()).Text(console.Error(message))))
	}
	os.Exit(int(status))
}

// execute runs the command line. What cobra prints goes through a console,
// since cobra would not notice a full disk.
func execute(root *cobra.Command) error {
	var printed strings.Builder
	root.SetOut(&printed)
	if err := root.Execute(); err != nil || printed.Len() == 0 {
		return err
	}
	return printText(root.Context(), printed.String())
}

func printText(ctx context.Context, text string) error {
	return console.Run(ctx, func(_ context.Context, c *console.Console) error {
		c.Print(text)
		return nil
	})
}

// subcommands is filled by the file of each subcommand.
var subcommands []func() *cobra.Command

func newCommand() *cobra.Command {
	root := rootCommand()
	for _, command := range subcommands {
		root.AddCommand(command())
	}
	registerCommon(root)
	root.SetHelpCommand(helpCommand())
	root.InitDefaultHelpCmd()
	root.CompletionOptions.SetDefaultShellCompDirective(cobra.ShellCompDirectiveNoFileComp)
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(flagError)
	return root
}

// registerCommon defines the flags of every command.
func registerCommon(root *cobra.Command) {
	var maxTime time.Duration
	root.PersistentFlags().Var(flagvalue.Time(&maxTime), "max-time", "stop working after `TIME`, such as 10s (0: no limit)")
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		cmd.SetContext(console.Configured(cmd.Context(), func(s *console.Settings) { s.Limits.Time = maxTime }))
	}
}

// release is set by the linker in .ci/release.
var release string

func version() string {
	var module string
	if info, ok := debug.ReadBuildInfo(); ok {
		module = info.Main.Version
	}
	return cmp.Or(release, module, "(devel)")
}
