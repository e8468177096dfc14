package builtin

import (
	"github.com/lucarne-lp/lucarne/engine/internal/builtin/arith"
	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

var aggregates = []machine.Builtin{{
	Name: "aggregate_all", Modes: "+Operation, :Goal, ?Result", Run: aggregateAll,
	Doc: "Sums up the solutions of Goal. Operation is count, sum(E), bag(T), set(T), max(E), min(E), " +
		"max(E, Witness), min(E, Witness), or a term made of several of them. With no solution, max and min fail.",
	Example: "aggregate_all(max(N, Who), (Who-N = ada-3 ; Who-N = ben-5), R)",
}}

// An aggregator folds the solutions of a search as they are found.
type aggregator struct {
	add    func() error
	result func() term.Term // nil when there is none
}

func aggregateAll(m *machine.Machine, args []term.Term) (bool, error) {
	c := &collector{Machine: m}
	a, err := aggregatorFor(c, args[0])
	if err != nil {
		return false, err
	}
	n := 0
	return m.Search(machine.Search{
		Goal: args[1],
		Each: func() error { n++; return a.add() },
		Done: func() (bool, error) {
			if ok, err := m.Impose(c.constraints); !ok {
				return false, err
			}
			result := a.result()
			ok := result != nil && m.Unify(args[2], result)
			remarkOnSearch(m, n, ok)
			return ok, nil
		},
	})
}

// aggregatorFor reads one operation, or a term such as r(min(X), max(X)).
func aggregatorFor(c *collector, operation term.Term) (aggregator, error) {
	name, args, err := callable(operation)
	if err != nil {
		return aggregator{}, err
	}
	if a, ok := simpleAggregator(c, operation); ok {
		return a, nil
	}
	parts, known := make([]aggregator, len(args)), len(args) > 0
	for i := 0; known && i < len(args); i++ {
		parts[i], known = simpleAggregator(c, args[i])
	}
	if !known {
		return aggregator{}, term.DomainError("aggregate_template", operation).
			Advise(words.New("use count, sum(E), max(E), min(E), bag(T) or set(T)"))
	}
	return jointAggregator(name, parts), nil
}

func jointAggregator(name *term.Atom, parts []aggregator) aggregator {
	add := func() error {
		for _, part := range parts {
			if err := part.add(); err != nil {
				return err
			}
		}
		return nil
	}
	return aggregator{add, func() term.Term {
		results := make([]term.Term, len(parts))
		for i, part := range parts {
			if results[i] = part.result(); results[i] == nil {
				return nil
			}
		}
		return term.New(name, results...)
	}}
}

func simpleAggregator(c *collector, operation term.Term) (aggregator, bool) {
	name, args, ok := term.Callable(operation)
	switch {
	case !ok || len(args) > 2:
	case name.Name == "count" && len(args) == 0:
		var n term.Int
		return aggregator{func() error { n++; return nil }, func() term.Term { return n }}, true
	case (name.Name == "max" || name.Name == "min") && len(args) > 0:
		return extremeAggregator(c.Machine, name, args), true
	case len(args) != 1:
	case name.Name == "sum":
		var sum term.Term = term.Int(0)
		add := func() (err error) { sum, err = eval(c.Machine, term.New(term.Plus, sum, args[0])); return err }
		return aggregator{add, func() term.Term { return sum }}, true
	case name.Name == "bag" || name.Name == "set":
		var bag []term.Term
		add := func() error { return c.gather(&bag, args[0]) }
		return aggregator{add, func() term.Term {
			if name.Name == "set" {
				bag = distinctSolutions(c.Machine, bag)
			}
			return term.List(bag...)
		}}, true
	}
	return aggregator{}, false
}

// extremeAggregator keeps the first greatest or least value, with its witness if
// it has one.
func extremeAggregator(m *machine.Machine, name *term.Atom, args []term.Term) aggregator {
	sign := 1
	if name.Name == "min" {
		sign = -1
	}
	var best, result term.Term
	add := func() error {
		value, err := eval(m, args[0])
		if err != nil {
			return err
		}
		if best == nil || sign*arith.Compare(value, best) > 0 {
			if best, result = value, value; len(args) == 2 {
				var witness term.Term
				witness, err = m.Copy(args[1])
				result = term.New(name, value, witness)
			}
		}
		return err
	}
	return aggregator{add, func() term.Term { return result }}
}
