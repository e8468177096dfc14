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

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/engine/words"
)

func main() {
	cobra.MousetrapHelpText = "" // A double click in Explorer opens the home screen.
	ctx, err := execute(newCommand())
	status, message := exit.Of(err)
	if !message.IsZero() {
		fmt.Fprintln(os.Stderr, console.Plain(console.Remarks(ctx).Text(console.Error(message))))
	}
	os.Exit(int(status))
}

// execute runs the command line, and also returns the context that holds its settings.
// What cobra prints goes through a console, since cobra would not notice a full disk.
func execute(root *cobra.Command) (context.Context, error) {
	var printed strings.Builder
	root.SetOut(&printed)
	ran, err := root.ExecuteC()
	ctx := cmp.Or(ran.Context(), root.Context())
	if err != nil || printed.Len() == 0 {
		return ctx, err
	}
	return ctx, console.Run(ctx, func(_ context.Context, c *console.Console) error {
		c.Print(printed.String())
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
	var common console.Settings
	flags := root.PersistentFlags()
	flags.Var(flagvalue.Time(&common.Limits.Time), "max-time", "stop working after `TIME`, such as 10s (0: no limit)")
	flags.Var(flagvalue.OneOf(&common.Language, words.Languages()), "lang",
		"the language of messages, by default that of LUCARNE_LANG, else on a terminal the locale's: "+words.Or(words.Languages()...).String())
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		output := cmd.Flags().Lookup("output")
		common.ToFile = output != nil && console.IsFile(output.Value.String())
		cmd.SetContext(console.Configured(cmd.Context(), func(s *console.Settings) { *s = common }))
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
