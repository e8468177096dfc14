package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/replay"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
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
	definition, from, to := e.inVain()
	for i := from; i < to && len(some) < limit; i++ {
		run := t.replays()
		found := run.Try(id, t.tree.Node(id).Atom(), definition[i], sentenceWidth)
		if conflicts {
			run.Explain(id, definition[i], found.Refusals, sentenceWidth)
		}
		m := mismatchOf(found)
		m.Clause = clauseOf(t.tree.M.DB, definition[i], i+1)
		some = append(some, m)
	}
	return some, to - from
}

// inVain returns the part of a definition that the event tried in vain.
func (e Event) inVain() (definition []*machine.Clause, from, to int) {
	t, id := e.Node.trace, e.worked()
	if e.Kind != Resolve && e.Kind != Fail {
		return nil, 0, 0
	}
	if definition = t.definition(id); definition == nil {
		return nil, 0, 0
	}
	to, before := len(definition), t.tree.Node(id).Last()
	if n := e.Node.data(); e.Kind == Resolve {
		to, before = indexOf(definition, n.Clause), n.Previous()
	}
	if before != tree.None {
		from = indexOf(definition, t.tree.Node(before).Clause) + 1
	}
	return definition, from, to
}

func mismatchOf(found replay.Mismatch) Mismatch {
	m := Mismatch{Kind: SymbolClash, Argument: found.Argument, Left: found.Left, Right: found.Right, Reductions: reductionsOf(found.Refusals)}
	if found.Occurs {
		m.Kind = Occurrence
	} else if found.Left == "" {
		m.Kind = Unsatisfiable
	}
	m.Reason = m.Words().String()
	return m
}
