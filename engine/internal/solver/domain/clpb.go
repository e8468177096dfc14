package domain

import (
	"math/big"

	"github.com/lucarne-lp/lucarne/engine/internal/solver/bdd"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Sat makes an expression of library(clpb) true. The caller then has the store propagate.
func (s *Solver) Sat(expression term.Term) (bool, error) {
	f, used, err := s.readBoolean(expression)
	if err != nil {
		return false, err
	}
	return s.settle(s.conjoin(f, used, nil))
}

// CountSolutions returns how many of the assignments to the variables of an expression
// that the constraints allow make it true, and how many make it false.
func (s *Solver) CountSolutions(expression term.Term) (ifTrue, ifFalse *big.Int, err error) {
	s.store.Try(func() {
		var f bdd.Node
		var used []*proposition
		if f, used, err = s.readBoolean(expression); err != nil {
			return
		}
		table, allowed := s.booleans.table, bdd.True
		own := map[bdd.Var]bool{}
		for _, p := range used {
			own[p.v], allowed = true, table.And(allowed, p.group().function)
		}
		allowed = table.Exists(allowed, func(v bdd.Var) bool { return !own[v] })
		ifTrue = table.Count(table.And(allowed, f), len(own))
		ifFalse = table.Count(table.If(f, bdd.False, allowed), len(own))
		_, err = s.settle(s.fits())
	})
	return ifTrue, ifFalse, err
}

func notBoolean(t term.Term) error {
	err := term.DomainError("clpb_expr", t)
	if _, atom := t.(*term.Atom); atom && t != term.Nil {
		return err.Advise(words.New("the truth values are 0 and 1; Lucarne does not read an atom as a universally quantified variable"))
	}
	return err
}

func (s *Solver) readBoolean(expression term.Term) (bdd.Node, []*proposition, error) {
	if len(term.Cycles(expression)) > 0 {
		return bdd.False, nil, notBoolean(expression)
	}
	s.booleans.binary = true
	s.prepareTable()
	r := booleanReader{Solver: s, table: s.booleans.table, done: map[*term.Compound]bdd.Node{}}
	f := r.read(expression, 0)
	s.fits()
	_, err := s.settle(true)
	return f, r.used, err
}

// maxBooleanDepth bounds the nesting of an expression, and so the recursion of its reader.
const maxBooleanDepth = 100_000

// A booleanReader makes the function of an expression. It leaves an error in the solver.
type booleanReader struct {
	*Solver
	table *bdd.Table
	used  []*proposition
	done  map[*term.Compound]bdd.Node // a shared subterm is read once
}

// truthTables gives the value of each binary operator at 00, 01, 10 and 11.
var truthTables = map[string][4]bdd.Node{
	"+": {0, 1, 1, 1}, "*": {0, 0, 0, 1}, "#": {0, 1, 1, 0}, "=:=": {1, 0, 0, 1}, `=\=`: {0, 1, 1, 0},
	"=<": {1, 1, 0, 1}, ">=": {1, 0, 1, 1}, "<": {0, 1, 0, 0}, ">": {0, 0, 1, 0},
}

func (r *booleanReader) read(t term.Term, depth int) bdd.Node {
	c, compound := term.Deref(t).(*term.Compound)
	f, done := r.done[c]
	switch {
	case done || r.err != nil:
	case !compound:
		f, _ = r.truthValue(t, &r.used)
	case depth > maxBooleanDepth:
		r.exceeds("boolean_constraints", words.New("a Boolean expression may be nested at most %d deep", maxBooleanDepth))
	default:
		f = r.operation(c, depth+1)
		r.done[c] = f
	}
	return f
}

func (r *booleanReader) operation(c *term.Compound, depth int) bdd.Node {
	table, name, args := r.table, c.Name.Name, c.Args
	values, binary := truthTables[name]
	switch {
	case len(args) == 2 && binary:
		f, g := r.read(args[0], depth), r.read(args[1], depth)
		return table.If(f, table.If(g, values[3], values[2]), table.If(g, values[1], values[0]))
	case len(args) == 1 && name == "~":
		return table.Not(r.read(args[0], depth))
	case len(args) == 1 && (name == "+" || name == "*"):
		f, join := bdd.False, table.Or
		if name == "*" {
			f, join = bdd.True, table.And
		}
		for _, item := range r.items(args[0]) {
			f = join(f, r.read(item, depth))
		}
		return f
	case len(args) == 2 && name == "^" && term.IsVar(args[0]):
		bound := table.Top(r.read(args[0], depth))
		return table.Without(r.read(args[1], depth), bound)
	case len(args) == 2 && name == "card":
		return r.cardinality(r.items(args[0]), r.items(args[1]), depth)
	}
	r.err = notBoolean(c)
	return bdd.False
}

func (r *booleanReader) items(list term.Term) []term.Term {
	items, err := term.Slice(list)
	if r.err == nil {
		r.err = err
	}
	return items
}

// cardinality is true when the number of true expressions is one of some integers and ranges.
func (r *booleanReader) cardinality(counts, expressions []term.Term, depth int) bdd.Node {
	// accepts[i] is the condition on the expressions read so far, if i of the others are true.
	accepts := make([]bdd.Node, len(expressions)+1)
	for _, count := range counts {
		from, to := count, count
		if ends, ok := term.Match(count, term.Minus, 2); ok {
			from, to = ends[0], ends[1]
		}
		if term.IsVar(from) || term.IsVar(to) {
			r.err = term.InstantiationError()
		} else if !term.IsInteger(from) || !term.IsInteger(to) {
			r.err = term.TypeError("integer", count)
		}
		for i := range accepts {
			if term.Compare(from, term.Int(i)) <= 0 && term.Compare(term.Int(i), to) <= 0 {
				accepts[i] = bdd.True
			}
		}
	}
	for _, expression := range expressions {
		f := r.read(expression, depth)
		if r.err != nil || r.table.Full {
			break
		}
		for i := range len(accepts) - 1 {
			accepts[i] = r.table.If(f, accepts[i+1], accepts[i])
		}
		accepts = accepts[:len(accepts)-1]
	}
	return accepts[0]
}
