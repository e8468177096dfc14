package engine

import (
	"fmt"
	"math"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/tree"
)

// A Mismatch is a clause that does not apply to a goal.
type Mismatch struct {
	Clause Clause
	Reason string // the symbols that clash, or what else stands in the way
}

// Mismatches returns the first limit of the clauses that the event tried in
// vain, and how many there were.
func (e Event) Mismatches(limit int) (some []Mismatch, total int) {
	t, id := e.Node.trace, e.worked()
	if e.Kind != Resolve && e.Kind != Fail {
		return nil, 0
	}
	definition := t.definition(id)
	if definition == nil {
		return nil, 0
	}
	from, to, before := 0, len(definition), t.tree.Node(id).Last()
	if n := e.Node.data(); e.Kind == Resolve {
		to, before = indexOf(definition, n.Clause), n.Previous()
	}
	if before != tree.None {
		from = indexOf(definition, t.tree.Node(before).Clause) + 1
	}
	for i := from; i < to && len(some) < limit; i++ {
		some = append(some, Mismatch{clauseOf(t.tree.M.DB, definition[i], i+1), t.whyNot(id, t.tree.Node(id).Atom(), definition[i])})
	}
	return some, to - from
}

// whyNot unifies an atom of a node with the head of a clause again,
// to find where that goes wrong.
func (t *Trace) whyNot(id tree.ID, atom machine.Goal, c *machine.Clause) string {
	m, p := t.tree.M, t.at(id, sentenceWidth)
	const firstVar = math.MaxInt64 / 2 // younger than any of the run
	p.Name = func(v *term.Var) string {
		if v.ID < firstVar {
			return t.nameOf(v)
		}
		name, _ := printer.SlotName(c, int(v.ID-firstVar))
		return name + "'"
	}
	_, args, _ := term.Callable(atom.Term())
	_, heads, _ := term.Callable(machine.Instantiate(c.Head, c.Fresh(&term.Vars{Next: firstVar})))
	reason := "its head unifies, but then the constraints have no solution"
	m.Try(func() {
		for i := range args {
			if left, right, ok := m.Store.Solve(args[i], heads[i]); !ok {
				reason = fmt.Sprintf("in argument %d, %s", i+1, clash(p, left, right))
				return
			}
		}
	})
	return reason
}

// clash puts into words why two terms do not unify at their roots.
func clash(p printer.Printer, left, right term.Term) string {
	if term.IsVar(right) {
		left, right = right, left
	}
	if term.IsVar(left) {
		return fmt.Sprintf("%s occurs in %s", p.Term(left), p.Term(right))
	}
	return fmt.Sprintf("%s clashes with %s", p.Symbol(left), p.Symbol(right))
}
