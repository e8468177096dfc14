package printer

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A graph has a vertex for each cell of some terms. The roots come first.
type graph struct {
	cells    []term.Term
	children [][]int
	parents  [][]arc
	vertex   map[identity]int
}

// An identity tells cells apart. A float goes by its bits, since NaN is not equal
// to itself and 0.0 is equal to -0.0.
type identity struct {
	cell term.Term
	bits uint64
}

func identityOf(t term.Term) identity {
	if f, ok := t.(term.Float); ok {
		return identity{bits: math.Float64bits(float64(f))}
	}
	return identity{cell: t}
}

// An arc comes from an argument of a parent.
type arc struct{ parent, argument int }

func graphOf(roots []term.Term) *graph {
	g := &graph{vertex: map[identity]int{}}
	for _, root := range roots {
		g.add(root)
	}
	for v := 0; v < len(g.cells); v++ {
		if c, ok := g.cells[v].(*term.Compound); ok {
			for i, arg := range c.Args {
				child := g.add(arg)
				g.children[v] = append(g.children[v], child)
				g.parents[child] = append(g.parents[child], arc{v, i})
			}
		}
	}
	return g
}

// add returns the vertex of a cell, and makes it if there is none.
func (g *graph) add(t term.Term) int {
	t = term.Deref(t)
	v, ok := g.vertex[identityOf(t)]
	if !ok {
		v = len(g.cells)
		g.vertex[identityOf(t)], g.cells = v, append(g.cells, t)
		g.children, g.parents = append(g.children, nil), append(g.parents, nil)
	}
	return v
}

// A label is what two equal trees have in common at their roots.
type label struct {
	symbol term.Term
	arity  int
	text   string // of a number or a string
}

func labelOf(t term.Term) label {
	switch t := t.(type) {
	case *term.Compound:
		return label{symbol: t.Name, arity: len(t.Args)}
	case *term.Atom, *term.Var:
		return label{symbol: t}
	}
	return label{text: fmt.Sprintf("%T %s", t, syntax.Format(t, syntax.Style{}))}
}

// A partition keeps vertices in numbered blocks.
type partition struct {
	blocks       [][]int
	block, place []int // of each vertex
}

func (p *partition) put(v, block int) {
	if block == len(p.blocks) {
		p.blocks = append(p.blocks, nil)
	}
	p.block[v], p.place[v] = block, len(p.blocks[block])
	p.blocks[block] = append(p.blocks[block], v)
}

// split parts some vertices of a block from the others, at a cost in proportion
// to their number. The smaller part becomes a new block, the last.
func (p *partition) split(block int, some []int) {
	if len(some) == len(p.blocks[block]) {
		return
	}
	fresh := len(p.blocks)
	for _, v := range some {
		members := p.blocks[block]
		last := members[len(members)-1]
		members[p.place[v]], p.place[last] = last, p.place[v]
		p.blocks[block] = members[:len(members)-1]
		p.put(v, fresh)
	}
	if len(some) > len(p.blocks[block]) {
		p.blocks[block], p.blocks[fresh] = p.blocks[fresh], p.blocks[block]
		for _, b := range []int{block, fresh} {
			for _, v := range p.blocks[b] {
				p.block[v] = b
			}
		}
	}
}

// equalTrees puts two vertices in one block when they unfold to the same tree.
// It is Hopcroft's refinement: each block serves once to split the others, and
// a vertex enters a new block only when that is at most half of its old one.
func (g *graph) equalTrees() *partition {
	p := &partition{block: make([]int, len(g.cells)), place: make([]int, len(g.cells))}
	labels := map[label]int{}
	for v, cell := range g.cells {
		l := labelOf(cell)
		if _, ok := labels[l]; !ok {
			labels[l] = len(p.blocks)
		}
		p.put(v, labels[l])
	}
	for splitter := 0; splitter < len(p.blocks); splitter++ {
		byArgument := map[int][]int{}
		for _, v := range p.blocks[splitter] {
			for _, a := range g.parents[v] {
				byArgument[a.argument] = append(byArgument[a.argument], a.parent)
			}
		}
		for _, argument := range slices.Sorted(maps.Keys(byArgument)) {
			byBlock := map[int][]int{}
			for _, v := range byArgument[argument] {
				byBlock[p.block[v]] = append(byBlock[p.block[v]], v)
			}
			for _, block := range slices.Sorted(maps.Keys(byBlock)) {
				p.split(block, byBlock[block])
			}
		}
	}
	return p
}

// minimal returns the same trees, in which equal subtrees are one cell.
func minimal(roots []term.Term) []term.Term {
	g := graphOf(roots)
	p := g.equalTrees()
	cells := make([]term.Term, len(p.blocks))
	for b, members := range p.blocks {
		cells[b] = g.cells[members[0]]
		if c, ok := cells[b].(*term.Compound); ok {
			cells[b] = &term.Compound{Name: c.Name, Args: make([]term.Term, len(c.Args))}
		}
	}
	for b, members := range p.blocks {
		for i, child := range g.children[members[0]] {
			cells[b].(*term.Compound).Args[i] = cells[p.block[child]]
		}
	}
	merged := make([]term.Term, len(roots))
	for i, root := range roots {
		merged[i] = cells[p.block[g.add(root)]]
	}
	return merged
}

// infinite reports of each vertex whether a cycle can be reached from it.
func (g *graph) infinite() []bool {
	open := make([]int, len(g.cells)) // children not known to be finite
	var finite []int
	for v, children := range g.children {
		if open[v] = len(children); open[v] == 0 {
			finite = append(finite, v)
		}
	}
	for i := 0; i < len(finite); i++ {
		for _, a := range g.parents[finite[i]] {
			if open[a.parent]--; open[a.parent] == 0 {
				finite = append(finite, a.parent)
			}
		}
	}
	infinite := make([]bool, len(open))
	for v, n := range open {
		infinite[v] = n > 0
	}
	return infinite
}
