package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
)

func init() { subcommands = append(subcommands, checkCommand) }

func checkCommand() *cobra.Command {
	var flags load.Flags
	cmd := &cobra.Command{
		Use:   "check FILE...",
		Short: "Report mistakes without running anything",
		Long: `Check reads the files as one program and explains its errors and its likely
mistakes. Declarations such as op, dynamic and table take effect, and so do the
directives that load files; no other directive is run.

Exit status: 0 nothing found, or only warnings; 2 errors, or unreadable input.`,
		Example: `  lucarne check family.pl
  lucarne check family.pl lists.pl --json`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return flags.Check(ctx, c, files)
			})
		},
	}
	flags.RegisterCheck(cmd)
	return cmd
}
