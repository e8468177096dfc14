package main

import (
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/equations"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

func init() { subcommands = append(subcommands, unifyCommand) }

func unifyCommand() *cobra.Command {
	var flags equations.Flags
	cmd := &cobra.Command{
		Use:   "unify T1 T2",
		Short: "Unify two terms step by step",
		Long: `Unify applies Martelli and Montanari's five rules to two finite terms. It prints
each step with its rule, its equations and its substitution, and ends in the most
general unifier, a clash or a failed occurs check.

Put -- before the terms if one begins with a minus sign.

Exit status: 0 the terms unify; 1 they do not; 2 bad usage or an unreadable
term; 4 the steps are too large to show.`,
		Example: `  lucarne unify 'f(X, g(Y))' 'f(a, g(X))'
  lucarne unify X 'f(X)' --format latex`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 2 {
				return words.Errorf("unify takes two terms, not %d; put each in quotes, as in lucarne unify 'f(X, b)' 'f(a, Y)'", len(args))
			}
			solve := func(p *engine.Program) (engine.Solving, error) { return p.Unify(args[0], args[1]) }
			return flags.Run(cmd.Context(), args, solve, render.Unify)
		},
	}
	flags.Register(cmd)
	return cmd
}
