package replay

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/source"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// The limits of the search for one conflict.
const (
	conflictDepth  = 2000 // steps of the branch
	conflictBudget = 5000 // constraints told, after a first pass over them
)

// A branch is a Prolog III derivation made again as it is written, in a store of
// its own and with nothing solved: its system is a list of premises.
type branch struct {
	m        *machine.Machine
	names    map[*term.Var]string
	goals    []term.Term // the last is the leftmost
	premises []premise
}

// A premise is a written constraint, or a term whose operations must have a value.
type premise struct {
	written, guard term.Term
	operand        bool // written is such a term
	origin         words.Message
}

// newBranch starts with the names of a query, and no premise.
func newBranch(m *machine.Machine, query *syntax.Sentence) *branch {
	b := &branch{m: m, names: map[*term.Var]string{}}
	for _, v := range query.Vars {
		b.names[v.Var] = v.Name
	}
	return b
}

func (b *branch) assume(constraint term.Term, origin words.Message) {
	b.premises = append(b.premises, premise{constraint, marseille.GuardOf(constraint, &b.m.Vars), false, origin})
}

// enter puts some goals at a place in the resolvent, and assumes some constraints.
func (b *branch) enter(at int, goals, constraints term.Term, origin words.Message) {
	items, _ := term.Items(goals)
	for _, goal := range items {
		name, args := marseille.Arguments(goal)
		if name == nil {
			args = []term.Term{goal}
		}
		for _, arg := range args {
			if guard := marseille.OperationsOf(arg, &b.m.Vars); guard != nil {
				b.premises = append(b.premises, premise{arg, guard, true, origin})
			}
		}
	}
	slices.Reverse(items)
	b.goals = slices.Insert(b.goals, len(b.goals)-at, items...)
	items, _ = term.Items(constraints)
	for _, c := range items {
		b.assume(c, origin)
	}
}

// take removes a goal from the resolvent.
func (b *branch) take(at int) term.Term {
	i := len(b.goals) - 1 - at
	goal := b.goals[i]
	b.goals = slices.Delete(b.goals, i, i+1)
	return goal
}

// resolve applies a rule to a goal, with an equation for each argument that needs one,
// whose origin is head.
func (b *branch) resolve(at int, c use, origin, head words.Message) {
	vars := c.Fresh(&b.m.Vars)
	for slot, v := range vars {
		b.names[v.(*term.Var)] = c.name(slot)
	}
	rule, _ := term.Match(machine.Instantiate(c.Written, vars), marseille.Rule, 3)
	goal := b.take(at)
	called, args := marseille.Arguments(goal)
	defined, parameters := marseille.Arguments(rule[0])
	if called == nil || called != defined || len(args) != len(parameters) {
		args, parameters = []term.Term{goal}, rule[:1]
	}
	for i := range args {
		// A parameter that only renames a variable is no reason for a conflict.
		if v, ok := parameters[i].(*term.Var); ok && v.Ref == nil && term.IsVar(args[i]) {
			v.Ref = term.Deref(args[i])
			continue
		}
		b.assume(term.New(term.Equals, args[i], parameters[i]), head)
	}
	b.enter(at, rule[1], rule[2], origin)
}

// explain gives a reduction a conflict among the premises, if they have one.
func (b *branch) explain(r *Reduction, width int) {
	found, minimal := problem{
		Store: &b.m.Store, Count: len(b.premises), Budget: conflictBudget,
		Tell: func(i int) (bool, error) { return b.m.DB.Dialect.Tell(b.m, b.premises[i].guard) },
	}.find()
	p := printer.Printer{DB: b.m.DB, Name: func(v *term.Var) string { return b.names[v] }, Width: width}
	for _, i := range found {
		premise := b.premises[i]
		text := words.Term(p.Term(premise.written))
		stated := words.Verbatim(text)
		if premise.operand {
			stated = words.New("%s has a value", text)
		}
		r.Conflict = append(r.Conflict, Premise{Words: stated, Origin: premise.origin})
	}
	r.Reducible = found != nil && !minimal
}

