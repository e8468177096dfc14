// Package replay makes a recorded step again, to tell what the solvers did in it or why
// a clause did not apply. None of that is recorded: a replay sets the store's watcher,
// rehearses the step and undoes it.
//
// Start at [Run]. replay.go listens to the solvers, and guard.go adds what is special to
// Prolog III. When its system has no solution, branch.go states the derivation again as
// written constraints, among which conflict.go finds a minimal conflict.
// additions.go does the same for a system that belongs to no run. narrowing.go words what the
// finite-domain solver did, and finds its conflicts.
package replay

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd"
	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A Run is a recorded run, with the names that its reader knows things by.
type Run struct {
	Tree  *tree.Tree
	Query string

	// At moves the store to a node, and returns the printer for what is there.
	At func(id tree.ID, width int, others ...term.Term) printer.Printer
	// Auxiliary reports whether a variable is written neither in the query nor in a clause.
	Auxiliary func(*term.Var) bool
	// Apart changes a name, if it must, so that no variable of the query has it.
	Apart func(name string) string
	// Renamed names a variable of the clause that led to a node.
	Renamed func(id tree.ID, slot int) string
	// Primed names a variable of a clause that was never applied.
	Primed func(c *machine.Clause, slot int) string
	// Number gives the number that a clause had for the selected atom of a node.
	Number func(tree.ID, *machine.Clause) int
	// Labels names, by their places in lists, the variables of a node that have no written name.
	Labels func(tree.ID) map[*term.Var]string
}

// TriedSuffix takes the place of the prime in Prolog III, where 0' and 1' have one. No step has its number.
const TriedSuffix = "_0"

// A Reduction is one thing that a solver did, with its terms as text.
type Reduction struct {
	Effect             store.Effect
	Constraint, Result string
	Words              words.Message
	Detail             bool

	Conflict  []Premise // that have no solution together
	Reducible bool      // Conflict may not be minimal

	// These are for finite domains.
	Narrowing *fd.Narrowing
	Variable  string        // that is narrowed
	Origin    words.Message // of Constraint

	fact     any
	told     *fd.Constraint // the last before a failure
	narrator *narrator
}

// A Premise is a constraint, and where it was stated.
type Premise struct {
	Words, Origin words.Message

	text string
}

// A Mismatch is why two terms do not unify, or why a clause does not apply.
type Mismatch struct {
	Argument    int // from 1; 0 if the head unifies
	Left, Right string
	Occurs      bool // Left is a variable that occurs in Right; otherwise they are symbols that clash

	Refusals []Reduction // if the head unifies
}

// Clash describes two terms that do not unify at their roots.
func Clash(p printer.Printer, left, right term.Term) Mismatch {
	if term.IsVar(right) {
		left, right = right, left
	}
	if term.IsVar(left) {
		return Mismatch{Occurs: true, Left: p.Term(left), Right: p.Term(right)}
	}
	return Mismatch{Left: p.Symbol(left), Right: p.Symbol(right)}
}

// A use is a clause with the names that its variables have in one step.
type use struct {
	*machine.Clause
	name func(slot int) string
}

func (run Run) applied(id tree.ID) use {
	return use{run.Tree.Node(id).Clause, func(slot int) string { return run.Renamed(id, slot) }}
}

func (run Run) tried(c *machine.Clause) use {
	return use{c, func(slot int) string { return run.Primed(c, slot) }}
}

// Try applies a clause to an atom of a node, and finds where that goes wrong.
func (run Run) Try(id tree.ID, atom machine.Goal, c *machine.Clause, width int) Mismatch {
	r := run.from(id, width)
	m := r.clause(atom, run.tried(c))
	m.Refusals = r.reductions
	return m
}

// Step gives the reductions of the step that made a node. If that step cannot be
// made again, it gives only what follows from its bindings.
func (run Run) Step(id tree.ID, width int) []Reduction {
	t, parent := run.Tree, run.Tree.Node(id).Parent
	switch atom := t.Node(parent).Atom(); {
	case t.Node(id).Clause != nil:
		r := run.from(parent, width)
		r.clause(atom, run.applied(id))
		return r.reductions
	case run.posesSystem(parent):
		return run.system(parent, width)
	case run.repeatable(parent):
		past, _ := slices.BinarySearch(t.Visited(parent), id)
		if r := run.from(parent, width); r.solution(atom, past) == machine.Stepped {
			return r.reductions
		}
	}
	t.MoveTo(id)
	var bindings []tree.Binding
	for _, v := range t.Bound(id) {
		bindings = append(bindings, tree.Binding{Var: v, Value: v.Ref})
	}
	r := run.from(parent, width)
	r.run(func() bool {
		for _, b := range bindings {
			if b.Var.Ref == nil && b.Value != nil {
				r.m.Bind(b.Var, b.Value)
			}
		}
		return r.tell(nil)
	})
	return r.reductions
}

// Failure gives the reductions that left a built-in, a library call or the query's system
// with no other solution. It looks for a conflict, which takes time, only if asked.
func (run Run) Failure(id tree.ID, width int, conflict bool) []Reduction {
	switch n := run.Tree.Node(id); {
	case run.posesSystem(id) && n.Last() == tree.None:
		refusals := run.system(id, width)
		if conflict {
			run.Explain(id, nil, refusals, width)
		}
		return refusals
	case run.repeatable(id):
		if r := run.from(id, width); r.solution(n.Atom(), len(run.Tree.Visited(id))) == machine.Failed {
			if conflict {
				run.Explain(id, nil, r.reductions, width)
			}
			return r.reductions
		}
	}
	return nil
}

// system gives the reductions of a node whose selected atom is the query's system.
func (run Run) system(id tree.ID, width int) []Reduction {
	r := run.from(id, width)
	parts, _ := term.Match(run.Tree.Node(id).Atom().Term(), marseille.System, 2)
	r.spellOut(parts[1])
	r.run(func() bool { return r.tellWritten(parts[1], parts[0]) })
	return r.reductions
}

// callee returns the predicate that the selected atom of a node calls, or nil.
func (run Run) callee(id tree.ID) *machine.Predicate {
	if n := run.Tree.Node(id); n.Selected >= 0 && n.Atom().Literal.Op.IsCall() {
		return run.Tree.M.DB.At(n.Atom().Literal.Predicate)
	}
	return nil
}

// posesSystem reports whether the selected atom of a node is the system of a Prolog III query.
func (run Run) posesSystem(id tree.ID) bool {
	p := run.callee(id)
	return p != nil && p.Name == marseille.System && printer.Simplifies(run.Tree.M.DB)
}

// repeatable reports whether the selected atom of a node is a built-in or a
// library call that can be run again on its own.
func (run Run) repeatable(id tree.ID) bool {
	p := run.callee(id)
	if p == nil || len(run.Tree.Subsidiaries(id)) > 0 {
		return false
	}
	if p.Builtin == nil {
		return p.System
	}
	return p.Builtin.Ready != nil || p.Builtin.Class == machine.Logical || p.Builtin.Class == machine.MetaLogical
}
