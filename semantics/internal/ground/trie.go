package ground

import (
	"context"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/semantics/internal/herbrand"
)

// The limits of one operation, and of one relation.
const (
	maxSteps   = 200_000_000 // branches visited
	maxNodes   = 8_000_000   // nodes made
	maxEntries = 10_000_000  // branches stored for a relation
)

// A constant is a position in the signature's list of constants.
type constant int32

// A trie is a set of tuples, as a decision tree that never changes. A node tests the
// variable of one level, and levels increase towards the leaves. The constants that it
// does not list share one branch, so a set and its complement are of much the same size.
// The only empty trie is none.
type trie struct {
	level   int
	keys    []constant // in order
	kids    []*trie    // one for each key
	other   *trie      // none if every constant is a key
	density float32    // the share of all the tuples that it holds
	entries int        // how many keys there are here and below, up to maxEntries+1
}

const leafLevel = 1 << 30

var none, all = &trie{level: leafLevel}, &trie{level: leafLevel, density: 1}

func (t *trie) isLeaf() bool { return t.level == leafLevel }

func (t *trie) branch(c constant) *trie {
	if i, ok := slices.BinarySearch(t.keys, c); ok {
		return t.kids[i]
	}
	return t.other
}

// same reports whether two tries have the same shape, which is enough for them to be equal.
func same(a, b *trie) bool {
	return a == b || !a.isLeaf() && a.level == b.level && a.entries == b.entries &&
		slices.Equal(a.keys, b.keys) && same(a.other, b.other) && slices.EqualFunc(a.kids, b.kids, same)
}

// An algebra computes with tries, within the limits. Once err is set its results mean nothing.
type algebra struct {
	constants    int
	meter        *budget.Meter // nil if there are no limits
	steps, nodes int
	err          error
}

func newAlgebra(ctx context.Context, constants int) *algebra {
	meter := budget.Of(ctx)
	return &algebra{constants: constants, meter: meter, err: meter.Poll()}
}

// spend counts some work, and reports whether to go on.
func (g *algebra) spend(steps int) bool {
	const workPerStep = 6
	if g.steps += steps; g.meter != nil && g.err == nil {
		g.err = g.meter.Spend(steps * workPerStep)
		if g.steps > maxSteps || g.nodes > maxNodes {
			g.err = words.Errorf("%s: the limit is %d steps and %d nodes for one operation", herbrand.ErrTooLarge, maxSteps, maxNodes)
		}
	}
	return g.err == nil
}

// node returns a node without its needless keys. It keeps both slices, and may change them.
func (g *algebra) node(level int, keys []constant, kids []*trie, other *trie) *trie {
	n, entries, listed := 0, other.entries, float32(0)
	for i, kid := range kids {
		if !same(kid, other) {
			keys[n], kids[n], listed = keys[i], kid, listed+kid.density
			n, entries = n+1, min(entries+1+kid.entries, maxEntries+1)
		}
	}
	switch {
	case n == 0:
		return other
	case n == g.constants && !slices.ContainsFunc(kids, func(kid *trie) bool { return !same(kid, kids[0]) }):
		return kids[0]
	case n == g.constants && other != none:
		return g.node(level, keys, kids, none)
	}
	g.nodes++
	return &trie{level, keys[:n], kids[:n], other, (listed + other.density*float32(g.constants-n)) / float32(g.constants), entries}
}

// is returns the tuples that have c at a level.
func (g *algebra) is(level int, c constant) *trie {
	return g.node(level, []constant{c}, []*trie{all}, none)
}

// diagonal returns the tuples that have the same constant at two levels.
func (g *algebra) diagonal(a, b int) *trie {
	keys, kids := make([]constant, g.constants), make([]*trie, g.constants)
	for i := range keys {
		keys[i], kids[i] = constant(i), g.is(max(a, b), constant(i))
	}
	return g.node(min(a, b), keys, kids, none)
}

// An operation is a Boolean operation on two sets.
type operation uint8

const (
	intersection operation = iota
	union
	difference
)

// absorbing returns the left operand, and the right one, that make the other irrelevant.
func (op operation) absorbing() (left, right *trie) {
	switch op {
	case intersection:
		return none, none
	case union:
		return all, all
	default:
		return none, all
	}
}

func (g *algebra) complement(t *trie) *trie { return g.combine(difference, all, t) }

