package prolog2

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/delay"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/inequation"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var geler, nilAtom = term.Intern("geler"), term.Intern("nil")

var treeRules = []machine.Builtin{
	{
		Name: "eg", Modes: "?x, ?y", Class: machine.Logical,
		Doc:     "Adds the equation `x=y` to the system.",
		Example: "eg(x.2,1.y)",
		Run:     func(m *machine.Machine, args []term.Term) (bool, error) { return m.Unify(args[0], args[1]), nil },
	},
	{
		Name: "dif", Modes: "?x, ?y", Class: machine.Logical,
		Doc:     "Adds the inequation `x#y` to the system. Any later step that would make the two trees equal fails.",
		Example: "dif(x.y,1.2) eg(x,1)",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return inequation.Post(&m.Store, args[0], args[1]), nil
		},
	},
	{
		Name: "pris", Modes: "?x", Class: machine.MetaLogical,
		Doc:     "Succeeds if the root of `x` is known: it is a constant, a pair or a tuple.",
		Example: "eg(x,y.z) pris(x)",
		Run:     func(_ *machine.Machine, args []term.Term) (bool, error) { return !term.IsVar(args[0]), nil },
	},
	{
		Name: "libre", Modes: "?x", Class: machine.MetaLogical,
		Doc:     "Succeeds if `pris(x)` would fail. An inequation, or an equation with another free variable, leaves `x` free.",
		Example: "dif(x,1) libre(x)",
		Run:     func(_ *machine.Machine, args []term.Term) (bool, error) { return term.IsVar(args[0]), nil },
	},
	{
		Name: geler.Name, Modes: "?x, +p", Class: machine.Control,
		Doc: "Makes the goal `p` wait until the root of `x` is known. Goals that wake in the same step run newest first. " +
			"When only waiting goals are left, the newest runs although its variable is free.",
		Example: "geler(x,val(add(x,1),y)) eg(x,2)",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			delay.Suspend(&m.Store, term.New(geler, args[0], args[1]), args[0], callOf(args[1]))
			return true, nil
		},
	},
	{
		Name: "domine", Modes: "+x, ?l", Class: machine.MetaLogical,
		Doc:     "`l` is the list of the trees just below the root of `x`. The first of them in `ff(1)` is `ff`, as that tree is `<ff,1>`.",
		Example: "domine(ff(1,2.3),l)",
		Run:     dominate,
	},
}

func dominate(m *machine.Machine, args []term.Term) (bool, error) {
	if term.IsVar(args[0]) {
		return false, term.InstantiationError().Advise(words.New("domine needs the root of its tree to be known"))
	}
	_, children, _ := term.Callable(args[0])
	return m.Unify(args[1], term.PartialList(children, nilAtom)), nil
}
