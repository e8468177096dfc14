package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
)

func init() { subcommands = append(subcommands, completionCommand) }

func completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion bash|zsh|fish|powershell",
		Short: "Print a script with which a shell completes commands",
		Long: `Completion prints a script with which Tab completes commands, flags and their
values, files, examples and lessons. Put one line in your shell's start-up file:

  ~/.bashrc                   source <(lucarne completion bash)
  ~/.zshrc, after compinit    source <(lucarne completion zsh)
  ~/.config/fish/config.fish  lucarne completion fish | source
  $PROFILE                    lucarne completion powershell | Out-String | Invoke-Expression

Bash needs the package bash-completion.`,
		Example:           `  lucarne completion fish > ~/.config/fish/completions/lucarne.fish`,
		ValidArgsFunction: complete.Words("bash", "zsh", "fish", "powershell"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if root, out := cmd.Root(), cmd.OutOrStdout(); len(args) == 1 {
				switch args[0] {
				case "bash":
					return root.GenBashCompletionV2(out, true)
				case "zsh":
					return root.GenZshCompletion(out)
				case "fish":
					return root.GenFishCompletion(out, true)
				case "powershell":
					return root.GenPowerShellCompletionWithDesc(out)
				}
			}
			return errors.New("completion takes the name of a shell: bash, zsh, fish or powershell")
		},
	}
}
