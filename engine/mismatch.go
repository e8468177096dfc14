package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// A MismatchKind says what keeps a clause from applying.
type MismatchKind string

// The kinds of mismatch.
const (
	SymbolClash   MismatchKind = "clash"        // the symbol Left clashes with the symbol Right
	Occurrence    MismatchKind = "occurs-check" // the variable Left occurs in the term Right
	Unsatisfiable MismatchKind = "constraints"  // the head unifies, but the constraints then have no solution
)

// A Mismatch is a clause that does not apply to a goal.
type Mismatch struct {
	Clause Clause
	Reason string // [Mismatch.Words] in English

	Reductions []Reduction // if the head unifies: what the solvers did before they gave up

	Kind        MismatchKind
	Argument    int // in which the head does not unify, from 1; 0 if it does
	Left, Right string
}

// Words says where the clause goes wrong and why, as a statement without a full stop.
func (m Mismatch) Words() words.Message {
	if m.Argument == 0 {
		return m.CauseWords()
	}
	return words.New("in argument %d, %s", m.Argument, m.CauseWords())
}

// CauseWords is [Mismatch.Words] without the number of the argument.
func (m Mismatch) CauseWords() words.Message {
	switch {
	case m.Kind == SymbolClash:
		return words.New("%s clashes with %s", words.Term(m.Left), words.Term(m.Right))
	case m.Kind == Occurrence:
		return words.New("%s occurs in %s", words.Term(m.Left), words.Term(m.Right))
	case len(m.Reductions) > 0:
		return words.New("its head unifies, but %s", m.Reductions[len(m.Reductions)-1].Words)
	}
	return words.New("its head unifies, but then the constraints have no solution")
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
		m := t.whyNot(id, t.tree.Node(id).Atom(), definition[i])
		if conflicts {
			t.explainConflict(id, definition[i], m.Reductions, sentenceWidth)
		}
		m.Clause = clauseOf(t.tree.M.DB, definition[i], i+1)
		some = append(some, m)
	}
	return some, to - from
}

// whyNot applies a clause to an atom of a node again, to find where that goes wrong.
func (t *Trace) whyNot(id tree.ID, atom machine.Goal, c *machine.Clause) Mismatch {
	r := t.replay(id, sentenceWidth)
	m := r.clause(atom, c, t.primed(c))
	m.Reductions = r.reductions
	m.Reason = m.Words().String()
	return m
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

// clash finds why two terms do not unify at their roots.
func clash(p printer.Printer, left, right term.Term) Mismatch {
	if term.IsVar(right) {
		left, right = right, left
	}
	if term.IsVar(left) {
		return Mismatch{Kind: Occurrence, Left: p.Term(left), Right: p.Term(right)}
	}
	return Mismatch{Kind: SymbolClash, Left: p.Symbol(left), Right: p.Symbol(right)}
}
