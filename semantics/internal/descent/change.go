package descent

import "github.com/lucarne-lp/lucarne/engine/polyhedra"

// A changeGraph says, for each argument of one call and each of a later one, whether the
// size of the later is unrelated, no larger, or smaller.
type changeGraph struct {
	from, to *call
	arcs     string // row by row
}

const (
	unrelated byte = iota
	noLarger
	smaller
)

func (g changeGraph) width() (rows, columns int) {
	return len(g.from.measured(size)), len(g.to.measured(size))
}

// changesDescend reports whether every endless sequence of steps would make some argument
// smaller infinitely often (Lee, Jones and Ben-Amram, 2001).
func (p *Prover) changesDescend(cycle []*step) bool {
	const mostGraphs, graphCost = 500, 100
	var graphs []changeGraph
	seen := map[changeGraph]bool{}
	for _, s := range cycle {
		graphs = append(graphs, p.changeGraph(s))
	}
	single := graphs
	for i := 0; i < len(graphs); i++ {
		g := graphs[i]
		if len(graphs) > mostGraphs || p.meter.Spend(graphCost*len(single)) != nil || g.from == g.to && g.then(g) == g && !g.shrinksItself() {
			return false
		}
		for _, h := range single {
			if g.to == h.from {
				if both := g.then(h); !seen[both] {
					seen[both], graphs = true, append(graphs, both)
				}
			}
		}
	}
	return true
}

func (p *Prover) changeGraph(s *step) changeGraph {
	g := changeGraph{from: s.from, to: s.to}
	rows, columns := g.width()
	var claims relation
	for i := range rows {
		for j := range columns {
			claims.atLeast(unit(1+i), unit(1+rows+j))
			claims.atLeast(unit(1+i), plus(expr{1}, 1, unit(1+rows+j)))
		}
	}
	arcs := make([]byte, rows*columns)
	for k, holds := range polyhedra.Implied(p.meter, p.change(s, size).constraints, claims.constraints...) {
		if holds {
			arcs[k/2] = noLarger + byte(k%2)
		}
	}
	g.arcs = string(arcs)
	return g
}

func (g changeGraph) then(h changeGraph) changeGraph {
	rows, middle := g.width()
	_, columns := h.width()
	arcs := make([]byte, rows*columns)
	for i := range rows {
		for j := range middle {
			for k := range columns {
				if a, b := g.arcs[i*middle+j], h.arcs[j*columns+k]; a != unrelated && b != unrelated {
					arcs[i*columns+k] = max(arcs[i*columns+k], a, b)
				}
			}
		}
	}
	return changeGraph{g.from, h.to, string(arcs)}
}

func (g changeGraph) shrinksItself() bool {
	n, _ := g.width()
	for i := range n {
		if g.arcs[i*n+i] == smaller {
			return true
		}
	}
	return false
}
