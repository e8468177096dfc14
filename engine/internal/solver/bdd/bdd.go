// Package bdd holds Boolean functions as reduced ordered binary decision
// diagrams (Bryant, 1986). Nodes are shared, so equal functions are equal values.
//
// [Table.Describe] turns a function back into formulas that a person can read.
package bdd

import (
	"math"
	"math/big"
	"slices"
)

// A Node is a Boolean function, in the table that made it.
type Node int32

// The constant functions.
const (
	False Node = iota
	True
)

// A Var is a variable. A smaller one is nearer the root.
type Var int32

type node struct {
	v         Var
	low, high Node
}

// MaxNodes bounds a table, and with it the recursion of its operations.
const MaxNodes = 1 << 22

// A Table makes and remembers nodes.
type Table struct {
	// Full is set when an operation needed more nodes than the table may have. Its
	// result, and all later ones, are meaningless until [Table.Recover].
	Full bool

	// Spend, when set, is called as an operation goes on. If it refuses, the table is Full.
	Spend func() bool

	limit  int
	nodes  []node
	unique map[node]Node
	ites   map[[3]Node]Node
	forced map[Node]*literals
}

// New returns a table that holds the constants.
func New() *Table { return bounded(MaxNodes) }

func bounded(limit int) *Table {
	leaf := node{v: math.MaxInt32}
	return &Table{limit: limit, nodes: []node{leaf, leaf}, unique: map[node]Node{}, ites: map[[3]Node]Node{}, forced: map[Node]*literals{}}
}

// Recover makes a full table usable again, for the nodes that it has.
func (t *Table) Recover() {
	t.Full = false
	clear(t.ites)
}

func (t *Table) make(v Var, low, high Node) Node {
	if low == high {
		return low
	}
	n, ok := t.unique[node{v, low, high}]
	if !ok {
		if t.Full = t.Full || len(t.nodes) == t.limit; t.Full {
			return False
		}
		n = Node(len(t.nodes))
		t.nodes, t.unique[node{v, low, high}] = append(t.nodes, node{v, low, high}), n
	}
	return n
}

// Of returns the function that is the variable v.
func (t *Table) Of(v Var) Node { return t.make(v, False, True) }

// Top returns the first variable of f, which is not a constant.
func (t *Table) Top(f Node) Var { return t.nodes[f].v }

// Cofactors returns f with v false and with v true, where no variable of f is before v.
func (t *Table) Cofactors(f Node, v Var) (low, high Node) {
	if n := t.nodes[f]; n.v == v {
		return n.low, n.high
	}
	return f, f
}

// If returns "if f then g else h".
func (t *Table) If(f, g, h Node) Node {
	switch {
	case f == True || g == h || t.Full:
		return g
	case f == False:
		return h
	case g == True && h == False:
		return f
	}
	n, ok := t.ites[[3]Node{f, g, h}]
	if !ok {
		t.Full = t.Spend != nil && !t.Spend()
		v := min(t.Top(f), t.Top(g), t.Top(h))
		f0, f1 := t.Cofactors(f, v)
		g0, g1 := t.Cofactors(g, v)
		h0, h1 := t.Cofactors(h, v)
		n = t.make(v, t.If(f0, g0, h0), t.If(f1, g1, h1))
		if len(t.ites) >= MaxNodes {
			clear(t.ites)
		}
		t.ites[[3]Node{f, g, h}] = n
	}
	return n
}

// Not returns ¬f.
func (t *Table) Not(f Node) Node { return t.If(f, False, True) }

// And returns f ∧ g.
func (t *Table) And(f, g Node) Node { return t.If(f, g, False) }

// Or returns f ∨ g.
func (t *Table) Or(f, g Node) Node { return t.If(f, True, g) }

// Iff returns f ≡ g.
func (t *Table) Iff(f, g Node) Node { return t.If(f, g, t.Not(g)) }

// fold computes a value for each node of f from those of its children.
func fold[T any](t *Table, f Node, ifFalse, ifTrue T, join func(v Var, low, high T) T) T {
	done := map[Node]T{False: ifFalse, True: ifTrue}
	var walk func(Node) T
	walk = func(f Node) T {
		result, ok := done[f]
		if !ok {
			n := t.nodes[f]
			result = join(n.v, walk(n.low), walk(n.high))
			done[f] = result
		}
		return result
	}
	return walk(f)
}

// Exists returns f with the variables that are gone quantified away.
func (t *Table) Exists(f Node, gone func(Var) bool) Node { return t.project(t, f, gone) }

// Without returns f with one variable quantified away. It does not look below that variable.
func (t *Table) Without(f Node, gone Var) Node {
	done := map[Node]Node{}
	var walk func(Node) Node
	walk = func(f Node) Node {
		n := t.nodes[f]
		switch {
		case n.v > gone:
			return f
		case n.v == gone:
			return t.Or(n.low, n.high)
		case done[f] == False && !t.Full:
			done[f] = t.make(n.v, walk(n.low), walk(n.high))
		}
		return done[f]
	}
	return walk(f)
}

// project is Exists for a function of another table.
func (t *Table) project(from *Table, f Node, gone func(Var) bool) Node {
	return fold(from, f, False, True, func(v Var, low, high Node) Node {
		if gone(v) {
			return t.Or(low, high)
		}
		return t.make(v, low, high)
	})
}

// given returns f with a value in the place of a variable.
func (t *Table) given(f Node, at Var, value bool) Node {
	return fold(t, f, False, True, func(v Var, low, high Node) Node {
		switch {
		case v != at:
			return t.make(v, low, high)
		case value:
			return high
		}
		return low
	})
}

// Count returns the number of solutions of f over n variables, among which are all its own.
func (t *Table) Count(f Node, n int) *big.Int {
	return fold(t, f, new(big.Int), new(big.Int).Lsh(big.NewInt(1), uint(n)), func(_ Var, low, high *big.Int) *big.Int {
		sum := new(big.Int).Add(low, high)
		return sum.Rsh(sum, 1)
	})
}

// reachable returns the inner nodes of f.
func (t *Table) reachable(f Node) (inner []node) {
	seen := map[Node]bool{False: true, True: true}
	for todo := []Node{f}; len(todo) > 0; {
		f, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if !seen[f] {
			seen[f], inner = true, append(inner, t.nodes[f])
			todo = append(todo, t.nodes[f].low, t.nodes[f].high)
		}
	}
	return inner
}

// Support returns the variables on which f depends, in order.
func (t *Table) Support(f Node) []Var {
	inner := t.reachable(f)
	vars := make([]Var, len(inner))
	for i, n := range inner {
		vars[i] = n.v
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}
