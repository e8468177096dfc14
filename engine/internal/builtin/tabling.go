package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/table"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

func init() {
	register("Tabling", []machine.Builtin{{
		Name: "table", Modes: "+Indicators", Class: machine.Effect,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			err := table.Declare(m, args[0])
			return err == nil, err
		},
		Doc: "Makes each Name/Arity or Name//Arity keep the answers of its calls in tables. " +
			"A call gives each answer once, and a call that repeats itself, as in left recursion, does not loop.",
		Example: "table(path/2)",
	}, {
		Name: "abolish_all_tables", Class: machine.Effect,
		Run: func(m *machine.Machine, _ []term.Term) (bool, error) {
			err := table.AbolishAll(m)
			return err == nil, err
		},
		Doc: "Forgets every table, so that later calls see the clauses as they now are.", Example: "abolish_all_tables",
	}, {
		Name: "tnot", Modes: ":Goal", Class: machine.MetaLogical,
		Run: func(m *machine.Machine, args []term.Term) (bool, error) { return m.Call(term.New(term.Not, args[0])) },
		Doc: "The same as `\\+ Goal`. It is an error for a tabled goal to depend on its own negation.", Example: "tnot(a = b)",
	}})
}
