package main

import (
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/equations"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

func init() { subcommands = append(subcommands, reduceCommand) }

func reduceCommand() *cobra.Command {
	var flags equations.Flags
	cmd := &cobra.Command{
		Use:   "reduce SYSTEM",
		Short: "Reduce equations and inequations step by step",
		Long: `Reduce applies Colmerauer's algorithm to a system of equations and inequations
over infinite trees. It names each step, and ends in a reduced system or in the
reason why there is no solution.

Write s=t and s#t in Prolog II. In Edinburgh Prolog write S = T, and dif(S,T) or
S \= T. The first line of the output says how the text was read. The system -
is read from standard input.

With --dialect prolog3 the solvers take the constraints one at a time, and say what
they make of each. A system with no solution ends in a minimal set that conflicts.

Exit status: 0 the system is solvable; 1 it is not; 2 bad usage or an unreadable
system; 4 the steps are too large to show.`,
		Example: `  lucarne reduce '{x=<x>, y=<<y>>, x#y}'
  lucarne reduce 'f(X, Y) = f(Y, g(Z)), dif(X, g(a))' --json
  lucarne reduce --dialect prolog3 '{x >= y, y >= x, x+y = 4}'`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) != 1 {
				return words.Errorf("reduce takes one system, not %d; put it in quotes, as in lucarne reduce '{x=<y>, x#y}'", len(args))
			}
			system, err := equations.Text(args[0])
			if err != nil {
				return err
			}
			solve := func(p *engine.Program) (engine.Solving, error) { return p.Reduce(system) }
			return flags.Run(cmd.Context(), []string{system}, solve, render.Reduce)
		},
	}
	flags.Register(cmd, engine.PrologIII)
	return cmd
}
