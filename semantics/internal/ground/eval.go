package ground

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/axiom"
)

// maxPlanned is the most parts of a conjunction for which an order of joins is chosen.
const maxPlanned = 16

// An evaluator solves formulas in a set. Its methods take the truth value that is
// wanted, which is how ∀ becomes ∃ and how shrinking stages become growing complements.
type evaluator struct {
	*algebra
	set *set
}

// conjunctive reports whether a junction has a value only if all its parts have it, or a
// quantifier only if all its instances have it.
func (f *formula) conjunctive(value bool) bool {
	return (f.connective == axiom.And || f.connective == axiom.ForAll) == value
}

// where returns the tuples of within that give f a value.
func (e evaluator) where(f *formula, value bool, within *trie) *trie {
	if within == none || !e.spend(1) {
		return none
	}
	switch f.connective {
	case axiom.Atom:
		return e.lookUp(f.literal, e.relation(f.literal), value, within)
	case axiom.Exists, axiom.ForAll:
		if f.conjunctive(value) {
			return e.combine(difference, within, e.where(f, !value, within))
		}
		return e.project(e.where(f.parts[0], value, within), f.scope)
	case axiom.And, axiom.Or:
		if f.conjunctive(value) {
			return e.join(f.parts, value, within, 0)
		}
		return e.unite(f.parts, func(part *formula) *trie { return e.where(part, value, within) })
	default:
		if value {
			return e.combine(intersection, within, f.table)
		}
		return e.combine(difference, within, f.table)
	}
}

func (e evaluator) relation(l *literal) relation {
	if l.identity != nil {
		return *l.identity
	}
	return e.set.relations[l.relation]
}

// lookUp returns the tuples of within that put a literal's arguments in r or, unless value, outside it.
func (e evaluator) lookUp(l *literal, r relation, value bool, within *trie) *trie {
	found := none
	for _, layer := range r.layers {
		if index := e.index(layer, l); value == r.complemented {
			within = e.combine(difference, within, index)
		} else {
			found = e.combine(union, found, e.combine(intersection, within, index))
		}
	}
	if value == r.complemented {
		return within
	}
	return found
}

func (e evaluator) unite(parts []*formula, solve func(*formula) *trie) *trie {
	var found []*trie
	for _, part := range parts {
		if t := solve(part); t != none {
			found = append(found, t)
		}
	}
	return e.fold(union, found)
}

// join returns the tuples of within that give all the parts a value. To avoid products it
// prefers a part that shares a variable with those before, and leaves disequations to the end.
func (e evaluator) join(parts []*formula, value bool, within *trie, known uint64) *trie {
	planned := len(parts) <= maxPlanned
	if planned {
		parts = slices.Clone(parts)
	}
	for len(parts) > 0 && within != none {
		if planned {
			best := max(0, slices.IndexFunc(parts, func(f *formula) bool {
				return !f.isDisequation(value) && (known == 0 || f.mentions&known != 0)
			}))
			chosen := parts[best]
			copy(parts[1:], parts[:best])
			parts[0] = chosen
		}
		within, known, parts = e.where(parts[0], value, within), known|parts[0].mentions, parts[1:]
	}
	return within
}

func (f *formula) isDisequation(value bool) bool {
	return f.literal != nil && f.literal.identity != nil && f.literal.identity.complemented == value
}

// gained is the semi-naive form of where, for a set that has a change. It returns tuples
// that give f a value, among them all those that did not in the previous stage. The
// value must be the one that the atoms of the change have just taken.
func (e evaluator) gained(f *formula, value bool) *trie {
	gained := func(part *formula) *trie { return e.gained(part, value) }
	switch {
	case f.table != nil || !e.spend(1):
		return none
	case f.literal != nil:
		if change := e.change(f.literal); change != nil {
			return e.index(change, f.literal)
		}
		return none
	case f.connective == axiom.Exists || f.connective == axiom.ForAll:
		some := e.project(gained(f.parts[0]), f.scope)
		if f.conjunctive(value) {
			return e.where(f, value, some)
		}
		return some
	case !f.conjunctive(value):
		// Nothing is new where a part that has not changed had the value already.
		found := e.unite(f.parts, gained)
		for _, part := range f.parts {
			if part.table != nil || part.literal != nil && e.change(part.literal) == nil {
				found = e.where(part, !value, found)
			}
		}
		return found
	case len(f.parts) > maxPlanned:
		return e.where(f, value, e.unite(f.parts, gained))
	}
	return e.unite(f.parts, func(part *formula) *trie {
		found := gained(part)
		if found == none {
			return none
		}
		others := slices.DeleteFunc(slices.Clone(f.parts), func(other *formula) bool { return other == part })
		return e.join(others, value, found, part.mentions)
	})
}

// change returns the tuples of a literal's relation that have just entered or left, or nil.
func (e evaluator) change(l *literal) *layer {
	if l.identity != nil {
		return nil
	}
	return e.set.change[l.relation]
}