// branchTo makes the derivation of a node again, or returns nil if it cannot.
func (run Run) branchTo(id tree.ID) *branch {
	var path []tree.ID
	for at := id; at != tree.Root; at = run.Tree.Node(at).Parent {
		if path = append(path, at); len(path) > conflictDepth || run.Tree.Node(at).Has(tree.SubRoot) {
			return nil
		}
	}
	m := machine.New(run.Tree.M.DB, machine.Settings{})
	m.OccursCheck = run.Tree.M.OccursCheck
	query, err := m.DB.Dialect.Reader(m, source.NewFile("query", run.Query)).ReadQuery()
	if err != nil {
		return nil
	}
	b := newBranch(m, query)
	parts, _ := term.Match(query.Written, marseille.Query, 2)
	b.enter(0, parts[0], parts[1], words.New("the query"))
	for _, child := range slices.Backward(path) {
		if !run.follow(b, child) {
			return nil
		}
	}
	return b
}

// follow makes the step to a node, and reports whether the branch could.
func (run Run) follow(b *branch, id tree.ID) bool {
	n := run.Tree.Node(id)
	parent := run.Tree.Node(n.Parent)
	at := int(parent.Selected)
	if run.posesSystem(n.Parent) {
		return true
	}
	if run.posesSystem(tree.Root) && at > 0 || at >= len(b.goals) { // the system may still be among the goals
		return false
	}
	if c := n.Clause; c != nil {
		if c.Written != nil {
			number, name := run.Number(n.Parent, c), run.predicate(n.Parent)
			b.resolve(at, run.applied(id), words.New("rule %d of %s, step %d", number, name, n.Step), words.New("head of rule %d of %s, step %d", number, name, n.Step))
		}
		return c.Written != nil
	}
	if p := run.callee(n.Parent); p != nil && p.Name == marseille.Solve {
		left := len(b.goals) // the goal stays, now that it is known
		for range n.Goal.All() {
			left--
		}
		return left == 0
	}
	// A predefined rule counts for the numbers that it gives to its arguments.
	_, written := marseille.Arguments(b.take(at))
	run.Tree.MoveTo(n.Parent)
	_, args, _ := term.Callable(parent.Atom().Term())
	free := make([]bool, len(args))
	for i, arg := range args {
		free[i] = term.IsVar(arg)
	}
	run.Tree.MoveTo(id)
	for i := range min(len(args), len(written)) {
		if value := term.Deref(args[i]); free[i] && term.IsNumber(value) {
			b.assume(term.New(term.Equals, written[i], value), words.New("%s, step %d", run.predicate(n.Parent), n.Step))
		}
	}
	return true
}

func (run Run) predicate(id tree.ID) words.Term {
	p := run.callee(id)
	return run.Tree.M.DB.Name(p.Name, p.Arity)
}

// Explain gives the last of some reductions, which refuses a rule at a node
// or else (with no rule) the query's system, the constraints that conflict.
func (run Run) Explain(id tree.ID, c *machine.Clause, reductions []Reduction, width int) {
	if last := len(reductions) - 1; last >= 0 && reductions[last].told != nil {
		reductions[last].conflict()
	}
	if !printer.Simplifies(run.Tree.M.DB) || len(reductions) == 0 {
		return
	}
	b, at := run.branchTo(id), int(run.Tree.Node(id).Selected)
	if b == nil || c != nil && (c.Written == nil || at >= len(b.goals) || run.posesSystem(tree.Root) && at > 0) {
		return
	}
	if c != nil {
		number, name := run.Number(id, c), run.predicate(id)
		b.resolve(at, run.tried(c), words.New("rule %d of %s, tried here", number, name), words.New("head of rule %d of %s, tried here", number, name))
	}
	b.explain(&reductions[len(reductions)-1], width)
}
