// Package purity tells how freely a goal may be reordered, from all that it can call.
package purity

import "github.com/lucarne-lp/lucarne/engine/internal/machine"

// A Level is the worst that a goal can reach.
type Level uint8

// The levels.
const (
	Pure   Level = iota // clauses and logical built-ins
	Waits               // arithmetic or negation, which are sound once ground
	Strict              // a cut, a side effect or a meta-logical test
)

// An Analysis remembers the levels of the predicates of a running machine.
type Analysis struct {
	m          *machine.Machine
	generation int64
	levels     map[*machine.Predicate]Level
}

// New returns an analysis that follows the changes to m's database.
func New(m *machine.Machine) *Analysis { return &Analysis{m: m} }

// Of returns the level of a goal, with those inside it if it is a control construct.
func (a *Analysis) Of(goal *machine.Literal) Level {
	if goal.Op.IsCall() {
		return a.predicate(a.m.DB.At(goal.Predicate))
	}
	level := Pure
	goal.Inner(func(lit *machine.Literal) {
		if level = max(level, ofConstruct(lit.Op)); lit.Op.IsCall() {
			level = max(level, a.predicate(a.m.DB.At(lit.Predicate)))
		}
	})
	return level
}

func ofConstruct(op machine.Op) Level {
	switch {
	case op == machine.OpNot:
		return Waits
	case op.IsCut():
		return Strict
	}
	return Pure
}

func (a *Analysis) predicate(p *machine.Predicate) Level {
	if a.levels == nil || a.generation != a.m.DB.Generation {
		a.levels, a.generation = map[*machine.Predicate]Level{}, a.m.DB.Generation
	}
	level, ok := a.levels[p]
	if !ok {
		level = a.reach(p)
		a.levels[p] = level
	}
	return level
}

func (a *Analysis) reach(root *machine.Predicate) Level {
	db, level := a.m.DB, Pure
	seen := map[*machine.Predicate]bool{root: true}
	for todo := []*machine.Predicate{root}; len(todo) > 0 && level < Strict; todo = todo[1:] {
		p := todo[0]
		if p.Builtin != nil {
			level = max(level, ofClass(p.Builtin.Class))
			continue
		}
		for _, c := range p.ClausesAt(db.Generation) {
			c.Literals(func(lit *machine.Literal) {
				own := ofConstruct(lit.Op)
				if lit.Op.IsCall() {
					q := db.At(lit.Predicate)
					if q.Builtin != nil {
						own = ofClass(q.Builtin.Class)
					} else if !seen[q] {
						seen[q], todo = true, append(todo, q)
					}
				}
				// Nothing can wait inside a library call, which is one step.
				if own == Waits && p.System && !a.m.Settings.EnterLibrary {
					own = Strict
				}
				level = max(level, own)
			})
		}
	}
	return level
}

func ofClass(c machine.Class) Level {
	switch c {
	case machine.Logical:
		return Pure
	case machine.Arithmetic:
		return Waits
	}
	return Strict
}
