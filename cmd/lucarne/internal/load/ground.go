package load

import (
	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
)

// RegisterGround defines the flags of a command that takes no query and works on
// finite trees, where a predicate without a clause fails. maxSteps is for the directives.
func (f *Flags) RegisterGround(cmd *cobra.Command, maxSteps int64) {
	f.options.MaxSteps, f.options.MaxMemory = maxSteps, 1<<30
	f.options.OccursCheck, f.unknown = true, "fail"

	cmd.Flags().BoolVar(&f.ASCII, "ascii", false, "draw with ASCII characters only")
	cmd.Flags().BoolVar(&f.JSON, "json", false, "print JSON")
	flagvalue.Size(cmd, &f.options.MaxMemory, "max-memory", "stop when the run holds `SIZE` of memory (0: no limit)")
}
