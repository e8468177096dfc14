package record

import (
	"cmp"
	"slices"

	"github.com/lucarne-lp/lucarne/engine"
)

// A Strategy names the two rules of an interpreter.
type Strategy struct {
	Select engine.Selection `json:"select"`
	Search engine.Search    `json:"search"`
	Seed   *uint64          `json:"seed,omitempty"`
}

// OfStrategy describes s, with its defaults spelt out.
func OfStrategy(s engine.Strategy) Strategy {
	rules := Strategy{Select: cmp.Or(s.Select, engine.Leftmost), Search: cmp.Or(s.Search, engine.DepthFirst)}
	if s.Select == engine.Random {
		rules.Seed = &s.Seed
	}
	return rules
}

// A Restraint says how far a strategy was not free to select an atom of a node.
type Restraint struct {
	Waits        []engine.Wait `json:"waits,omitempty"` // one for each goal, when any waits
	StandardRule bool          `json:"standard_rule,omitempty"`
}

// RestraintOn describes the first count goals of n.
func RestraintOn(n engine.Node, count int) Restraint {
	r := Restraint{StandardRule: n.ByStandardRule()}
	if waits := n.Waits(count); slices.ContainsFunc(waits, func(w engine.Wait) bool { return w != engine.Ready }) {
		r.Waits = waits
	}
	return r
}

// A Loop is the witness of an infinite branch.
type Loop struct {
	Ancestor int       `json:"ancestor"`
	TreesUp  int       `json:"trees_up,omitempty"` // from a subsidiary tree to the ancestor's, where each tree has its own ids
	Earlier  string    `json:"earlier"`
	Repeat   string    `json:"repeat"`
	Clauses  []*Clause `json:"clauses"`
	Reason   string    `json:"reason"`
}

// OfLoop describes w, and gives its ancestor by number.
func OfLoop(w engine.Witness) *Loop {
	l := &Loop{Ancestor: w.Ancestor.Number(), Earlier: w.Earlier, Repeat: w.Repeat, Clauses: []*Clause{}, Reason: w.Reason}
	for _, c := range w.Clauses {
		l.Clauses = append(l.Clauses, OfClause(c))
	}
	return l
}
