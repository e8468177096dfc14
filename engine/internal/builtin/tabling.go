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
			"A call gives each answer once, and a call that repeats itself, as in left recursion, does not loop. " +
			"With modes, as in `fare(_, _, min)`, it keeps one answer for each value of the other arguments: " +
			"min, max, first, last, the join `lattice(Name/3)`, or the one that `po(Name/2)` puts first.",
		Example: "table(path/2)",
	}, {
		Name: table.JoinGoal.Name, Class: machine.Effect, Run: table.Join,
		Doc: "Joins a solution with a table's answer. Only a predicate with the mode lattice or po calls it.", Example: "table(best(_, lattice(join/3)))",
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
