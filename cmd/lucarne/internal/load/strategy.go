package load

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/engine"
)

// StrategyFlags choose the interpreter.
type StrategyFlags struct {
	interpreter string
	rules       engine.Strategy // those that override the interpreter's
}

// Register defines the flags on a command.
func (f *StrategyFlags) Register(cmd *cobra.Command) {
	f.interpreter = "standard"
	flagvalue.Choice(cmd, &f.interpreter, "interpreter", []string{"standard", "fair"}, "leftmost and depth-first, or fair and breadth-first")
	flagvalue.Choice(cmd, &f.rules.Select, "select", engine.Selections(), "which atom of a resolvent is selected")
	flagvalue.Choice(cmd, &f.rules.Search, "search", engine.Searches(), "which node is expanded next")
	f.rules.Seed = 1
	flagvalue.Count(cmd, &f.rules.Seed, "seed", "the seed `N` of --select random")
}

// Strategy returns the interpreter that the flags describe.
func (f *StrategyFlags) Strategy() engine.Strategy {
	var base engine.Strategy
	if f.interpreter == "fair" {
		base = engine.FairInterpreter()
	}
	return engine.Strategy{Select: cmp.Or(f.rules.Select, base.Select), Search: cmp.Or(f.rules.Search, base.Search), Seed: f.rules.Seed}
}
