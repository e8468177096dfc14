package prolog2

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// label ends a block in the resolvent. It is spelt as the manual spells parasites.
var label = term.Intern("'etiquette'")

// parasites are the goals that no program can write by name.
var parasites = []machine.Builtin{
	marseille.SystemRule,
	{Name: marseille.Solve.Name, Modes: "+p", ISO: true, Class: machine.Control, Run: solve},
	{
		Name: label.Name, Modes: "?n", ISO: true, Class: machine.Control,
		Run: func(m *machine.Machine, _ []term.Term) (bool, error) {
			remark(m, words.New("The block ends at its label. The cut that follows leaves it no other answer."))
			return true, nil
		},
	},
}

var blockRules = []machine.Builtin{
	{
		Name: "bloc", Modes: "?n, +p", Class: machine.Control,
		Doc:     "Runs `p` as a block named `n`, which `fin-bloc(n)` can leave. A block gives one answer at most.",
		Example: "bloc(essai,eg(x,1).eg(y,2))",
		Run: func(m *machine.Machine, args []term.Term) (bool, error) {
			return m.Call(term.Conjunction([]term.Term{callOf(args[1]), term.New(label, args[0]), term.Cut}))
		},
	},
	{
		Name: "fin-bloc", Modes: "?n", Class: machine.Control,
		Doc:     "Jumps to the end of the innermost block whose name can equal `n`. The goals between are dropped, and the variables keep their values.",
		Example: "bloc(essai,eg(x,1).fin-bloc(essai).eg(y,2))",
		Run:     leaveBlock,
	},
}

// callOf returns the goal that runs a tree, which may be known only later.
func callOf(tree term.Term) term.Term {
	if goal, ok := marseille.GoalOf(tree); ok {
		return goal
	}
	return term.New(marseille.Solve, tree)
}

// solve runs a tree whose rules could not be found when it was read.
func solve(m *machine.Machine, args []term.Term) (bool, error) {
	tree := term.Deref(args[0])
	if pair, ok := term.Match(tree, term.Dot, 2); ok {
		remark(m, words.New("The predefined rule p.q -> p q; makes two goals of the pair."))
		return m.Call(term.New(term.Comma, callOf(pair[0]), callOf(pair[1])))
	}
	if goal, ok := marseille.GoalOf(tree); ok {
		remark(m, words.New("This goal was written with a variable. Its value now says which rules apply."))
		return m.Call(goal)
	}
	if term.IsVar(tree) {
		return false, term.InstantiationError().Advise(words.New("a variable can be a goal only once it stands for one"))
	}
	return false, term.TypeError("goal", tree).Advise(words.New("it begins with an identifier, or is a pair of goals"))
}

// leaveBlock drops the goals before the label of a block. It touches neither the
// store nor the choice points: the cut after the label removes the block's own.
func leaveBlock(m *machine.Machine, args []term.Term) (bool, error) {
	for g := range m.Goal.All() {
		if g.Literal.Clause != nil {
			continue
		}
		if name, ok := term.Match(g.Term(), label, 1); ok && canEqual(m, name[0], args[0]) {
			remark(m, words.New("fin-bloc jumps to the label of its block. The goals before the label are dropped, and the bindings stay."))
			m.Goal = g
			return m.Unify(name[0], args[0]), nil
		}
	}
	return false, term.ExistenceError("enclosing_block", args[0]).Advise(words.New("fin-bloc(n) must run inside bloc(n,p)"))
}

func canEqual(m *machine.Machine, a, b term.Term) (ok bool) {
	m.Try(func() {
		if m.Unify(a, b) {
			ok, _ = m.Propagate() // the solvers of Prolog II raise no error
		}
	})
	return ok
}

func remark(m *machine.Machine, text words.Message) {
	if m.Remarking() {
		m.Remark = text
	}
}
