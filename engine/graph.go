package engine

import (
	"context"
	"strings"

	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/internal/report/equations"
	"github.com/lucarne-lp/lucarne/engine/internal/report/printer"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// A Graph is some terms, finite or not, with one vertex for each distinct subtree.
type Graph struct {
	Text     string // the terms in the program's syntax, shortened, with their constraints
	Roots    []Root
	Vertices []Vertex
}

// A Root is one of the terms of a [Graph].
type Root struct {
	Variable string // whose value it is, if any
	Vertex   int
}

// A Vertex is a subtree in a [Graph].
type Vertex struct {
	Symbol   string // a functor without its arity, a constant or a variable
	Args     []int  // in order
	Infinite bool   // a cycle can be reached from it
}

// graphTextWidth is the room for each term in the text of a [Graph].
const graphTextWidth = 140

// Graph reads one term and leaves it as it is written. Bad text gives a
// [Diagnostic] in the file TERM.
func (p *Program) Graph(text string) (Graph, error) {
	r := equations.Reader{DB: p.db}
	t, err := r.Term("TERM", text)
	if err != nil {
		return Graph{}, unread(err)
	}
	writer := printer.Printer{DB: p.db, Name: printer.NewNames(r.Names).Name}
	g := p.graph(writer, []string{""}, []term.Term{t})
	g.Text = writer.Within(graphTextWidth).Term(t)
	return g, nil
}

// Graph returns the values of the query's variables at the node. Like an
// [Answer], it leaves out those that are free or begin with an underscore.
func (n Node) Graph() Graph {
	t := n.trace
	t.tree.MoveTo(n.id)
	m := t.tree.M
	writer := printer.Printer{DB: m.DB, Name: printer.NamesIn(m.DB, t.query.Vars).Name}
	text := answerBy(writer.Within(graphTextWidth), m, t.query.Vars).String()
	var names []string
	var values []term.Term
	for _, v := range t.query.Vars {
		if v.Var.Ref != nil && !strings.HasPrefix(v.Name, "_") {
			names, values = append(names, v.Name), append(values, v.Var)
		}
	}
	g := t.program.graph(writer, names, values)
	g.Text = text
	return g
}

// GraphWithin is [Node.Graph], unless the terms are too large for the budget of ctx.
func (n Node) GraphWithin(ctx context.Context) (Graph, error) {
	const workPerCell, bytesPerCell = 700, 400 // to find the equal subtrees
	n.trace.tree.MoveTo(n.id)
	meter, seen, cells := budget.Of(ctx), map[*term.Compound]bool{}, int64(0)
	for todo := n.trace.queryTerms()[1:]; len(todo) > 0; cells++ {
		c, ok := term.Deref(todo[len(todo)-1]).(*term.Compound)
		if todo = todo[:len(todo)-1]; ok && !seen[c] {
			seen[c], todo = true, append(todo, c.Args...)
		}
		if err := meter.Spend(workPerCell); err != nil {
			return Graph{}, err
		}
	}
	if err := meter.Reserve(cells * bytesPerCell); err != nil {
		return Graph{}, err
	}
	return n.Graph(), nil
}

func (p *Program) graph(writer printer.Printer, names []string, terms []term.Term) (g Graph) {
	vertices, roots := writer.Vertices(terms, p.options.Dialect == PrologIII)
	for i, root := range roots {
		g.Roots = append(g.Roots, Root{names[i], root})
	}
	for _, v := range vertices {
		g.Vertices = append(g.Vertices, Vertex(v))
	}
	return g
}
