// Package purity tells how freely a goal may be reordered, from all that it can call.
package purity

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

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

// OfGoal is [Analysis.Of] for a goal of the resolvent, as the store now stands. To bind a
// variable on which something waits is to run that too, so it is only as free as that is.
func (a *Analysis) OfGoal(g machine.Goal) Level {
	level := a.Of(g.Literal)
	if level == Strict || !a.m.Constrained() {
		return level
	}
	// Any constraint counts, since a solver may pass a value on to another variable.
	constrained := func(v *term.Var) bool { return v.Attr != nil }
	if slices.ContainsFunc(a.m.Variables(g.Term()), constrained) && slices.ContainsFunc(a.m.Waiting(), a.wakesStrict) {
		return Strict
	}
	return level
}

// wakesStrict reports whether the goal of a freeze/2, or its like, may be Strict.
func (a *Analysis) wakesStrict(waiting term.Term) bool {
	_, posted, _ := term.Callable(waiting)
	return slices.ContainsFunc(term.Operands(posted[len(posted)-1], term.Comma), func(goal term.Term) bool {
		name, args, ok := term.Callable(goal)
		if !ok || machine.IsControl(name, len(args)) {
			return true
		}
		p := a.m.DB.Lookup(name, len(args))
		return p == nil || a.predicate(p) == Strict
	})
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
