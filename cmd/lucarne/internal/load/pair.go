package load

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/complete"
	"github.com/lucarne-lp/lucarne/engine"
)

// PairFlags choose the two interpreters of a comparison.
type PairFlags struct {
	common StrategyFlags
	named  [2]*engine.Strategy // by --left and --right
	cmd    *cobra.Command
}

// Register defines the flags on a command.
func (f *PairFlags) Register(cmd *cobra.Command) {
	f.cmd = cmd
	f.common.Register(cmd)
	for i, name := range []string{"left", "right"} {
		cmd.Flags().Func(name, "the `INTERPRETER` of the "+name+" side: standard, fair, or SELECT/SEARCH", func(text string) error {
			s, err := engine.ParseStrategy(text)
			f.named[i] = &s
			return err
		})
		complete.Flag(cmd, name, complete.Words(strategyNames()...))
	}
}

// Strategies returns the two interpreters. The common flags describe the right
// one, or both when the sides are two versions of a program.
func (f *PairFlags) Strategies(versions bool) [2]engine.Strategy {
	common := f.common.Strategy()
	pair := [2]engine.Strategy{{}, engine.FairInterpreter()}
	if versions {
		pair = [2]engine.Strategy{common, common}
	} else if slices.ContainsFunc([]string{"interpreter", "select", "search"}, f.cmd.Flags().Changed) {
		pair[1] = common
	}
	for i, s := range f.named {
		if s != nil {
			pair[i] = *s
		}
		pair[i].Seed = common.Seed
	}
	return pair
}

func strategyNames() []string {
	names := []string{"standard", "fair"}
	for _, selection := range engine.Selections() {
		for _, search := range engine.Searches() {
			names = append(names, string(selection)+"/"+string(search))
		}
	}
	return names
}
