package bdd

import (
	"cmp"
	"slices"
)

// The effort that a description may take.
const (
	spareNodes = 1 << 16 // besides those of the function
	maxEffort  = 1 << 19 // nodes visited in the search for definitions
)

// Describe returns formulas whose conjunction is the satisfiable f, projected on
// some variables. They are prime clauses and, where that is shorter, definitions of
// later variables by earlier ones; none follows from the others.
//
// When that would be too long or too costly the result is still exact, but it has
// other variables, to be read as "for some". The table is left as it is.
func (t *Table) Describe(f Node, on []Var) []*Formula {
	d, projection := t.describer(f, on)
	if d.Full {
		return t.diagram(f)
	}
	return d.shortest(projection)
}

// Define returns a formula over some variables for each of some others that f makes
// a function of them, as far as the effort allows. The table is left as it is.
func (t *Table) Define(f Node, by, others []Var) map[Var]*Formula {
	formulas := map[Var]*Formula{}
	d, projection := t.describer(f, slices.Concat(by, others))
	for _, v := range others {
		if !d.affords(projection) {
			break
		}
		own := d.Exists(projection, func(u Var) bool { return u != v && d.rank[u] > len(by) })
		if definition := d.define(own, v); definition != nil {
			formulas[v] = definition.Args[1]
		}
	}
	return formulas
}

// describer projects f on some variables, in a table of its own.
func (t *Table) describer(f Node, on []Var) (*describer, Node) {
	d := &describer{Table: bounded(len(t.reachable(f)) + spareNodes), rank: map[Var]int{}}
	for i, v := range on {
		d.rank[v] = i + 1
	}
	return d, d.project(t, f, func(v Var) bool { return d.rank[v] == 0 })
}

type describer struct {
	*Table
	rank   map[Var]int
	effort int
}

// shortest takes definitions out of f one by one, and keeps as many of them as
// makes the whole shortest.
func (d *describer) shortest(f Node) []*Formula {
	best, readable := d.clauses(f)
	var definitions []*Formula
	for _, v := range d.latestFirst(f) {
		definition := d.define(f, v)
		if definition == nil {
			continue
		}
		rest := d.Without(f, v)
		if d.Full {
			break
		}
		f, definitions = rest, slices.Insert(definitions, 0, definition)
		clauses, ok := d.clauses(f)
		if all := slices.Concat(clauses, definitions); ok && (!readable || length(all...) <= length(best...)) {
			best, readable = all, true
		}
	}
	if !readable {
		return append(d.diagram(f), definitions...)
	}
	return best
}

func (d *describer) latestFirst(f Node) []Var {
	vars := d.Support(f)
	slices.SortFunc(vars, func(a, b Var) int { return d.rank[b] - d.rank[a] })
	return vars
}

// affords counts a few passes over some functions, and reports whether they may be made.
func (d *describer) affords(functions ...Node) bool {
	for _, f := range functions {
		if d.effort <= maxEffort {
			d.effort += 4 * len(d.reachable(f))
		}
	}
	return d.effort <= maxEffort && !d.Full
}

// cover is [Table.cover] in the order of the description.
func (d *describer) cover(on, off Node) ([]cube, bool) {
	cubes, ok := d.Table.cover(on, off)
	if !ok {
		return nil, false
	}
	byRank := func(a, b Literal) int { return cmp.Compare(d.rank[a.Var], d.rank[b.Var]) }
	for _, c := range cubes {
		slices.SortFunc(c, byRank)
	}
	slices.SortStableFunc(cubes, func(a, b cube) int { return slices.CompareFunc(a, b, byRank) })
	return cubes, true
}

func (d *describer) clauses(f Node) (clauses []*Formula, ok bool) {
	cubes, ok := d.cover(d.Not(f), f)
	for _, c := range cubes {
		clauses = append(clauses, c.excluded())
	}
	return clauses, ok
}

// define returns "v ≡ formula" if f makes v a function of its other variables, or nil.
func (d *describer) define(f Node, v Var) *Formula {
	if !d.affords(f) {
		return nil
	}
	on, off := d.given(f, v, true), d.given(f, v, false)
	if on == False || off == False || d.And(on, off) != False {
		return nil
	}
	for _, u := range d.latestFirst(f) {
		if !d.affords(on, off) {
			return nil
		}
		if wideOn, wideOff := d.Without(on, u), d.Without(off, u); d.And(wideOn, wideOff) == False {
			on, off = wideOn, wideOff
		}
	}
	if body := d.separate(on, off); body != nil && !d.Full {
		return apply(Iff, &Formula{Var: v}, body)
	}
	return nil
}

// separate returns a formula that is true on one set and false on another, or nil.
// The sets are disjoint and not empty, and they need each of their variables to be so.
func (d *describer) separate(on, off Node) (best *Formula) {
	vars := slices.Concat(d.Support(on), d.Support(off))
	slices.SortFunc(vars, func(a, b Var) int { return d.rank[b] - d.rank[a] })
	for _, u := range slices.Compact(vars) {
		if !d.affords(on, off) {
			return nil
		}
		// The formula is "g ≡ u" if these can be the two sets of g.
		same := d.Or(d.given(on, u, true), d.given(off, u, false))
		opposite := d.Or(d.given(on, u, false), d.given(off, u, true))
		if same == False || opposite == False || d.And(same, opposite) != False {
			continue
		}
		switch g := d.separate(same, opposite); {
		case g == nil:
			return nil
		case g.Op == Not:
			return not(apply(Iff, not(g), &Formula{Var: u}))
		default:
			return apply(Iff, g, &Formula{Var: u})
		}
	}
	if cubes, ok := d.cover(on, off); ok {
		best = normalForm(cubes, false)
	}
	if cubes, ok := d.cover(off, on); ok {
		if product := normalForm(cubes, true); best == nil || length(product) < length(best) {
			best = product
		}
	}
	return best
}
