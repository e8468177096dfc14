package ground

import (
	"slices"
	"sync"

	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
)

// A relation is the union of some layers, or the complement of that union. A stage adds
// one layer and shares the others with the stage before. The zero relation is empty.
type relation struct {
	layers       []*layer // each has over twice the entries of the next, so they are few
	complemented bool
}

// A layer is some tuples, whose column i is the variable of level i.
type layer struct {
	tuples  *trie
	indexes sync.Map // from literal.key to *trie
}

func relationOf(tuples *trie) relation { return relation{layers: []*layer{{tuples: tuples}}} }

func (r relation) contains(tuple []constant) bool {
	return r.complemented != slices.ContainsFunc(r.layers, func(l *layer) bool {
		t := l.tuples
		for !t.isLeaf() {
			t = t.branch(tuple[t.level])
		}
		return t == all
	})
}

// flatten returns a relation as one trie.
func (g *algebra) flatten(r relation) *trie {
	t := none
	for _, l := range slices.Backward(r.layers) {
		t = g.combine(union, l.tuples, t)
	}
	if r.complemented {
		return g.complement(t)
	}
	return t
}

// push adds a layer, and merges those of about the same size.
func (g *algebra) push(r relation, top *layer) relation {
	n := len(r.layers)
	for ; n > 0 && r.layers[n-1].tuples.entries <= 2*top.tuples.entries; n-- {
		top = &layer{tuples: g.combine(union, r.layers[n-1].tuples, top.tuples)}
	}
	if top.tuples.entries > maxEntries && g.err == nil {
		g.err = words.Errorf("%s: the limit is %d stored entries for one predicate", herbrand.ErrTooLarge, maxEntries)
	}
	r.layers = append(r.layers[:n:n], top)
	return r
}

// index returns the values of a literal's variables that put its arguments in a layer.
func (g *algebra) index(l *layer, at *literal) *trie {
	const worthKeeping = 32 // steps
	if kept, ok := l.indexes.Load(at.key); ok {
		return kept.(*trie)
	}
	before := g.steps
	var t *trie
	if l.tuples.density > 0.5 && !at.inOrder() { // Reordering the columns goes through each tuple, so take the side with fewer.
		t = g.complement(g.instantiate(g.complement(l.tuples), at.args))
	} else {
		t = g.instantiate(l.tuples, at.args)
	}
	if g.err == nil && g.steps-before > worthKeeping {
		l.indexes.Store(at.key, t)
	}
	return t
}
