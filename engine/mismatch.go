package engine

import (
	"fmt"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Mismatch is a clause that does not apply to a goal.
type Mismatch struct {
	Clause Clause
	Reason string // the symbols that clash, or what else stands in the way

	Reductions []Reduction // if the head unifies: what the solvers did before they gave up
}

// Mismatches returns the first limit of the clauses that the event tried in
// vain, and how many there were.
func (e Event) Mismatches(limit int) (some []Mismatch, total int) { return e.mismatches(limit, true) }

func (e Event) mismatches(limit int, conflicts bool) (some []Mismatch, total int) {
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
		reason, reductions := t.replayClause(id, t.tree.Node(id).Atom(), definition[i], t.primed(definition[i]))
		if conflicts {
			t.explainConflict(id, definition[i], reductions, sentenceWidth)
		}
		some = append(some, Mismatch{clauseOf(t.tree.M.DB, definition[i], i+1), reason, reductions})
	}
	return some, to - from
}

// whyNot applies a clause to an atom of a node again, to find where that goes wrong.
func (t *Trace) whyNot(id tree.ID, atom machine.Goal, c *machine.Clause) string {
	reason, _ := t.replayClause(id, atom, c, t.primed(c))
	return reason
}

// triedSuffix takes the place of the prime in Prolog III, where 0' and 1' have one. No step has its number.
const triedSuffix = "_0"

// primed names the variables of a clause that was never applied.
func (t *Trace) primed(c *machine.Clause) func(slot int) string {
	return func(slot int) string {
		name, _ := printer.SlotName(c, slot)
		if t.program.options.Dialect == PrologIII {
			return t.spell(copyOf{name, triedSuffix[1:]}, name+triedSuffix)
		}
		return t.spell(copyOf{name: name}, name+"'")
	}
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
