package fd

import (
	"slices"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/fd/intset"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

type indicator struct {
	name  *term.Atom
	arity int
}

// goals has, for each constraint of the library, what checks its arguments and makes its propagators.
var goals = map[indicator]func(*solver, *term.Compound){}

func init() {
	define := func(name string, arity int, post func(s *solver, args []term.Term)) {
		goals[indicator{term.Intern(name), arity}] = func(s *solver, goal *term.Compound) { post(s, goal.Args) }
	}
	for name := range comparisons {
		goals[indicator{name, 2}] = (*solver).relate
	}
	for _, name := range []*term.Atom{not, and, or, iff, implies, impliedBy} {
		goals[indicator{name, 2}] = (*solver).assert
	}
	goals[indicator{not, 1}] = (*solver).assert
	define("in", 2, func(s *solver, a []term.Term) { s.restrict(s.cell(a[0]), s.domain(a[1])) })
	define("ins", 2, func(s *solver, a []term.Term) { s.restrictAll(s.cells(a[0]), s.domain(a[1])) })
	define("all_different", 1, func(s *solver, a []term.Term) { s.allDifferent(s.cells(a[0])) })
	define("all_distinct", 1, func(s *solver, a []term.Term) { s.allDistinct(s.cells(a[0])) })
	define("sum", 3, func(s *solver, a []term.Term) { s.weigh(total(s.cells(a[0])...), a[1], a[2]) })
	define("element", 3, func(s *solver, a []term.Term) { s.element(s.cell(a[0]), s.cells(a[1]), s.cell(a[2])) })
	define("scalar_product", 4, (*solver).scalarProduct)
	define("tuples_in", 2, (*solver).tuplesIn)
	define("global_cardinality", 2, (*solver).cardinality)
	define("global_cardinality", 3, (*solver).cardinality)
	define("chain", 2, (*solver).chain)
	define("lex_chain", 1, (*solver).lexChain)
	define("circuit", 1, (*solver).circuit)
	define("cumulative", 1, (*solver).cumulative)
	define("cumulative", 2, (*solver).cumulative)
	define("serialized", 2, (*solver).serialized)
	define("disjoint2", 1, (*solver).disjoint)
	define("automaton", 3, (*solver).automaton)
	define("zcompare", 3, (*solver).zcompare)
}

// The readers of arguments raise an error, and then return something harmless.

func (s *solver) list(t term.Term) []term.Term {
	items, err := term.Slice(t)
	if s.work += len(items); err != nil {
		s.raise(err)
	}
	return items
}

func (s *solver) cells(list term.Term) (cells []*cell) {
	for _, item := range s.list(list) {
		cells = append(cells, s.cell(item))
	}
	return cells
}

func (s *solver) integer(t term.Term) integer {
	n, ok := intset.OfTerm(term.Deref(t))
	if term.IsVar(t) {
		s.raise(term.InstantiationError())
	} else if !ok {
		s.raise(term.TypeError("integer", t))
	}
	return n
}

func (s *solver) integers(list term.Term) (all []integer) {
	for _, item := range s.list(list) {
		all = append(all, s.integer(item))
	}
	return all
}

func (s *solver) table(list term.Term) (rows [][]integer) {
	for _, row := range s.list(list) {
		rows = append(rows, s.integers(row))
	}
	return rows
}

func (s *solver) domain(t term.Term) set {
	domain, err := intset.Read(t)
	if s.work += 10 * domain.Pieces(); err != nil {
		s.raise(err)
	}
	return domain
}

// refuse raises the error for an argument that is not of a kind.
func (s *solver) refuse(kind string, t term.Term) {
	if term.IsVar(t) {
		s.raise(term.InstantiationError())
	}
	s.raise(term.DomainError(kind, t))
}

// parts returns the arguments of t, which must be name/arity.
func (s *solver) parts(t term.Term, name string, arity int, kind string) ([]term.Term, bool) {
	args, ok := term.Match(t, term.Intern(name), arity)
	if !ok {
		s.refuse(kind, t)
	}
	return args, ok
}

func (s *solver) comparisonNamed(t term.Term, kind string) comparison {
	name, _ := term.Deref(t).(*term.Atom)
	c, ok := comparisons[name]
	if !ok {
		s.refuse(kind, t)
	}
	return c
}

func (s *solver) restrictAll(cells []*cell, to set) {
	for _, c := range cells {
		s.restrict(c, to)
	}
}

// weigh compares a sum with an expression.
func (s *solver) weigh(e sum, relation, right term.Term) {
	c := s.comparisonNamed(relation, "scalar_product_relation")
	e.add(one, (&reading{solver: s}).sum(nil, right))
	s.compare(c.of(e), c.relation)
}

func (s *solver) scalarProduct(args []term.Term) {
	factors, e := s.integers(args[0]), total(s.cells(args[1])...)
	if len(factors) != len(e.terms) {
		s.fail()
		return
	}
	for i, a := range factors {
		e.terms[i].a = a
	}
	s.weigh(e, args[2], args[3])
}

func (s *solver) tuplesIn(args []term.Term) {
	rows := s.table(args[1])
	for _, tuple := range s.list(args[0]) {
		s.oneOf(rows, s.cells(tuple)...)
	}
}

func (s *solver) cardinality(args []term.Term) {
	cells := s.cells(args[0])
	var keys []integer
	var counts []*cell
	var allowed set
	for _, pair := range s.list(args[1]) {
		parts, ok := s.parts(pair, "-", 2, "gcc_pair")
		if !ok {
			return
		}
		key, times := s.integer(parts[0]), s.cell(parts[1])
		if allowed.Has(key) {
			s.refuse("gcc_unique_key_pairs", args[1])
		}
		keys, counts, allowed = append(keys, key), append(counts, times), allowed.Union(intset.Only(key))
		s.add(&count{cells, key, times}, moderate, onDomain, append(slices.Clip(cells), times)...)
	}
	s.restrictAll(cells, allowed)
	all := total(counts...)
	all.constant = intset.Of(-int64(len(cells)))
	if s.compare(all, equal); len(args) == 2 {
		return
	}
	for _, option := range s.list(args[2]) {
		if parts, ok := term.Match(option, term.Intern("cost"), 2); ok {
			s.price(cells, keys, s.table(parts[1]), s.cell(parts[0]))
		}
	}
}

// price makes cost the sum, over the cells, of what their row of prices has in the column of their key.
func (s *solver) price(cells []*cell, keys []integer, prices [][]integer, cost *cell) {
	if len(prices) != len(cells) {
		s.fail()
		return
	}
	var paid []*cell
	for i, c := range cells {
		var rows [][]integer
		for j, price := range prices[i][:min(len(prices[i]), len(keys))] {
			rows = append(rows, []integer{keys[j], price})
		}
		paid = append(paid, s.newCell(intset.All))
		s.oneOf(rows, c, paid[i])
	}
	s.compare(total(paid...).minus(cost, 0), equal)
}

func (s *solver) chain(args []term.Term) {
	cells, c := s.cells(args[0]), s.comparisonNamed(args[1], "chain_relation")
	if c.relation == unequal {
		s.refuse("chain_relation", args[1])
	}
	for i, items := 1, s.list(args[0]); i < len(cells) && !s.failed; i++ {
		if c.relation != equal {
			s.compare(c.of(total(cells[i-1]).minus(cells[i], 0)), c.relation)
		} else if !s.store.Unify(items[i-1], items[i]) {
			s.fail()
		}
	}
}

func (s *solver) lexChain(args []term.Term) {
	var before []*cell
	for i, list := range s.list(args[0]) {
		cells := s.cells(list)
		if i > 0 && len(cells) != len(before) {
			s.fail()
		} else if i > 0 {
			s.add(&lexical{before, cells}, moderate, onBounds, slices.Concat(before, cells)...)
		}
		before = cells
	}
}

func (s *solver) circuit(args []term.Term) {
	cells := s.cells(args[0])
	nodes := intset.Range(one, intset.Of(int64(len(cells))))
	if len(cells) < 2 {
		s.restrictAll(cells, nodes)
		return
	}
	for i, c := range cells {
		s.restrict(c, nodes.Without(intset.Of(int64(i+1))))
	}
	s.allDistinct(cells)
	s.add(&tour{cells}, moderate, onValue, cells...)
}

func (s *solver) cumulative(args []term.Term) {
	r := &resource{limit: one}
	if len(args) == 2 {
		for _, option := range s.list(args[1]) {
			if parts, ok := s.parts(option, "limit", 1, "cumulative_options_empty_or_limit"); ok {
				r.limit = s.integer(parts[0])
			}
		}
	}
	var cells []*cell
	for _, item := range s.list(args[0]) {
		parts, ok := s.parts(item, "task", 5, "cumulative_task")
		if !ok {
			return
		}
		t := task{s.cell(parts[0]), s.cell(parts[1]), s.cell(parts[2]), s.cell(parts[3])}
		s.atLeast(t.length, one)
		s.within(t.use, zero, r.limit)
		s.compare(total(t.start, t.length).minus(t.end, 0), equal)
		r.tasks, cells = append(r.tasks, t), append(cells, t.start, t.length, t.end, t.use)
	}
	s.add(r, dear, onBounds, cells...)
}

// An extent is a start and a length.
type extent [2]*cell

// separate posts that two boxes, which have an extent on each axis, do not overlap.
func (s *solver) separate(boxes [][]extent) {
	for i, a := range boxes {
		for _, b := range boxes[i+1:] {
			if s.spend(); s.failed {
				return
			}
			none := sum{constant: one}
			for axis := range a {
				for _, pair := range [...][2]extent{{a[axis], b[axis]}, {b[axis], a[axis]}} {
					before := s.newCell(booleans)
					s.reflect(total(pair[0][:]...).minus(pair[1][0], 0), atMost, before)
					none = none.minus(before, 0)
				}
			}
			s.compare(none, atMost)
		}
	}
}

func (s *solver) serialized(args []term.Term) {
	starts, lengths := s.cells(args[0]), s.integers(args[1])
	if len(starts) != len(lengths) {
		s.fail()
		return
	}
	var boxes [][]extent
	for i, start := range starts {
		boxes = append(boxes, []extent{{start, s.constant(lengths[i])}})
	}
	s.separate(boxes)
}

func (s *solver) disjoint(args []term.Term) {
	var boxes [][]extent
	for _, item := range s.list(args[0]) {
		if _, p, _ := term.Callable(item); len(p) == 4 {
			boxes = append(boxes, []extent{{s.cell(p[0]), s.cell(p[1])}, {s.cell(p[2]), s.cell(p[3])}})
		} else {
			s.refuse("rectangle", item)
		}
	}
	s.separate(boxes)
}

// automaton has a cell for the state between each two symbols, and a table for each move.
func (s *solver) automaton(args []term.Term) {
	var states []term.Term
	number := func(state term.Term) integer {
		i := slices.IndexFunc(states, func(t term.Term) bool { return term.Identical(t, state) })
		if s.work += len(states); i < 0 {
			i, states = len(states), append(states, state)
		}
		return intset.Of(int64(i))
	}
	var sources, sinks set
	for _, node := range s.list(args[1]) {
		if parts, ok := term.Match(node, term.Intern("source"), 1); ok {
			sources = sources.Union(intset.Only(number(parts[0])))
		} else if parts, ok := s.parts(node, "sink", 1, "automaton_node"); ok {
			sinks = sinks.Union(intset.Only(number(parts[0])))
		}
	}
	var moves [][]integer
	for _, arc := range s.list(args[2]) {
		if parts, ok := s.parts(arc, "arc", 3, "automaton_arc"); ok {
			moves = append(moves, []integer{number(parts[0]), s.integer(parts[1]), number(parts[2])})
		}
	}
	state := s.newCell(naturals)
	s.restrict(state, sources)
	for _, symbol := range s.cells(args[0]) {
		next := s.newCell(naturals)
		s.oneOf(moves, state, symbol, next)
		state = next
	}
	s.restrict(state, sinks)
}

func (s *solver) zcompare(args []term.Term) {
	difference := total(s.cell(args[1])).minus(s.cell(args[2]), 0)
	var order *cell
	if v, free := term.Deref(args[0]).(*term.Var); free {
		order = s.variable(v, intset.Range(minusOne, one), true)
	} else if i := slices.Index(orders, term.Deref(args[0])); i >= 0 {
		order = s.constant(intset.Of(int64(i - 1)))
	} else {
		s.fail()
		return
	}
	for i, name := range []*term.Atom{below, equals, above} {
		c := comparisons[name]
		s.reflect(c.of(difference), c.relation, s.truthOf(order, intset.Only(intset.Of(int64(i-1)))))
	}
}
