package descent

import (
	"slices"

	"github.com/lucarne-lp/lucarne/semantics/internal/horn"
	"github.com/lucarne-lp/lucarne/semantics/internal/logic"
)

// A norm measures a term as the weight of its symbol plus a multiple of the measure of each argument.
type norm struct {
	kind   normKind
	symbol logic.Symbol
	arg    int
	ranks  map[logic.Symbol]int64 // for byFacts
	tables []logic.Symbol         // that ranks come from
}

type normKind uint8

const (
	bySize     normKind = iota // each compound weighs 1
	byValue                    // of an integer; it alone may be negative
	bySpine                    // the symbols down one argument: the length of a list
	byFacts                    // a constant weighs the longest chain of facts from it
	byCount                    // the occurrences of one symbol
	bySkeleton                 // the size, without one argument of a symbol
	bySlant                    // the size, with that argument counted twice
	byArity                    // each compound weighs its arity
)

// The norms that every prover has, by index.
const (
	size = iota
	value
	length
	basicNorms
)

func (n norm) weight(s logic.Symbol) int64 {
	switch n.kind {
	case bySpine, byCount:
		return oneIf(s == n.symbol)
	case byFacts:
		return n.ranks[s]
	case byArity:
		return int64(s.Arity())
	}
	return oneIf(s.Arity() > 0)
}

func (n norm) factor(s logic.Symbol, arg int) int64 {
	chosen := s == n.symbol && arg == n.arg
	switch n.kind {
	case byValue, byFacts:
		return 0
	case bySpine:
		return oneIf(chosen)
	case bySkeleton:
		return oneIf(!chosen)
	case bySlant:
		return 1 + oneIf(chosen)
	}
	return 1
}

func oneIf(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// normsOf suggests norms from the symbols in the recursive clauses, the likeliest first.
func normsOf(p *horn.Program, all bool) []norm {
	norms := []norm{size: {kind: bySize}, value: {kind: byValue}, length: {kind: bySpine, symbol: horn.Cons, arg: 1}}
	if !all {
		return norms
	}
	const mostSymbols, widest = 24, 4
	var symbols []logic.Symbol
	for _, predicate := range slices.Concat(p.Recursive(), p.Predicates) {
		for _, c := range p.Clauses(predicate) {
			for _, atom := range c.Args() {
				for _, arg := range atom.Args() {
					horn.Walk(arg, func(t *logic.Term) {
						if !t.IsVar() && len(symbols) < mostSymbols && p.IsCall(atom) && !slices.Contains(symbols, t.Symbol()) {
							symbols = append(symbols, t.Symbol())
						}
					})
				}
			}
		}
	}
	norms = append(norms, factNorms(p)...)
	for _, kind := range []normKind{bySpine, bySkeleton, bySlant} {
		for _, s := range symbols {
			for i := range min(s.Arity(), widest) {
				if (s.Arity() > 1 || kind == bySpine) && (s != horn.Cons || i == 0 || kind == bySlant) {
					norms = append(norms, norm{kind: kind, symbol: s, arg: i})
				}
			}
		}
	}
	norms = append(norms, norm{kind: byArity})
	slices.SortStableFunc(symbols, func(a, b logic.Symbol) int { return min(b.Arity(), 1) - min(a.Arity(), 1) })
	for _, s := range symbols {
		norms = append(norms, norm{kind: byCount, symbol: s})
	}
	return norms[:min(len(norms), maskBits)]
}

// factNorms ranks the constants along two columns of the tables of facts, wherever those make no cycle.
func factNorms(p *horn.Program) (norms []norm) {
	const columns, mostNorms = 3, 12
	for from := range columns {
		for to := range columns {
			tables := slices.DeleteFunc(slices.Clone(p.Predicates), func(s logic.Symbol) bool {
				return from == to || s.Arity() <= max(from, to) || len(p.Clauses(s)) == 0 ||
					slices.ContainsFunc(p.Clauses(s), func(c horn.Clause) bool { return c.Head().Args()[from].IsVar() || c.Head().Args()[to].IsVar() })
			})
			if ranks := chains(p, tables, from, to); len(ranks) > 0 {
				norms = append(norms, norm{kind: byFacts, ranks: ranks, tables: tables})
				continue
			}
			for i := range tables {
				if ranks := chains(p, tables[i:i+1], from, to); len(ranks) > 0 {
					norms = append(norms, norm{kind: byFacts, ranks: ranks, tables: tables[i : i+1]})
				}
			}
		}
	}
	return norms[:min(len(norms), mostNorms)]
}

// chains returns the length of the longest chain from each symbol, or nil if there is a cycle.
func chains(p *horn.Program, tables []logic.Symbol, from, to int) map[logic.Symbol]int64 {
	var starts []logic.Symbol
	next := map[logic.Symbol][]logic.Symbol{}
	for _, table := range tables {
		for _, c := range p.Clauses(table) {
			a, b := c.Head().Args()[from].Symbol(), c.Head().Args()[to].Symbol()
			starts, next[a] = append(starts, a), append(next[a], b)
		}
	}
	ranks := map[logic.Symbol]int64{}
	for _, group := range logic.Components(starts, func(s logic.Symbol) []logic.Symbol { return next[s] }) {
		if len(group) > 1 || slices.Contains(next[group[0]], group[0]) {
			return nil
		}
		for _, s := range next[group[0]] {
			ranks[group[0]] = max(ranks[group[0]], ranks[s]+1)
		}
	}
	return ranks
}
