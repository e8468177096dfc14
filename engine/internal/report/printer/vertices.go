package printer

import (
	"strings"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/syntax/marseille"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/internal/term/signature"
)

// A Vertex is one of the distinct subtrees of some trees.
type Vertex struct {
	Symbol   string
	Args     []int
	Infinite bool
}

// Vertices returns the minimal graph of some trees, and the vertex of each. With
// labelled, they are Prolog III's: a label with any number of children.
func (p Printer) Vertices(trees []term.Term, labelled bool) (vertices []Vertex, roots []int) {
	trees = minimal(trees)
	g := graphOf(trees)
	infinite, index := g.infinite(), map[identity]int{}
	var cells []term.Term
	add := func(terms []term.Term) (indexes []int) {
		for _, t := range terms {
			if _, ok := index[identityOf(t)]; !ok {
				index[identityOf(t)], cells = len(cells), append(cells, t)
			}
			indexes = append(indexes, index[identityOf(t)])
		}
		return indexes
	}
	roots = add(trees)
	for i := 0; i < len(cells); i++ {
		symbol, args := p.split(cells[i], labelled)
		vertices = append(vertices, Vertex{symbol, add(args), infinite[g.add(cells[i])]})
	}
	return vertices, roots
}

// split gives what is written at the root of t, and the trees below it.
func (p Printer) split(t term.Term, labelled bool) (string, []term.Term) {
	c, ok := t.(*term.Compound)
	switch {
	case !ok && p.DB.Dialect == nil:
		return syntax.Format(t, syntax.Style{Quoted: true, VarName: p.Name}), nil
	case !ok:
		return p.Term(t), nil
	case c.Name == term.Dot && p.DB.Dialect == nil && len(c.Args) == 2:
		return p.Symbol(c), c.Args
	case c.Name == term.Dot && p.DB.Dialect != nil && !labelled:
		return ".", c.Args
	case p.DB.Dialect == nil:
		return syntax.Format(c.Name, syntax.Style{Quoted: true}), c.Args
	case c.Name == term.Dot:
		if items, tail := term.Items(c); tail == term.Nil {
			return "<>", items
		}
		return "<_>._", c.Args
	case c.Name == signature.Node, c.Name == signature.Apply:
		_, computed := c.Args[0].(*term.Compound)
		if children, tail := term.Items(c.Args[1]); tail == term.Nil && len(children) > 0 && !computed {
			return p.Term(c.Args[0]), children
		}
		return "_[_]", c.Args
	case c.Name == signature.Length:
		return "|_|", c.Args
	}
	name, _, _ := strings.Cut(c.Name.Name, marseille.WorldMark)
	return name, c.Args
}