// combine applies an operation. Where one side is sparse it only looks that side's keys up in the other.
func (g *algebra) combine(op operation, a, b *trie) *trie {
	left, right := op.absorbing()
	switch {
	case a == left || b == right || a == b && op == difference:
		return left
	case b.isLeaf() || a == b:
		return a
	case a.isLeaf() && op != difference:
		return b
	case g.err != nil:
		return none
	}
	level := min(a.level, b.level)
	x, y := a.seenFrom(level), b.seenFrom(level)
	var keys []constant
	var kids []*trie
	switch {
	case x.other == left && (y.other != right || len(x.keys) <= len(y.keys)):
		keys, kids = slices.Clone(x.keys), make([]*trie, len(x.keys))
		for i, c := range keys {
			kids[i] = g.combine(op, x.kids[i], y.branch(c))
		}
	case y.other == right:
		keys, kids = slices.Clone(y.keys), make([]*trie, len(y.keys))
		for i, c := range keys {
			kids[i] = g.combine(op, x.branch(c), y.kids[i])
		}
	default:
		keys, kids = g.merge(op, &x, &y)
	}
	other := g.combine(op, x.other, y.other)
	g.spend(1 + len(keys))
	if other == x.other && slices.Equal(kids, x.kids) && slices.Equal(keys, x.keys) {
		return a
	}
	return g.node(level, keys, kids, other)
}

// seenFrom returns t as a node of a level that is not below its own.
func (t *trie) seenFrom(level int) trie {
	if t.level == level {
		return *t
	}
	return trie{level: level, other: t}
}

// merge combines the branches for the keys of either node.
func (g *algebra) merge(op operation, x, y *trie) ([]constant, []*trie) {
	most := min(len(x.keys)+len(y.keys), g.constants)
	keys, kids := make([]constant, 0, most), make([]*trie, 0, most)
	for i, j := 0, 0; i < len(x.keys) || j < len(y.keys); {
		inX := j == len(y.keys) || i < len(x.keys) && x.keys[i] <= y.keys[j]
		inY := i == len(x.keys) || j < len(y.keys) && y.keys[j] <= x.keys[i]
		var c constant
		a, b := x.other, y.other
		if inX {
			c, a, i = x.keys[i], x.kids[i], i+1
		}
		if inY {
			c, b, j = y.keys[j], y.kids[j], j+1
		}
		keys, kids = append(keys, c), append(kids, g.combine(op, a, b))
	}
	return keys, kids
}

// fold returns the union or the intersection of many tries. Halving keeps it from being quadratic.
func (g *algebra) fold(op operation, tries []*trie) *trie {
	switch half := len(tries) / 2; {
	case half > 0:
		return g.combine(op, g.fold(op, tries[:half]), g.fold(op, tries[half:]))
	case len(tries) == 1:
		return tries[0]
	case op == union:
		return none
	}
	return all
}

// project quantifies existentially the variables of the levels less than scope.
func (g *algebra) project(t *trie, scope int) *trie {
	var below []*trie
	for pending := []*trie{t}; len(pending) > 0 && g.spend(1); pending = pending[1:] {
		if t := pending[0]; t.level < scope {
			pending = append(append(pending, t.kids...), t.other)
		} else if t != none {
			below = append(below, t)
		}
	}
	return g.fold(union, below)
}

// An argument is a constant, or the variable of a level.
type argument struct {
	isVar bool
	level int
	value constant
}

// instantiate puts args[i] for the variable of level i. The result is an index of t:
// it tests the columns in the order in which a join needs them.
func (g *algebra) instantiate(t *trie, args []argument) *trie {
	if t.isLeaf() || !g.spend(1) {
		return t
	}
	arg := args[t.level]
	if !arg.isVar {
		return g.instantiate(t.branch(arg.value), args)
	}
	other := g.instantiate(t.other, args)
	kids, inOrder := make([]*trie, len(t.kids)), arg.level < other.level
	for i, kid := range t.kids {
		kids[i] = g.instantiate(kid, args)
		inOrder = inOrder && arg.level < kids[i].level
	}
	if g.spend(len(kids)); inOrder {
		return g.node(arg.level, slices.Clone(t.keys), kids, other)
	}
	for i, c := range t.keys {
		kids[i] = g.combine(intersection, g.is(arg.level, c), kids[i])
	}
	if other != none {
		unlisted := g.node(arg.level, slices.Clone(t.keys), slices.Repeat([]*trie{none}, len(t.keys)), all)
		kids = append(kids, g.combine(intersection, unlisted, other))
	}
	return g.fold(union, kids)
}
