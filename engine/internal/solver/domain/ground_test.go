package domain_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
)

// A tree is a finite ground tree. The zero tree is the value of an ill-typed term.
type tree struct {
	kind     string // a type constraint's name, or "node"
	label    string
	children []tree
}

func numberTree(n *big.Rat) tree  { return tree{kind: "num", label: "(" + n.RatString() + ")"} }
func listTree(items ...tree) tree { return tree{kind: "list", children: items} }

func booleanTree(b bool) tree {
	if b {
		return tree{kind: "bool", label: "1'"}
	}
	return tree{kind: "bool", label: "0'"}
}

func (t tree) number() *big.Rat {
	n, _ := new(big.Rat).SetString(strings.Trim(t.label, "()"))
	return n
}

func (t tree) isLeaf() bool { return t.kind != "" && t.kind != "list" && t.kind != "node" }

func (t tree) String() string {
	if t.isLeaf() {
		return t.label
	}
	items := make([]string, len(t.children))
	for i, child := range t.children {
		items[i] = child.String()
	}
	list := "< " + strings.Join(items, ",") + " >"
	if t.kind == "node" {
		return t.label + "[" + list + "]"
	}
	return list
}

// A world gives each variable a value, and writes terms with the value that they
// have in it.
type world struct {
	*rand.Rand
	values [len(variables)]tree
}

var variables = [...]string{"x", "y", "z", "u", "v"}

func newWorld(seed uint64) *world {
	w := &world{Rand: rand.New(rand.NewPCG(seed, 0))}
	for i := range w.values {
		w.values[i] = w.tree()
	}
	return w
}

func (w *world) leaf() tree {
	switch w.IntN(6) {
	case 0:
		return tree{kind: "id", label: "aa"}
	case 1, 2:
		return booleanTree(w.IntN(2) == 0)
	}
	return numberTree(big.NewRat(w.Int64N(3), 1+w.Int64N(4)/3))
}

func (w *world) tree() tree {
	switch w.IntN(8) {
	case 0:
		return tree{"node", w.leaf().label, []tree{w.leaf()}}
	case 1, 2, 3:
		return listTree([]tree{w.leaf(), w.leaf()}[:w.IntN(3)]...)
	}
	return w.leaf()
}

func (w *world) term(depth int) (string, tree) {
	if depth == 0 || w.IntN(3) == 0 {
		if i := w.IntN(len(variables) + 1); i < len(variables) {
			return variables[i], w.values[i]
		}
		t := w.tree()
		return t.String(), t
	}
	left, a := w.term(depth - 1)
	right, b := w.term(depth - 1)
	o := operations[w.IntN(len(operations))]
	if a.kind == "" || b.kind == "" {
		return left, a
	}
	return fmt.Sprintf(o.format, left, right), o.apply(a, b)
}

// on makes an operation ill-typed unless both operands are of a kind.
func on(kind string, apply func(a, b tree) tree) func(a, b tree) tree {
	return func(a, b tree) tree {
		if a.kind != kind || b.kind != kind {
			return tree{}
		}
		return apply(a, b)
	}
}

func arithmetic(op func(z, x, y *big.Rat) *big.Rat) func(a, b tree) tree {
	return on("num", func(a, b tree) tree { return numberTree(op(new(big.Rat), a.number(), b.number())) })
}

var operations = []struct {
	format string
	apply  func(a, b tree) tree
}{
	{"(%s+%s)", arithmetic((*big.Rat).Add)},
	{"(%s-%s)", arithmetic((*big.Rat).Sub)},
	{"(%s*%s)", arithmetic((*big.Rat).Mul)},
	{"(%s/%s)", on("num", func(a, b tree) tree {
		if b.number().Sign() == 0 {
			return tree{}
		}
		return arithmetic((*big.Rat).Quo)(a, b)
	})},
	{"(%s & ~%s)", on("bool", func(a, b tree) tree { return booleanTree(a.label == "1'" && b.label == "0'") })},
	{"< %s,%s >", func(a, b tree) tree { return listTree(a, b) }},
	{"(%s.%s)", on("list", func(a, b tree) tree { return listTree(slices.Concat(a.children, b.children)...) })},
	{"(< %s >.%s)", func(a, b tree) tree {
		if b.kind != "list" {
			return tree{}
		}
		return listTree(append([]tree{a}, b.children...)...)
	}},
	{"(|%s|-|%s|)", on("list", func(a, b tree) tree {
		return numberTree(big.NewRat(int64(len(a.children)-len(b.children)), 1))
	})},
	{"(%s)[%s]", func(a, b tree) tree {
		switch {
		case !a.isLeaf() || b.kind != "list":
			return tree{}
		case len(b.children) == 0:
			return a
		}
		return tree{"node", a.label, b.children}
	}},
}

// constraint returns a constraint that is true in the world, or one that is false.
func (w *world) constraint(truth bool) string {
	relation := []string{"=", "=", "=", "#", "<", "<=", ":"}[w.IntN(7)]
	for {
		left, a := w.term(2)
		right, b := w.term(1)
		holds := a.kind != "" && b.kind != ""
		if !holds && w.IntN(20) > 0 {
			continue
		}
		switch relation {
		case "=", "#":
			holds = holds && (a.String() == b.String()) == (relation == "=")
		case ":":
			right = []string{"id", "char", "bool", "num", "irint", "list", "leaf"}[w.IntN(7)]
			holds = a.kind == right || right == "leaf" && a.isLeaf() || right == "irint" && a.kind == "num" && a.number().IsInt()
		default:
			holds = a.kind == "num" && b.kind == "num" &&
				(a.number().Cmp(b.number()) < 0 || relation == "<=" && a.label == b.label)
		}
		if holds == truth {
			return left + " " + relation + " " + right
		}
	}
}

// assignment returns equations that give the variables their values, one by one
// or in a single unification.
func (w *world) assignment() (equations []string) {
	if w.IntN(2) == 0 {
		return []string{fmt.Sprintf("<%s> = %s", strings.Join(variables[:], ","), listTree(w.values[:]...))}
	}
	for i, name := range variables {
		equations = append(equations, fmt.Sprintf("%s = %s", name, w.values[i]))
	}
	return equations
}
