package main

import (
	"cmp"
	"context"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/console"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/semantics"
)

func init() { subcommands = append(subcommands, axiomsCommand) }

type axiomsFlags struct {
	load.Flags
	system     semantics.System
	simplify   bool
	format     render.Format
	predicates []string
}

func axiomsCommand() *cobra.Command {
	f := axiomsFlags{system: semantics.AxBeta}
	cmd := &cobra.Command{
		Use:   "axioms FILE...",
		Short: "Translate a pure program into one of Delahaye's axiom systems",
		Long: `Axioms reads a pure program as logic. Alpha has an implication for each clause,
beta one for each predicate, and gamma makes those equivalences. Delta adds when
each predicate fails, written with a prime. Theta does so in the order in which
the standard interpreter tries clauses and goals.

Exit status: 0 done; 2 bad usage, unreadable input, or a clause that is not pure.`,
		Example: `  lucarne axioms operators.pl --system theta --simplify
  lucarne axioms family.pl --system gamma --predicate ancestor/2 --format latex`,
		Args: someFiles,
		RunE: func(cmd *cobra.Command, files []string) error {
			return console.Run(cmd.Context(), func(ctx context.Context, c *console.Console) error {
				return f.run(ctx, c, files)
			})
		},
	}
	f.RegisterGround(cmd, plainSteps)
	flagvalue.Choice(cmd, &f.system, "system", semantics.Systems(), "the axiom system")
	flagvalue.Choice(cmd, &f.format, "format", render.AxiomFormats(), "the format, by default unicode")
	cmd.Flags().BoolVar(&f.simplify, "simplify", false, "drop the variables that only rename another")
	cmd.Flags().StringSliceVar(&f.predicates, "predicate", nil, "keep only the part that `NAME[/ARITY]` depends on")
	return cmd
}

func (f *axiomsFlags) run(ctx context.Context, c *console.Console, files []string) error {
	format, err := flagvalue.OrJSON("format", f.format, f.JSON, "json")
	if err != nil {
		return err
	}
	if f.ASCII && (format == "" || format == "unicode") {
		format = "ascii"
	}
	p, err := f.Load(ctx, c, files)
	if err != nil {
		return err
	}
	theory, err := semantics.NewTheory(p.Program, f.predicates...)
	if err != nil {
		return err
	}
	axioms, err := theory.Axioms(f.system, f.simplify)
	if err != nil {
		return err
	}
	c.Remark(theory.NoteWords())
	return render.Axioms(c, f.system, axioms, cmp.Or(format, "unicode"))
}
