package prolog2

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/stream"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var outputRules = []machine.Builtin{
	{
		Name: "ex", Modes: "?t", Class: machine.Output,
		Doc:     "Writes the tree `t` as a term. Where an infinite tree repeats itself, it writes `…`.",
		Example: `ex(<ff,"a".nil>)`,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return write(m, m.DB.Format(args[0], syntax.Style{}))
		},
	},
	{
		Name: "exm", Modes: "+s", Class: machine.Output,
		Doc:     "Writes the string `s` without its quotes.",
		Example: `exm("bonjour")`,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			text, err := stringOf(args[0], words.New("ex writes any tree"))
			if err != nil {
				return false, err
			}
			return write(m, text)
		},
	},
	{
		Name: "ligne", Class: machine.Output,
		Doc:     "Ends the line of output.",
		Example: "ex(1) ligne ex(2)",
		Run:     func(m *machine.Machine, _ []term.Term) (bool, error) { return write(m, "\n") },
	},
}

func write(m *machine.Machine, text string) (bool, error) {
	err := stream.Of(m).Output().Put(text)
	return err == nil, err
}

// stringOf returns the text of a string, or else an error with the advice.
func stringOf(t term.Term, advice words.Message) (string, error) {
	switch t := term.Deref(t).(type) {
	case term.String:
		return string(t), nil
	case *term.Var:
		return "", term.InstantiationError()
	}
	return "", term.TypeError("string", t).Advise(advice)
}
