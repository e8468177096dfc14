package builtin

import (
	"io"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Writing terms", []machine.Builtin{{
		Name: "write", Modes: "@Term", ISO: true, Class: machine.Output,
		Doc: "Writes Term, with operators and without quotes.", Example: "write('A'+1)",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			_, err := io.WriteString(m.Settings.Output, syntax.Format(args[0], syntax.Style{Ops: m.DB.Syntax.Ops, NumberVars: true}))
			return true, err
		},
	}, {
		Name: "nl", ISO: true, Class: machine.Output, Doc: "Ends the line.", Example: "nl",
		Run: func(m *machine.Machine, _ []term.Term) (bool, error) {
			_, err := io.WriteString(m.Settings.Output, "\n")
			return true, err
		},
	}})
}
