package machine

import (
	"cmp"

	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// Owner returns the predicate that c belongs to, or nil if it has been replaced.
func (db *Database) Owner(c *Clause) *Predicate {
	name, args, _ := term.Callable(c.Head)
	return db.Lookup(name, len(args))
}

// Reach calls visit on each predicate that a call of p leads to through the
// calls written in the user's clauses, until visit returns false. It visits p
// itself only if p is recursive.
func (db *Database) Reach(p *Predicate, visit func(*Predicate) bool) {
	seen, going := map[*Predicate]bool{}, true
	for todo := []*Predicate{p}; len(todo) > 0 && going; todo = todo[1:] {
		for _, c := range todo[0].ClausesAt(db.Generation) {
			c.Literals(func(lit *Literal) {
				if !going || !lit.Op.IsCall() || seen[db.At(lit.Predicate)] {
					return
				}
				q := db.At(lit.Predicate)
				if seen[q], going = true, visit(q); !q.System {
					todo = append(todo, q)
				}
			})
		}
	}
}

// Recursive reports whether p can call itself.
func (db *Database) Recursive(p *Predicate) bool {
	found := false
	db.Reach(p, func(q *Predicate) bool {
		found = q == p
		return !found
	})
	return found
}

// Culprit looks, in a state where a limit struck, for the clause to blame: the
// recursive one with most calls unfinished, or else the one that was running.
func (db *Database) Culprit(g Goal, choices *Choice) (c *Clause, recursive bool) {
	const sample = 2000
	counts := map[*Clause]int{}
	var seen []*Clause
	note := func(lit *Literal) {
		if lit != nil && db.Wrote(lit.Clause) {
			if counts[lit.Clause]++; counts[lit.Clause] == 1 {
				seen = append(seen, lit.Clause)
			}
		}
	}
	for i := 0; i < sample && g.Literal.Op != OpAnswer; i++ {
		note(g.Literal)
		note(g.Frame.Site)
		g = g.Frame.Next
	}
	for i := 0; i < sample && choices != bottom; i++ {
		note(choices.goal.Literal)
		choices = choices.Prev
	}
	for _, candidate := range seen {
		if p := db.Owner(candidate); p != nil && (c == nil || counts[candidate] >= counts[c]) && db.Recursive(p) {
			c = candidate
		}
	}
	if c == nil && len(seen) > 0 {
		return seen[0], false
	}
	return c, c != nil
}

// generator returns the predicate that left the newest choice point, or nil.
func (db *Database) generator(choices *Choice) *Predicate {
	for c := choices; c != bottom; c = c.Prev {
		if c.Alternative() {
			return db.calledBy(cmp.Or(c.site, c.goal.Literal))
		}
	}
	return nil
}

func (db *Database) calledBy(lit *Literal) *Predicate {
	if lit == nil || !lit.Op.IsCall() {
		return nil
	}
	return db.At(lit.Predicate)
}
