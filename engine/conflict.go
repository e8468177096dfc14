package engine

import (
	"fmt"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/conflict"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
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
	format         string // with a %s for written
	origin         string
}

// newBranch starts from a query, whose constraints have an origin.
func newBranch(m *machine.Machine, text, origin string) (*branch, error) {
	query, err := readQuery(m, text)
	if err != nil {
		return nil, err
	}
	b := &branch{m: m, names: map[*term.Var]string{}}
	for _, v := range query.Vars {
		b.names[v.Var] = v.Name
	}
	parts, _ := term.Match(query.Written, marseille.Query, 2)
	b.enter(0, parts[0], parts[1], origin)
	return b, nil
}

func (b *branch) assume(constraint term.Term, origin string) {
	b.premises = append(b.premises, premise{constraint, marseille.GuardOf(constraint, &b.m.Vars), "%s", origin})
}

// enter puts some goals at a place in the resolvent, and assumes some constraints.
func (b *branch) enter(at int, goals, constraints term.Term, origin string) {
	items, _ := term.Items(goals)
	for _, goal := range items {
		name, args := marseille.Arguments(goal)
		if name == nil {
			args = []term.Term{goal}
		}
		for _, arg := range args {
			if guard := marseille.OperationsOf(arg, &b.m.Vars); guard != nil {
				b.premises = append(b.premises, premise{arg, guard, "%s has a value", origin})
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

// resolve applies a rule to a goal, with an equation for each argument that needs one.
func (b *branch) resolve(at int, c *machine.Clause, name func(slot int) string, origin string) {
	vars := c.Fresh(&b.m.Vars)
	for slot, v := range vars {
		b.names[v.(*term.Var)] = name(slot)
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
		b.assume(term.New(term.Equals, args[i], parameters[i]), "head of "+origin)
	}
	b.enter(at, rule[1], rule[2], origin)
}

// explain gives a reduction a conflict among the premises, if they have one.
func (b *branch) explain(r *Reduction, width int) {
	found, minimal := conflict.Problem{
		Store: &b.m.Store, Count: len(b.premises), Budget: conflictBudget,
		Tell: func(i int) (bool, error) { return b.m.DB.Dialect.Tell(b.m, b.premises[i].guard) },
	}.Find()
	p := printer.Printer{DB: b.m.DB, Name: func(v *term.Var) string { return b.names[v] }, Width: width}
	for _, i := range found {
		premise := b.premises[i]
		r.Conflict = append(r.Conflict, fmt.Sprintf(premise.format, p.Term(premise.written)))
		r.Origins = append(r.Origins, premise.origin)
	}
	r.Reducible = found != nil && !minimal
	for _, line := range r.ConflictLines() {
		r.ConflictWords = append(r.ConflictWords, words.Verbatim(line))
	}
}

// branchTo makes the derivation of a node again, or returns nil if it cannot.
func (t *Trace) branchTo(id tree.ID) *branch {
	var path []tree.ID
	for at := id; at != tree.Root; at = t.tree.Node(at).Parent {
		if path = append(path, at); len(path) > conflictDepth || t.tree.Node(at).Has(tree.SubRoot) {
			return nil
		}
	}
	b, err := newBranch(machine.New(t.tree.M.DB, machine.Settings{}), t.text, "the query")
	if err != nil {
		return nil
	}
	b.m.OccursCheck = t.tree.M.OccursCheck
	for _, child := range slices.Backward(path) {
		if !t.follow(b, child) {
			return nil
		}
	}
	return b
}

// follow makes the step to a node, and reports whether the branch could.
func (t *Trace) follow(b *branch, id tree.ID) bool {
	n := t.tree.Node(id)
	parent := t.tree.Node(n.Parent)
	at := int(parent.Selected)
	if t.posesSystem(n.Parent) {
		return true
	}
	if t.posesSystem(tree.Root) && at > 0 || at >= len(b.goals) { // the system may still be among the goals
		return false
	}
	if c := n.Clause; c != nil {
		if c.Written != nil {
			b.resolve(at, c, func(slot int) string { return t.renamed(id, slot) }, fmt.Sprintf("%s, step %d", t.ruleName(n.Parent, c), n.Step))
		}
		return c.Written != nil
	}
	if p := t.callee(n.Parent); p != nil && p.Name == marseille.Solve {
		left := len(b.goals) // the goal stays, now that it is known
		for range n.Goal.All() {
			left--
		}
		return left == 0
	}
	// A predefined rule counts for the numbers that it gives to its arguments.
	_, written := marseille.Arguments(b.take(at))
	t.tree.MoveTo(n.Parent)
	_, args, _ := term.Callable(parent.Atom().Term())
	free := make([]bool, len(args))
	for i, arg := range args {
		free[i] = term.IsVar(arg)
	}
	t.tree.MoveTo(id)
	for i := range min(len(args), len(written)) {
		if value := term.Deref(args[i]); free[i] && term.IsNumber(value) {
			b.assume(term.New(term.Equals, written[i], value), fmt.Sprintf("%s, step %d", t.node(n.Parent).Predicate(), n.Step))
		}
	}
	return true
}

// posesSystem reports whether the selected atom of a node is the query's system.
func (t *Trace) posesSystem(id tree.ID) bool {
	if t.program.options.Dialect != PrologIII || t.tree.Node(id).Selected < 0 {
		return false
	}
	p := t.callee(id)
	return p != nil && p.Name == marseille.System
}

func (t *Trace) ruleName(id tree.ID, c *machine.Clause) string {
	return fmt.Sprintf("rule %d of %s", t.numberOf(id, c), t.node(id).Predicate())
}

// explainConflict gives the last of some reductions, which refuses a rule at a node
// or else (with no rule) the query's system, the constraints that conflict.
func (t *Trace) explainConflict(id tree.ID, c *machine.Clause, reductions []Reduction, width int) {
	if t.program.options.Dialect != PrologIII || len(reductions) == 0 {
		return
	}
	b, at := t.branchTo(id), int(t.tree.Node(id).Selected)
	if b == nil || c != nil && (c.Written == nil || at >= len(b.goals) || t.posesSystem(tree.Root) && at > 0) {
		return
	}
	if c != nil {
		b.resolve(at, c, t.primed(c), t.ruleName(id, c)+", tried here")
	}
	b.explain(&reductions[len(reductions)-1], width)
}
