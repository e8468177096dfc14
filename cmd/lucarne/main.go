// Lucarne shows how Prolog runs a query: step by step in the terminal, as a
// printed trace, or as an SLD tree. See docs/commands.md, or lucarne --help.
//
// This package only turns flags into calls, one file to a subcommand. A new
// subcommand registers [load.Flags] on itself, does its work inside
// [console.Run], and returns an [exit.Error] for any status but 0 and 2.
// run.go is the model.
package main

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/exit"
)

func main() {
	err := newCommand().Execute()
	status, message := exit.Of(err)
	if message != "" {
		fmt.Fprintln(os.Stderr, "lucarne: error:", console.Plain(message))
	}
	os.Exit(int(status))
}

// subcommands is filled by the file of each subcommand.
var subcommands []func() *cobra.Command

func newCommand() *cobra.Command {
	root := rootCommand()
	for _, command := range subcommands {
		root.AddCommand(command())
	}
	root.SetHelpCommand(helpCommand())
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nSee '%s --help'.", err, cmd.CommandPath()) //nolint:staticcheck // printed as it is, never wrapped
	})
	return root
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
