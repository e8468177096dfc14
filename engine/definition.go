package engine

import (
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/record/tree"
	"github.com/lucarne-lp/lucarne/engine/internal/report/message"
)

type definitionKey struct {
	predicate  *machine.Predicate
	generation int64
}

// callee returns the predicate that the selected atom of a node calls, or nil.
func (t *Trace) callee(id tree.ID) *machine.Predicate {
	if lit := t.tree.Node(id).Atom().Literal; lit.Op.IsCall() {
		return t.tree.M.DB.At(lit.Predicate)
	}
	return nil
}

// definition returns the clauses that the selected atom of a node was resolved
// against. It is nil for what takes one step: a built-in or a library call.
func (t *Trace) definition(id tree.ID) []*machine.Clause {
	return t.definitionAt(id, int(t.tree.Node(id).Decided)-1)
}

// definitionAt is definition as the database stood after an event.
func (t *Trace) definitionAt(id tree.ID, event int) []*machine.Clause {
	p := t.callee(id)
	if p == nil || p.System && !t.options.EnterLibrary || p.Builtin != nil && t.tree.Node(id).Atom().Literal.Op != machine.OpClauses {
		return nil
	}
	key := definitionKey{p, t.tree.Generation(event)}
	clauses, ok := t.definitions[key]
	if !ok {
		if t.definitions == nil || len(t.definitions) > 64 {
			t.definitions = map[definitionKey][]*machine.Clause{}
		}
		clauses = p.ClausesAt(key.generation)
		t.definitions[key] = clauses
	}
	return clauses
}

// numberOf returns the number that a clause had for the selected atom of a node.
func (t *Trace) numberOf(id tree.ID, c *machine.Clause) int { return indexOf(t.definition(id), c) + 1 }

// A dynamicView is the result of [Event.Dynamic] for one generation.
type dynamicView struct {
	generation int64
	limit      int
	predicates []string
	clauses    []Clause
}

// Dynamic returns the dynamic predicates and their clauses as they are after
// the event: those of the source, and any among the last limit of each predicate.
// If no clause has been asserted or retracted yet, changed is false and it
// returns nothing. The caller must not change the slices.
func (e Event) Dynamic(limit int) (predicates []string, clauses []Clause, changed bool) {
	t := e.Node.trace
	generation, db := t.tree.Generation(e.Index), t.tree.M.DB
	if generation == t.program.db.Generation {
		return nil, nil, false
	}
	if t.dynamic.generation != generation || t.dynamic.limit != limit {
		t.dynamic = dynamicView{generation: generation, limit: limit}
		for _, p := range db.Changeable() {
			t.dynamic.predicates = append(t.dynamic.predicates, message.Predicate(db, p.Name, p.Arity))
			all := p.ClausesAt(generation)
			for i, c := range all {
				if i >= len(all)-limit || c.File != nil {
					t.dynamic.clauses = append(t.dynamic.clauses, clauseOf(db, c, i+1))
				}
			}
		}
	}
	return t.dynamic.predicates, t.dynamic.clauses, true
}
